import { BATCH_ROWS, type Batch } from "../../data/batch.js"
import { concatBatches } from "../../data/concat.js"
import { batchBytes } from "../../data/size.js"
import type { Fields } from "../../schema/data-type.js"
import type { FormatWriter } from "../format.js"
import { runYielding } from "../event-loop.js"

/** Heavy rows fill a batch sooner. */
const FULL_BYTES = 4 << 20

/** Joins short batches, as a filter leaves, since each one costs a file a header and a read. */
export function withFullBatches(fields: Fields, writer: FormatWriter): FormatWriter {
  let waiting: Batch[] = []
  let [rows, bytes] = [0, 0]

  async function* flush(): AsyncGenerator<Uint8Array> {
    if (rows === 0) return
    const joined = await runYielding(concatBatches(fields, waiting))
    ;[waiting, rows, bytes] = [[], 0, 0]
    yield* writer.push(joined)
  }

  return {
    async *push(batch) {
      if (rows + batch.length > BATCH_ROWS) yield* flush()
      waiting.push(batch)
      rows += batch.length
      bytes += batchBytes(batch)
      if (rows === BATCH_ROWS || bytes >= FULL_BYTES) yield* flush()
    },
    async *finish() {
      yield* flush()
      yield* writer.finish()
    },
  }
}
