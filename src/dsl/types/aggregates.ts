import type { PickOptions } from "../pick-options.js"
import type { Aggregate, WindowFunction } from "../window.js"
import type { Like } from "./advice.js"
import type { StrayText, TextOf } from "./enums.js"
import type { AnyNull } from "./nullability.js"
import type { BareNull, KindOf, LooseTypeOf, Operand, TypeOf } from "./operand.js"
import type { WhileGeneric } from "./problem.js"
import type { NeedsOneRow } from "./results.js"
import type { Common } from "./widen.js"

/** The type of a sum. Ints add up to a long, and a decimal gains ten digits. */
export type SumType<A> = SumKind<KindOf<A>>

/** The type of a sum of the kind `K`. */
export type SumKind<K> = K extends "int" ? "long" : K

/** The type of a mean: a double, or a decimal with four more digits after the point. */
export type MeanType<A> = MeanKind<KindOf<A>>

/** The type of a mean of the kind `K`. */
export type MeanKind<K> = K extends "decimal" ? K : "double"

/** An aggregate of the operand `A` that is also null if `T` overflows, which a double cannot. */
export type NullOnOverflow<T, A> = T extends "double" ? NeedsOneRow<T, [A]> : Aggregate<T, true>

/** The type of the percentile at a fraction, or at each of a list. */
export type PercentileType<Fraction> = Fraction extends number ? "double" : { array: "double" }

/** As {@link Like}, where the only plain text for an enum is its members. */
export type LikeMember<A, Stray = StrayText<LooseTypeOf<A>, string>> = [Stray] extends [never]
  ? Like<A>
  : TextOf<LooseTypeOf<A>> | Exclude<Operand<"string">, string> | WhileGeneric<Stray, Like<A>>

/** What `lag` and `lead` of the operand `A` take after the offset. */
export type ShiftArguments<A> = readonly [
  fallback?: LikeMember<A> | BareNull | undefined,
  options?: PickOptions | undefined,
]

type IgnoresNulls<Options> = Options extends unknown
  ? "ignoreNulls" extends keyof Options
    ? Options["ignoreNulls"]
    : false
  : never

type ShiftNullability<A, Fallback, Ignores> = Fallback extends undefined
  ? true
  : Ignores extends true
    ? AnyNull<[Fallback]>
    : AnyNull<[A, Fallback]>

/** The result of `lag` or `lead` of the operand `A`. It is nullable unless there is a fallback. */
export type Shifted<A, Fallback, Options> = WindowFunction<
  Fallback extends BareNull | undefined ? TypeOf<A> : Common<[A, Fallback]>,
  ShiftNullability<A, Fallback, IgnoresNulls<Options>>
>
