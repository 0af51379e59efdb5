import { Buffer, gzip } from "#platform"
import { sliceBatch, type Batch } from "../../data/batch.js"
import type { Cell } from "../../data/cell.js"
import { cellsOf } from "../../data/vector.js"
import type { FormatWriter } from "../format.js"

/** The text of one file, piece by piece. */
interface TextPrinter {
  readonly start: string
  /** `columns` hold the cells of some rows, of which this is number `index`; `row` counts in the file. */
  line(columns: readonly (readonly Cell[])[], index: number, row: number): string
  readonly end: string
}

/** Few enough to print in some milliseconds. */
const CELLS_AT_A_TIME = 20_000
const MAX_CHUNK_LENGTH = 1 << 22

/** A path that ends in `.gz` is gzipped, each chunk as a member of its own, as bgzip does. */
export function textWriter(printer: TextPrinter, path: string): FormatWriter {
  if (/\.(?:zip|zst|bz2|xz|lz4)$/i.test(path)) throw new Error("text is compressed only as .gz")
  const isGzipped = /\.gz$/i.test(path)
  let pending = printer.start
  let row = 0
  async function flush(): Promise<Uint8Array> {
    const bytes = Buffer.from(pending)
    pending = ""
    return isGzipped ? gzip(bytes) : bytes
  }
  return {
    async *push(batch: Batch) {
      const step = Math.ceil(CELLS_AT_A_TIME / Math.max(batch.columns.length, 1))
      for (let start = 0; start < batch.length; start += step) {
        const part = sliceBatch(batch, start, Math.min(start + step, batch.length))
        const columns = part.columns.map(cellsOf)
        for (let index = 0; index < part.length; index++) {
          pending += printer.line(columns, index, row++)
          if (pending.length > MAX_CHUNK_LENGTH) yield await flush()
        }
        yield await flush()
      }
    },
    async *finish() {
      pending += printer.end
      if (pending !== "" || row === 0) yield await flush()
    },
  }
}
