import type { Utf8 } from "../../../data/utf8.js"
import { isValid, type Validity } from "../../../data/validity.js"
import { viewOf } from "../../../data/views.js"
import type { Native } from "../native.js"
import { INLINE_BYTES, STRING_BYTES, TWO_32 } from "./vector-layout.js"

/** Strings that lie this close in DuckDB's heap are reached by one call. */
const MAX_GAP = 64

const addressIn = (slots: DataView, row: number): number =>
  slots.getUint32(STRING_BYTES * row + 12, true) * TWO_32 +
  slots.getUint32(STRING_BYTES * row + 8, true)

/** Copies 4 or more bytes a word at a time, which for a short string is far quicker than `set`. */
function copy(from: DataView, start: number, to: DataView, offset: number, size: number): void {
  const last = size - 4
  for (let at = 0; at < last; at += 4)
    to.setInt32(offset + at, from.getInt32(start + at, true), true)
  to.setInt32(offset + last, from.getInt32(start + last, true), true)
}

/** The row after the last whose string lies in one stretch of the heap with `first`'s, and its size. */
function stretchFrom(slots: DataView, offsets: Int32Array, first: number): [number, number] {
  const start = addressIn(slots, first)
  let [row, end] = [first, start]
  for (; row < offsets.length - 1; row++) {
    const size = offsets[row + 1] - offsets[row]
    if (size <= INLINE_BYTES) continue
    const address = addressIn(slots, row)
    if (address < start || address > end + MAX_GAP) break
    end = Math.max(end, address + size)
  }
  return [row, end - start]
}

/** Gathers the strings of a vector, given its slots. */
export function readStrings(native: Native, buffer: ArrayBuffer, validity: Validity): Utf8 {
  const [slots, length] = [new DataView(buffer), buffer.byteLength / STRING_BYTES]
  const offsets = new Int32Array(length + 1)
  for (let row = 0, end = 0; row < length; row++) {
    if (isValid(validity, row)) end += slots.getUint32(STRING_BYTES * row, true)
    offsets[row + 1] = end
  }
  // A short string is copied with the rest of its slot, which the next string overwrites.
  const target = new DataView(new ArrayBuffer(offsets[length] + INLINE_BYTES))
  let heap: DataView = slots
  let [heapStart, heapRows] = [0, 0]
  for (let row = 0; row < length; row++) {
    const size = offsets[row + 1] - offsets[row]
    if (size <= INLINE_BYTES) {
      copy(slots, STRING_BYTES * row + 4, target, offsets[row], INLINE_BYTES)
      continue
    }
    if (row >= heapRows) {
      const [rows, bytes] = stretchFrom(slots, offsets, row)
      heap = viewOf(native.get_data_from_pointer(buffer, STRING_BYTES * row + 8, bytes))
      heapStart = addressIn(slots, row)
      heapRows = rows
    }
    copy(heap, addressIn(slots, row) - heapStart, target, offsets[row], size)
  }
  return { offsets, bytes: new Uint8Array(target.buffer, 0, offsets[length]) }
}
