import type { Batch } from "../data/batch.js"
import type { Gap } from "../data/stored/match-columns.js"
import type { IoWork } from "../data/work.js"
import type { ScanOptions } from "../plan/source.js"
import type { Fields } from "../schema/data-type.js"
import type { checkTables } from "./tables/check-tables.js"

// What a file format supplies. Formats are plain code: they know nothing of Effect, paths
// or partitions, and report a fault by throwing a `FrameError`.

/** One open file or upload. Its owner closes it, after which `slice` rejects. */
export interface Input {
  /** What errors call it. */
  readonly name: string
  /** Infinity for a stream, until its end has come. */
  readonly size: number
  /**
   * Fewer bytes only at the end. Each call gives the event loop a turn. Never write to the result.
   * It may be put in `spare`, which must be at least as long.
   */
  slice(start: number, end: number, spare?: Uint8Array): Promise<Uint8Array>
  /** Rejects once it has been closed. Only a stream needs this: others are tested with `slice`. */
  checkOpen?(): Promise<void>
}

export interface ReadRequest {
  /** The columns to deliver, in order. With none, batches have only a length. */
  readonly columns: Fields
  /** Every declared column that the file itself must hold. */
  readonly fields: Fields
  readonly warn: (message: string) => void
  /** For a file that stores its schema. Rejects unless the columns it lacks may be read as null. */
  readonly allowGaps: (gaps: readonly Gap[]) => Promise<void>
}

/** Yields checked batches of any length. */
export type FormatReader = (input: Input, request: ReadRequest) => AsyncIterable<Batch>

export interface ScanRequest extends ReadRequest, ScanOptions {
  /** Takes what must be done however the read ends. */
  readonly onClose: (finalizer: () => Promise<unknown>) => void
}

/**
 * Yields the checked rows that pass the filters, each batch with its origin in the file, and gives
 * how many rows the file has. The engine runs it as it does an operator.
 */
export type FormatScanner = (input: Input, request: ScanRequest) => IoWork<number, Batch>

/** How the files of one format are read. */
export interface Format {
  readonly scan: FormatScanner
  /** The ids of what is declared, and is not in the file. Text is judged by its start. */
  readonly gapsIn: (input: Input, fields: Fields) => Promise<readonly string[]>
  /** For a format whose folders may belong to a table with a log. */
  readonly checkTables?: typeof checkTables
}

/**
 * The columns that a self-describing file declares, as they are stored. `onLeftOut` is told the
 * path and the type of each column or field that no type of ours can hold.
 */
export type SchemaReader = (
  input: Input,
  onLeftOut?: (path: string, type: string) => void,
) => Promise<Fields>

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>

/** Turns batches into the bytes of one file. Each chunk is written before the next is asked for. */
export interface FormatWriter {
  push(batch: Batch): Chunks
  /** Called once, after the last batch, even if there was none. */
  finish(): Chunks
}
