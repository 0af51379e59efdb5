import { emptyBitmap } from "../../../data/validity.js"
import type { Vector } from "../../../data/vector.js"

/** A bitmap in which every row holds a value. */
export const fullBitmap = (length: number): Uint8Array => emptyBitmap(length).fill(0xff)

let allValid: Uint8Array = new Uint8Array(0)

/** The vector's validity as a bitmap even when it has none, so that one loop serves both. */
export function bitmapOf({ validity, length }: Vector): Uint8Array {
  if (validity !== null) return validity
  if (8 * allValid.length < length) allValid = fullBitmap(length)
  return allValid
}

/** 1 for a row that holds a value and 0 for a null, to mask with instead of branching. */
export const bitAt = (bitmap: Uint8Array, row: number): number =>
  (bitmap[row >> 3] >> (row & 7)) & 1
