import { BATCH_ROWS } from "../../../../data/batch.js"
import type { Selected } from "../../compile/predicate.js"

/** The rows with key `id` are `rows[starts[id]]` up to `rows[starts[id + 1]]`. */
export interface RowsByKey {
  readonly starts: Int32Array
  readonly rows: Int32Array
}

/** Rows of the two sides, matched by position and in the left's order. −1 stands for no row. */
export interface Pairs {
  readonly left: Int32Array
  readonly right: Int32Array
  /** The left row of the pair after these, on which the join's condition failed. */
  readonly fault?: Selected["fault"]
}

/** The rows whose flag is `wanted`. */
export function rowsWhere(flags: Uint8Array, wanted: 0 | 1): Int32Array {
  const rows = new Int32Array(flags.length)
  let count = 0
  for (let row = 0; row < flags.length; row++) {
    rows[count] = row
    count += flags[row] ^ wanted ^ 1
  }
  return rows.subarray(0, count)
}

/** The rows whose id is not −1. */
export function rowsFound(ids: Int32Array): Int32Array {
  const rows = new Int32Array(ids.length)
  let count = 0
  for (let row = 0; row < ids.length; row++) {
    rows[count] = row
    count += ~ids[row] >>> 31
  }
  return rows.subarray(0, count)
}

export function mark(flags: Uint8Array, rows: Int32Array): void {
  for (let at = 0; at < rows.length; at++) if (rows[at] >= 0) flags[rows[at]] = 1
}

/** Walks the pairs with equal keys for one left batch, a bounded number at a time. */
export class PairCursor {
  readonly #ids: Int32Array
  readonly #byKey: RowsByKey | undefined
  /** How many of the current row's pairs have been given. */
  #given = 0
  /** Every left row before this one has had all its pairs. */
  row = 0

  constructor(ids: Int32Array, byKey: RowsByKey | undefined) {
    this.#ids = ids
    this.#byKey = byKey
  }

  get isDone(): boolean {
    return this.row === this.#ids.length
  }

  next(most = BATCH_ROWS): Pairs {
    return this.#byKey ? this.#nextOfMany(this.#byKey, most) : this.#nextOfUnique(most)
  }

  /** Goes on from the first pair of this row. */
  moveTo(row: number): void {
    this.row = row
    this.#given = 0
  }

  #nextOfUnique(most: number): Pairs {
    const ids = this.#ids
    const end = Math.min(this.row + most, ids.length)
    const [left, right] = [new Int32Array(end - this.row), new Int32Array(end - this.row)]
    let count = 0
    for (let row = this.row; row < end; row++) {
      left[count] = row
      right[count] = ids[row]
      count += ~ids[row] >>> 31
    }
    this.row = end
    return { left: left.subarray(0, count), right: right.subarray(0, count) }
  }

  #nextOfMany({ starts, rows }: RowsByKey, most: number): Pairs {
    const ids = this.#ids
    const room = Math.min(most, ids.length * rows.length)
    const [left, right] = [new Int32Array(room), new Int32Array(room)]
    let count = 0
    for (; this.row < ids.length; this.moveTo(this.row + 1)) {
      const id = ids[this.row]
      if (id < 0) continue
      const first = starts[id] + this.#given
      const end = Math.min(starts[id + 1], first + room - count)
      for (let at = first; at < end; at++, count++) {
        left[count] = this.row
        right[count] = rows[at]
      }
      if (end < starts[id + 1]) {
        this.#given += end - first
        break
      }
    }
    return { left: left.subarray(0, count), right: right.subarray(0, count) }
  }
}

/** Adds, each in its place, a pair for every left row from `start` up to `end` with no match. */
export function withUnmatched(
  pairs: Pairs,
  matched: Uint8Array,
  start: number,
  end: number,
): Pairs {
  const room = pairs.left.length + end - start
  const [left, right] = [new Int32Array(room), new Int32Array(room)]
  let count = 0
  for (let row = start, at = 0; row <= end; row++) {
    for (; at < pairs.left.length && pairs.left[at] === row; at++, count++) {
      left[count] = row
      right[count] = pairs.right[at]
    }
    if (row < end && matched[row] === 0) {
      left[count] = row
      right[count++] = -1
    }
  }
  return { left: left.subarray(0, count), right: right.subarray(0, count) }
}
