import type { PickOptions } from "../pick-options.js"
import type { Aggregate, WindowFunction } from "../window.js"
import type { Like } from "./advice.js"
import type { StrayText, TextOf } from "./enums.js"
import type { AnyNull } from "./nullability.js"
import type { BareNull, KindOf, LooseTypeOf, Operand, TypeOf } from "./operand.js"
import type { WhileGeneric } from "./problem.js"
import type { NeedsOneRow } from "./results.js"
import type { Common } from "./widen.js"

/**
 * The type of a sum. Ints add up to a long, and a decimal gains ten digits.
 *
 * - `SumType<Column<"int?">>` → `"long"`
 */
export type SumType<A> = SumKind<KindOf<A>>

/**
 * The type of a sum of the kind `K`.
 *
 * - `SumKind<"int">` → `"long"`
 * - `SumKind<"double">` → `"double"`
 */
export type SumKind<K> = K extends "int" ? "long" : K

/**
 * The type of a mean: a double, or a decimal with four more digits after the point.
 *
 * - `MeanType<Column<"decimal(10,2)">>` → `"decimal"`
 */
export type MeanType<A> = MeanKind<KindOf<A>>

/**
 * The type of a mean of the kind `K`.
 *
 * - `MeanKind<"int">` → `"double"`
 */
export type MeanKind<K> = K extends "decimal" ? K : "double"

/**
 * An aggregate of the operand `A` that is also null if `T` overflows, which a double cannot.
 *
 * - `NullOnOverflow<"long", Column<"int">>` → `Aggregate<"long", true>`
 * - `NullOnOverflow<"double", Column<"double">>` → `Aggregate<"double", "ifEmpty", false>`
 */
export type NullOnOverflow<T, A> = T extends "double" ? NeedsOneRow<T, [A]> : Aggregate<T, true>

/**
 * The type of the percentile at a fraction, or at each of a list.
 *
 * - `PercentileType<0.5>` → `"double"`
 * - `PercentileType<[0.25, 0.75]>` → `{ array: "double" }`
 */
export type PercentileType<Fraction> = Fraction extends number ? "double" : { array: "double" }

/**
 * As {@link Like}, but the only plain text that an enum takes is its members.
 *
 * - `LikeMember<Column<{ enum: "a" }>>` → `"a" | Column<AnyField<"string">>`
 */
export type LikeMember<A, Stray = StrayText<LooseTypeOf<A>, string>> = [Stray] extends [never]
  ? Like<A>
  : TextOf<LooseTypeOf<A>> | Exclude<Operand<"string">, string> | WhileGeneric<Stray, Like<A>>

/**
 * What `lag` and `lead` of the operand `A` take after the offset.
 *
 * - `ShiftArguments<Column<"int">>[0]` → `Operand<Numeric> | BareNull | undefined`
 */
export type ShiftArguments<A> = readonly [
  fallback?: LikeMember<A> | BareNull | undefined,
  options?: PickOptions | undefined,
]

/**
 * The value of the option `ignoreNulls`, which is `false` when left out.
 *
 * - `IgnoresNulls<{ ignoreNulls: true }>` → `true`
 * - `IgnoresNulls<undefined>` → `false`
 */
type IgnoresNulls<Options> = Options extends unknown
  ? "ignoreNulls" extends keyof Options
    ? Options["ignoreNulls"]
    : false
  : never

/**
 * Whether `lag` or `lead` can give null. When it skips nulls, only the fallback can be one.
 *
 * - `ShiftNullability<Column<"int?">, 0, false>` → `true`
 * - `ShiftNullability<Column<"int?">, 0, true>` → `false`
 */
type ShiftNullability<A, Fallback, Ignores> = Fallback extends undefined
  ? true
  : Ignores extends true
    ? AnyNull<[Fallback]>
    : AnyNull<[A, Fallback]>

/**
 * The result of `lag` or `lead` of the operand `A`. It is nullable unless there is a fallback.
 *
 * - `Shifted<Column<"int">, undefined, undefined>` → `WindowFunction<"int", true>`
 * - `Shifted<Column<"int">, 0.5, undefined>` → `WindowFunction<"double", false>`
 */
export type Shifted<A, Fallback, Options> = WindowFunction<
  Fallback extends BareNull | undefined ? TypeOf<A> : Common<[A, Fallback]>,
  ShiftNullability<A, Fallback, IgnoresNulls<Options>>
>
