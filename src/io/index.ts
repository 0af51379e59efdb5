/**
 * Frames from files: `read.csv`, `read.json`, `read.parquet` and `read.arrow`. Each takes a schema
 * and a path, a glob, a folder, bytes or a stream, and opens nothing until an action runs.
 */
export * as read from "./read.js"

/**
 * Frames to files and streams: `write.csv`, `write.json`, `write.parquet` and `write.arrow`. A
 * failed or interrupted write leaves the old file whole, and destroys a stream. Only
 * `overwrite: true` replaces a file. With `partitionBy` or `append` they write a folder.
 */
export * as write from "./write.js"

/**
 * Frames as a `Stream` of bytes: `encode.csv`, `encode.json`, `encode.parquet` and `encode.arrow`.
 * The pipeline runs as fast as the stream is read, and anew each time that it is.
 */
export * as encode from "./encode.js"

export { HeaderError } from "../formats/csv/header-error.js"

export type { PartitionName } from "../dsl/types/partition-name.js"
export type { NodeWritable } from "../formats/streams/node-writable.js"
export type { ByteStream, WebReadable } from "../formats/streams/readable.js"
export type { WebWritable } from "../formats/streams/writable.js"
export type { FolderOptions } from "./folder-options.js"
export type { FrameWithLine, OptionsWithLine } from "./line-column.js"
export type { WriteDestination } from "./sink.js"
export type { BadRow } from "../plan/source.js"
export type { CsvReadOptions, CsvWriteOptions } from "../formats/csv/csv-options.js"
export type { ArrowWriteOptions } from "../formats/ipc/index.js"
export type { JsonWriteOptions } from "../formats/json/json-writer.js"
export type { WriteOptions } from "../formats/option-rules.js"
export type { ParquetWriteOptions } from "../formats/parquet/index.js"
export type { ReadSource } from "../formats/origin.js"
export type { DateOrder, DecimalMark, TextReadOptions } from "../formats/text/text-options.js"
