import type { BigDecimal } from "effect/BigDecimal"
import type { Duration, Unit } from "effect/Duration"
import type { AsOfDirection } from "../../plan/verbs/as-of-join.js"
import type { FieldType, KindOfType } from "../../schema/field-types.js"
import type { JoinKey, JoinKeys, JoinKeysProblem, KeyChoices } from "./join-keys.js"
import type { ClashProblem, CrossJoinOptions, Padded, RightEntries } from "./join.js"
import type { IsUnion } from "./names.js"
import type { Numeric, Temporal } from "./operand.js"
import type { ExpectingKeys, FirstProblem, OptionOf, Unless } from "./problem.js"
import type { Entries, Named, Shape } from "./shape.js"

/** The options of an as-of join of the columns `L` with the columns `R`. */
export interface AsOfJoinOptions<L, R> extends CrossJoinOptions {
  /** The number, date or timestamp to be near in: `"time"`, or `{ time: "quotedAt" }`. */
  readonly on: JoinKey<L, R>
  /** Keys that must be equal too, written as those of `join` are. */
  readonly by?: JoinKeys<L, R> | undefined
  /** Where to look for the right row. The default is `"backward"`: at or before the left one. */
  readonly direction?: AsOfDirection | undefined
  /**
   * How far off the right row may be. For dates and timestamps it is a duration, such as
   * `"5 minutes"`, or a number of days for dates and of milliseconds for timestamps.
   */
  readonly tolerance?: number | bigint | BigDecimal | Duration | `${number} ${Unit}` | undefined
}

/**
 * The problem with the kind of the column `Name` in `on`, or with a tolerance that does not suit
 * it.
 *
 * - `ToleranceProblem<"t", "int", "5 minutes">`
 *   → `"'t' is a number, so the tolerance must be one too."`
 */
type ToleranceProblem<Name extends string, Kind, Tolerance> = Kind extends Numeric
  ? Tolerance extends string | Duration
    ? `'${Name}' is a number, so the tolerance must be one too.`
    : never
  : Kind extends Temporal
    ? Tolerance extends bigint | BigDecimal
      ? `'${Name}' is a time, so give the tolerance as a duration, such as '5 minutes'.`
      : never
    : `The on of joinAsOf must be a number, a date or a timestamp, and '${Name}' is not.`

/**
 * The problem with the key in `on`, given as {@link KeyChoices}. There must be exactly one.
 *
 * - `NearKeyProblem<{ t: "date" }, ["t", never], 3>` → `never`
 * - `NearKeyProblem<{ t: "date"; u: "date" }, ["t" | "u", never], 3>` → `OneKeyAdvice`
 */
type NearKeyProblem<L, Choice, Tolerance> = Choice extends [
  infer Merged,
  infer Pairs extends unknown[],
]
  ? Named<L, Merged | Pairs[0]> extends infer Name extends keyof L & string
    ? IsUnion<Name> extends false
      ? [Name] extends [never]
        ? OneKeyAdvice
        : ToleranceProblem<Name, KindOfType<FieldType<L[Name]>>, Tolerance>
      : OneKeyAdvice
    : never
  : never

type OneKeyAdvice = "joinAsOf needs one key in on. Give the others in by."

/**
 * Joins the same-named keys of `on` and of `by`, each given as {@link KeyChoices}, into one set.
 *
 * - `MergedSets<["t", never], ["id", never]>` → `["t" | "id"]`
 */
type MergedSets<On, By> = On extends [infer Axis, unknown]
  ? By extends [infer Others, unknown]
    ? [Axis | Others]
    : never
  : never

/**
 * The set of keys that the result has only once, as both sides give them one name.
 *
 * - `MergedKeys<{ t: "date"; id: "int" }, { on: "t"; by: ["id"] }>` → `["t" | "id"]`
 */
type MergedKeys<L, O> = MergedSets<
  KeyChoices<L, OptionOf<O, "on", undefined>>,
  KeyChoices<L, OptionOf<O, "by", undefined>>
>

/**
 * The problem with the names that both sides have, other than the merged keys.
 *
 * - `NamesProblem<{ t: "date" }, { t: "date" }, ["t"], undefined>` → `never`
 * - `NamesProblem<{ v: "int" }, { v: "int" }, [never], "">` → `TwiceProblem<"v">`
 */
type NamesProblem<L, R, Sets, Suffix> = Sets extends [infer Keys]
  ? ClashProblem<L, R, Exclude<keyof L & keyof R, Keys>, Suffix>
  : never

/**
 * The problem with an as-of join of `L` and `R` with the options `O`.
 *
 * - `AsOfJoinProblem<{ t: "string" }, { t: "string" }, { on: "t" }>`
 *   → `"The on of joinAsOf must be a number, a date or a timestamp, and 't' is not."`
 */
export type AsOfJoinProblem<L, R, O> = L extends unknown
  ? R extends unknown
    ? O extends unknown
      ? FirstProblem<
          JoinKeysProblem<L, R, OptionOf<O, "on" | "by", undefined>>,
          FirstProblem<
            NearKeyProblem<
              L,
              KeyChoices<L, OptionOf<O, "on", undefined>>,
              OptionOf<O, "tolerance", undefined>
            >,
            NamesProblem<L, R, MergedKeys<L, O>, OptionOf<O, "suffix", undefined>>
          >
        >
      : never
    : never
  : never

/**
 * The options `O` of an as-of join, checked against its sides.
 *
 * - `AsOfJoinArgument<{ t: "date" }, { t: "date" }, { on: "t" }>` → `{ on: "t" }`
 */
export type AsOfJoinArgument<L, R, O> = ExpectingKeys<
  AsOfJoinOptions<L, R>,
  O,
  Unless<AsOfJoinProblem<L, R, O>, O>
>

/**
 * The shape of an as-of join, once its merged keys are known.
 *
 * - `AsOfShape<{ t: "date"; v: "int" }, { t: "date"; v: "int" }, ["t"], "2">`
 *   → `{ t: "date"; v: "int"; v2: "int?" }`
 */
type AsOfShape<L, R, Sets, Suffix> = Sets extends [infer Keys]
  ? Suffix extends unknown
    ? Shape<Entries<L> | RightEntries<L, Padded<R, true>, Keys, Suffix>>
    : never
  : never

/**
 * The shape of an as-of join: `L` as it is, and the other columns of `R`, nullable.
 *
 * - `JoinedAsOf<{ t: "date" }, { t: "date"; bid: "double" }, { on: "t" }>`
 *   → `{ t: "date"; bid: "double?" }`
 */
export type JoinedAsOf<L, R, O> = L extends unknown
  ? R extends unknown
    ? O extends unknown
      ? AsOfShape<L, R, MergedKeys<L, O>, OptionOf<O, "suffix", undefined>>
      : never
    : never
  : never
