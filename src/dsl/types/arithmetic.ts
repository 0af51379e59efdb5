import type { Checked, Misfit } from "./advice.js"
import type { LooseTypeOf, Numeric, PlainValue, Typed } from "./operand.js"
import type { Binary } from "./results.js"

type NumberVerdict<T> = T extends Numeric | "fraction" | `decimal${string}`
  ? "ok"
  : T extends "null"
    ? "bareNull"
    : "notNumeric"

/** The operand `B`, if both it and `A` are numbers. */
export type NumberBeside<A, B> = Checked<
  B,
  B extends Typed | PlainValue | null ? NumberVerdict<LooseTypeOf<A | B>> : Misfit<B>
>

/** The result of `plus` and its like: the wider of the two types. */
export type Arithmetic<A, B> = Binary<"arithmetic", A, B>

/** Division gives a double, unless the wider of its operands is a decimal. */
export type QuotientType<T> = T extends "decimal" ? "decimal" : "double"

/** The type of `floor` and `ceil`: a long, unless the number is a bigint or a decimal. */
export type WholeKind<K> = K extends "bigint" | "decimal" ? K : "long"

/** Whether arithmetic in the type `T` can overflow. */
export type CanOverflow<T> = T extends "double" ? false : true

/** The result of `tryAdd` and its like, which adds nulls unless a column is a double. */
export type TryArithmetic<A, B> = Binary<"tryArithmetic", A, B>
