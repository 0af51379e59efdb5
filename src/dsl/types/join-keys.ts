import type { FieldType, NameOf } from "../../schema/field-types.js"
import type { Inherited } from "../../schema/value-types.js"
import type { Choices, FixedListAdvice, IsFixed, IsUnion, NonLiteralProblem } from "./names.js"
import type { FirstProblem } from "./problem.js"
import type { MismatchProblem } from "./sets.js"
import type { Named } from "./shape.js"
import type { WiderType } from "./widen.js"

/**
 * One key: a name that both sides have, or an object from a left name to a right one.
 *
 * - `JoinKey<{ a: "int" }, { x: "int" }>` → `{ readonly a?: "x" | undefined }`
 */
export type JoinKey<L, R> =
  | (keyof L & keyof R & string)
  | { readonly [K in keyof L]?: (keyof R & string) | Inherited<K> | undefined }

/** The keys of a join: `"id"`, `["shop", "day"]`, or `{ orderId: "id" }` where the names differ. */
export type JoinKeys<L, R> = JoinKey<L, R> | readonly (keyof L & keyof R & string)[]

/**
 * An object of keys, as a union of pairs of a left and a right name.
 *
 * - `PairsIn<{ a: "x"; b: "b" }>` → `["a", "x"] | ["b", "b"]`
 */
type PairsIn<On> = {
  [K in keyof On]-?: On[K] extends undefined ? never : [NameOf<K>, NameOf<On[K]>]
}[keyof On]

/**
 * The names that are the same on both sides of a pair.
 *
 * - `SameNames<["a", "x"] | ["b", "b"]>` → `"b"`
 */
type SameNames<Pairs> = Pairs extends [infer Left, infer Right] ? Left & Right : never

/**
 * Turns the sets of names in a list into {@link KeyChoices} that have no pairs.
 *
 * - `SetsAsKeyChoices<{ a: "int"; b: "int" }, ["a" | "b"]>` → `["a" | "b", never]`
 */
type SetsAsKeyChoices<L, Sets> = Sets extends [infer Names] ? [Named<L, Names>, never] : never

/**
 * The keys that `On` may turn out to give, as a tuple: the names that both sides share, and the
 * pairs of different names. A callback gives neither.
 *
 * - `KeyChoices<{ a: "int"; b: "int" }, { a: "x"; b: "b" }>` → `["b", ["a", "x"]]`
 * - `KeyChoices<{ a: "int"; b: "int" }, "a" | "b">` → `["a", never] | ["b", never]`
 */
export type KeyChoices<L, On> = On extends string
  ? [Named<L, On>, never]
  : On extends readonly unknown[]
    ? SetsAsKeyChoices<L, Choices<On>>
    : On extends CallableFunction | undefined
      ? [never, never]
      : [Named<L, SameNames<PairsIn<On>>>, UnequalPairs<PairsIn<On>>]

/**
 * The pairs whose two names differ.
 *
 * - `UnequalPairs<["a", "x"] | ["b", "b"]>` → `["a", "x"]`
 */
type UnequalPairs<Pairs> = Pairs extends [infer Left, infer Right]
  ? Left extends Right
    ? never
    : Pairs
  : never

/**
 * The problem with each pair of a left and a right name as a key.
 *
 * - `PairProblem<{ a: "int" }, { x: "date" }, ["a", "x"]>`
 *   → `"'a' and 'x' have no type in common. Convert one with cast."`
 */
type PairProblem<L, R, Pairs> = Pairs extends [infer Left extends string, infer Right]
  ? FirstProblem<
      NonLiteralProblem<true extends IsUnion<Right> ? string : Left | Right>,
      [Named<L, Left>] extends [never]
        ? `The left side has no column '${Left}'. Write each key as { left: 'right' }.`
        : [WiderType<FieldType<L[Named<L, Left>]>, FieldType<R[Named<R, Right>]>>] extends [never]
          ? `'${Left}' and '${Right & string}' have no type in common. Convert one with cast.`
          : never
    >
  : never

/**
 * The problem with `On` as the keys of `L` and `R`.
 *
 * - `JoinKeysProblem<{ id: "int" }, { id: "long" }, "id">` → `never`
 * - `JoinKeysProblem<{ id: "int" }, { id: "long" }, "id"[]>` → `FixedListAdvice`
 */
export type JoinKeysProblem<L, R, On> = On extends string
  ? MismatchProblem<L, R, Named<L, On>>
  : On extends readonly unknown[]
    ? IsFixed<On> extends false
      ? FixedListAdvice
      : MismatchProblem<L, R, Named<L, On[number]>>
    : On extends CallableFunction | undefined
      ? never
      : PairProblem<L, R, PairsIn<On>>
