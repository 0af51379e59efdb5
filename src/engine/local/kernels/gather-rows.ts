import { BATCH_ROWS, sliceBatch, type Batch } from "../../../data/batch.js"
import { cellBytes } from "../../../data/size.js"
import { takeBatch } from "../../../data/take.js"
import { hasFixedWidth, type CompactVector, type Vector } from "../../../data/vector.js"
import { STEP_BYTES } from "./steps.js"

/** Values gathered in one step. Each may miss the cache. */
const STEP_VALUES = 8 * BATCH_ROWS

/** Sizes are read from one row in so many: a prime, which seldom lines up with a period in the data. */
const SAMPLE_STRIDE = 61

/** A whole byte of a validity bitmap. */
const MIN_ROWS = 8

function bytesAt(vector: Exclude<Vector, CompactVector>, row: number): number {
  if (vector.layout === "utf8") return vector.offsets[row + 1] - vector.offsets[row]
  if (vector.layout === "flat") return cellBytes(vector.values[row])
  return vector.dictionary[vector.indices[row]]?.length ?? 0
}

/** How many of `count` rows, from the first on, make a batch that is quick to work on. */
function rowsInStep({ columns }: Batch, count: number, rowAt: (at: number) => number): number {
  const affordable = Math.max(Math.floor(STEP_VALUES / columns.length / MIN_ROWS), 1) * MIN_ROWS
  const most = Math.min(count, BATCH_ROWS, affordable)
  const varying = columns
    .filter((vector) => vector.layout !== "compact")
    .filter(({ type }) => !hasFixedWidth(type))
  for (let at = 0, bytes = 0; at < most && varying.length > 0; at += SAMPLE_STRIDE) {
    const row = rowAt(at)
    if (row < 0) continue
    for (const vector of varying) bytes += SAMPLE_STRIDE * bytesAt(vector, row)
    if (bytes > STEP_BYTES) return Math.min(most, Math.max(at, MIN_ROWS))
  }
  return most
}

/** Slices of a batch, which are shorter where rows are wide or hold long values. */
export function* boundedSlices(batch: Batch): Iterable<Batch> {
  for (let start = 0, end; start < batch.length; start = end) {
    end = start + rowsInStep(batch, batch.length - start, (at) => start + at)
    yield sliceBatch(batch, start, end)
  }
}

/** The given rows, in batches bounded as those of {@link boundedSlices} are. */
export function* gatherRows(batch: Batch, rows: Int32Array): Iterable<Batch> {
  for (let start = 0, end; start < rows.length; start = end) {
    end = start + rowsInStep(batch, rows.length - start, (at) => rows[start + at])
    yield takeBatch(batch, rows.subarray(start, end))
  }
}

/** The given rows, which are in order and without repeats. All of them need no copy. */
export const keepRows = (batch: Batch, rows: Int32Array): Iterable<Batch> =>
  rows.length === batch.length ? boundedSlices(batch) : gatherRows(batch, rows)
