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
  /**
   * `schema` describes the frame's columns. You can pass it wherever a schema is taken.
   *
   * ```ts
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [])
   * console.log(people.na.drop().schema.spec)
   * ```
   *
   * ```text
   * { name: 'string', age: 'int' }
   * ```
   */
  readonly schema: Schema<S>
  /**
   * `explain` returns the steps of the pipeline as text, with the last step first, and runs
   * nothing. With `{ optimized: true }`, it returns the plan that the local engine would run.
   *
   * ```ts
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [])
   * const adults = people.orderBy("name").where((c) => c.age.gte(18))
   * console.log(adults.explain())
   * console.log("Optimised:")
   * console.log(adults.explain({ optimized: true }))
   * ```
   *
   * ```text
   * Filter gte(age, 18)
   * Sort name asc
   * Scan 0 rows (name: string, age: int?)
   * Optimised:
   * Sort name asc
   * Filter gte(age, 18)
   * Scan 0 rows (name: string, age: int?)
   * ```
   */
  explain(options?: ExplainOptions): string
  /**
   * `whyNullable` returns text that traces a column's nullability back to its causes, such as the
   * source's schema or the padded side of a join. It runs nothing.
   *
   * ```ts
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [])
   * console.log(people.withColumn("next", (c) => c.age.plus(1)).whyNullable("next"))
   * ```
   *
   * ```text
   * next: age is declared nullable in its schema
   * ```
   */
  whyNullable(name: ColumnName<S>): string
  /**
   * `printSchema` prints the columns as a tree, in Spark's format. It reads no rows.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [])
   * await Effect.runPromise(people.printSchema())
   * ```
   *
   * ```text
   * root
   *  |-- name: string (nullable = false)
   *  |-- age: integer (nullable = true)
   * ```
   */
  printSchema(): Effect<void>

  /**
   * `collect` gives all rows as an array of objects. A nullable column holds an `Option`, and any
   * other column holds its plain value.
   *
   * ```ts
   * import { Effect, Option } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * for (const { name, age } of await Effect.runPromise(people.collect())) {
   *   console.log(
   *     name,
   *     Option.getOrElse(age, () => "unknown"),
   *   )
   * }
   * ```
   *
   * ```text
   * Ada 36
   * Bo unknown
   * ```
   */
  collect(): Effect<RowOf<S>[], FrameError>
  /**
   * `collectNullable` gives all rows as an array of objects, with `null` for each missing value
   * instead of an `Option`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * console.log(await Effect.runPromise(people.collectNullable()))
   * ```
   *
   * ```text
   * [ { age: 36 }, { age: null } ]
   * ```
   */
  collectNullable(): Effect<NullableRow<S>[], FrameError>
  /**
   * `collectJson` gives all rows in a form that is ready for `JSON.stringify` or a database driver.
   * Missing values are `null`, decimals and bigints are text, timestamps are ISO 8601 and binary is
   * Base64.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const events = DataFrame.fromRows(schema({ id: "bigint", at: "timestamp?" }), [
   *   { id: 1n, at: new Date(0) },
   *   { id: 2n, at: null },
   * ])
   * console.log(JSON.stringify(await Effect.runPromise(events.collectJson())))
   * ```
   *
   * ```text
   * [{"id":"1","at":"1970-01-01T00:00:00.000Z"},{"id":"2","at":null}]
   * ```
   */
  collectJson(): Effect<JsonRow<S>[], FrameError>
  /**
   * `first` gives the first row in an `Option`, which is `None` if the frame has no rows.
   *
   * ```ts
   * import { Effect, Option } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 2 }, { n: 1 }])
   * const least = await Effect.runPromise(numbers.orderBy("n").first())
   * console.log(Option.getOrNull(least))
   * ```
   *
   * ```text
   * { n: 1 }
   * ```
   */
  first(): Effect<Option<RowOf<S>>, FrameError>
  /**
   * `count` gives the number of rows, whether or not they hold nulls.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * console.log(await Effect.runPromise(people.count()))
   * ```
   *
   * ```text
   * 2
   * ```
   */
  count(): Effect<number, FrameError>
  /**
   * `stream` gives the rows of `collect` as an Effect `Stream`, and computes them only as fast as
   * they are used. Use it for a result that is too large to hold in memory.
   *
   * ```ts
   * import { Option, Stream } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * for await (const { age } of Stream.toAsyncIterable(people.stream())) {
   *   console.log(Option.getOrElse(age, () => "unknown"))
   * }
   * ```
   *
   * ```text
   * 36
   * unknown
   * ```
   */
  stream(): Stream<RowOf<S>, FrameError>
  /**
   * `streamNullable` streams the rows of `collectNullable`, which have `null` for each missing
   * value.
   *
   * ```ts
   * import { Stream } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * for await (const row of Stream.toAsyncIterable(people.streamNullable())) console.log(row)
   * ```
   *
   * ```text
   * { age: 36 }
   * { age: null }
   * ```
   */
  streamNullable(): Stream<NullableRow<S>, FrameError>
  /**
   * `streamJson` streams the rows of `collectJson`, which are ready for `JSON.stringify`.
   *
   * ```ts
   * import { Stream } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const events = DataFrame.fromRows(schema({ id: "bigint?" }), [{ id: 1n }, { id: null }])
   * for await (const row of Stream.toAsyncIterable(events.streamJson())) {
   *   console.log(JSON.stringify(row))
   * }
   * ```
   *
   * ```text
   * {"id":"1"}
   * {"id":null}
   * ```
   */
  streamJson(): Stream<JsonRow<S>, FrameError>
  /**
   * `toArrow` gives all rows as an Arrow table, whose fields are nullable exactly where the frame's
   * columns are.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * const table = await Effect.runPromise(people.toArrow())
   * console.log(table.numRows, table.schema.fields[0].nullable)
   * ```
   *
   * ```text
   * 2 true
   * ```
   */
  toArrow(): Effect<Table, FrameError>
  /**
   * `show` prints the first 20 rows as a table, in Spark's format, and cuts each cell at 20
   * characters. You can change that with `{ rows, truncate, vertical }`, or with the same options
   * in Spark's order, as in `show(10, false)`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: null },
   *   { age: 9 },
   * ])
   * await Effect.runPromise(people.show({ rows: 2 }))
   * ```
   *
   * ```text
   * +----+
   * | age|
   * +----+
   * |  36|
   * |NULL|
   * +----+
   * only showing top 2 rows
   * ```
   */
  show(...how: ShowArguments): Effect<void, FrameError>
  /**
   * `showString` gives the text that `show` would print, and takes the same options.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * const text = await Effect.runPromise(people.showString())
   * console.log(text)
   * ```
   *
   * ```text
   * +----+
   * | age|
   * +----+
   * |  36|
   * |NULL|
   * +----+
   * ```
   */
  showString(...how: ShowArguments): Effect<string, FrameError>
  /**
   * `cache` runs the pipeline once, and gives a frame that reads the stored result. Without it,
   * each action runs the whole pipeline again.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema, udf } from "nullframe"
   *
   * let calls = 0
   * const double = udf(["int"], "int", (n) => {
   *   calls++
   *   return n * 2
   * })
   * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }])
   * const cached = await Effect.runPromise(numbers.withColumn("n", (c) => double(c.n)).cache())
   * await Effect.runPromise(Effect.all([cached.collect(), cached.collect()]))
   * console.log(calls)
   * ```
   *
   * ```text
   * 1
   * ```
   */
  cache(): Effect<DataFrame<S>, FrameError>
}
