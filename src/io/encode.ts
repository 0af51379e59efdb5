import type * as Stream from "effect/Stream"
import { checkCount } from "../arity.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import type { DataFrame } from "../dsl/frame.js"
import type { FrameError } from "../errors.js"
import type { CsvWriteOptions } from "../formats/csv/csv-options.js"
import type { ArrowWriteOptions } from "../formats/ipc/index.js"
import type { JsonWriteOptions } from "../formats/json/json-writer.js"
import type { ParquetWriteOptions } from "../formats/parquet/index.js"
import { arrowOutput, csvOutput, jsonOutput, parquetOutput } from "./outputs.js"
import { encodeFrame } from "./sink.js"

/**
 * The bytes that `write.csv` would write.
 *
 * ```ts
 * import { Stream } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { encode } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string" }), [{ item: "tea" }])
 * const response = new Response(Stream.toReadableStream(encode.csv(prices)))
 * console.log(await response.text())
 * ```
 *
 * ```text
 * item
 * tea
 * ```
 */
export function csv<S>(
  frame: DataFrame<S> | AnyFrame,
  options: CsvWriteOptions = {},
): Stream.Stream<Uint8Array, FrameError> {
  checkCount("encode.csv", arguments, 2)
  return encodeFrame(csvOutput, frame, options)
}

/**
 * The bytes that `write.json` would write: JSON Lines, or one array with `lines: false`.
 *
 * ```ts
 * import { Stream } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { encode } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string" }), [{ item: "tea" }])
 * const response = new Response(Stream.toReadableStream(encode.json(prices, { lines: false })))
 * console.log(await response.json())
 * ```
 *
 * ```text
 * [ { item: 'tea' } ]
 * ```
 */
export function json<S>(
  frame: DataFrame<S> | AnyFrame,
  options: JsonWriteOptions = {},
): Stream.Stream<Uint8Array, FrameError> {
  checkCount("encode.json", arguments, 2)
  return encodeFrame(jsonOutput, frame, options)
}

/**
 * The bytes that `write.parquet` would write, a row group at a time.
 *
 * ```ts
 * import { Stream } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { encode } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string" }), [{ item: "tea" }])
 * const bytes = encode.parquet(prices, { compression: "zstd" })
 * const headers = { "content-type": "application/vnd.apache.parquet" }
 * const response = new Response(Stream.toReadableStream(bytes), { headers })
 * ```
 */
export function parquet<S>(
  frame: DataFrame<S> | AnyFrame,
  options: ParquetWriteOptions = {},
): Stream.Stream<Uint8Array, FrameError> {
  checkCount("encode.parquet", arguments, 2)
  return encodeFrame(parquetOutput, frame, options)
}

/**
 * The bytes that `write.arrow` would write, a batch at a time.
 *
 * ```ts
 * import { Stream } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { encode } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string" }), [{ item: "tea" }])
 * const bytes = encode.arrow(prices, { format: "stream" })
 * const headers = { "content-type": "application/vnd.apache.arrow.stream" }
 * const response = new Response(Stream.toReadableStream(bytes), { headers })
 * ```
 */
export function arrow<S>(
  frame: DataFrame<S> | AnyFrame,
  options: ArrowWriteOptions = {},
): Stream.Stream<Uint8Array, FrameError> {
  checkCount("encode.arrow", arguments, 2)
  return encodeFrame(arrowOutput, frame, options)
}
