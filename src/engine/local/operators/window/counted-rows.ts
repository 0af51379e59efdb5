import { sliceVector } from "../../../../data/batch.js"
import { gatherBits } from "../../../../data/gather.js"
import { takeInts } from "../../../../data/take.js"
import { emptyBitmap } from "../../../../data/validity.js"
import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { bitAt, fullBitmap } from "../../kernels/bitmaps.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { batchRanges } from "../../kernels/steps.js"
import { mapCriteria, maskOf, type Criteria } from "../aggregate/row-criteria.js"
import type { Bound } from "./frame-bounds.js"

/**
 * The sorted rows that a function does not skip, numbered afresh. A frame's counted rows are then
 * one stretch of those numbers, and nothing that slides over them has to think of nulls.
 */
interface CountedRows {
  /** The input row of each. */
  readonly rows: Int32Array
  /** The same bound, among the counted rows. */
  readonly bound: (bound: Bound) => Bound
}

function* wholeMask(criteria: Criteria<Vector>, length: number): Work<Uint8Array> {
  const mask = fullBitmap(length)
  for (const [from, to] of batchRanges(length)) {
    const slices = mapCriteria(criteria, (vector) => sliceVector(vector, from, to))
    const part = maskOf(slices, to - from)
    if (part) mask.set(part.subarray(0, (to - from + 7) >> 3), from >> 3)
    yield
  }
  return mask
}

/** Fills in both arrays for the rows of `part`, which starts at the position `from`. */
function numberRows(
  part: Int32Array,
  isCounted: Uint8Array,
  from: number,
  rows: Int32Array,
  before: Int32Array,
): void {
  for (let at = 0, count = before[from]; at < part.length; at++) {
    rows[count] = part[at]
    before[from + at + 1] = count += bitAt(isCounted, at)
  }
}

/** `order` holds the input row at each sorted position. */
export function* countRows(
  criteria: Criteria<Vector>,
  order: Int32Array,
  account: MemoryAccount,
): Work<CountedRows> {
  if (criteria.truthy.length === 0 && criteria.present.every(({ validity }) => !validity)) {
    return { rows: order, bound: (bound) => bound }
  }
  const mask = yield* wholeMask(criteria, order.length)
  const rows = account.ints(order.length)
  /** How many counted rows come before each position. */
  const before = account.ints(order.length + 1)
  for (const [from, to] of batchRanges(order.length)) {
    const part = order.subarray(from, to)
    numberRows(part, gatherBits(mask, part, emptyBitmap(part.length)), from, rows, before)
    yield
  }
  return {
    rows: rows.subarray(0, before[order.length]),
    bound: (bound) => (from, to) => takeInts(before, bound(from, to)),
  }
}
