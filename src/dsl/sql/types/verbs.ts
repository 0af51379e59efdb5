// How the verbs take SQL text.
//
// Each type that reads a text first waits until all that it is given is known, down to the fields
// and the parameters' values. So a generic helper's declaration shows its name, and no parser.

import type { Columns, FieldsFor } from "../../types/callbacks.js"
import type { GroupColumns, TotalColumns } from "../../types/groups.js"
import type { OneOf, Unless, WhileGeneric } from "../../types/problem.js"
import type { KeepingLiterals } from "../../types/select.js"
import type { FrameScope, JoinValues, SqlScope } from "./scope.js"
import type { ColumnsOfTexts, ExpressionProblem, ExpressionValue, FirstRefusal } from "./texts.js"

/** The values of `:name` parameters, and UDFs, by name. It is any object but a function. */
export type SqlBindings = object & { readonly [Symbol.hasInstance]?: never }

/** No parameters and no UDFs. */
export type NoBindings = Record<never, never>

/** The constraint of a verb's text. A callback does not fit it, so the text's type stays this wide. */
export type MaybeSql = string | undefined

/** SQL texts, and last their bindings if they have any. */
export type SqlTexts = readonly (string | SqlBindings)[]

/**
 * The types inside a shape or an object of bindings.
 *
 * - `Inside<{ age: "int?" }>` → `"int?"`
 */
export type Inside<T> = T extends string ? never : T[keyof T]

/**
 * What a text gives as an expression.
 *
 * - `SqlValue<{ age: "int?" }, "age + 1", NoBindings>` → `Column<"int?", Proves<"age">, "age">`
 */
export type SqlValue<S, Text, Bindings> = [S, Text, Bindings, Inside<S | Bindings>] extends [
  infer Known,
  infer T,
  infer B,
  unknown,
]
  ? ExpressionValue<T, FrameScope<Known, B>>
  : never

/**
 * The problem with a text whose `Use` is as a `"condition"` or a new `"column"`.
 *
 * - `SqlProblem<{ age: "int?" }, "age > 17", NoBindings, "condition">` → `never`
 * - `SqlProblem<{ age: "int?" }, "agee > 17", NoBindings, "condition">`
 *   → `"'agee' is no column of this frame."`
 */
export type SqlProblem<S, Text, Bindings, Use> = [
  S,
  Text,
  Bindings,
  Use,
  Inside<S | Bindings>,
] extends [infer Known, infer T, infer B, infer U, unknown]
  ? ExpressionProblem<T, FrameScope<Known, B>, U>
  : never

/**
 * The problem with the `onExpr` of a join of `L` and `R`.
 *
 * - `JoinSqlProblem<{ id: "int" }, { id: "int" }, "id = 1", NoBindings>`
 *   → `"'id' is a column of both sides. Write l. or r. before it."`
 */
export type JoinSqlProblem<L, R, Text, Bindings> = [
  L,
  R,
  Text,
  Bindings,
  Inside<L | R | Bindings>,
] extends [infer Left, infer Right, infer T, infer B, unknown]
  ? ExpressionProblem<T, SqlScope<JoinValues<Left, Right>, B>, "condition">
  : never

/** A verb's argument: the text if it is one, and otherwise the callback. */
export type SqlOr<Callback, S, Text, Bindings, Use> = undefined extends Text
  ? Callback
  : Unless<SqlProblem<S, Text, Bindings, Use>, Text>

/** The argument after a text. A callback takes none. */
export type BindingsFor<Text, Bindings> = undefined extends Text ? undefined : Bindings

/** What a verb's argument gives: the text's expression, or the callback's result `R`. */
export type SqlValueOr<R, S, Text, Bindings> = undefined extends Text
  ? R
  : SqlValue<S, Text, Bindings>

/**
 * Says that texts are computed for each group under `Keys`, where `"rows"` says for each row.
 * `Totals` is for a rollup or cube.
 */
export interface InGroups<Keys = never, Totals = false> {
  readonly keys: Keys
  readonly totals: Totals
}

/** What is wrong with the argument after those that are `Before`. */
export interface RefusedText<Before, Problem> {
  readonly before: Before
  readonly problem: Problem
}

/**
 * The first of the arguments that has a problem, as a {@link RefusedText}.
 *
 * - `SqlRefusal<{ a: "int" }, ["a", "b"], "rows">`
 *   → `RefusedText<["a"], "'b' is no column of this frame.">`
 */
export type SqlRefusal<S, Args extends SqlTexts, Place> = [
  S,
  Args,
  Place,
  Inside<S | Args[number]>,
] extends [infer Known, infer A extends SqlTexts, infer P, unknown]
  ? FirstRefusal<Known, A, P>
  : never

/**
 * The texts' columns, as a callback would return them.
 *
 * - `SqlColumns<{ age: "int?" }, ["age + 1 AS n"], "rows">`
 *   → `{ n: Column<"int?", Proves<"age">, "age"> }`
 */
export type SqlColumns<S, Args extends SqlTexts, Place> = [
  S,
  Args,
  Place,
  Inside<S | Args[number]>,
] extends [infer Known, infer A extends SqlTexts, infer P, unknown]
  ? ColumnsOfTexts<Known, A, P>
  : never

/** The arguments that a verb expects, with the problem in place of the refused text. */
type WithProblemInPlace<Refusal, Length> =
  Refusal extends RefusedText<infer Before extends [...SqlTexts], infer Problem extends string>
    ? number extends Length
      ? Problem[]
      : [...before: Before, text: OneOf<Problem> & string, ...after: SqlTexts]
    : never

/** The arguments `Args`, or a list with a sentence in place of the one that is refused. */
export type UnlessRefused<Refusal, Args extends SqlTexts> = [Refusal] extends [never]
  ? Args
  : WithProblemInPlace<OneOf<Refusal>, Args["length"]> | WhileGeneric<Refusal, Args>

/** The arguments of `selectExpr`. */
export type SqlArguments<S, Args extends SqlTexts> = UnlessRefused<
  SqlRefusal<S, Args, "rows">,
  Args
>

/**
 * The shape after `selectExpr`. An aggregate there may see no rows.
 *
 * - `SelectedByText<{ age: "int?" }, ["age", "nvl(age, 0) AS n"]>` → `{ age: "int?"; n: "int" }`
 */
export type SelectedByText<S, Args extends SqlTexts> = S extends unknown
  ? FieldsFor<SqlColumns<S, Args, "rows">, true>
  : never

// The first argument of `agg` stands apart from the others. In a rest parameter, a callback would
// lose its type on a choice of frames, such as `flag ? a : b`.

/** The first argument of `agg` under `Keys`: a text if it is one, and otherwise a callback. */
export type FirstAggregate<
  S,
  R,
  Text extends MaybeSql,
  Rest extends SqlTexts,
  Keys,
  Totals = false,
> = undefined extends Text
  ? (
      c: Totals extends true ? TotalColumns<S> : Columns<S>,
    ) => unknown extends R ? KeepingLiterals : GroupColumns<R, Keys, Totals>
  : Unless<ProblemOfFirst<SqlRefusal<S, [Text & string, ...Rest], InGroups<Keys, Totals>>>, Text>

type ProblemOfFirst<Refusal> = Refusal extends RefusedText<[], infer Problem> ? Problem : never

type AfterFirst<Refusal> =
  Refusal extends RefusedText<[unknown, ...infer Before], infer Problem>
    ? RefusedText<Before, Problem>
    : never

/** The arguments of `agg` after the first. A callback has none. */
export type OtherAggregates<
  S,
  Text extends MaybeSql,
  Rest extends SqlTexts,
  Keys,
  Totals = false,
> = undefined extends Text
  ? []
  : UnlessRefused<AfterFirst<SqlRefusal<S, [Text & string, ...Rest], InGroups<Keys, Totals>>>, Rest>

/** What the arguments of `agg` give: the texts' columns, or the callback's result `R`. */
export type Aggregates<
  S,
  R,
  Text extends MaybeSql,
  Rest extends SqlTexts,
  Keys,
  Totals = false,
> = undefined extends Text ? R : SqlColumns<S, [Text & string, ...Rest], InGroups<Keys, Totals>>
