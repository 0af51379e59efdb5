import { checkCount } from "../arity.js"
import type { Frames } from "../dsl/dynamic.js"
import { frameOf } from "../dsl/frame-builder.js"
import { refuse } from "../errors.js"
import {
  checkCsvCanHold,
  csvReadRules,
  withoutNullValue,
  type CsvReadOptions,
} from "../formats/csv/csv-options.js"
import { csvFormat } from "../formats/csv/csv-reader.js"
import type { Format } from "../formats/format.js"
import { ipcFormat } from "../formats/ipc/index.js"
import { jsonFormat } from "../formats/json/json-reader.js"
import { checkOptions } from "../formats/option-rules.js"
import { parquetFormat } from "../formats/parquet/index.js"
import { originOf, type ReadSource } from "../formats/origin.js"
import { partsOf } from "../formats/parts.js"
import { estimateRows, readBatches } from "../formats/read-files.js"
import {
  textReadRules,
  type LineOption,
  type TextReadOptions,
} from "../formats/text/text-options.js"
import { scan } from "../plan/nodes.js"
import type { FileFormat, Source } from "../plan/source.js"
import { types, type Fields } from "../schema/data-type.js"
import { fieldsOf, type Schema, type SchemaKind, type SchemaOfKind } from "../schema/schema.js"
import type { FrameWithLine, OptionsWithLine } from "./line-column.js"

function withLineColumn(declared: Fields, name: string | undefined): Fields {
  if (name === undefined) return declared
  if (declared.some((field) => field.name === name)) {
    refuse(`The schema already has a column ${JSON.stringify(name)}. Choose another lineColumn.`)
  }
  return [...declared, { name, type: types.long, nullable: false }]
}

function frameFrom<S>(
  format: FileFormat,
  schema: Schema<S>,
  given: ReadSource,
  options: LineOption & TextReadOptions,
  reader: Format,
): never {
  const declared = fieldsOf(schema)
  const fields = withLineColumn(declared, options.lineColumn)
  const origin = originOf(given, format)
  const isStream = "kind" in origin && origin.kind === "stream"
  const reading = {
    read: readBatches(partsOf(origin, reader, declared), reader, declared),
    takesFilters: true,
    hasCallback: isStream || options.onBadRow !== undefined,
    estimateRows: estimateRows(origin),
  }
  const source: Source =
    "paths" in origin
      ? {
          _tag: "Files",
          format,
          paths: origin.paths,
          fields: declared,
          options: { ...options },
          ...reading,
        }
      : { _tag: "Batches", label: `${format} ${origin.kind}`, ...reading }
  return frameOf(scan(source, fields))
}

/**
 * Reads CSV or TSV, gzipped or not. The encoding, the delimiter and the header are found from the
 * file; columns are matched by name, and those that the schema lacks are ignored.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { schema } from "nullframe"
 * import { read } from "nullframe/io"
 *
 * const Prices = schema({ item: "string", price: "double?" })
 * const upload = Buffer.from("Item;Price\ntea;2,50\ncake;\n")
 * await Effect.runPromise(read.csv(Prices, upload).show())
 * ```
 *
 * ```text
 * +----+-----+
 * |item|price|
 * +----+-----+
 * | tea|  2.5|
 * |cake| NULL|
 * +----+-----+
 * ```
 */
export function csv<S, Kind extends SchemaKind = "typed", const Line = unknown>(
  schema: SchemaOfKind<S, Kind>,
  source: ReadSource,
  ...[options = {}]: OptionsWithLine<CsvReadOptions, S, Line>
): FrameWithLine<S, Kind, Line> {
  checkCount("read.csv", arguments, 3)
  const checked = withoutNullValue(
    checkOptions("read.csv", options as CsvReadOptions, csvReadRules),
  )
  checkCsvCanHold(fieldsOf(schema))
  return frameFrom("csv", schema, source, checked, csvFormat(checked))
}

/**
 * Reads an array of objects or JSON Lines, gzipped or not, without holding the whole file.
 * A missing key is null, and integers past 2^53 reach a `bigint` column unrounded.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { schema } from "nullframe"
 * import { read } from "nullframe/io"
 *
 * const Prices = schema({ item: "string", price: "double?" })
 * const upload = Buffer.from('[{ "item": "tea", "price": 2.5 }, { "item": "cake" }]')
 * await Effect.runPromise(read.json(Prices, upload).show())
 * ```
 *
 * ```text
 * +----+-----+
 * |item|price|
 * +----+-----+
 * | tea|  2.5|
 * |cake| NULL|
 * +----+-----+
 * ```
 */
export function json<S, Kind extends SchemaKind = "typed", const Line = unknown>(
  schema: SchemaOfKind<S, Kind>,
  source: ReadSource,
  ...[options = {}]: OptionsWithLine<TextReadOptions, S, Line>
): FrameWithLine<S, Kind, Line> {
  checkCount("read.json", arguments, 3)
  const checked = checkOptions("read.json", options as TextReadOptions, textReadRules)
  return frameFrom("json", schema, source, checked, jsonFormat(checked))
}

// All four readers have the same type parameters, or `read[format](…)` would not compile.

/**
 * Reads Parquet, decoding only the columns that the pipeline uses. It takes no options. In a
 * folder, a nullable column is null in the files that lack it. A stream is held whole, up to 16 MiB.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { read, write } from "nullframe/io"
 *
 * const Prices = schema({ item: "string", price: "double?" })
 * const prices = DataFrame.fromRows(Prices, [{ item: "tea", price: null }])
 * await Effect.runPromise(write.parquet(prices, "prices.parquet"))
 *
 * const items = read.parquet(Prices, "prices.parquet").select("item")
 * console.log(await Effect.runPromise(items.collect()))
 * ```
 *
 * ```text
 * [ { item: 'tea' } ]
 * ```
 */
export function parquet<S, Kind extends SchemaKind = "typed", const _Line = unknown>(
  schema: SchemaOfKind<S, Kind>,
  source: ReadSource,
  options: Readonly<Record<string, never>> = {},
): Frames<S>[Kind] {
  checkCount("read.parquet", arguments, 3)
  return frameFrom(
    "parquet",
    schema,
    source,
    checkOptions("read.parquet", options, {}),
    parquetFormat,
  )
}

/**
 * Reads Arrow IPC, in the file format or the stream format. It takes no options.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { read, write } from "nullframe/io"
 *
 * const Prices = schema({ item: "string", price: "double?" })
 * const prices = DataFrame.fromRows(Prices, [{ item: "tea", price: null }])
 * await Effect.runPromise(write.arrow(prices, "prices.arrow"))
 *
 * console.log(await Effect.runPromise(read.arrow(Prices, "prices.arrow").collectJson()))
 * ```
 *
 * ```text
 * [ { item: 'tea', price: null } ]
 * ```
 */
export function arrow<S, Kind extends SchemaKind = "typed", const _Line = unknown>(
  schema: SchemaOfKind<S, Kind>,
  source: ReadSource,
  options: Readonly<Record<string, never>> = {},
): Frames<S>[Kind] {
  checkCount("read.arrow", arguments, 3)
  return frameFrom("arrow", schema, source, checkOptions("read.arrow", options, {}), ipcFormat)
}
