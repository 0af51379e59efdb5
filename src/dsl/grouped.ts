import type { DataFrame } from "./frame.js"
import type { Columns } from "./types/callbacks.js"
import type { Aggregated, GroupColumns, TotalColumns, Totalled } from "./types/groups.js"
import type { ColumnName } from "./types/names.js"
import type { Pivoted, PivotValue, PivotValues } from "./types/reshape.js"

/** The rows of a frame with the columns `S`, in groups that agree on `Keys`. */
export interface Grouped<in out S, in out Keys extends readonly unknown[]> {
  /**
   * One row for each group: its keys, then the named aggregates. A group under a key is never
   * empty, so the `sum`, `avg`, `min` and `max` of a non-null column are non-null.
   */
  agg<const R>(
    compute: (c: Columns<S>) => GroupColumns<R, Keys[number]>,
  ): DataFrame<Aggregated<S, Keys, R>>
  /** Splits each group by the listed values of a column. Rows with other values are left out. */
  pivot<Name extends ColumnName<S>, const Values extends readonly PivotValue[]>(
    name: Name,
    values: PivotValues<S[Name], Values>,
  ): GroupedForPivot<S, Keys, Values>
}

/** Groups that are split by the `Values` of one column. */
export interface GroupedForPivot<in out S, in out Keys extends readonly unknown[], in out Values> {
  /**
   * One row for each group, with a nullable column for each value. It is named after the value or,
   * with several aggregates, `value_name`.
   */
  agg<const R>(
    compute: (c: Columns<S>) => GroupColumns<R, Keys[number]>,
  ): DataFrame<Pivoted<S, Keys, Values, R>>
}

/** The groups of a rollup or cube. */
export interface GroupedWithTotals<in out S, in out Keys extends readonly unknown[]> {
  /**
   * One row for each group and each total. A total has null in the keys that it spans, and
   * `F.grouping` tells that from a null in the data.
   */
  agg<const R>(
    compute: (c: TotalColumns<S>) => GroupColumns<R, Keys[number], true>,
  ): DataFrame<Totalled<S, Keys, R>>
}
