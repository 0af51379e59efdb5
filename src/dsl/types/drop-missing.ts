import type { Choices, IsFixed, Subset, SubsetArgument } from "./names.js"
import type { WithNullability } from "./narrowing.js"
import type { ExpectingKeys, OneOf, OptionOf } from "./problem.js"

/** The options of `na.drop`. */
export interface DropOptions<Names = readonly string[]> {
  /** `"any"`, the default, drops a row with any value missing; `"all"` one with all of them missing. */
  readonly how?: "any" | "all" | undefined
  /** The columns to look at. By default, all. */
  readonly subset?: Names | undefined
  /** Keeps the rows that have at least this many values. It overrules `how`. */
  readonly thresh?: number | undefined
}

/**
 * The positional arguments of `na.drop`, as its options.
 *
 * - `DropOptionsOf<"all", ["a"]>` → `{ how: "all"; subset: ["a"] }`
 */
export type DropOptionsOf<First, Names = undefined> = First extends string
  ? { how: First; subset: Names }
  : First extends number
    ? { thresh: First; subset: Names }
    : First extends readonly unknown[]
      ? { subset: First }
      : First

/**
 * The one argument `O` of `na.drop`, checked against the columns `S`.
 *
 * - `DropArgument<{ a: "int?" }, ["a"]>` → `["a"]`
 * - `DropArgument<{ a: "int?" }, ["b"]>` → `readonly "a"[] | undefined`
 */
export type DropArgument<S, O> = [O] extends ["any" | "all" | number | undefined]
  ? O
  : [O] extends [readonly unknown[]]
    ? SubsetArgument<S, O>
    : ExpectingKeys<
        DropOptions<Subset<S, OptionOf<Exclude<O, undefined>, "subset", undefined>>>,
        Exclude<O, undefined>,
        O
      >

/**
 * Whether there are no more than `Limit` names.
 *
 * - `AtMost<"a" | "b", 2>` → `true`
 * - `AtMost<"a" | "b", 1>` → `false`
 */
export type AtMost<Names, Limit, Counted extends unknown[] = []> = [Names] extends [never]
  ? true
  : Counted["length"] extends Limit
    ? false
    : AtMost<Exclude<Names, OneOf<Names>>, Limit, [...Counted, unknown]>

/**
 * Keeps the sets in which a row with `Needed` values has every value, and empties the larger ones.
 *
 * - `CompleteSets<["a" | "b"], 2>` → `["a" | "b"]`
 * - `CompleteSets<["a" | "b"], 1>` → `[never]`
 */
type CompleteSets<Sets, Needed> = Sets extends [infer Names]
  ? AtMost<Names, Needed> extends true
    ? Sets
    : [never]
  : never

/**
 * Whether the compiler knows the length and the names of a subset. Leaving it out is exact too.
 *
 * - `IsExact<["a", "b"]>` → `true`
 * - `IsExact<"a"[]>` → `false`
 */
type IsExact<List> = List extends readonly unknown[]
  ? string extends List[number]
    ? false
    : IsFixed<List>
  : true

/**
 * The sets of names that a subset may hold. Without one, it is all the columns.
 *
 * - `SetsOf<{ a: "int?"; b: "int?" }, undefined>` → `["a" | "b"]`
 */
type SetsOf<S, List> = List extends readonly unknown[] ? Choices<List> : [keyof S]

/**
 * The sets of columns that may be non-null after `na.drop`. `Needed` is its `thresh`, or else its
 * `how`.
 *
 * - `PresentSets<{ a: "int?"; b: "int?" }, ["a", "b"], "any">` → `["a" | "b"]`
 * - `PresentSets<{ a: "int?"; b: "int?" }, ["a", "b"], "all">` → `[never]`
 */
type PresentSets<S, List, Needed> = Needed extends "any"
  ? SetsOf<S, List>
  : number extends Needed
    ? SetsOf<S, List> | [never]
    : IsExact<List> extends true
      ? CompleteSets<SetsOf<S, List>, Needed extends "all" ? 1 : Needed>
      : SetsOf<S, List> | [never]

/**
 * The shape after `na.drop` with the options `O`.
 *
 * - `Present<{ a: "int?"; b: "int?" }, { subset: ["a"] }>` → `{ a: "int"; b: "int?" }`
 */
export type Present<S, O> = S extends unknown
  ? WithNullability<
      S,
      O extends unknown
        ? PresentSets<
            S,
            OptionOf<O, "subset", undefined>,
            OptionOf<O, "thresh", OptionOf<O, "how", "any">>
          >
        : never,
      false
    >
  : never
