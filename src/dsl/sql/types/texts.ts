// What whole texts give, or what is wrong with them, once all their types are known.

import type { NonLiteral } from "../../../schema/field-types.js"
import type { Column } from "../../column.js"
import type { ColumnProblem, Columns, ConditionProblem } from "../../types/callbacks.js"
import type { NoFacts } from "../../types/facts.js"
import type { AggregateProblem, KeyNameProblem, TotalColumns } from "../../types/groups.js"
import type { TwiceProblem } from "../../types/names.js"
import type { FirstProblem } from "../../types/problem.js"
import type { Entry, Shape } from "../../types/shape.js"
import type { UsesAggregate, UsesOf } from "../../types/uses.js"
import type { Complaint } from "./complaints.js"
import type { ItemEntries, PathOf, SqlItem } from "./items.js"
import type { Parse } from "./parser.js"
import type { SqlScope } from "./scope.js"
import type { InGroups, RefusedText } from "./verbs.js"

type UnknownText =
  "The compiler must know this text. Pass values as :parameters, or use dynamic() for text that only the run time knows."

type ParseLiteral<Text, Step, Scope extends SqlScope> = Text extends string
  ? [NonLiteral<Text>] extends [never]
    ? Parse<Text, Step, Scope>
    : UnknownText
  : never

type Quoting<Text, Problem> = Problem extends string ? `In '${Text & string}': ${Problem}` : never

/** A text that is refused gives a column that fits everywhere, so that its error stays the only one. */
type AnyColumn = Column<never, NoFacts, never>

type ValueIn<Found> = Found extends [infer Value] ? Value : AnyColumn

/** What a text gives as an expression. */
export type ExpressionValue<Text, Scope extends SqlScope> = ValueIn<
  ParseLiteral<Text, "expression", Scope>
>

/** The problem with a text whose `Use` is as a `"condition"` or a new `"column"`. */
export type ExpressionProblem<Text, Scope extends SqlScope, Use> = Text extends string
  ? ParseLiteral<Text, "expression", Scope> extends infer Found
    ? Found extends [infer Value]
      ? Quoting<Text, Use extends "condition" ? ConditionProblem<Value> : ColumnProblem<Value>>
      : Found
    : never
  : never

/** The name of an expression without `AS`: a column's own name, or else the text. */
type DefaultName<Span> = PathOf<Span> extends [infer Name] ? Name : Span

type EntriesOfItem<Found, Text> = Found extends [infer Item extends SqlItem]
  ? ItemEntries<Item, DefaultName<Item["span"]>> extends infer Made
    ? [Made] extends [Complaint<infer Predicate>]
      ? `'${Text & string}' ${Predicate}`
      : [Made]
    : never
  : Found

/**
 * The columns of one argument, as entries in a tuple, or a sentence.
 *
 * - `EntriesOf<"1 AS n", SqlScope>` → `[Entry<"n", 1>]`
 */
type EntriesOf<Text, Scope extends SqlScope> = Text extends string
  ? EntriesOfItem<ParseLiteral<Text, "item", Scope>, Text>
  : [never]

type EntryProblem<Each, Taken, Place> =
  Each extends Entry<infer Name, infer Value>
    ? Name extends Taken
      ? TwiceProblem<Name>
      : Place extends InGroups<infer Keys, infer Totals>
        ? FirstProblem<KeyNameProblem<Name, Keys>, AggregateProblem<Value, Keys, Totals>>
        : ColumnProblem<Value>
    : never

type NoTexts = "Give each SQL text as an argument of its own, and the parameters last."

/**
 * Gathers the entries of all the texts into a tuple, or stops at the first text that has a problem.
 *
 * - `Gather<["1 AS a", "2 AS b"], SqlScope, "rows">` → `[Entry<"a", 1> | Entry<"b", 2>]`
 * - `Gather<["1 AS a", "b"], SqlScope, "rows">`
 *   → `RefusedText<["1 AS a"], "'b' is no column of this frame.">`
 */
type Gather<
  Args,
  Scope extends SqlScope,
  Place,
  Before extends unknown[] = [],
  Found extends Entry<unknown, unknown> = never,
> = Args extends readonly [infer Text, ...infer Later]
  ? EntriesOf<Text, Scope> extends infer Made
    ? Made extends [infer Next extends Entry<unknown, unknown>]
      ? [EntryProblem<Next, Found["name"], Place>] extends [never]
        ? [Text, Later] extends [string, unknown] | [object, []]
          ? Gather<Later, Scope, Place, [...Before, Text], Found | Next>
          : RefusedText<Before, NoTexts>
        : RefusedText<Before, Quoting<Text, EntryProblem<Next, Found["name"], Place>>>
      : RefusedText<Before, Made>
    : never
  : Args extends readonly []
    ? [Found] extends [never]
      ? RefusedText<[], NoTexts>
      : [Found]
    : RefusedText<Before, UnknownText>

type AggregatesIn<Made> = Made extends [Entry<unknown, infer Value>]
  ? Extract<UsesOf<Value>, UsesAggregate>
  : never

/** As in Spark, an aggregate among the texts of `selectExpr` makes one group of all rows. */
type ActualPlace<Place, Texts, Scope extends SqlScope> =
  Place extends InGroups<unknown, boolean>
    ? Place
    : [AggregatesIn<EntriesOf<Texts, Scope>>] extends [never]
      ? Place
      : InGroups

type ScopeOf<S, Args, Place> = SqlScope<
  Place extends InGroups<unknown, true> ? TotalColumns<S> : Columns<S>,
  Args extends readonly [unknown, ...unknown[], infer Last extends object] ? Last : unknown
>

type Gathered<S, Args extends readonly unknown[], Place> = Gather<
  Args,
  ScopeOf<S, Args, Place>,
  ActualPlace<Place, Args[number], ScopeOf<S, Args, Place>>
>

/** The first text that has a problem, as a {@link RefusedText}, or `never`. */
export type FirstRefusal<S, Args extends readonly unknown[], Place> = Exclude<
  Gathered<S, Args, Place>,
  [unknown]
>

type LastWord<Text> = Text extends `${string} ${infer Rest}` ? LastWord<Rest> : Text

/** After a refusal, the best guess at a text's columns. */
type Guessed<Text, Scope extends SqlScope> = Text extends string
  ? EntriesOf<Text, Scope> extends [infer Made]
    ? Made
    : Entry<LastWord<Text>, AnyColumn>
  : never

/**
 * The columns of the texts, by name. After a refusal they are a guess, so that later steps add no
 * errors.
 */
export type ColumnsOfTexts<
  S,
  Args extends readonly unknown[],
  Place,
  Result = Gathered<S, Args, Place>,
> = Result extends [infer Found]
  ? Shape<Found>
  : Shape<Guessed<Args[number], ScopeOf<S, Args, Place>>>
