import type { ColumnProblem, Columns, FieldsFor, Returned, RowColumns } from "./callbacks.js"
import type { Choices, ColumnName, IsFixed, NameList, Picked } from "./names.js"
import type { Unless, WhileGeneric } from "./problem.js"
import type { WithColumns } from "./shape.js"

/** What `select` takes as names. A list is one too, so that the error for it shows the names. */
export type SelectNames = readonly (string | readonly string[])[]

/**
 * Whether an argument is not a name, in which case inference leaves `Names` as wide as its
 * constraint. It is `true` or `never`, for {@link WhileGeneric}.
 *
 * - `NotNames<SelectNames>` → `true`
 * - `NotNames<["a"]>` → `never`
 */
export type NotNames<Names> = SelectNames extends Names ? true : never

/**
 * Any object. It lists a literal so that the `1` in `{ one: 1 }` is inferred as a literal, which is
 * an int.
 */
export type KeepingLiterals = Record<string, 0 | NonNullable<unknown> | null | undefined>

/**
 * Names and then a callback. The last branch gives a misspelt name an error of its own.
 *
 * - `NamesThen<{ a: "int" }, ["a"], () => 1>` → `["a", compute: () => 1]`
 */
type NamesThen<S, Names extends readonly string[], Callback> = Names extends readonly []
  ? [compute: Callback]
  : [IsFixed<Names>, Names[number]] extends [true, ColumnName<S>]
    ? [...names: Names, compute: Callback]
    : [...names: { [At in keyof Names]: NameList<S, Names>[number] }, compute: Callback]

/**
 * The arguments of `select`, as one signature: with two overloads, each mistake would get two long
 * errors. If there is a callback, inference leaves `Names` as wide as its constraint, and `Leading`
 * has the names before it.
 *
 * - `SelectArguments<{ a: "int" }, ["a"], unknown>` → `["a"]`
 * - `SelectArguments<{ a: "int" }, ["b"], unknown>` → `readonly "a"[]`
 */
export type SelectArguments<
  S,
  Names extends SelectNames,
  R,
  Leading extends readonly string[] = [],
> = SelectNames extends Names
  ? | NamesThen<S, Leading, (c: Columns<S>) => unknown extends R ? KeepingLiterals : RowColumns<R>>
    | WhileGeneric<NotNames<Names>, readonly ColumnName<S>[]>
  : NameList<S, Names>

/**
 * The shape after `select`.
 *
 * - `Selected<{ a: "int"; b: "date" }, ["b"], unknown, []>` → `{ b: "date" }`
 * - `Selected<{ a: "int"; b: "date" }, SelectNames, { one: 1 }, ["b"]>`
 *   → `{ b: "date"; one: "int" }`
 */
export type Selected<S, Names, R, Leading> = SelectNames extends Names
  ? Leading extends readonly []
    ? FieldsFor<R>
    : WithColumns<Picked<S, Choices<Leading>>, FieldsFor<R>>
  : Picked<S, Choices<Names>>

/**
 * `R` as a new column. Until `R` is inferred, the `0` keeps the `1` of `() => 1` a literal, which
 * is an int.
 *
 * - `NewColumn<1>` → `1`
 * - `NewColumn<null>` → `ColumnProblem<null>`
 */
export type NewColumn<R> = Returned extends R
  ? 0 | NoInfer<Unless<ColumnProblem<R>, R>>
  : Unless<ColumnProblem<R>, R>
