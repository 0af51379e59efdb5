import type { Table } from "apache-arrow"
import type { Effect } from "effect/Effect"
import type { Option } from "effect/Option"
import type { Stream } from "effect/Stream"
import type { ShowArguments } from "../actions/index.js"
import type { FrameError } from "../errors.js"
import type { Schema } from "../schema/schema.js"
import type { JsonRow, NullableRow, RowOf } from "../schema/value-types.js"
import type { DataFrame } from "./frame.js"
import type { ColumnName } from "./types/names.js"

/** Which plan `explain` prints. */
export interface ExplainOptions {
  /** The plan that the local engine runs, in place of the pipeline as it was written. */
  readonly optimized?: boolean | undefined
}

/** The ways to run a frame, and to look at it without running it. */
export interface FrameActions<in out S> {
  /** The frame's columns. It can be given wherever a schema is taken. */
  readonly schema: Schema<S>
  /** The steps of the pipeline, as text. */
  explain(options?: ExplainOptions): string
  /** Traces a column's nullability back to its causes, such as the padded side of a join. */
  whyNullable(name: ColumnName<S>): string
  /** Prints the columns as Spark's tree. */
  printSchema(): Effect<void>

  /** All rows, with an `Option` in each nullable column. */
  collect(): Effect<RowOf<S>[], FrameError>
  /** All rows, with `null` for each missing value. */
  collectNullable(): Effect<NullableRow<S>[], FrameError>
  /**
   * All rows, ready for `JSON.stringify` or a database driver: `null` for each missing value,
   * decimals and bigints as text, timestamps as ISO 8601 and binary as base64.
   */
  collectJson(): Effect<JsonRow<S>[], FrameError>
  /** The first row, if there is one. */
  first(): Effect<Option<RowOf<S>>, FrameError>
  /** The number of rows. */
  count(): Effect<number, FrameError>
  /** The rows as a `Stream`, computed only as fast as they are used. */
  stream(): Stream<RowOf<S>, FrameError>
  /** As `stream`, with the rows of `collectNullable`. */
  streamNullable(): Stream<NullableRow<S>, FrameError>
  /** As `stream`, with the rows of `collectJson`. */
  streamJson(): Stream<JsonRow<S>, FrameError>
  /** All rows as an Arrow table, whose fields keep their nullability. */
  toArrow(): Effect<Table, FrameError>
  /** Prints the first rows in Spark's box: `show()`, `show(10, false)` or `show({ rows: 10 })`. */
  show(...how: ShowArguments): Effect<void, FrameError>
  /** The text that `show` prints. */
  showString(...how: ShowArguments): Effect<string, FrameError>
  /** Runs the pipeline now, and gives a frame that reads the result. */
  cache(): Effect<DataFrame<S>, FrameError>
}
