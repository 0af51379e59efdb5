import type { SortOrder } from "./column.js"
import type { SettledType } from "./types/callbacks.js"
import type { Derived } from "./types/derived.js"
import type { NoFacts } from "./types/facts.js"
import type { Or } from "./types/nullability.js"
import type { Typed } from "./types/operand.js"
import type { ExpectingKeys } from "./types/problem.js"
import type { ColumnWith, Result } from "./types/results.js"
import type { UsesAggregate } from "./types/uses.js"
import type { FrameMayBeEmpty, WhereEmpty } from "./types/window-frame.js"

/** The ends of a frame, as offsets from the current row. `"start"` and `"end"` are unbounded. */
export type FrameBounds = readonly [from: number | "start", to: number | "end"]

/** The rows that a function sees from each row. */
export interface WindowSpec {
  /** Only the rows that agree with the current one on these columns. */
  readonly partitionBy?: readonly Typed[] | undefined
  /** With an order and no frame, the frame runs from the start to the row and its ties. */
  readonly orderBy?: readonly (Typed | SortOrder)[] | undefined
  /** A frame counted in rows, such as `[-2, 2]`. */
  readonly rows?: FrameBounds | undefined
  /** A frame by the distance from the row's `orderBy` value. Dates count in days. */
  readonly range?: FrameBounds | undefined
}

/** A window with an order. */
export interface OrderedWindowSpec extends WindowSpec {
  readonly orderBy: readonly (Typed | SortOrder)[]
}

/** The keys of a window. They are columns, such as `c.shop`, and never names. */
export type ColumnOrColumns<Key> = Key | readonly Key[]

/** What `over` takes: a {@link WindowSpec}, in which a single key needs no array. */
export interface WindowOptions extends Pick<WindowSpec, "rows" | "range"> {
  /** The columns that split the rows into partitions. By default all rows are in one. */
  readonly partitionBy?: ColumnOrColumns<Typed> | undefined
  /** The order within a partition. */
  readonly orderBy?: ColumnOrColumns<Typed | SortOrder> | undefined
}

/** The options of a window that must have an order. */
export interface OrderedWindowOptions extends WindowOptions {
  readonly orderBy: ColumnOrColumns<Typed | SortOrder>
}

/** A function of the type `T` and the nullability `N`, computed over a window. */
export type Windowed<T, N> = Result<Derived<"field", T, N>, NoFacts, never>

/**
 * A function of many rows. It stands in `agg`, or anywhere once it has a window. `Inner` is
 * `"ifEmpty"` if its argument is itself an aggregate, whose nulls no window can rule out.
 */
export type Aggregate<T, N, Inner = false> = ColumnWith<
  Derived<"field", SettledType<T, false>, N>,
  UsesAggregate,
  Windowing<T, N, Inner>
>

/** The method that computes an {@link Aggregate} over a window. */
export interface Windowing<T, N, Inner> {
  /**
   * Computes the aggregate over all rows, and gives that value to each row.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ units: "int" }), [{ units: 1 }, { units: 3 }])
   * const result = sales.withColumn("share", (c) => c.units.div(F.sum(c.units).over()))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+-----+
   * |units|share|
   * +-----+-----+
   * |    1| 0.25|
   * |    3| 0.75|
   * +-----+-----+
   * ```
   */
  over(): Windowed<T, Or<Inner, WhereEmpty<N, false>>>
  /**
   * Computes the aggregate for each row, over that row's window. `partitionBy` keeps groups apart,
   * `orderBy` makes it a running value, and `rows` or `range` bounds it.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ day: "int", units: "int?" }), [
   *   { day: 1, units: 2 },
   *   { day: 2, units: null },
   *   { day: 3, units: 5 },
   * ])
   * const result = sales.withColumns((c) => ({
   *   running: F.sum(c.units).over({ orderBy: [c.day] }),
   *   lastTwo: F.sum(c.units).over({ orderBy: [c.day], rows: [-1, 0] }),
   * }))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+-----+-------+-------+
   * |day|units|running|lastTwo|
   * +---+-----+-------+-------+
   * |  1|    2|      2|      2|
   * |  2| NULL|      2|      2|
   * |  3|    5|      7|      5|
   * +---+-----+-------+-------+
   * ```
   */
  over<const W extends WindowOptions>(
    window: ExpectingKeys<WindowOptions, W>,
  ): Windowed<T, Or<Inner, WhereEmpty<N, FrameMayBeEmpty<W>>>>
}

/** A function such as `rank`, which is no column until it has a window. */
export interface WindowFunction<T, N> {
  /**
   * Computes the function for each row, over that row's window, which needs an `orderBy`.
   * `partitionBy` keeps groups apart.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const scores = DataFrame.fromRows(schema({ team: "string", points: "int" }), [
   *   { team: "red", points: 3 },
   *   { team: "red", points: 7 },
   *   { team: "blue", points: 5 },
   * ])
   * const result = scores.withColumn("place", (c) =>
   *   F.rank().over({ partitionBy: [c.team], orderBy: [c.points.desc()] }),
   * )
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+------+-----+
   * |team|points|place|
   * +----+------+-----+
   * | red|     3|    2|
   * | red|     7|    1|
   * |blue|     5|    1|
   * +----+------+-----+
   * ```
   */
  over(window: OrderedWindowOptions): Windowed<T, N>
}
