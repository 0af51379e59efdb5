import { compareDoubles } from "../../../../data/compare.js"
import { isValid } from "../../../../data/validity.js"
import { valuesOf, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { atScale, scaledOf } from "../../../../functions/cast/parse-number.js"
import type { WindowFrame } from "../../../../plan/expression.js"
import { holdsNumbers, type Numbers } from "../aggregate/accumulator.js"
import { runOf, seek, type Runs } from "./runs.js"
import type { SortedPartitions } from "./sorted-partitions.js"

/**
 * One end of the frame of each row from `from` up to `to`: its first row, or one past its last.
 * It never moves back from one row to the next, even into a new partition.
 */
export type Bound = (from: number, to: number) => Int32Array

export const START = 0
export const END = 1
type Side = typeof START | typeof END

/** `run` is the one that holds row `from`. */
function fillRunBounds(
  runs: Runs,
  run: number,
  side: Side,
  from: number,
  bounds: Int32Array,
): void {
  for (let at = 0; at < bounds.length; at++) {
    if (from + at === runs[run + 1]) run++
    bounds[at] = runs[run + side]
  }
}

/** The start or the end of the run that holds each row. */
const runBound =
  (runs: Runs, side: Side): Bound =>
  (from, to) => {
    const bounds = new Int32Array(to - from)
    fillRunBounds(runs, runOf(runs, from), side, from, bounds)
    return bounds
  }

/** Each row's number plus `shift`, kept within its run. */
function fillRowBounds(
  runs: Runs,
  run: number,
  shift: number,
  from: number,
  bounds: Int32Array,
): void {
  for (let at = 0; at < bounds.length; run++) {
    const start = runs[run]
    const end = runs[run + 1]
    for (const last = Math.min(end - from, bounds.length); at < last; at++) {
      const bound = from + at + shift
      bounds[at] = bound < start ? start : bound > end ? end : bound
    }
  }
}

function rowBound({ partitions, length }: SortedPartitions, side: Side, offset: number): Bound {
  const shift = Math.max(-length, Math.min(offset, length)) + side
  return (from, to) => {
    const bounds = new Int32Array(to - from)
    fillRowBounds(partitions, runOf(partitions, from), shift, from, bounds)
    return bounds
  }
}

/** Compares the key in one row with the key in another plus `offset`. Neither is null. */
function offsetComparator(vector: Vector, offset: number): (row: number, base: number) => number {
  const { type } = vector
  if (holdsNumbers(type)) {
    const keys = valuesOf(vector) as Numbers
    return (row, base) => compareDoubles(keys[row], keys[base] + offset)
  }
  const keys = valuesOf(vector) as ArrayLike<bigint>
  const shift = type.kind === "decimal" ? atScale(scaledOf(offset), type.scale) : BigInt(offset)
  return (row, base) => Number(keys[row] - keys[base] - shift)
}

/** A null key is within any distance of another null, and of nothing else. */
function* rangeBound(sorted: SortedPartitions, side: Side, offset: number): Work<Bound> {
  const { partitions, order: rows } = sorted
  const [{ name, descending, nullsFirst }] = sorted.node.orderBy
  const { validity } = sorted.column(name)
  const sign = descending ? -1 : 1
  const compare = offsetComparator(yield* sorted.sortedKey(), sign * offset)
  let current = 0
  let bound = 0
  const isBefore = (row: number): boolean => {
    const isPresent = isValid(validity, rows[row])
    if (isPresent !== isValid(validity, rows[current])) return isPresent !== nullsFirst
    const order = isPresent ? sign * compare(row, current) : 0
    return side === START ? order < 0 : order <= 0
  }
  return (from, to) => {
    const bounds = new Int32Array(to - from)
    for (let row = from, run = runOf(partitions, from); row < to; row++) {
      if (row === partitions[run + 1]) run++
      current = row
      bound = seek(Math.max(bound, partitions[run]), partitions[run + 1], isBefore)
      bounds[row - from] = bound
    }
    return bounds
  }
}

/** A bound must be asked about the rows in order. */
export function* frameBound(sorted: SortedPartitions, frame: WindowFrame, side: Side): Work<Bound> {
  const offset = side === START ? frame.start : frame.end
  if (!Number.isFinite(offset)) return runBound(sorted.partitions, side)
  if (frame.unit === "rows") return rowBound(sorted, side, offset)
  return offset === 0
    ? runBound(yield* sorted.peers(), side)
    : yield* rangeBound(sorted, side, offset)
}
