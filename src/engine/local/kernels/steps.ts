import { BATCH_ROWS } from "../../../data/batch.js"
import type { Work } from "../../../data/work.js"

// A loop that runs for every row is best written as a top-level function of typed arrays and
// numbers. V8 discards the compiled code of a closure, or of a method that reads fields, at the
// first full collection after the action that owned the object.

/** Rows that a simple loop gets through in a few milliseconds, even if each misses the cache. */
export const STEP_ROWS = 1 << 16

/** Bytes that hashing or copying gets through in a few milliseconds. */
export const STEP_BYTES = 1 << 21

/** Runs `step` over the rows from `start` up to `end`, a part at a time, pausing between parts. */
export function* inSteps(
  start: number,
  end: number,
  step: (from: number, to: number) => void,
  stepRows = STEP_ROWS,
): Work<void> {
  for (let from = start; from < end; from += stepRows) {
    if (from > start) yield
    step(from, Math.min(from + stepRows, end))
  }
}

/** The start and the end of each batch of `length` rows. */
export function* batchRanges(
  length: number,
  step = BATCH_ROWS,
): Generator<[from: number, to: number]> {
  for (let from = 0; from < length; from += step) {
    yield [from, Math.min(from + step, length)]
  }
}

function addUp(counts: Int32Array, from: number, to: number): void {
  for (let at = from; at < to; at++) counts[at] += counts[at - 1]
}

/** Replaces each count with the sum of it and all before it. */
export const prefixSums = (counts: Int32Array): Work<void> =>
  inSteps(1, counts.length, (from, to) => addUp(counts, from, to))
