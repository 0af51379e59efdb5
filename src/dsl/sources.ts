import type { Table } from "apache-arrow"
import type { Stream } from "effect/Stream"
import { checkCount } from "../arity.js"
import { arrowSource } from "../arrow/from-arrow.js"
import { describeValue } from "../data/describe-value.js"
import { checkOptions, flagOf } from "../data/options.js"
import { refuse } from "../errors.js"
import { scan } from "../plan/nodes.js"
import type { BadRow, RowsSource } from "../plan/source.js"
import { fieldsOf, type Schema, type SchemaKind, type SchemaOfKind } from "../schema/schema.js"
import type { DriverRow, InputRow } from "../schema/value-types.js"
import type { Frames } from "./dynamic.js"
import { frameOf } from "./frame-builder.js"
import { warnOfNearKeys } from "./mistakes/near-keys.js"
import { rowStream } from "./row-stream.js"

/** The options of `DataFrame.fromRows` and `DataFrame.fromStream`. */
export interface RowsOptions {
  /**
   * Takes values as database drivers spell them: numbers as text, a day as a `Date` at midnight,
   * parsed JSON for a string. What would have to be rounded is refused.
   */
  readonly coerce?: boolean | undefined
  /** Gets each row that does not fit the schema, which is then left out. Without it, one fails the action. */
  readonly onBadRow?: ((bad: BadRow) => void) | undefined
}

/** What a source takes: a driver's row only if `coerce` is sure to be on. */
export type SourceRow<S, Coerce> = [Coerce] extends [true] ? DriverRow<S> : InputRow<S>

/** Rows that arrive over time. */
export type RowStream<Row> = AsyncIterable<Row> | Iterable<Row> | Stream<Row, unknown>

/** The ways to make a frame of data in this process. */
export interface FrameSources {
  /**
   * `fromRows` makes a frame from an array of objects, which are checked against the schema when an
   * action runs. A nullable column takes a value, an `Option`, `null`, `undefined` or no key at
   * all.
   *
   * The option `coerce` accepts values as database drivers spell them. With `onBadRow`, a row that
   * does not fit is handed to your function and left out, instead of failing the action.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const People = schema({ name: "string", age: "int?" })
   * const people = DataFrame.fromRows(People, [{ name: "Ada", age: 36 }, { name: "Bo" }])
   * // DataFrame<{ name: "string"; age: "int?" }>
   * await Effect.runPromise(people.show())
   * ```
   *
   * ```text
   * +----+----+
   * |name| age|
   * +----+----+
   * | Ada|  36|
   * |  Bo|NULL|
   * +----+----+
   * ```
   */
  fromRows<
    S,
    Kind extends SchemaKind = "typed",
    const Coerce extends boolean | undefined = boolean | undefined,
  >(
    schema: SchemaOfKind<S, Kind>,
    rows: NoInfer<readonly SourceRow<S, Coerce>[]>,
    options?: RowsOptions & { readonly coerce?: Coerce },
  ): Frames<S>[Kind]

  /**
   * `fromStream` makes a frame from rows that arrive over time, such as those of a database cursor,
   * and reads them only as fast as they are used. It takes an iterable, an async iterable or an
   * Effect `Stream`, and the options of `fromRows`.
   *
   * An iterable can be read only once. To run several actions, pass a function that opens it, or
   * use `cache()`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * async function* count() {
   *   for (let n = 0; ; n++) yield { n }
   * }
   * const numbers = DataFrame.fromStream(schema({ n: "int" }), count)
   * await Effect.runPromise(numbers.limit(2).show())
   * ```
   *
   * ```text
   * +---+
   * |  n|
   * +---+
   * |  0|
   * |  1|
   * +---+
   * ```
   */
  fromStream<
    S,
    Kind extends SchemaKind = "typed",
    const Coerce extends boolean | undefined = boolean | undefined,
  >(
    schema: SchemaOfKind<S, Kind>,
    rows: NoInfer<
      | RowStream<SourceRow<S, Coerce>>
      | (() => RowStream<SourceRow<S, Coerce>> | Promise<RowStream<SourceRow<S, Coerce>>>)
    >,
    options?: RowsOptions & { readonly coerce?: Coerce },
  ): Frames<S>[Kind]

  /**
   * `fromArrow` makes a frame from the columns of an Arrow table, which it matches to the schema by
   * name. Nothing is copied where the types match. The values are checked for nulls, whatever the
   * table's own flags say.
   *
   * ```ts
   * import { tableFromArrays } from "apache-arrow"
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const table = tableFromArrays({ n: Int32Array.of(1, 2) })
   * await Effect.runPromise(DataFrame.fromArrow(schema({ n: "int" }), table).show())
   * ```
   *
   * ```text
   * +---+
   * |  n|
   * +---+
   * |  1|
   * |  2|
   * +---+
   * ```
   */
  fromArrow<S, Kind extends SchemaKind = "typed">(
    schema: SchemaOfKind<S, Kind>,
    table: Table,
  ): Frames<S>[Kind]
}

function frameOfRows<S>(
  caller: string,
  schema: Schema<S>,
  rows: RowsSource["rows"],
  options: RowsOptions | undefined,
): never {
  const fields = fieldsOf(schema)
  if (options !== undefined) checkOptions(options, caller, ["coerce", "onBadRow"])
  const onBadRow = options?.onBadRow
  if (onBadRow !== undefined && typeof onBadRow !== "function") {
    refuse(`The option onBadRow must be a function, not ${describeValue(onBadRow)}.`)
  }
  const coerce = flagOf(options?.coerce, "coerce")
  return frameOf(scan({ _tag: "Rows", fields, rows, coerce, onBadRow }, fields))
}

export const sources: FrameSources = {
  fromRows(schema, rows, options) {
    checkCount("fromRows", arguments, 3)
    if (!Array.isArray(rows)) {
      refuse(
        `fromRows takes an array of objects, not ${describeValue(rows)}. For an iterable, use fromStream.`,
      )
    }
    warnOfNearKeys(fieldsOf(schema), rows)
    // A copy, so that the frame stays as it is when the array changes.
    return frameOfRows("fromRows", schema, rows.slice(), options)
  },
  fromStream(schema, rows, options) {
    checkCount("fromStream", arguments, 3)
    return frameOfRows("fromStream", schema, rowStream(rows), options)
  },
  fromArrow(schema, table) {
    checkCount("fromArrow", arguments, 2)
    const fields = fieldsOf(schema)
    return frameOf(scan(arrowSource(table, fields), fields))
  },
}
