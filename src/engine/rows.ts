import * as Stream from "effect/Stream"
import type { Batch } from "../data/batch.js"
import type { RowStyle } from "../data/encode.js"
import type { FrameError } from "../errors.js"
import { scan } from "../plan/nodes.js"
import type { Source } from "../plan/source.js"
import type { Fields } from "../schema/data-type.js"
import { MemoryBudget } from "./local/kernels/memory-budget.js"
import { batchesOf, chainOfBatches, rowsOf } from "./local/run/chain.js"
import { toStream } from "./local/run/consume.js"
import { itemsOf, type Open } from "./local/run/cursor.js"
import { scanChain } from "./local/run/scan-chain.js"

// The two ends of the local engine, for an engine that does the middle elsewhere.

const streamOf = <Item>(open: Open<Item>): Stream.Stream<Item, FrameError> =>
  toStream(() => ({ open, parameters: [], memory: new MemoryBudget(Infinity), onRead: undefined }))

/** The wanted columns of a source that only this process can read, checked. */
export const sourceToBatches = (
  source: Source,
  columns: Fields,
): Stream.Stream<Batch, FrameError> => streamOf(batchesOf(scanChain(scan(source, columns))))

export const batchesToRows = (
  batches: Stream.Stream<Batch, FrameError>,
  fields: Fields,
  style: RowStyle,
): Stream.Stream<unknown[], FrameError> =>
  streamOf(
    rowsOf(chainOfBatches(itemsOf(Stream.map(batches, (batch) => [batch])), fields), fields, style),
  )
