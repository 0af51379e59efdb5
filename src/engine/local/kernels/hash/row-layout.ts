import { emptyBitmap } from "../../../../data/validity.js"
import { allocate, arrayFor, flatVector, valuesOf, type Vector } from "../../../../data/vector.js"
import { wordsOf } from "../../../../data/views.js"
import type { DataType } from "../../../../schema/data-type.js"
import { bitAt, bitmapOf } from "../bitmaps.js"

// Equal keys must have equal words, so a null is written as zeros, −0 as 0, and every NaN alike.

/** Where a column lies in a row of words: the number of its validity bit, and its first word. */
export interface ColumnPlace {
  readonly index: number
  readonly offset: number
}

const SIGN = 1 << 31
const INFINITY_HIGH = 0x7ff00000
const NAN_HIGH = 0x7ff80000

/** The words that a value of a fixed-width type takes. */
export function wordsIn(type: DataType): 1 | 2 | undefined {
  const array = arrayFor(type)
  if (array === null) return undefined
  return array === Float64Array || array === BigInt64Array ? 2 : 1
}

export function writeCodes(
  codes: Int32Array,
  rows: Int32Array,
  width: number,
  place: ColumnPlace,
): void {
  for (let row = 0, at = place.offset; row < codes.length; row++, at += width) rows[at] = codes[row]
}

/** Writes a vector into rows of `width` words, which start as zeros. */
export function writeColumn(
  vector: Vector,
  rows: Int32Array,
  width: number,
  place: ColumnPlace,
): void {
  const values = valuesOf(vector) as Uint8Array | Int32Array | Float64Array | BigInt64Array
  const bitmap = bitmapOf(vector)
  const { length } = vector
  const { index, offset } = place
  if (values instanceof Int32Array || values instanceof Uint8Array) {
    const ints = values instanceof Int32Array ? values : new Int32Array(values)
    for (let row = 0, at = 0; row < length; row++, at += width) {
      const bit = bitAt(bitmap, row)
      rows[at + (index >> 5)] |= bit << index
      rows[at + offset] = ints[row] & -bit
    }
    return
  }
  const words = wordsOf(values)
  const isDouble = vector.type.kind === "double"
  for (let row = 0, at = 0; row < length; row++, at += width) {
    const bit = bitAt(bitmap, row)
    let low = words[2 * row] & -bit
    let high = words[2 * row + 1] & -bit
    if (isDouble && high === SIGN && low === 0) high = 0
    if (isDouble && (high & INFINITY_HIGH) === INFINITY_HIGH && ((high << 12) | low) !== 0) {
      high = NAN_HIGH
      low = 0
    }
    rows[at + (index >> 5)] |= bit << index
    rows[at + offset] = low
    rows[at + offset + 1] = high
  }
}

/** Reads a column back from the rows that begin at `starts`. */
export function readColumn(
  type: DataType,
  rows: Int32Array,
  starts: Int32Array,
  { index, offset }: ColumnPlace,
): Vector {
  const { length } = starts
  const values = allocate(type, length) as Uint8Array | Int32Array | Float64Array | BigInt64Array
  const isWide = values instanceof Float64Array || values instanceof BigInt64Array
  const words = isWide ? wordsOf(values) : values
  const validity = emptyBitmap(length)
  for (let row = 0; row < length; row++) {
    const at = starts[row]
    validity[row >> 3] |= ((rows[at + (index >> 5)] >> index) & 1) << (row & 7)
    words[isWide ? 2 * row : row] = rows[at + offset]
    if (isWide) words[2 * row + 1] = rows[at + offset + 1]
  }
  return flatVector(type, length, values, validity)
}
