/**
 * Frames from files: `read.csv`, `read.json`, `read.parquet` and `read.arrow`. Each takes a schema
 * and a path, a glob, a folder or bytes, and opens nothing until an action runs.
 */
export * as read from "./read.js"

/**
 * Frames to files: `write.csv`, `write.json`, `write.parquet` and `write.arrow`. A failed or
 * interrupted write leaves the old file whole, and only `overwrite: true` replaces one.
 */
export * as write from "./write.js"

export type { BadRow } from "../plan/source.js"
export type { CsvReadOptions, CsvWriteOptions } from "../formats/csv/csv-options.js"
export type { ArrowWriteOptions } from "../formats/ipc/index.js"
export type { JsonWriteOptions } from "../formats/json/json-writer.js"
export type { WriteOptions } from "../formats/option-rules.js"
export type { ParquetWriteOptions } from "../formats/parquet/index.js"
export type { ReadSource } from "../formats/read-files.js"
export type { DateOrder, DecimalMark, TextReadOptions } from "../formats/text/text-options.js"
