import type { Checked, Misfit } from "./advice.js"
import type { LooseTypeOf, Numeric, PlainValue, Settled, Temporal, Typed } from "./operand.js"
import type { Binary } from "./results.js"
import type { Wider } from "./widen.js"

/**
 * Whether the loose type `T` is a number.
 *
 * - `NumberVerdict<"fraction">` → `"ok"`
 * - `NumberVerdict<"text">` → `"notNumeric"`
 */
type NumberVerdict<T> = T extends Numeric | "fraction" | `decimal${string}`
  ? "ok"
  : T extends "null"
    ? "bareNull"
    : "notNumeric"

/**
 * The operand `B`, if both it and `A` are numbers.
 *
 * - `NumberBeside<Column<"int">, 2>` → `2`
 * - `NumberBeside<Column<"string">, 2>` → `Advice["notNumeric"]`
 */
export type NumberBeside<A, B> = Checked<
  B,
  B extends Typed | PlainValue | null ? NumberVerdict<LooseTypeOf<A | B>> : Misfit<B>
>

/**
 * Whether the loose type `T` can be a number of days, which is an int. A plain `number` may be one,
 * so only the run time can refuse it.
 *
 * - `DaysVerdict<"int" | "long" | "fraction">` → `"ok"`
 * - `DaysVerdict<"long">` → `"notNumeric"`
 */
type DaysVerdict<T> = [T, "int"] extends ["int" | "long" | "fraction", T] ? "ok" : "notNumeric"

/**
 * Whether the loose types `A` and `B` can be added or subtracted.
 *
 * - `TermVerdict<"-", "date", "int">` → `"ok"`
 * - `TermVerdict<"-", "date", "date">` → `"notNumeric"`
 */
type TermVerdict<Sign, A, B> = A extends "date"
  ? DaysVerdict<B>
  : [Sign, A] extends ["+", "int"]
    ? NumberVerdict<B extends "date" ? A : B>
    : NumberVerdict<A | B>

/**
 * More advice for arithmetic that is refused on a date or a timestamp.
 *
 * - `DateAdvice<"date">` → `"For two dates use F.datediff, and for a timestamp F.timestampAdd."`
 */
type DateAdvice<T> = T extends Temporal
  ? "For two dates use F.datediff, and for a timestamp F.timestampAdd."
  : never

/**
 * The operand `B` of `A + B` or `A - B`, if both are numbers, or a date moves by an int of days.
 * The dates are kept out of `NumberBeside`, where a generic helper would pay for them at every
 * operator.
 *
 * - `TermBeside<"+", Column<"int">, 7>` → `7`
 * - `TermBeside<"+", Column<"int">, "a">` → `Advice["notNumeric"]`
 */
export type TermBeside<Sign extends "+" | "-", A, B> =
  | NumberBeside<A, B>
  | ([TermVerdict<Sign, LooseTypeOf<A>, LooseTypeOf<B>>] extends ["ok"]
      ? B
      : DateAdvice<LooseTypeOf<A>>)

/**
 * The type of arithmetic on two loose types: the wider number, or the date that is moved.
 *
 * - `ArithmeticType<"int", "fraction">` → `"double"`
 * - `ArithmeticType<"int", "date">` → `"date"`
 */
export type ArithmeticType<A, B> = A extends "date"
  ? A
  : B extends "date"
    ? B
    : Settled<Wider<A, B>>

/**
 * The result of `plus`, `minus`, `times` and `mod`.
 *
 * - `Arithmetic<Column<"int?">, 0.5>` → `Column<"double?">`
 */
export type Arithmetic<A, B> = Binary<"arithmetic", A, B>

/**
 * Division gives a double, unless the wider of its operands is a decimal.
 *
 * - `QuotientType<"int">` → `"double"`
 */
export type QuotientType<T> = T extends "decimal" ? "decimal" : "double"

/**
 * The type of `floor` and `ceil`: a long, unless the number is a bigint or a decimal.
 *
 * - `WholeKind<"double">` → `"long"`
 */
export type WholeKind<K> = K extends "bigint" | "decimal" ? K : "long"

/**
 * Whether arithmetic in the type `T` can overflow.
 *
 * - `CanOverflow<"int">` → `true`
 */
export type CanOverflow<T> = T extends "double" ? false : true

/**
 * The result of `tryAdd` and the other `try` functions. It is null on overflow, so it is nullable
 * unless a column is a double.
 *
 * - `TryArithmetic<Column<"int">, 1>` → `Column<"int?">`
 */
export type TryArithmetic<A, B> = Binary<"tryArithmetic", A, B>
