import { comparatorFor } from "../../../../data/compare.js"
import { takeVector } from "../../../../data/take.js"
import { valuesOf, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { bitAt, bitmapOf } from "../../kernels/bitmaps.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { batchRanges, inSteps, prefixSums } from "../../kernels/steps.js"
import { holdsNumbers, type Numbers } from "../aggregate/accumulator.js"

/** Where each run of rows with equal keys starts, and then the number of rows. */
export type Runs = Int32Array

function markNumberChanges(vector: Vector, changes: Uint8Array): void {
  const values = valuesOf(vector) as Numbers
  const bitmap = bitmapOf(vector)
  for (let row = 1; row < vector.length; row++) {
    const before = values[row - 1]
    const value = values[row]
    const isPresent = bitAt(bitmap, row)
    const differs = before !== value && !(Number.isNaN(before) && Number.isNaN(value))
    if (isPresent !== bitAt(bitmap, row - 1) || (differs && isPresent === 1)) changes[row] = 1
  }
}

function markCellChanges(vector: Vector, changes: Uint8Array): void {
  const values = valuesOf(vector)
  const bitmap = bitmapOf(vector)
  const compare = comparatorFor(vector.type)
  for (let row = 1; row < vector.length; row++) {
    const isPresent = bitAt(bitmap, row)
    if (isPresent !== bitAt(bitmap, row - 1)) changes[row] = 1
    else if (isPresent === 0 || values[row] === values[row - 1]) continue
    else if (compare(values[row], values[row - 1]) !== 0) changes[row] = 1
  }
}

function appendStarts(starts: Runs, count: number, changes: Uint8Array, base: number): number {
  for (let row = 1; row < changes.length; row++) {
    starts[count] = base + row
    count += changes[row]
  }
  return count
}

function countIds(ids: Int32Array, from: number, to: number, runs: Runs): void {
  for (let row = from; row < to; row++) runs[ids[row] + 1]++
}

/** The runs that the rows form once they are sorted by their ids, which are below `count`. */
export function* runsOfIds(ids: Int32Array, count: number, account: MemoryAccount): Work<Runs> {
  const runs = account.ints(count + 1)
  yield* inSteps(0, ids.length, (from, to) => countIds(ids, from, to, runs))
  yield* prefixSums(runs)
  return runs
}

/** Cuts the partitions wherever a key changes. `order` holds the keys' row at each position. */
export function* findPeers(
  keys: readonly Vector[],
  order: Int32Array,
  partitions: Runs,
  account: MemoryAccount,
): Work<Runs> {
  const starts = account.ints(order.length + 1)
  let count = 1
  let next = 1
  for (const [from, to] of batchRanges(order.length - 1)) {
    // Each stretch ends with the next one's first row, so that every pair of neighbours is seen.
    const changes = new Uint8Array(to + 1 - from)
    for (; partitions[next] <= to; next++) changes[partitions[next] - from] = 1
    for (const key of keys) {
      const markChanges = holdsNumbers(key.type) ? markNumberChanges : markCellChanges
      markChanges(takeVector(key, order.subarray(from, to + 1)), changes)
      yield
    }
    count = appendStarts(starts, count, changes, from)
  }
  starts[count] = order.length
  return starts.subarray(0, count + 1)
}

/**
 * The first index from `low` up to `high` that is not before the target, or `high`.
 * It looks in widening steps, so that it is quick both when that is near and when it is far.
 */
export function seek(low: number, high: number, isBefore: (index: number) => boolean): number {
  for (let step = 1; low < high; step *= 2) {
    const probe = Math.min(low + step, high) - 1
    if (!isBefore(probe)) {
      high = probe
      break
    }
    low = probe + 1
  }
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isBefore(middle)) low = middle + 1
    else high = middle
  }
  return low
}

/** The number of the run that holds a row. */
export const runOf = (runs: Runs, row: number): number =>
  seek(0, runs.length, (run) => runs[run] <= row) - 1
