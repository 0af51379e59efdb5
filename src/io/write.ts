import type * as Effect from "effect/Effect"
import { checkCount } from "../arity.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import type { DataFrame } from "../dsl/frame.js"
import { planOf } from "../dsl/frame-builder.js"
import type { WriteTarget } from "../engine/engine.js"
import type { FrameError } from "../errors.js"
import { checkCsvCanHold, csvWriteRules, type CsvWriteOptions } from "../formats/csv/csv-options.js"
import { checkCsvWrite, csvWriter } from "../formats/csv/csv-writer.js"
import { ipcWriter, ipcWriteRules, type ArrowWriteOptions } from "../formats/ipc/index.js"
import { jsonWriter, jsonWriteRules, type JsonWriteOptions } from "../formats/json/json-writer.js"
import { checkOptions, type OptionRules } from "../formats/option-rules.js"
import {
  parquetWriter,
  parquetWriteRules,
  type ParquetWriteOptions,
} from "../formats/parquet/index.js"
import { pathOf } from "../formats/read-files.js"
import type { FileFormat } from "../plan/source.js"
import { writePlan } from "./sink.js"

const targetOf = <Options extends object>(
  format: FileFormat,
  path: string | URL,
  options: Options,
  rules: OptionRules<Options>,
): WriteTarget & { readonly options: Options } => ({
  format,
  path: pathOf(path, `write.${format} needs a path.`),
  options: checkOptions(`write.${format}`, options, rules),
})

/**
 * Writes UTF-8 CSV, or TSV if the path ends in `.tsv`; a path that ends in `.gz` is gzipped.
 * Null is an empty field and the empty string is `""`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import { write } from "nullframe/io"
 *
 * const prices = DataFrame.fromRows(schema({ item: "string" }), [{ item: "tea" }])
 * await Effect.runPromise(write.csv(prices, "prices.csv", { overwrite: true, spreadsheet: true }))
 * ```
 */
export function csv<S>(
  frame: DataFrame<S> | AnyFrame,
  path: string | URL,
  options: CsvWriteOptions = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.csv", arguments, 3)
  const plan = planOf(frame)
  const target = targetOf("csv", path, options, csvWriteRules)
  checkCsvCanHold(plan.schema)
  checkCsvWrite(plan.schema, target.path, target.options)
  return writePlan(plan, target, (warn) =>
    csvWriter(plan.schema, target.options, target.path, warn),
  )
}

/** Writes JSON Lines, or one array with `lines: false`; a path that ends in `.gz` is gzipped. */
export function json<S>(
  frame: DataFrame<S> | AnyFrame,
  path: string | URL,
  options: JsonWriteOptions = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.json", arguments, 3)
  const plan = planOf(frame)
  const target = targetOf("json", path, options, jsonWriteRules)
  return writePlan(plan, target, () => jsonWriter(plan.schema, target.options, target.path))
}

/** Writes a Parquet file whose schema keeps each column's nullability. */
export function parquet<S>(
  frame: DataFrame<S> | AnyFrame,
  path: string | URL,
  options: ParquetWriteOptions = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.parquet", arguments, 3)
  const plan = planOf(frame)
  const target = targetOf("parquet", path, options, parquetWriteRules)
  return writePlan(plan, target, () => parquetWriter(plan.schema, target.options))
}

/** Writes an Arrow IPC file whose schema keeps each column's nullability. */
export function arrow<S>(
  frame: DataFrame<S> | AnyFrame,
  path: string | URL,
  options: ArrowWriteOptions = {},
): Effect.Effect<void, FrameError> {
  checkCount("write.arrow", arguments, 3)
  const plan = planOf(frame)
  const target = targetOf("arrow", path, options, ipcWriteRules)
  return writePlan(plan, target, () => ipcWriter(plan.schema, target.options))
}
