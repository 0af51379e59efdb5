import type { EnumProblem, KindOfType, NormalField, TypeSpec } from "../../schema/field-types.js"
import type { AnyNull, Or } from "./nullability.js"
import type { Integral, KindOf, Typed } from "./operand.js"
import type { Unless } from "./problem.js"
import type { Computed } from "./results.js"

/** The targets that hold every value of a kind, besides itself and string. */
export interface AlwaysFits {
  boolean: Integral | "double"
  int: "boolean" | "long" | "bigint" | "double" | "timestamp"
  long: "boolean" | "bigint" | "double" | "timestamp"
  bigint: "boolean" | "double" | "timestamp"
  double: "boolean"
  decimal: "boolean" | "double"
  string: "binary"
  date: "timestamp"
  timestamp: "long" | "bigint" | "double" | "date"
}

/**
 * Whether a cast between two kinds makes nulls. NaN and the infinities have no decimal, and become
 * null.
 *
 * - `CastAddsNulls<"double", "decimal">` → `true`
 * - `CastAddsNulls<"string", "int">` → `false`
 */
type CastAddsNulls<From, To> = To extends "decimal" ? (From extends "double" ? true : false) : false

/**
 * Whether `tryCast` between two kinds can make nulls. `To` may also be `"enum"`, which always can,
 * as the compiler may know only some of its members.
 *
 * - `TryCastAddsNulls<"int", "long">` → `false`
 * - `TryCastAddsNulls<"long", "int">` → `true`
 */
type TryCastAddsNulls<From, To> = To extends "decimal" | "enum"
  ? true
  : From extends unknown
    ? To extends "string" | From | AlwaysFits[From & keyof AlwaysFits]
      ? false
      : true
    : never

/**
 * The type `To` as the target of a cast of the column `A`. It must not say whether it is nullable.
 * A dynamic column takes any enum.
 *
 * - `CastTarget<"long">` → `"long"`
 * - `CastTarget<"long?">`
 *   → `"A cast keeps the column's nullability. Leave out the '?', or use tryCast."`
 */
export type CastTarget<To, A = Typed> = Unless<
  TypeSpec extends To
    ? never
    : To extends `${string}?`
      ? "A cast keeps the column's nullability. Leave out the '?', or use tryCast."
      : To extends string
        ? never
        : To extends { readonly enum: unknown; readonly nullable: unknown }
          ? "A cast keeps the column's nullability. Leave out 'nullable', or use tryCast."
          : A extends Typed<never>
            ? never
            : EnumProblem<To>,
  TypeSpec extends To ? TypeSpec : To
>

/**
 * The target of a cast in its shortest spelling. A misspelt one leaves `To` as wide as `TypeSpec`,
 * which is recursive, so that gives `never`.
 *
 * - `TargetType<{ enum: ["a", "b"] }>` → `{ enum: "a" | "b" }`
 */
type TargetType<To> = TypeSpec extends To ? never : NormalField<To>

/**
 * The result of `cast`.
 *
 * - `Cast<Column<"int?">, "string">` → `Column<"string?">`
 */
export type Cast<A, To> = Computed<
  TargetType<To>,
  Or<CastAddsNulls<KindOf<A>, KindOfType<To>>, AnyNull<[A]>>,
  [A],
  [A]
>

/**
 * The result of `tryCast`.
 *
 * - `TryCast<Column<"string">, "int">` → `Column<"int?">`
 */
export type TryCast<A, To> = Computed<
  TargetType<To>,
  Or<
    TryCastAddsNulls<KindOf<A>, To extends { readonly enum: unknown } ? "enum" : KindOfType<To>>,
    AnyNull<[A]>
  >,
  [A],
  [A]
>
