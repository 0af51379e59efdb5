import type { Table } from "apache-arrow"
import type { Effect } from "effect/Effect"
import type { Option } from "effect/Option"
import type { Pipeable } from "effect/Pipeable"
import type { Stream } from "effect/Stream"
import type { ShowArguments } from "../actions/index.js"
import type { FrameError } from "../errors.js"
import type { DynamicSchema, SchemaKind, SchemaOfKind } from "../schema/schema.js"
import type { Column } from "./column.js"
import type {
  DynamicAsOfJoinOptions,
  DynamicGapFills,
  DynamicJoinOptions,
} from "./dynamic-options.js"
import type { ExplainOptions } from "./frame-actions.js"
import type { DataFrame } from "./frame.js"
import type { SampleArguments } from "./sample.js"
import type { SqlBindings, SqlTexts } from "./sql/types/verbs.js"
import type { DropOptions } from "./types/drop-missing.js"
import type { CrossJoinOptions } from "./types/join.js"
import type { Operand, PlainValue } from "./types/operand.js"
import type { Replacements } from "./types/replace.js"
import type { PivotValue } from "./types/reshape.js"
import type { Sortable } from "./types/sort.js"

/** What every frame is assignable to. It can be shown, counted, written and made dynamic. */
export interface AnyFrame {
  /** The frame's columns. */
  readonly schema: Pick<DynamicSchema, "fields" | "toString">
  /** The steps of the pipeline, as text. */
  explain(options?: ExplainOptions): string
  /** Prints the columns as Spark's tree. */
  printSchema(): Effect<void>
  /** The number of rows. */
  count(): Effect<number, FrameError>
  /** All rows as an Arrow table, whose fields keep their nullability. */
  toArrow(): Effect<Table, FrameError>
  /** Prints the first rows in Spark's box: `show()`, `show(10, false)` or `show({ rows: 10 })`. */
  show(...how: ShowArguments): Effect<void, FrameError>
  /** The text that `show` prints. */
  showString(...how: ShowArguments): Effect<string, FrameError>
  /** The same frame, for names and lists that only the run time knows. `to` returns to types. */
  dynamic(): DynamicFrame
}

/** The type of frame that a source gives, for each kind of schema. */
export interface Frames<S> {
  typed: DataFrame<S>
  dynamic: DynamicFrame
}

/** A column whose type only the run time knows. It fits every function, and is checked there. */
export type DynamicColumn = Column<never>

/** What a dynamic frame's callback gets as `c`. A name that is no column is a `PlanError`. */
export type DynamicColumns = Readonly<Record<string, DynamicColumn>>

/** A row of a dynamic frame. */
export type DynamicRow = Record<string, unknown>

/** A callback of a dynamic frame. */
export type Computing<Result> = (c: DynamicColumns) => Result

/** New columns, by name. */
export type NewColumns = Computing<Readonly<Record<string, Operand>>>

/** The groups of a dynamic frame. */
export interface DynamicGroups {
  /** One row for each group: its keys, then the named aggregates. */
  agg(...columns: readonly [compute: NewColumns] | SqlTexts): DynamicFrame
  /** One row for each group: its keys, then its number of rows as `count`. */
  count(): DynamicFrame
  /** After `groupBy`, splits each group by the listed values of a column. */
  pivot(name: string, values: readonly PivotValue[]): Pick<DynamicGroups, "agg" | "count">
}

/** The `na` of a dynamic frame. */
export interface DynamicMissingValues extends DynamicGapFills {
  /** Fills missing values: those of one value's kind or of a subset, or each named column's. */
  fill(
    value: PlainValue | Readonly<Record<string, Operand>>,
    subset?: readonly string[],
  ): DynamicFrame
  /** Drops the rows with missing values. */
  drop(
    how?: DropOptions | "any" | "all" | number | readonly string[],
    subset?: readonly string[],
  ): DynamicFrame
  /** Replaces one value, in the columns of `subset` or else in those of its kind. */
  replace(from: PlainValue, to: PlainValue | null, subset?: readonly string[]): DynamicFrame
  /** Replaces several values. */
  replace(pairs: Replacements, subset?: readonly string[]): DynamicFrame
}

/**
 * A frame whose columns are known only at run time. It has the methods of a {@link DataFrame}, and
 * each mistake that the compiler would have found is a `PlanError`. Its `to` checks the columns
 * against a schema, and gives a typed frame again.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const sales = DataFrame.fromRows(schema({ shop: "string?", units: "int" }), [
 *   { shop: "north", units: 2 },
 *   { shop: "north", units: 5 },
 *   { shop: null, units: 1 },
 * ])
 * const keys = new URLSearchParams("groupBy=shop").getAll("groupBy")
 * const totals = sales
 *   .dynamic()
 *   .groupBy(...keys)
 *   .agg((c) => ({ units: F.sum(c.units) }))
 * console.log(await Effect.runPromise(totals.collectJson()))
 * ```
 *
 * ```text
 * [ { shop: 'north', units: 7 }, { shop: null, units: 1 } ]
 * ```
 */
export interface DynamicFrame extends AnyFrame, Pipeable {
  readonly schema: DynamicSchema
  /** Checks the columns against a schema, selects and widens them to it, and returns to types. */
  to<T, Kind extends SchemaKind = "typed">(schema: SchemaOfKind<T, Kind>): Frames<T>[Kind]

  /** Keeps the named columns, and computes new ones. */
  select(...columns: readonly (string | NewColumns)[]): DynamicFrame
  /** Computes columns from SQL text. A last object holds the values of `:name` parameters, and UDFs. */
  selectExpr(...texts: SqlTexts): DynamicFrame
  /** Adds a column, or replaces the one of that name. */
  withColumn(
    name: string,
    compute: Computing<Operand> | string,
    bindings?: SqlBindings,
  ): DynamicFrame
  /** Adds or replaces several columns. */
  withColumns(compute: NewColumns): DynamicFrame
  /** Adds a `long` column that counts the rows from 0, in the frame's order. */
  withRowIndex(name: string): DynamicFrame
  /** Replaces each of the named columns with one expression of it. */
  mapColumns(
    names: readonly string[],
    compute: (column: DynamicColumn, c: DynamicColumns) => Operand,
  ): DynamicFrame
  /** Leaves out the named columns. */
  drop(...names: readonly string[]): DynamicFrame
  /** Renames columns, all at once. */
  rename(names: Readonly<Record<string, string>>): DynamicFrame

  /** Keeps the rows where the condition is true, and makes the columns that it proves non-null. */
  filter(condition: Computing<Operand<"boolean">> | string, bindings?: SqlBindings): DynamicFrame
  /** Keeps the same rows as `filter`, and leaves the schema alone. */
  where(condition: Computing<Operand<"boolean">> | string, bindings?: SqlBindings): DynamicFrame
  /** Sorts by names or by expressions. */
  orderBy(...keys: readonly (string | Computing<Sortable>)[]): DynamicFrame
  /** Keeps the first `count` rows. */
  limit(count: number): DynamicFrame
  /** Skips the first `count` rows. */
  offset(count: number): DynamicFrame
  /** Keeps each row with the chance `fraction`. The same seed draws the same rows on each run. */
  sample(...how: SampleArguments): DynamicFrame
  /** Keeps one of each set of equal rows. */
  distinct(): DynamicFrame
  /** Keeps one whole row for each value of the named columns, by default all. */
  dropDuplicates(names?: readonly string[]): DynamicFrame
  /** On Spark, shuffles the rows into so many partitions, or by the named columns, or both. */
  repartition(countOrKey?: number | string, ...keys: readonly string[]): DynamicFrame
  /** The same as `F.broadcast(frame)`. */
  hint(name: "broadcast"): DynamicFrame

  /** Fills, drops and replaces missing values. */
  readonly na: DynamicMissingValues
  /** The same as `na.fill`. */
  readonly fillna: DynamicMissingValues["fill"]
  /** The same as `na.drop`. */
  readonly dropna: DynamicMissingValues["drop"]
  /** Makes the named columns non-null. A null in one fails the action. */
  assertNotNull(...names: readonly string[]): DynamicFrame

  /** Groups the rows that agree on the named columns. */
  groupBy(...keys: readonly string[]): DynamicGroups
  /** As `groupBy`, with totals over the last key, the last two, and so on. */
  rollup(...keys: readonly string[]): Pick<DynamicGroups, "agg" | "count">
  /** As `groupBy`, with totals over every combination of the keys. */
  cube(...keys: readonly string[]): Pick<DynamicGroups, "agg" | "count">
  /** One row of aggregates over all rows. */
  agg(...columns: readonly [compute: NewColumns] | SqlTexts): DynamicFrame
  /** Turns the `values` columns into rows. */
  unpivot(
    ids: readonly string[],
    values: readonly string[],
    nameColumn: string,
    valueColumn: string,
  ): DynamicFrame
  /** One row, with the number of nulls in each column. */
  nullCounts(): DynamicFrame
  /** The count, mean, deviation, least and greatest of number and string columns, as text. */
  describe(...names: readonly string[]): DynamicFrame

  /** Pairs the rows of two frames, on keys or on a condition. */
  join(right: AnyFrame, options: DynamicJoinOptions, bindings?: SqlBindings): DynamicFrame
  /** Each row, with the right row that is nearest to it in `on`. */
  joinAsOf(right: AnyFrame, options: DynamicAsOfJoinOptions): DynamicFrame
  /** Every pair of a row of this frame and a row of the other. */
  crossJoin(right: AnyFrame, options?: CrossJoinOptions): DynamicFrame
  /** The rows of both, duplicates too. */
  union(other: AnyFrame): DynamicFrame
  /** As `union`. With `allowMissingColumns`, a column that one side lacks is null in its rows. */
  unionByName(
    other: AnyFrame,
    options?: { readonly allowMissingColumns?: boolean | undefined },
  ): DynamicFrame
  /** The distinct rows that both have. */
  intersect(other: AnyFrame): DynamicFrame
  /** As `intersect`, with each row as often as both sides have it. */
  intersectAll(other: AnyFrame): DynamicFrame
  /** The distinct rows that the other does not have. */
  except(other: AnyFrame): DynamicFrame
  /** As `except`, where each row of the other takes away only one of this frame's. */
  exceptAll(other: AnyFrame): DynamicFrame

  /** Traces a column's nullability back to its causes. */
  whyNullable(name: string): string
  /** All rows, with an `Option` in each nullable column. */
  collect(): Effect<DynamicRow[], FrameError>
  /** All rows, with `null` for each missing value. */
  collectNullable(): Effect<DynamicRow[], FrameError>
  /** All rows, ready for `JSON.stringify` or a database driver. */
  collectJson(): Effect<DynamicRow[], FrameError>
  /** The first row, if there is one. */
  first(): Effect<Option<DynamicRow>, FrameError>
  /** The rows as a `Stream`. */
  stream(): Stream<DynamicRow, FrameError>
  /** As `stream`, with the rows of `collectNullable`. */
  streamNullable(): Stream<DynamicRow, FrameError>
  /** As `stream`, with the rows of `collectJson`. */
  streamJson(): Stream<DynamicRow, FrameError>
  /** Runs the pipeline now, and gives a frame that reads the result. */
  cache(): Effect<DynamicFrame, FrameError>
}
