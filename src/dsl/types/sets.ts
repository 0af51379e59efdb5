import type {
  FieldNullability,
  FieldOf,
  FieldType,
  NullableField,
} from "../../schema/field-types.js"
import type { And, Or } from "./nullability.js"
import type { FirstProblem } from "./problem.js"
import type { Entries, Shape } from "./shape.js"
import type { WiderType } from "./widen.js"

/**
 * The problem with the named columns, if their types on the two sides have nothing in common.
 *
 * - `MismatchProblem<{ a: "int" }, { a: "date" }, "a">`
 *   → `"The two sides of 'a' have no type in common. Convert one with cast."`
 */
export type MismatchProblem<L, R, Names> = Names extends keyof L & keyof R & string
  ? [WiderType<FieldType<L[Names]>, FieldType<R[Names]>>] extends [never]
    ? `The two sides of '${Names}' have no type in common. Convert one with cast.`
    : never
  : never

/**
 * The names that only one side has.
 *
 * - `OneSided<{ a: "int"; b: "int" }, { a: "int"; c: "int" }>` → `"c" | "b"`
 */
type OneSided<L, R> = Exclude<keyof L | keyof R, keyof L & keyof R> & string

/**
 * The problem with a set operation on `L` and `R`. With `Pads`, a side may lack a column.
 *
 * - `SetProblem<{ a: "int" }, { b: "int" }, true>` → `never`
 * - `SetProblem<{ a: "int" }, { a: "date" }>`
 *   → `"The two sides of 'a' have no type in common. Convert one with cast."`
 */
export type SetProblem<L, R, Pads = false> = L extends unknown
  ? R extends unknown
    ? FirstProblem<
        true extends Pads
          ? never
          : `Only one side has '${OneSided<L, R>}'. Select the same columns, or use unionByName with allowMissingColumns.`,
        MismatchProblem<L, R, keyof L>
      >
    : never
  : never

/**
 * The nullability of a column after each set operation.
 *
 * - `NullabilityBy<true, false>` → `{ union: true; intersect: false; except: true }`
 */
type NullabilityBy<Left, Right> = {
  union: Or<Left, Right>
  intersect: And<Left, Right>
  except: Left
}

/**
 * The shape of a set operation. A column that only one side has is padded with nulls.
 *
 * - `Combined<{ a: "int?" }, { a: "long"; b: "date" }, "union">` → `{ a: "long?"; b: "date?" }`
 * - `Combined<{ a: "int?" }, { a: "long" }, "intersect">` → `{ a: "long" }`
 */
export type Combined<L, R, Operation extends "union" | "intersect" | "except"> = L extends unknown
  ? R extends unknown
    ? Shape<
        Entries<{
          [K in keyof L | keyof R]: K extends keyof L & keyof R
            ? FieldOf<
                WiderType<FieldType<L[K]>, FieldType<R[K]>>,
                NullabilityBy<FieldNullability<L[K]>, FieldNullability<R[K]>>[Operation]
              >
            : NullableField<L[K & keyof L] | R[K & keyof R]>
        }>
      >
    : never
  : never
