import type { Cell } from "../../../../data/cell.js"
import { comparatorFor } from "../../../../data/compare.js"
import { valuesOf, type Vector } from "../../../../data/vector.js"
import type { Direction } from "../../../../plan/expression.js"
import { bitAt, bitmapOf } from "../bitmaps.js"

/** The first sort key of the last row that is in the top so far. */
export interface Cutoff extends Direction {
  readonly value: Cell
  /** Whether a later key could still put a row that ties on this one ahead. */
  readonly keepsTies: boolean
}

let widened = new Float64Array(0)

/** So that the loops are compiled for one kind of array. */
function asDoubles(ints: Int32Array): Float64Array {
  if (widened.length !== ints.length) widened = new Float64Array(ints.length)
  widened.set(ints)
  return widened
}

/** Passes over rows that lie beyond the limit, eight at a time, and stops before the last row. */
function skipLosers(values: Float64Array, sign: number, limit: number, start: number): number {
  let row = start
  for (const end = values.length - 8; row < end; row = (row + 8) | 0) {
    const allLose =
      sign * values[row] > limit &&
      sign * values[row | 1] > limit &&
      sign * values[row | 2] > limit &&
      sign * values[row | 3] > limit &&
      sign * values[row | 4] > limit &&
      sign * values[row | 5] > limit &&
      sign * values[row | 6] > limit &&
      sign * values[row | 7] > limit
    if (!allLose) break
  }
  return row
}

/** Writes to `rows` those that may come before the cutoff, and gives their number. */
export function findCandidates(vector: Vector, cutoff: Cutoff, rows: Int32Array): number {
  const { value: bound, nullsFirst, keepsTies } = cutoff
  const bitmap = bitmapOf(vector)
  const { length } = vector
  const sign = cutoff.descending ? -1 : 1
  let count = 0
  if (bound === null) {
    if (nullsFirst && !keepsTies) return 0
    for (let row = 0; row < length; row++) {
      if (bitAt(bitmap, row) === 1 ? !nullsFirst : keepsTies) rows[count++] = row
    }
    return count
  }
  const values = valuesOf(vector)
  if (typeof bound === "number") {
    const doubles = values instanceof Float64Array ? values : asDoubles(values as Int32Array)
    const limit = sign * bound
    for (let row = 0; row < length; row++) {
      if (!nullsFirst && (row & 7) === 0) row = skipLosers(doubles, sign, limit, row)
      // NaN fails both tests, so it stays a candidate and the sort places it.
      const value = sign * doubles[row]
      const loses = keepsTies ? value > limit : value >= limit
      if (bitAt(bitmap, row) === 1 ? !loses : nullsFirst) rows[count++] = row
    }
    return count
  }
  const compare = comparatorFor(vector.type)
  for (let row = 0; row < length; row++) {
    const isPresent = bitAt(bitmap, row) === 1
    if (!isPresent && !nullsFirst) continue
    const order = isPresent ? sign * compare(values[row], bound) : -1
    if (keepsTies ? order <= 0 : order < 0) rows[count++] = row
  }
  return count
}
