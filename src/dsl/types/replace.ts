import type { FieldType } from "../../schema/field-types.js"
import type { MemberProblem, TextOf } from "./enums.js"
import type { HoldProblem, NamesMeant, SetsMeant } from "./missing.js"
import type { Subset } from "./names.js"
import type { WithNullability } from "./narrowing.js"
import type { PlainValue } from "./operand.js"
import type { Expecting, Unless } from "./problem.js"

/** Values to look for, each with its replacement: a list of pairs, or for strings an object. */
export type Replacements =
  | readonly (readonly [from: PlainValue, to: PlainValue | null])[]
  | Readonly<Record<string, string | null>>

/**
 * The values that `na.replace` looks for.
 *
 * - `OldValues<[[1, 2], [3, null]]>` → `1 | 3`
 */
type OldValues<Pairs> = Pairs extends readonly (readonly [infer Value, unknown])[] ? Value : string

/**
 * The values that `na.replace` puts in.
 *
 * - `NewValues<[[1, 2], [3, null]]>` → `2 | null`
 */
type NewValues<Pairs> = Pairs extends readonly (readonly [unknown, infer Value])[]
  ? Value
  : Pairs[keyof Pairs]

/**
 * Marks with `true` the keys, or the places in the list, whose replacement is sure to be null.
 *
 * - `SureNulls<{ a: null; b: "c"; d?: null }>` → `{ a: true; b: never }`
 */
type SureNulls<Pairs> = {
  [
    K in keyof Pairs as Record<never, never> extends Pick<Pairs, K>
      ? never
      : K extends number
        ? Pairs extends readonly unknown[]
          ? never
          : K
        : K
  ]: Pairs[K] extends null | readonly [unknown, null] ? true : never
}

/**
 * Whether the pairs put in a null, which is `boolean` if only the run time knows.
 *
 * - `AddsNulls<{ a: null }>` → `true`
 * - `AddsNulls<{ a: string | null }>` → `boolean`
 */
type AddsNulls<Pairs> = true extends SureNulls<Pairs>[keyof SureNulls<Pairs>]
  ? true
  : null extends NewValues<Pairs>
    ? boolean
    : false

/**
 * The sets of columns that `na.replace` may put a null in.
 *
 * - `NulledSets<{ s: "string"; n: "int" }, { a: null }, undefined>` → `["s"]`
 */
type NulledSets<S, Pairs, Names, Adds = AddsNulls<Pairs>> = Adds extends true
  ? SetsMeant<S, OldValues<Pairs>, Names>
  : [never]

/**
 * The shape after `na.replace`. A column that may get a null is nullable.
 *
 * - `Replaced<{ s: "string"; n: "int" }, [[0, null]], undefined>` → `{ s: "string"; n: "int?" }`
 */
export type Replaced<S, Pairs, Names> = S extends unknown
  ? WithNullability<S, Pairs extends unknown ? NulledSets<S, Pairs, Names> : never, true>
  : never

/**
 * A list or an object of replacements, as a union of pairs.
 *
 * - `EachPair<{ a: null; b: "c" }>` → `["a", null] | ["b", "c"]`
 */
type EachPair<Pairs> = Pairs extends readonly (infer Pair)[]
  ? Pair
  : { [K in keyof Pairs]: [`${K & (string | number)}`, Pairs[K]] }[keyof Pairs]

/**
 * The problem with a replacement in an enum column. If the subset names the column, both values
 * must be members. Otherwise only what replaces a member must be.
 *
 * - `PairProblem<{ s: { enum: "a" } }, "s", ["x", "y"], undefined>` → `never`
 * - `PairProblem<{ s: { enum: "a" } }, "s", ["a", "y"], undefined>`
 *   → `MemberProblem<{ s: { enum: "a" } }, "s", "y">`
 */
type PairProblem<S, Name, Pair, Names> = Pair extends readonly [infer Old extends string, infer New]
  ? Name extends keyof S
    ? Names extends readonly unknown[]
      ? MemberProblem<S, Name, Old | New>
      : [`${Old}` & TextOf<FieldType<S[Name]>>] extends [never]
        ? never
        : MemberProblem<S, Name, New>
    : never
  : never

/**
 * The problem with replacing values in the columns that `Names` lists.
 *
 * - `ReplaceProblem<{ n: "int" }, [[1, 0.5]], ["n"]>`
 *   → `"The integer column 'n' cannot hold a fraction. Cast it to double first."`
 */
export type ReplaceProblem<S, Pairs, Names> =
  | HoldProblem<S, NamesMeant<S, OldValues<Pairs>, Names>, Exclude<NewValues<Pairs>, null>>
  | PairProblem<S, NamesMeant<S, OldValues<Pairs>, Names>, EachPair<Pairs>, Names>

/**
 * The first argument of `na.replace`. A list or an object of pairs must suit the enums that it
 * meets.
 *
 * - `ReplaceSubject<{ s: { enum: "a" | "b" } }, { a: "b" }, []>` → `{ a: "b" }`
 */
export type ReplaceSubject<S, First, Rest extends readonly unknown[]> = Unless<
  First extends PlainValue
    ? never
    : PairProblem<S, NamesMeant<S, OldValues<First>, Rest[0]>, EachPair<First>, Rest[0]>,
  First
>

/**
 * What follows the first argument of `na.replace`: a replacement if it needs one, and a subset.
 *
 * - `ReplaceArguments<{ n: "int" }, 0, [null, ["n"]]>` → `[null, ["n"]]`
 */
export type ReplaceArguments<S, First, Rest extends readonly unknown[]> = [First] extends [
  PlainValue,
]
  ? Expecting<
      readonly [
        to: Unless<ReplaceProblem<S, [[First, Rest[0]]], Rest[1]>, PlainValue | null>,
        subset?: Subset<S, Rest[1]> | undefined,
      ],
      Rest
    >
  : Expecting<readonly [subset?: Subset<S, Rest[0]> | undefined], Rest>

/**
 * The shape after `na.replace`, however its arguments are written.
 *
 * - `ReplacedBy<{ a: "int"; b: "int" }, 0, [null, ["a"]]>` → `{ a: "int?"; b: "int" }`
 */
export type ReplacedBy<S, First, Rest extends readonly unknown[]> = First extends PlainValue
  ? Replaced<S, [[First, Rest[0]]], Rest[1]>
  : Replaced<S, First, Rest[0]>
