import type { JoinKind } from "../../plan/plan.js"
import type { JoinSpelling, JoinSpellings } from "../../plan/verbs/join-sides.js"
import type { JoinValidation } from "../../plan/verbs/join-validation.js"
import type {
  FieldNullability,
  FieldOf,
  FieldType,
  NullableField,
} from "../../schema/field-types.js"
import type { JoinSqlProblem, NoBindings } from "../sql/types/verbs.js"
import type { Columns } from "./callbacks.js"
import type { JoinKeys, JoinKeysProblem, KeyChoices } from "./join-keys.js"
import type { TwiceProblem, NonLiteralProblem } from "./names.js"
import type { And } from "./nullability.js"
import type { Operand } from "./operand.js"
import type { ExpectingKeys, FirstProblem, OptionOf, Unless } from "./problem.js"
import type { Entries, Named, OtherNames, Shape } from "./shape.js"
import type { WiderField } from "./widen.js"

/** The options of `crossJoin`. */
export interface CrossJoinOptions {
  /** Appended to the name of each right column that the left has too. */
  readonly suffix?: string | undefined
}

/** The options of a join of the columns `L` with the columns `R`. */
export interface JoinOptions<L, R, How = JoinKind> extends CrossJoinOptions {
  /** The keys, or a condition on the two sides. A key of one name comes out once. */
  readonly on: JoinKeys<L, R> | ((left: Columns<L>, right: Columns<R>) => Operand<"boolean">)
  /** Which rows to keep. The default is `"inner"`. */
  readonly how?: How | undefined
  /** Lets null keys match each other. */
  readonly nullSafe?: boolean | undefined
  /** Fails the action if a side that is to have each key once has one twice. */
  readonly validate?: JoinValidation | undefined
}

/** The options of a join, with SQL text as a choice in place of `on`. */
export interface SqlJoinOptions<L, R> extends Partial<JoinOptions<L, R, JoinSpelling>> {
  /** A condition in SQL, which calls the two sides `l` and `r`: `"l.id <=> r.id"`. */
  readonly onExpr?: string | undefined
}

/**
 * The kind of join that the options `O` ask for.
 *
 * - `KindOfJoin<{ on: "id" }>` → `"inner"`
 */
type KindOfJoin<O> = KindOfSpelling<OptionOf<O, "how", "inner">>

/**
 * The kind of join that one of Spark's spellings stands for.
 *
 * - `KindOfSpelling<"left_outer">` → `"left"`
 */
type KindOfSpelling<How> = How extends JoinSpelling ? JoinSpellings[How] : How

/**
 * The problem with the names `Clashes`, which both sides would give the result.
 *
 * - `ClashProblem<{ v: "int" }, { v: "int" }, "v", "2">` → `never`
 * - `ClashProblem<{ v: "int" }, { v: "int" }, "v", undefined>`
 *   → `"Both sides have 'v'. Rename or drop one, or pass a suffix for the right side."`
 */
export type ClashProblem<L, R, Clashes, Suffix> = [Clashes] extends [never]
  ? never
  : Suffix extends string
    ? FirstProblem<
        NonLiteralProblem<Suffix>,
        Suffix extends ""
          ? TwiceProblem<Clashes>
          : TwiceProblem<`${Clashes & string}${Suffix}` & (keyof L | keyof R)>
      >
    : `Both sides have '${Clashes & string}'. Rename or drop one, or pass a suffix for the right side.`

/**
 * The problem with names that both sides have, other than the keys. A semi or anti join has none,
 * as it keeps no right columns.
 *
 * - `SidesProblem<{ v: "int" }, { v: "int" }, [never, never], { how: "semi" }>` → `never`
 */
type SidesProblem<L, R, Choice, O> = Choice extends [infer Keys, unknown]
  ? KindOfJoin<O> extends "semi" | "anti"
    ? never
    : ClashProblem<L, R, Exclude<keyof L & keyof R, Keys>, OptionOf<O, "suffix", undefined>>
  : never

/**
 * The problem with the option `on`, or with `nullSafe` beside a condition.
 *
 * - `OnProblem<{ id: "int" }, { id: "int" }, [], false>`
 *   → `"A join needs at least one key. For every pair of rows, use crossJoin."`
 */
type OnProblem<L, R, On, NullSafe> = On extends CallableFunction | undefined
  ? NullSafe extends true
    ? "nullSafe goes with a list of keys. In a condition, use eqNullSafe or <=>."
    : never
  : On extends readonly [] | Record<string, never>
    ? "A join needs at least one key. For every pair of rows, use crossJoin."
    : JoinKeysProblem<L, R, On>

/**
 * The problem with joining `L` and `R` with the options `O`.
 *
 * - `JoinProblem<{ id: "int" }, { id: "date" }, { on: "id" }>`
 *   → `"The two sides of 'id' have no type in common. Convert one with cast."`
 */
export type JoinProblem<L, R, O> = L extends unknown
  ? R extends unknown
    ? O extends unknown
      ? FirstProblem<
          OnProblem<L, R, OptionOf<O, "on", undefined>, OptionOf<O, "nullSafe", false>>,
          SidesProblem<L, R, KeyChoices<L, OptionOf<O, "on", undefined>>, O>
        >
      : never
    : never
  : never

/**
 * The problem with giving both `on` and `onExpr`, or neither, or else with the text of `onExpr`.
 *
 * - `OnOrTextProblem<{ a: "int" }, { b: "int" }, "a", "a = b", NoBindings>`
 *   → `"A join takes on or onExpr, not both."`
 */
type OnOrTextProblem<L, R, On, Text, Bindings> = Text extends string
  ? On extends undefined
    ? JoinSqlProblem<L, R, Text, Bindings>
    : "A join takes on or onExpr, not both."
  : On extends undefined
    ? "A join needs on, or SQL text in onExpr."
    : never

/**
 * The problem with how the options `O` of a join give its keys or its condition.
 *
 * - `JoinConditionProblem<{ a: "int" }, { b: "int" }, { how: "left" }, NoBindings>`
 *   → `"A join needs on, or SQL text in onExpr."`
 */
export type JoinConditionProblem<L, R, O, Bindings> = L extends unknown
  ? R extends unknown
    ? O extends unknown
      ? OnOrTextProblem<
          L,
          R,
          OptionOf<O, "on", undefined>,
          OptionOf<O, "onExpr", undefined>,
          Bindings
        >
      : never
    : never
  : never

/**
 * The type that a join's options must have. It is advice if `on` looks like SQL text.
 *
 * - `ExpectedOptions<{ a: "int" }, { b: "int" }, { on: "a = b" }>`
 *   → `{ on: "There is no such column. Give a condition in SQL as onExpr." }`
 */
type ExpectedOptions<L, R, O> = O extends {
  on: infer On extends `${string}${"=" | "<" | ">"}${string}`
}
  ? On extends keyof L
    ? SqlJoinOptions<L, R>
    : { on: "There is no such column. Give a condition in SQL as onExpr." }
  : SqlJoinOptions<L, R>

/**
 * The options `O` of a join, checked against its sides.
 *
 * - `JoinArgument<{ id: "int" }, { id: "int" }, { on: "id" }>` → `{ on: "id" }`
 */
export type JoinArgument<L, R, O, Bindings = NoBindings> = ExpectingKeys<
  ExpectedOptions<L, R, O>,
  O,
  Unless<FirstProblem<JoinConditionProblem<L, R, O, Bindings>, JoinProblem<L, R, O>>, O>
>

/**
 * The field of a key that both sides share. A null never matches in an inner join, unless it is
 * null-safe.
 *
 * - `KeyField<"int?", "long", "inner", false>` → `"int"`
 * - `KeyField<"int?", "long", "full", false>` → `"long?"`
 */
type KeyField<Left, Right, How, NullSafe> = How extends "inner" | "semi"
  ? FieldOf<FieldType<Left>, And<NullSafe, FieldNullability<Left>>>
  : How extends "right"
    ? Right
    : How extends "full"
      ? WiderField<Left, Right>
      : Left

/**
 * One side of a join, with the `Keys` that the other side names differently. They are narrowed if
 * only matching rows are kept.
 *
 * - `WithMatchedKeys<{ a: "int?"; b: "int?" }, "a", "inner", false>` → `{ a: "int"; b: "int?" }`
 */
type WithMatchedKeys<Side, Keys, How, NullSafe> = [Keys] extends [never]
  ? Side
  : How extends "inner" | "semi"
    ? { [K in keyof Side]: K extends Keys ? KeyField<Side[K], never, How, NullSafe> : Side[K] }
    : Side

/**
 * The columns of a side, all nullable if the join pads it with nulls.
 *
 * - `Padded<{ a: "int" }, true>` → `{ a: "int?" }`
 */
export type Padded<Side, Pads> = Pads extends true
  ? { [K in keyof Side]: NullableField<Side[K]> }
  : Side

/**
 * The columns that the right side adds: all but the merged `Keys`, with the suffix on a clash.
 *
 * - `RightEntries<{ id: "int"; v: "int" }, { id: "int"; v: "date" }, "id", "2">`
 *   → `Entry<"v2", "date">`
 */
export type RightEntries<L, R, Keys, Suffix> =
  | Entries<R, OtherNames<R, keyof L>>
  | Entries<{ [K in Exclude<keyof L & keyof R, Keys> as `${K & string}${Suffix & string}`]: R[K] }>

/**
 * The shape of a join, once its options are taken apart. An option that the run time chooses gives
 * a union of shapes.
 *
 * - `JoinedShape<{ a: "int" }, { b: "int" }, [never, never], "left" | "anti", false, undefined>`
 *   → `{ a: "int"; b: "int?" } | { a: "int" }`
 */
type JoinedShape<L, R, Choice, How, NullSafe, Suffix> = Choice extends [
  infer Keys extends keyof L & keyof R,
  infer Pairs extends unknown[],
]
  ? How extends unknown
    ? Suffix extends unknown
      ? Shape<
          | Entries<{ [K in Keys]: KeyField<L[K], R[K], How, NullSafe> }>
          | Entries<
              Padded<
                WithMatchedKeys<L, Named<L, Pairs[0]>, How, NullSafe>,
                How extends "right" | "full" ? true : false
              >,
              OtherNames<L, Keys>
            >
          | (How extends "semi" | "anti"
              ? never
              : RightEntries<
                  L,
                  Padded<
                    WithMatchedKeys<R, Named<R, Pairs[1]>, How, NullSafe>,
                    How extends "left" | "full" ? true : false
                  >,
                  Keys,
                  Suffix
                >)
        >
      : never
    : never
  : never

/**
 * The shape of a join of `L` and `R` with the options `O`.
 *
 * - `Joined<{ id: "int?" }, { id: "int"; v: "date" }, { on: "id" }>` → `{ id: "int"; v: "date" }`
 * - `Joined<{ id: "int?" }, { id: "int"; v: "date" }, { on: "id"; how: "left" }>`
 *   → `{ id: "int?"; v: "date?" }`
 */
export type Joined<L, R, O> = L extends unknown
  ? R extends unknown
    ? O extends unknown
      ? JoinedShape<
          L,
          R,
          KeyChoices<L, OptionOf<O, "on", undefined>>,
          KindOfJoin<O>,
          OptionOf<O, "nullSafe", false>,
          OptionOf<O, "suffix", undefined>
        >
      : never
    : never
  : never
