import { checkCsvCanHold, csvWriteRules, type CsvWriteOptions } from "../formats/csv/csv-options.js"
import { checkCsvWrite, csvWriter } from "../formats/csv/csv-writer.js"
import type { FormatWriter } from "../formats/format.js"
import { ipcWriter, ipcWriteRules, type ArrowWriteOptions } from "../formats/ipc/index.js"
import { jsonWriter, jsonWriteRules, type JsonWriteOptions } from "../formats/json/json-writer.js"
import type { OptionRules } from "../formats/option-rules.js"
import {
  parquetWriter,
  parquetWriteRules,
  type ParquetWriteOptions,
} from "../formats/parquet/index.js"
import type { FileFormat } from "../plan/source.js"
import type { Fields } from "../schema/data-type.js"

/** What `write` and `encode` need of a format. `name` is the path, or what errors call a stream. */
export interface Output<Options> {
  readonly format: FileFormat
  readonly rules: OptionRules<Options>
  /** Refuses, where the call is made, what can never be written. */
  readonly check?: (caller: string, fields: Fields, name: string, options: Options) => void
  /** Called anew for each run. */
  readonly writer: (
    fields: Fields,
    options: Options,
    name: string,
    warn: (message: string) => void,
  ) => FormatWriter
}

export const csvOutput: Output<CsvWriteOptions> = {
  format: "csv",
  rules: csvWriteRules,
  check(caller, fields, name, options) {
    checkCsvCanHold(fields)
    checkCsvWrite(caller, fields, name, options)
  },
  writer: csvWriter,
}

export const jsonOutput: Output<JsonWriteOptions> = {
  format: "json",
  rules: jsonWriteRules,
  writer: jsonWriter,
}

export const parquetOutput: Output<ParquetWriteOptions> = {
  format: "parquet",
  rules: parquetWriteRules,
  writer: parquetWriter,
}

export const arrowOutput: Output<ArrowWriteOptions> = {
  format: "arrow",
  rules: ipcWriteRules,
  writer: ipcWriter,
}
