import { sliceBatch, sliceVector, type Batch } from "../../../data/batch.js"
import { Scratch } from "../../../data/scratch.js"
import { firstNull } from "../../../data/validity.js"
import { cellsOf, type Vector } from "../../../data/vector.js"
import type { Work } from "../../../data/work.js"
import type { Sort } from "../../../plan/plan.js"
import { columnIndex } from "../kernels/columns.js"
import { gatherRows, keepRows, boundedSlices } from "../kernels/gather-rows.js"
import type { MemoryBudget } from "../kernels/memory-budget.js"
import { MemoryAccount } from "../kernels/memory-account.js"
import { RowStore } from "../kernels/row-store.js"
import { scatterRows } from "../kernels/scatter-rows.js"
import { findCandidates, type Cutoff } from "../kernels/sort/cutoff.js"
import { findRanges } from "../kernels/sort/range-partition.js"
import { sortIndices, type SortColumn } from "../kernels/sort/sort-indices.js"
import type { Operator, Output } from "./operator.js"

/** Fewer rows than this are not worth sorting just to find a cutoff. */
const MIN_ROWS_TO_TRIM = 256

/** Most ranges of a key hold no null, and are quicker to sort and gather without a bitmap. */
const withoutUnusedBitmap = (vector: Vector): Vector =>
  firstNull(vector.validity, vector.length) < 0 ? { ...vector, validity: null } : vector

function* cut(rows: Batch, starts: Int32Array): Iterable<Batch> {
  for (let at = 1; at < starts.length; at++) {
    const { length, columns } = sliceBatch(rows, starts[at - 1], starts[at])
    yield { length, columns: columns.map(withoutUnusedBitmap) }
  }
}

/**
 * Yields the first `count` rows in sorted order. With a finite count it keeps only about twice
 * that many, and drops on arrival the rows that cannot be among the first.
 */
export function sortOperator(node: Sort, memory: MemoryBudget, count = Infinity): Operator {
  const fields = node.input.schema
  const keys = node.keys.map((key) => ({ ...key, index: columnIndex(fields, key.name) }))
  const account = new MemoryAccount(memory, "sort")
  const candidates = new Scratch()
  const rowsToTrim = Math.max(2 * count, MIN_ROWS_TO_TRIM)
  let store = new RowStore(fields, account)
  let cutoff: Cutoff | undefined

  const keysOf = (columns: readonly Vector[]): SortColumn[] =>
    keys.map((key) => ({ ...key, vector: columns[key.index] }))

  /**
   * The stored rows, in parts that each come wholly before the next. Sorting and gathering a part
   * stays within the cache, where doing so to all the rows would miss it at every step.
   */
  function* parts(): Work<Iterable<Batch>> {
    const { length, columns } = yield* store.drain()
    const partitioning = account.share()
    const ranges = keys.length > 0 && (yield* findRanges(keysOf(columns)[0], partitioning))
    if (!ranges) return [{ length, columns }]
    for (const [at, vector] of columns.entries()) {
      // Each column is let go as soon as its copy is made.
      const bytes = store.columnBytes(at)
      partitioning.reserve(bytes)
      columns[at] = yield* scatterRows(vector, ranges.places)
      partitioning.release(bytes)
    }
    partitioning.releaseAll()
    return cut({ length, columns }, ranges.starts)
  }

  function* sorted(): Output {
    let wanted = count
    for (const part of yield* parts()) {
      if (wanted <= 0) break
      const order = yield* sortIndices(keysOf(part.columns), part.length, memory, "sort")
      account.reserve(order.byteLength)
      yield* gatherRows(part, order.subarray(0, wanted))
      account.release(order.byteLength)
      wanted -= part.length
    }
    account.releaseAll()
  }

  function* trim(): Output<never> {
    const top: Batch[] = []
    for (const batch of sorted()) {
      if (batch) top.push(batch)
      yield undefined
    }
    store = new RowStore(fields, account)
    for (const batch of top) {
      store.add(batch)
      yield undefined
    }
    if (keys.length === 0) return
    const { columns, length } = top[top.length - 1]
    const [value] = cellsOf(sliceVector(columns[keys[0].index], length - 1, length))
    cutoff = { ...keys[0], value, keepsTies: keys.length > 1 }
  }

  function withinCutoff(batch: Batch): Iterable<Batch> {
    if (!cutoff) return boundedSlices(batch)
    const rows = candidates.take(batch.length)
    const found = findCandidates(batch.columns[keys[0].index], cutoff, rows)
    return keepRows(batch, rows.subarray(0, found))
  }

  function* push(batch: Batch): Output<never> {
    if (count === 0) return
    if (!cutoff && keys.length > 0 && batch.length > rowsToTrim) {
      // A few rows give a cutoff that spares sorting the rest.
      yield* push(sliceBatch(batch, 0, rowsToTrim))
      return yield* push(sliceBatch(batch, rowsToTrim, batch.length))
    }
    for (const kept of withinCutoff(batch)) {
      store.add(kept)
      yield
    }
    if (store.length >= rowsToTrim) yield* trim()
  }

  return { push, finish: sorted }
}
