import type { FieldOf, NameOf } from "../../schema/field-types.js"
import type { ElementType } from "./arrays.js"
import type { KeysProblem } from "./names.js"
import type { NullabilityOf, TypeOf } from "./operand.js"
import type { Unless } from "./problem.js"
import type { Computed } from "./results.js"

/**
 * An object of operands, whose keys the compiler must know.
 *
 * - `KnownKeys<{ a: 1 }>` → `{ a: 1 }`
 */
export type KnownKeys<Members> = Unless<KeysProblem<Members>, Members>

/**
 * The type of a struct with a field for each operand.
 *
 * - `StructOf<{ a: Column<"int?">; b: "x" }>` → `{ struct: { a: "int?"; b: "string" } }`
 */
export type StructOf<Members> = Members extends unknown
  ? {
      struct: {
        -readonly [K in keyof Members as NameOf<K>]: FieldOf<
          TypeOf<Members[K]>,
          NullabilityOf<Members[K]>
        >
      }
    }
  : never

/**
 * Whether any of a union of nullabilities is true. Each is in a tuple, so that a sure `true` stays
 * apart from a `boolean`.
 *
 * - `AnyNullAmong<[true] | [false]>` → `true`
 * - `AnyNullAmong<[boolean] | [false]>` → `boolean`
 */
type AnyNullAmong<Boxes extends [unknown]> = [Extract<Boxes, [true]>] extends [never]
  ? Exclude<Boxes[0], Extract<Boxes, ["ifEmpty"]> extends never ? never : false>
  : true

/**
 * The result of `arraysZip`.
 *
 * - `Zipped<{ a: Column<{ array: "int" }> }>`
 *   → `Column<{ array: { struct: { a: "int?" } } }, NoFacts>`
 */
export type Zipped<Members> = Members extends unknown
  ? Computed<
      {
        array: {
          struct: {
            -readonly [K in keyof Members as NameOf<K>]: FieldOf<ElementType<Members[K]>, true>
          }
        }
      },
      AnyNullAmong<{ [K in keyof Members]: [NullabilityOf<Members[K]>] }[keyof Members]>,
      [Members[keyof Members]]
    >
  : never
