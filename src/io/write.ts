import type * as Effect from "effect/Effect"
import { checkCount } from "../arity.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import type { DataFrame } from "../dsl/frame.js"
import type { PartitionName } from "../dsl/types/partition-name.js"
import type { FrameError } from "../errors.js"
import type { CsvWriteOptions } from "../formats/csv/csv-options.js"
import type { ArrowWriteOptions } from "../formats/ipc/index.js"
import type { JsonWriteOptions } from "../formats/json/json-writer.js"
import type { ParquetWriteOptions } from "../formats/parquet/index.js"
import type { FolderOptions } from "./folder-options.js"
import { arrowOutput, csvOutput, jsonOutput, parquetOutput } from "./outputs.js"
import { writeFrame, type WriteDestination } from "./sink.js"

/**
 * Writes UTF-8 CSV, or TSV if the path ends in `.tsv`; a path that ends in `.gz` is gzipped.
 * A stream gets plain CSV. Null is an empty field and the empty string is `""`.
 *
 * ```ts
 * import { readFileSync } from "node:fs"
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { write } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string", price: "double?" }), [
 *   { item: "tea", price: 2.5 },
 *   { item: "cake", price: null },
 * ])
 * await Effect.runPromise(write.csv(prices, "prices.csv", { overwrite: true }))
 * console.log(readFileSync("prices.csv", "utf8"))
 * ```
 *
 * ```text
 * item,price
 * tea,2.5
 * cake,
 * ```
 */
export function csv<S>(
  frame: DataFrame<S> | AnyFrame,
  destination: WriteDestination,
  options: CsvWriteOptions & FolderOptions<NoInfer<PartitionName<S>>> = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.csv", arguments, 3)
  return writeFrame(csvOutput, frame, destination, options)
}

/**
 * Writes JSON Lines, or one array with `lines: false`; a path that ends in `.gz` is gzipped.
 *
 * ```ts
 * import { readFileSync } from "node:fs"
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { write } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string", price: "double?" }), [
 *   { item: "tea", price: 2.5 },
 *   { item: "cake", price: null },
 * ])
 * await Effect.runPromise(write.json(prices, "prices.jsonl"))
 * console.log(readFileSync("prices.jsonl", "utf8"))
 * ```
 *
 * ```text
 * {"item":"tea","price":2.5}
 * {"item":"cake","price":null}
 * ```
 */
export function json<S>(
  frame: DataFrame<S> | AnyFrame,
  destination: WriteDestination,
  options: JsonWriteOptions & FolderOptions<NoInfer<PartitionName<S>>> = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.json", arguments, 3)
  return writeFrame(jsonOutput, frame, destination, options)
}

/**
 * Writes a Parquet file whose schema keeps each column's nullability. Like every writer, it makes a
 * folder of part files if it is given `partitionBy` or `append`.
 *
 * ```ts
 * import { readdirSync } from "node:fs"
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { write } from "nullframe/io"
 *
 * const sales = DataFrame.fromRows(schema({ year: "int", total: "double" }), [
 *   { year: 2024, total: 10.5 },
 *   { year: 2025, total: 7 },
 * ])
 * await Effect.runPromise(write.parquet(sales, "sales", { partitionBy: ["year"] }))
 * console.log(readdirSync("sales"))
 * ```
 *
 * ```text
 * [ '_SUCCESS', 'year=2024', 'year=2025' ]
 * ```
 */
export function parquet<S>(
  frame: DataFrame<S> | AnyFrame,
  destination: WriteDestination,
  options: ParquetWriteOptions & FolderOptions<NoInfer<PartitionName<S>>> = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.parquet", arguments, 3)
  return writeFrame(parquetOutput, frame, destination, options)
}

/**
 * Writes an Arrow IPC file whose schema keeps each column's nullability.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { write } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string" }), [{ item: "tea" }])
 * await Effect.runPromise(write.arrow(prices, "prices.arrow", { compression: "zstd" }))
 * ```
 */
export function arrow<S>(
  frame: DataFrame<S> | AnyFrame,
  destination: WriteDestination,
  options: ArrowWriteOptions & FolderOptions<NoInfer<PartitionName<S>>> = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.arrow", arguments, 3)
  return writeFrame(arrowOutput, frame, destination, options)
}
