import type { DataFrame } from "./frame.js"
import type {
  Aggregates,
  FirstAggregate,
  OtherAggregates,
  MaybeSql,
  SqlTexts,
} from "./sql/types/verbs.js"
import type { Aggregated, Countable, Counted, Totalled } from "./types/groups.js"
import type { ColumnName } from "./types/names.js"
import type { Pivoted, PivotValue, PivotValues } from "./types/reshape.js"

/** The rows of a frame with the columns `S`, in groups that agree on `Keys`. */
export interface Grouped<in out S, in out Keys extends readonly unknown[]> {
  /**
   * `agg` gives one row for each group: its keys, and then the aggregates that a callback or SQL
   * texts name. A group is never empty, so the `sum`, `avg`, `min` and `max` of a non-null column
   * are non-null.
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
   * sales.groupBy("shop").agg("sum(units) AS total") // the same, from SQL text
   * const result = sales.groupBy("shop").agg((c) => ({ total: F.sum(c.units) }))
   * // DataFrame<{ shop: "string?"; total: "long" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+-----+
   * | shop|total|
   * +-----+-----+
   * |north|    7|
   * | NULL|    1|
   * +-----+-----+
   * ```
   */
  agg<const R, const Text extends MaybeSql = MaybeSql, const Rest extends SqlTexts = []>(
    first: FirstAggregate<S, R, Text, Rest, Keys[number]>,
    ...others: OtherAggregates<S, Text, Rest, Keys[number]>
  ): DataFrame<Aggregated<S, Keys, Aggregates<S, R, Text, Rest, Keys[number]>>>
  /**
   * `count` gives one row for each group: its keys, and then its number of rows as the column
   * `count`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string?" }), [
   *   { shop: "north" },
   *   { shop: "north" },
   *   { shop: null },
   * ])
   * await Effect.runPromise(sales.groupBy("shop").count().show())
   * ```
   *
   * ```text
   * +-----+-----+
   * | shop|count|
   * +-----+-----+
   * |north|    2|
   * | NULL|    1|
   * +-----+-----+
   * ```
   */
  count(this: Countable<Keys>): DataFrame<Aggregated<S, Keys, Counted>>
  /**
   * `pivot` splits each group by the listed values of a column, so that the `agg` or `count` after
   * it gives a column for each value. Rows with other values are left out. You list the values so
   * that the compiler knows the columns.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string", year: "int" }), [
   *   { shop: "north", year: 2023 },
   *   { shop: "north", year: 2024 },
   *   { shop: "south", year: 2024 },
   * ])
   * const result = sales.groupBy("shop").pivot("year", [2023, 2024]).count()
   * // DataFrame<{ shop: "string"; 2023: "long?"; 2024: "long?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+----+----+
   * | shop|2023|2024|
   * +-----+----+----+
   * |north|   1|   1|
   * |south|NULL|   1|
   * +-----+----+----+
   * ```
   */
  pivot<Name extends ColumnName<S>, const Values extends readonly PivotValue[]>(
    name: Name,
    values: PivotValues<S[Name], Values>,
  ): GroupedForPivot<S, Keys, Values>
}

/** Groups that are split by the `Values` of one column. */
export interface GroupedForPivot<in out S, in out Keys extends readonly unknown[], in out Values> {
  /**
   * After `pivot`, `agg` gives one row for each group, with a nullable column for each listed
   * value. The column is named after the value or, with several aggregates, `value_name`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string", quarter: "string", units: "int" }), [
   *   { shop: "north", quarter: "q1", units: 2 },
   *   { shop: "north", quarter: "q1", units: 5 },
   * ])
   * const result = sales
   *   .groupBy("shop")
   *   .pivot("quarter", ["q1", "q2"])
   *   .agg((c) => ({ units: F.sum(c.units) }))
   * // DataFrame<{ shop: "string"; q1: "long?"; q2: "long?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+---+----+
   * | shop| q1|  q2|
   * +-----+---+----+
   * |north|  7|NULL|
   * +-----+---+----+
   * ```
   */
  agg<const R, const Text extends MaybeSql = MaybeSql, const Rest extends SqlTexts = []>(
    first: FirstAggregate<S, R, Text, Rest, Keys[number]>,
    ...others: OtherAggregates<S, Text, Rest, Keys[number]>
  ): DataFrame<Pivoted<S, Keys, Values, Aggregates<S, R, Text, Rest, Keys[number]>>>
  /**
   * After `pivot`, `count` gives the number of a group's rows that have each listed value. Where
   * there are none it gives null, not 0.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const orders = DataFrame.fromRows(schema({ shop: "string", status: "string" }), [
   *   { shop: "north", status: "paid" },
   * ])
   * const result = orders.groupBy("shop").pivot("status", ["open", "paid"]).count()
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+----+----+
   * | shop|open|paid|
   * +-----+----+----+
   * |north|NULL|   1|
   * +-----+----+----+
   * ```
   */
  count(): DataFrame<Pivoted<S, Keys, Values, Counted>>
}

/** The groups of a rollup or cube. */
export interface GroupedWithTotals<in out S, in out Keys extends readonly unknown[]> {
  /**
   * After `rollup` or `cube`, `agg` gives one row for each group and each total. A total has null
   * in the keys that it spans, and `F.grouping` tells that null from a null in the data.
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
   * const result = sales
   *   .rollup("shop")
   *   .agg((c) => ({ units: F.sum(c.units), isTotal: F.grouping(c.shop) }))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+-----+-------+
   * | shop|units|isTotal|
   * +-----+-----+-------+
   * |north|    7|      0|
   * | NULL|    1|      0|
   * | NULL|    8|      1|
   * +-----+-----+-------+
   * ```
   */
  agg<const R, const Text extends MaybeSql = MaybeSql, const Rest extends SqlTexts = []>(
    first: FirstAggregate<S, R, Text, Rest, Keys[number], true>,
    ...others: OtherAggregates<S, Text, Rest, Keys[number], true>
  ): DataFrame<Totalled<S, Keys, Aggregates<S, R, Text, Rest, Keys[number], true>>>
  /**
   * After `rollup` or `cube`, `count` gives one row for each group and each total, with its number
   * of rows as the column `count`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string" }), [
   *   { shop: "north" },
   *   { shop: "south" },
   * ])
   * await Effect.runPromise(sales.rollup("shop").count().show())
   * ```
   *
   * ```text
   * +-----+-----+
   * | shop|count|
   * +-----+-----+
   * |north|    1|
   * |south|    1|
   * | NULL|    2|
   * +-----+-----+
   * ```
   */
  count(this: Countable<Keys>): DataFrame<Totalled<S, Keys, Counted>>
}
