import type { Batch } from "../data/batch.js"
import type { IoWork } from "../data/work.js"
import type { ScanOptions } from "../plan/source.js"
import type { Fields } from "../schema/data-type.js"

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
  /** For an input that cannot be asked for its first byte again to find out. */
  checkOpen?(): Promise<void>
}

export interface ReadRequest {
  /** The columns to deliver, in order. With none, batches have only a length. */
  readonly columns: Fields
  /** Every declared column that the file itself must hold. */
  readonly fields: Fields
  readonly warn: (message: string) => void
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

/** The columns that a self-describing file declares. */
export type SchemaReader = (input: Input) => Promise<Fields>

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>

/** Turns batches into the bytes of one file. Each chunk is written before the next is asked for. */
export interface FormatWriter {
  push(batch: Batch): Chunks
  /** Called once, after the last batch, even if there was none. */
  finish(): Chunks
}
