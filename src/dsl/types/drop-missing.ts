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

/** The arguments of `na.drop` as options: `DropOptionsOf<"all", ["a"]>` has `how` and `subset`. */
export type DropOptionsOf<First, Names = undefined> = First extends string
  ? { how: First; subset: Names }
  : First extends number
    ? { thresh: First; subset: Names }
    : First extends readonly unknown[]
      ? { subset: First }
      : First

/** The one argument `O` of `na.drop`, checked against the columns `S`. */
export type DropArgument<S, O> = [O] extends ["any" | "all" | number | undefined]
  ? O
  : [O] extends [readonly unknown[]]
    ? SubsetArgument<S, O>
    : ExpectingKeys<
        DropOptions<Subset<S, OptionOf<Exclude<O, undefined>, "subset", undefined>>>,
        Exclude<O, undefined>,
        O
      >

/** Whether there are no more than `Limit` names. */
export type AtMost<Names, Limit, Counted extends unknown[] = []> = [Names] extends [never]
  ? true
  : Counted["length"] extends Limit
    ? false
    : AtMost<Exclude<Names, OneOf<Names>>, Limit, [...Counted, unknown]>

/** A row that has `Needed` values has them all only in a set that is no larger. */
type Complete<Sets, Needed> = Sets extends [infer Names]
  ? AtMost<Names, Needed> extends true
    ? Sets
    : [never]
  : never

type IsExact<List> = List extends readonly unknown[]
  ? string extends List[number]
    ? false
    : IsFixed<List>
  : true

type SetsOf<S, List> = List extends readonly unknown[] ? Choices<List> : [keyof S]

type PresentSets<S, List, Needed> = Needed extends "any"
  ? SetsOf<S, List>
  : number extends Needed
    ? SetsOf<S, List> | [never]
    : IsExact<List> extends true
      ? Complete<SetsOf<S, List>, Needed extends "all" ? 1 : Needed>
      : SetsOf<S, List> | [never]

/** The shape after `na.drop` with the options `O`. */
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
