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

type From<Pairs> = Pairs extends readonly (readonly [infer Value, unknown])[] ? Value : string

type To<Pairs> = Pairs extends readonly (readonly [unknown, infer Value])[]
  ? Value
  : Pairs[keyof Pairs]

/** The keys, or the places in the list, whose replacement can be nothing but null. */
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

type AddsNulls<Pairs> = true extends SureNulls<Pairs>[keyof SureNulls<Pairs>]
  ? true
  : null extends To<Pairs>
    ? boolean
    : false

type NulledSets<S, Pairs, Names, Adds = AddsNulls<Pairs>> = Adds extends true
  ? SetsMeant<S, From<Pairs>, Names>
  : [never]

/** The shape after `na.replace`. A column that may get a null is nullable. */
export type Replaced<S, Pairs, Names> = S extends unknown
  ? WithNullability<S, Pairs extends unknown ? NulledSets<S, Pairs, Names> : never, true>
  : never

/** The pairs as a union: `["a", null] | ["b", "c"]` for `{ a: null; b: "c" }`. */
type EachPair<Pairs> = Pairs extends readonly (infer Pair)[]
  ? Pair
  : { [K in keyof Pairs]: [`${K & (string | number)}`, Pairs[K]] }[keyof Pairs]

/** An enum that is named must list both values. Any other must list what replaces its members. */
type PairProblem<S, Name, Pair, Names> = Pair extends readonly [infer Old extends string, infer New]
  ? Name extends keyof S
    ? Names extends readonly unknown[]
      ? MemberProblem<S, Name, Old | New>
      : [`${Old}` & TextOf<FieldType<S[Name]>>] extends [never]
        ? never
        : MemberProblem<S, Name, New>
    : never
  : never

/** The problem with replacing values in the columns that `Names` lists. */
export type ReplaceProblem<S, Pairs, Names> =
  | HoldProblem<S, NamesMeant<S, From<Pairs>, Names>, Exclude<To<Pairs>, null>>
  | PairProblem<S, NamesMeant<S, From<Pairs>, Names>, EachPair<Pairs>, Names>

/** The first argument of `na.replace`. A list or an object of pairs must suit the enums that it meets. */
export type ReplaceSubject<S, First, Rest extends readonly unknown[]> = Unless<
  First extends PlainValue
    ? never
    : PairProblem<S, NamesMeant<S, From<First>, Rest[0]>, EachPair<First>, Rest[0]>,
  First
>

/** What follows the first argument of `na.replace`: a replacement if it needs one, and a subset. */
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

/** The shape after `na.replace`, however its arguments are written. */
export type ReplacedBy<S, First, Rest extends readonly unknown[]> = First extends PlainValue
  ? Replaced<S, [[First, Rest[0]]], Rest[1]>
  : Replaced<S, First, Rest[0]>
