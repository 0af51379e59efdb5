import type { BigDecimal } from "effect/BigDecimal"
import type { NoFacts } from "../../types/facts.js"
import type { Result } from "../../types/results.js"
import type { typeNames } from "../names.js"
import type { Complain } from "./complaints.js"
import type { Digit } from "./tokens.js"

/** A constant that no plain value stands for. */
type Constant<F> = Result<F, NoFacts, never>

type WithoutZeros<Digits> = Digits extends `0${infer Rest extends `${Digit}${string}`}`
  ? WithoutZeros<Rest>
  : Digits

/**
 * Whether one whole number is at most another. `Lead` is the answer from the first digits that
 * differ, which counts if the lengths are equal.
 *
 * - `DigitsAtMost<"99", "100">` → `true`
 */
type DigitsAtMost<Digits, Limit, Lead = undefined> = [Digits, Limit] extends [
  `${infer Own}${infer OwnRest}`,
  `${infer Other}${infer OtherRest}`,
]
  ? DigitsAtMost<
      OwnRest,
      OtherRest,
      Lead extends boolean
        ? Lead
        : Own extends Other
          ? undefined
          : "0123456789" extends `${string}${Own}${string}${Other}${string}`
            ? true
            : false
    >
  : Digits extends ""
    ? Limit extends ""
      ? Lead extends false
        ? false
        : true
      : true
    : false

/** The greatest magnitude of each type, by its sign. */
interface Limits {
  "": { int: "2147483647"; bigint: "9223372036854775807" }
  "-": { int: "2147483648"; bigint: "9223372036854775808" }
}

type Long<Digits, Sign extends keyof Limits, TooLarge> =
  DigitsAtMost<Digits, "9007199254740991"> extends true
    ? Constant<"long">
    : DigitsAtMost<Digits, Limits[Sign]["bigint"]> extends true
      ? bigint
      : TooLarge

type Whole<Digits, Sign extends keyof Limits> =
  DigitsAtMost<Digits, Limits[Sign]["int"]> extends true
    ? Constant<"int">
    : Long<Digits, Sign, BigDecimal>

/** JavaScript's numbers that are not SQL's. */
type OtherBase = `0${"X" | "B" | "O"}${string}`

type IfNumber<Text, Then> = Text extends OtherBase
  ? Complain<"number">
  : Text extends `${number}`
    ? Then
    : Complain<"number">

type Fractional = `${string}${"." | "E"}${string}`

type OtherNumber<Text, Sign extends keyof Limits> = Text extends `${infer Digits}BD`
  ? IfNumber<Digits, BigDecimal>
  : Text extends `${infer Digits}D`
    ? IfNumber<Digits, Constant<"double">>
    : Text extends `${infer Digits}L`
      ? Digits extends Fractional
        ? Complain<"number">
        : IfNumber<Digits, Long<WithoutZeros<Digits>, Sign, Complain<"number">>>
      : IfNumber<
          Text,
          Text extends `${string}E${string}`
            ? Constant<"double">
            : Text extends Fractional
              ? BigDecimal
              : Whole<WithoutZeros<Text>, Sign>
        >

/** Each `${number}` but the last takes one character, so this is ten digits or more. */
type TenDigits =
  `${number}${number}${number}${number}${number}${number}${number}${number}${number}${number}`

/**
 * The value of a number's text. A small whole number stays a literal, and `-0`, which has no
 * literal type, is `0`.
 *
 * - `NumberOf<"17">` → `17`
 * - `NumberOf<"1.5">` → `BigDecimal`
 * - `NumberOf<"1L">` → `Column<"long", NoFacts, never>`
 */
export type NumberOf<Text, Sign extends keyof Limits = ""> = Text extends `${bigint}`
  ? Uppercase<Text> extends TenDigits | OtherBase
    ? OtherNumber<Uppercase<Text>, Sign>
    : `${Sign}${Text}` extends `${infer Small extends number}`
      ? number extends Small
        ? 0
        : Small
      : never
  : OtherNumber<Uppercase<Text & string>, Sign>

/** The complaint about a literal straight after a word that takes none. */
export type NoLiteralAfter<Word> = Complain<Word extends "interval" ? "interval" : "typedText">

/**
 * The value of `DATE '…'`, `TIMESTAMP '…'` or `X'…'`, from its word in lower case.
 *
 * - `TypedText<"date">` → `Column<"date", NoFacts, never>`
 */
export type TypedText<Word> = Word extends "date" | "timestamp"
  ? Constant<Word>
  : Word extends "x"
    ? Uint8Array
    : NoLiteralAfter<Word>

type DecimalOf<Sizes> = Sizes extends [`${number}`, `${number}`?]
  ? `decimal(${WithoutZeros<Sizes[0]>},${Sizes[1] extends string ? WithoutZeros<Sizes[1]> : 0})`
  : Complain<"type">

/**
 * A type of SQL's, as a schema spells it.
 *
 * - `TypeSpecOf<"numeric", ["10", "2"]>` → `"decimal(10,2)"`
 */
export type TypeSpecOf<Word, Sizes> = Word extends keyof typeof typeNames
  ? Sizes extends []
    ? (typeof typeNames)[Word]
    : (typeof typeNames)[Word] extends `decimal${string}`
      ? DecimalOf<Sizes>
      : Complain<"type">
  : Complain<"type">
