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

/** NaN and the infinities have no decimal, and become null. */
type CastAddsNulls<From, To> = To extends "decimal" ? (From extends "double" ? true : false) : false

/** Beside a kind, `To` may be `"enum"`, whose members the compiler may know only in part. */
type TryCastAddsNulls<From, To> = To extends "decimal" | "enum"
  ? true
  : From extends unknown
    ? To extends "string" | From | AlwaysFits[From & keyof AlwaysFits]
      ? false
      : true
    : never

/** The type to cast the column `A` to, which says nothing of nulls. A dynamic column takes any enum. */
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

/** A misspelt type leaves `To` as wide as its constraint, which has no end. */
type TargetType<To> = TypeSpec extends To ? never : NormalField<To>

/** The result of `cast`. */
export type Cast<A, To> = Computed<
  TargetType<To>,
  Or<CastAddsNulls<KindOf<A>, KindOfType<To>>, AnyNull<[A]>>,
  [A],
  [A]
>

/** The result of `tryCast`. */
export type TryCast<A, To> = Computed<
  TargetType<To>,
  Or<
    TryCastAddsNulls<KindOf<A>, To extends { readonly enum: unknown } ? "enum" : KindOfType<To>>,
    AnyNull<[A]>
  >,
  [A],
  [A]
>
