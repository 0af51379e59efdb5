import { nullVector, takeVector } from "../../data/take.js"
import { isValid } from "../../data/validity.js"
import { asLongs, flatVector, fromLongs, type Vector } from "../../data/vector.js"

// A page holds only the values that are present, where a vector has a slot for each row.
// These loops do not branch on a row: a null's slot takes the next value, or stays 0 at the end.
// They are unrolled by eight, and take one kind of array each, for the reasons in data/gather.ts.

export function countValid(bitmap: Uint8Array, length: number): number {
  let count = 0
  for (let row = 0; row < length; row += 8) {
    let bits = bitmap[row >> 3] & (0xff >> Math.max(0, row + 8 - length))
    bits -= (bits >> 1) & 0x55
    bits = (bits & 0x33) + ((bits >> 2) & 0x33)
    count += (bits + (bits >> 4)) & 0x0f
  }
  return count
}

export function spreadInts(values: Int32Array, bitmap: Uint8Array, length: number): Int32Array {
  const slots = new Int32Array(length)
  const count = values.length
  let row = 0
  let next = 0
  for (; next + 8 <= count && row + 8 <= length; row = (row + 8) | 0) {
    const bits = bitmap[row >> 3]
    slots[row] = values[next]
    slots[row | 1] = values[(next = (next + (bits & 1)) | 0)]
    slots[row | 2] = values[(next = (next + ((bits >> 1) & 1)) | 0)]
    slots[row | 3] = values[(next = (next + ((bits >> 2) & 1)) | 0)]
    slots[row | 4] = values[(next = (next + ((bits >> 3) & 1)) | 0)]
    slots[row | 5] = values[(next = (next + ((bits >> 4) & 1)) | 0)]
    slots[row | 6] = values[(next = (next + ((bits >> 5) & 1)) | 0)]
    slots[row | 7] = values[(next = (next + ((bits >> 6) & 1)) | 0)]
    next = (next + (bits >> 7)) | 0
  }
  for (; next < count && row < length; row++) {
    slots[row] = values[next]
    next += (bitmap[row >> 3] >> (row & 7)) & 1
  }
  return slots
}

function spreadDoubles(values: Float64Array, bitmap: Uint8Array, length: number): Float64Array {
  const slots = new Float64Array(length)
  const count = values.length
  let row = 0
  let next = 0
  for (; next + 8 <= count && row + 8 <= length; row = (row + 8) | 0) {
    const bits = bitmap[row >> 3]
    slots[row] = values[next]
    slots[row | 1] = values[(next = (next + (bits & 1)) | 0)]
    slots[row | 2] = values[(next = (next + ((bits >> 1) & 1)) | 0)]
    slots[row | 3] = values[(next = (next + ((bits >> 2) & 1)) | 0)]
    slots[row | 4] = values[(next = (next + ((bits >> 3) & 1)) | 0)]
    slots[row | 5] = values[(next = (next + ((bits >> 4) & 1)) | 0)]
    slots[row | 6] = values[(next = (next + ((bits >> 5) & 1)) | 0)]
    slots[row | 7] = values[(next = (next + ((bits >> 6) & 1)) | 0)]
    next = (next + (bits >> 7)) | 0
  }
  for (; next < count && row < length; row++) {
    slots[row] = values[next]
    next += (bitmap[row >> 3] >> (row & 7)) & 1
  }
  return slots
}

/** Puts the values at the rows that the bitmap marks, which are as many. */
export function spread(present: Vector, validity: Uint8Array, length: number): Vector {
  const { type } = present
  if (present.length === 0) return nullVector(type, length)
  if (present.layout === "compact")
    return fromLongs(type, spread(asLongs(present), validity, length))
  if (present.layout === "utf8") {
    const offsets = new Int32Array(length + 1)
    offsets.set(spreadInts(present.offsets, validity, length))
    offsets[length] = present.offsets[present.length]
    return { ...present, length, validity, offsets }
  }
  const values = present.layout === "flat" && present.values
  if (values instanceof Float64Array) {
    return flatVector(type, length, spreadDoubles(values, validity, length), validity)
  }
  if (values instanceof Int32Array) {
    return flatVector(type, length, spreadInts(values, validity, length), validity)
  }
  const positions = new Int32Array(length)
  for (let row = 0, next = 0; row < length; row++) {
    if (isValid(validity, row)) positions[row] = next++
  }
  return { ...takeVector(present, positions), validity }
}
