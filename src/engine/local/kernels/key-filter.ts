import type { Batch } from "../../../data/batch.js"
import type { Cell } from "../../../data/cell.js"
import { comparatorFor } from "../../../data/compare.js"
import { int64ToDoubles } from "../../../data/int64.js"
import { selectionRoom } from "../../../data/scratch.js"
import { emptyBitmap, isValid } from "../../../data/validity.js"
import { cellsOf, valuesOf, type Vector } from "../../../data/vector.js"
import type { Work } from "../../../data/work.js"
import type { Bounds, RowFilter } from "../../../plan/source.js"
import type { DataType } from "../../../schema/data-type.js"

/** Passes every row with one of some keys, and few others. The join itself drops those. */
export type KeyFilter = Pick<RowFilter, "select" | "mayPass">

type Integers = Int32Array | Float64Array

/** A bitmap of this many bits stays in the cache. */
const SMALL_BITS = 2 ** 23
const BITS_PER_KEY = 16

/** More keys than this make a Set too slow to be worth asking. */
const MAX_CELLS = 50_000

// A key's bit is its value modulo the size of the bitmap.

function setBits(bits: Uint8Array, keys: Integers): void {
  const mask = 8 * bits.length - 1
  for (let row = 0; row < keys.length; row++) {
    const bit = keys[row] & mask
    bits[bit >> 3] |= 1 << (bit & 7)
  }
}

function selectBits(bits: Uint8Array, keys: Integers, rows: Int32Array): number {
  const mask = 8 * bits.length - 1
  let count = 0
  for (let row = 0; row < keys.length; row++) {
    const bit = keys[row] & mask
    rows[count] = row
    count = (count + ((bits[bit >> 3] >> (bit & 7)) & 1)) | 0
  }
  return count
}

function extendRange(range: Float64Array, keys: Integers): void {
  for (let row = 0; row < keys.length; row++) {
    if (keys[row] < range[0]) range[0] = keys[row]
    if (keys[row] > range[1]) range[1] = keys[row]
  }
}

/** A key past 2^53 is rounded, on both sides alike. */
function integersOf(vector: Vector): Integers {
  const values = valuesOf(vector) as Integers | BigInt64Array
  return values instanceof BigInt64Array ? int64ToDoubles(values) : values
}

function presentIn(vector: Vector): Integers {
  const keys = integersOf(vector)
  return vector.validity ? keys.filter((_, row) => isValid(vector.validity, row)) : keys
}

function* ofIntegers(vectors: readonly Vector[], count: number): Work<KeyFilter> {
  const range = Float64Array.of(Infinity, -Infinity)
  for (const vector of vectors) yield void extendRange(range, presentIn(vector))
  const [least, greatest] = range
  const wanted = Math.min(Math.max(SMALL_BITS, count * BITS_PER_KEY), 2 ** 30)
  const bits = emptyBitmap(2 ** Math.ceil(Math.log2(wanted)))
  for (const vector of vectors) yield void setBits(bits, presentIn(vector))
  function hasKeyWithin(min: number, max: number): boolean {
    const [first, last] = [Math.max(min, least), Math.min(max, greatest)]
    if (first > last) return false
    if (last - first >= 8 * bits.length || ![first, last].every(Number.isSafeInteger)) return true
    for (let key = first; key <= last; key++) {
      const bit = key & (8 * bits.length - 1)
      if (bits[bit >> 3] === 0) key += 7 - (bit & 7)
      else if (isValid(bits, bit)) return true
    }
    return false
  }
  return {
    select({ length, columns: [vector] }) {
      const rows = selectionRoom(length)
      return rows.slice(0, selectBits(bits, integersOf(vector), rows))
    },
    mayPass: ([bounds]) =>
      bounds?.mayHoldValue !== false &&
      hasKeyWithin(Number(bounds?.min ?? least), Number(bounds?.max ?? greatest)),
  }
}

function ofCells(type: DataType, vectors: readonly Vector[]): KeyFilter {
  const keys = new Set<Cell>(vectors.flatMap(cellsOf))
  keys.delete(null)
  return {
    select({ columns: [vector] }: Batch): Int32Array {
      const cells = cellsOf(vector)
      const rows = new Int32Array(cells.length)
      let count = 0
      for (let row = 0; row < cells.length; row++) if (keys.has(cells[row])) rows[count++] = row
      return rows.subarray(0, count)
    },
    mayPass: ([bounds]) => !bounds || someWithin(keys, bounds, type),
  }
}

export function someWithin(cells: Iterable<Cell>, bounds: Bounds, type: DataType): boolean {
  const [{ min, max }, compare] = [bounds, comparatorFor(type)]
  for (const cell of bounds.mayHoldValue ? cells : []) {
    if (cell === null) continue
    if ((min === null || compare(min, cell) <= 0) && (max === null || compare(cell, max) <= 0)) {
      return true
    }
  }
  return false
}

/** A filter for the keys in these vectors, unless no cheap one exists. */
export function* keyFilterOf(type: DataType, vectors: readonly Vector[]): Work<KeyFilter | null> {
  const count = vectors.reduce((sum, { length }) => sum + length, 0)
  switch (type.kind) {
    case "int":
    case "long":
    case "bigint":
    case "date":
    case "timestamp":
      return yield* ofIntegers(vectors, count)
    case "boolean":
    case "double":
    case "decimal":
    case "string":
      return count <= MAX_CELLS ? ofCells(type, vectors) : null
    case "null":
    case "binary":
    case "array":
    case "struct":
    case "map":
      return null
  }
}
