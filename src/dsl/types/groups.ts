import type { FieldNullability, FieldOf, FieldType, NameOf } from "../../schema/field-types.js"
import type { Column } from "../column.js"
import type {
  Columns,
  FieldsFor,
  GroupingProblem,
  NamedColumns,
  PlainProblem,
  UntypedProblem,
} from "./callbacks.js"
import type { Proves } from "./facts.js"
import type { Choices, ColumnName, NameList, Picked } from "./names.js"
import type { WithNullability } from "./narrowing.js"
import type { Or } from "./nullability.js"
import type { Typed } from "./operand.js"
import type { FirstProblem, Unless, WhileGeneric } from "./problem.js"
import type { NotNames, SelectNames } from "./select.js"
import type { WithColumns } from "./shape.js"

/**
 * The problem with what an expression in `agg` uses: a column that is not a key, or `F.grouping`
 * without totals.
 *
 * - `UsesProblem<"shop" | UsesAggregate, "shop", false>` → `never`
 * - `UsesProblem<"price", "shop", false>`
 *   → `"The column 'price' is neither grouped nor aggregated. Add it to groupBy, or wrap it in F.first."`
 */
type UsesProblem<Uses, Keys, Totals> = Uses extends string
  ? Uses extends NameOf<Keys>
    ? never
    : `The column '${Uses}' is neither grouped nor aggregated. Add it to groupBy, or wrap it in F.first.`
  : Totals extends true
    ? never
    : GroupingProblem<Uses>

/**
 * The problem with `R` as a column computed for each group.
 *
 * - `AggregateProblem<Column<"long", NoFacts, UsesAggregate>, "shop", false>` → `never`
 * - `AggregateProblem<Column<"int", NoFacts, "price">, "shop", false>`
 *   → `"The column 'price' is neither grouped nor aggregated. Add it to groupBy, or wrap it in F.first."`
 */
export type AggregateProblem<R, Keys, Totals> = R extends Typed
  ? UsesProblem<R["~uses"], Keys, Totals> | UntypedProblem<R["~field"]>
  : PlainProblem<R>

/**
 * The problem with giving an aggregate the name of a key.
 *
 * - `KeyNameProblem<"shop", "shop" | "day">`
 *   → `"The keys come out by themselves. Choose another name."`
 */
export type KeyNameProblem<Name, Keys> =
  NameOf<Name> extends NameOf<Keys>
    ? "The keys come out by themselves. Choose another name."
    : never

/**
 * The keys of a grouping. If one is a callback, inference fails and leaves `Keys` as wide as its
 * constraint, which selects the advice.
 *
 * - `GroupKeys<{ shop: "string" }, ["shop"]>` → `["shop"]`
 * - `GroupKeys<{ shop: "string" }, ["shp"]>` → `readonly "shop"[]`
 */
export type GroupKeys<S, Keys extends SelectNames> = SelectNames extends Keys
  ? | readonly ((
        c: Columns<S>,
      ) => "A key is a column's name. Compute the key first, with withColumn.")[]
    | WhileGeneric<NotNames<Keys>, readonly ColumnName<S>[]>
  : NameList<S, Keys>

/**
 * The object `R` of columns computed for each group. `Totals` is for a rollup or cube.
 *
 * - `GroupColumns<{ shop: 1 }, "shop">`
 *   → `NoInfer<{ shop: "The keys come out by themselves. Choose another name." }>`
 */
export type GroupColumns<R, Keys, Totals = false> = NamedColumns<
  R,
  {
    [K in keyof R]: FirstProblem<KeyNameProblem<K, Keys>, AggregateProblem<R[K], Keys, Totals>>
  }
>

/** What `count()` computes for each group. */
export interface Counted {
  readonly count: Column<"long">
}

/**
 * The `this` of `count()`: `unknown`, unless a key has the name that the count would get.
 *
 * - `Countable<["shop"]>` → `unknown`
 * - `Countable<["count"]>`
 *   → `"A key is named 'count'. Give the count another name: agg('count(*) AS n')."`
 */
export type Countable<Keys extends readonly unknown[]> = Unless<
  Keys[number] extends infer Key
    ? Key extends "count"
      ? "A key is named 'count'. Give the count another name: agg('count(*) AS n')."
      : never
    : never,
  unknown
>

/**
 * The shape of `groupBy(…).agg(…)`. A group can be empty only if there are no keys.
 *
 * - `Aggregated<{ k: "int"; v: "int" }, ["k"], { total: Aggregate<"long", "ifEmpty"> }>`
 *   → `{ k: "int"; total: "long" }`
 * - `Aggregated<{ k: "int"; v: "int" }, [], { total: Aggregate<"long", "ifEmpty"> }>`
 *   → `{ total: "long?" }`
 */
export type Aggregated<S, Keys, R> = Keys extends readonly []
  ? FieldsFor<R, true>
  : WithColumns<Picked<S, Choices<Keys>>, FieldsFor<R, [] extends Keys ? boolean : false>>

/**
 * The shape of `rollup(…).agg(…)` and `cube(…).agg(…)`. The keys are null in a row of totals.
 *
 * - `Totalled<{ k: "int"; v: "int" }, ["k"], { n: Column<"long"> }>` → `{ k: "int?"; n: "long" }`
 */
export type Totalled<S, Keys, R> = WithColumns<
  WithNullability<Picked<S, Choices<Keys>>, [string], true>,
  FieldsFor<R, true>
>

/**
 * The columns in the `agg` of a rollup or cube. Outside an aggregate, a key is null in a row of
 * totals.
 *
 * - `TotalColumns<{ k: "int" }>`
 *   → `{ readonly k: Column<{ type: "int"; nullable: "ifEmpty" }, Proves<"k">, "k"> }`
 */
export type TotalColumns<S> = {
  readonly [K in keyof S]: Column<
    FieldOf<FieldType<S[K]>, Or<FieldNullability<S[K]>, "ifEmpty">>,
    Proves<K>,
    K
  >
}
