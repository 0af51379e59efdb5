import type { DataType } from "../schema/data-type.js"
import type { Batch } from "./batch.js"
import type { Cell } from "./cell.js"
import {
  allWithin,
  CACHED_BYTES,
  gatherBits,
  gatherDoubles,
  gatherInts,
  orFirst,
  prefetch,
  PREFETCH_ROWS,
} from "./gather.js"
import { decodeStrings } from "./utf8.js"
import { emptyBitmap, type Validity } from "./validity.js"
import {
  allocate,
  asLongs,
  flatVector,
  fromLongs,
  type Utf8Vector,
  type Values,
  type Vector,
} from "./vector.js"
import { viewOf, wordsOf } from "./views.js"

/** Past this, gathered strings are shared and not copied: a join can repeat a long one often. */
const MAX_COPIED_BYTES = 1 << 24

export const nullVector = (type: DataType, length: number): Vector =>
  flatVector(type, length, allocate(type, length), emptyBitmap(length))

function takeValidity({ validity, length }: Vector, indices: Int32Array): Validity {
  if (validity !== null) return gatherBits(validity, indices, emptyBitmap(indices.length))
  if (allWithin(indices, length)) return null
  const taken = emptyBitmap(indices.length)
  for (let row = 0; row < indices.length; row++) {
    taken[row >> 3] |= (~indices[row] >>> 31) << (row & 7)
  }
  return taken
}

function takeBytes(values: Uint8Array, indices: Int32Array): Uint8Array {
  const taken = new Uint8Array(indices.length)
  for (let row = 0; row < taken.length; row++) taken[row] = values[orFirst(indices[row])]
  return taken
}

export const takeInts = (values: Int32Array, indices: Int32Array): Int32Array =>
  gatherInts(values, indices, new Int32Array(indices.length))

function takeBigInts(values: BigInt64Array, indices: Int32Array): BigInt64Array {
  const taken = new BigInt64Array(indices.length)
  const [source, target] = [wordsOf(values), wordsOf(taken)]
  for (let row = 0; row < indices.length; row++) {
    const at = 2 * orFirst(indices[row])
    target[2 * row] = source[at]
    target[2 * row + 1] = source[at + 1]
  }
  return taken
}

function takeCells(values: readonly Cell[], indices: Int32Array): Cell[] {
  const taken = new Array<Cell>(indices.length)
  for (let row = 0; row < taken.length; row++) taken[row] = values[orFirst(indices[row])]
  return taken
}

function takeValues(values: Values, indices: Int32Array): Values {
  if (values instanceof Int32Array) return takeInts(values, indices)
  if (values instanceof Float64Array) {
    return gatherDoubles(values, indices, new Float64Array(indices.length))
  }
  if (values instanceof BigInt64Array) return takeBigInts(values, indices)
  return Array.isArray(values) ? takeCells(values, indices) : takeBytes(values, indices)
}

function takeSharedStrings({ offsets, bytes }: Utf8Vector, indices: Int32Array): string[] {
  const decoded = new Map([[-1, ""]])
  return Array.from(indices, (index) => {
    const text =
      decoded.get(index) ?? decodeStrings({ offsets: offsets.subarray(index), bytes }, 1)[0]
    decoded.set(index, text)
    return text
  })
}

/** Copies four bytes at a time; what it writes past a string's end, the next one overwrites. */
function copyStrings(bytes: Uint8Array, starts: Int32Array, offsets: Int32Array): Uint8Array {
  const total = offsets[starts.length]
  const copied = new Uint8Array(total + 3)
  const [source, target] = [viewOf(bytes), viewOf(copied)]
  const isCached = bytes.length < CACHED_BYTES
  for (let row = 0; row < starts.length; row++) {
    if (!isCached && row % PREFETCH_ROWS === 0) {
      prefetch(bytes, starts.subarray(row, row + PREFETCH_ROWS), 0)
    }
    const start = starts[row]
    const to = offsets[row]
    const size = offsets[row + 1] - to
    if (size > 128 || start + size + 3 > bytes.length) {
      copied.set(bytes.subarray(start, start + size), to)
    } else {
      for (let at = 0; at < size; at += 4) {
        target.setInt32(to + at, source.getInt32(start + at, true), true)
      }
    }
  }
  return copied.subarray(0, total)
}

function takeUtf8(vector: Utf8Vector, indices: Int32Array, validity: Validity): Vector {
  const { length } = indices
  const source = vector.offsets
  const starts = takeInts(source, indices)
  const offsets = new Int32Array(length + 1)
  let total = 0
  for (let row = 0; row < length; row++) {
    const index = indices[row]
    total += (source[index + 1] - starts[row]) & ~(index >> 31)
    offsets[row + 1] = total
  }
  if (total > MAX_COPIED_BYTES) {
    return flatVector(vector.type, length, takeSharedStrings(vector, indices), validity)
  }
  return { ...vector, length, validity, offsets, bytes: copyStrings(vector.bytes, starts, offsets) }
}

/** As {@link takeVector}, for a caller that knows which of the rows are null. */
export function takePresent(vector: Vector, indices: Int32Array, validity: Validity): Vector {
  const { length } = indices
  if (vector.length === 0) return nullVector(vector.type, length)
  switch (vector.layout) {
    case "flat":
      return flatVector(vector.type, length, takeValues(vector.values, indices), validity)
    case "utf8":
      return takeUtf8(vector, indices, validity)
    case "dictionary":
      return { ...vector, length, validity, indices: takeInts(vector.indices, indices) }
    case "compact":
      return fromLongs(vector.type, takePresent(asLongs(vector), indices, validity))
  }
}

/** The rows at `indices`, in that order. An index of −1 gives null. */
export const takeVector = (vector: Vector, indices: Int32Array): Vector =>
  takePresent(vector, indices, vector.length === 0 ? null : takeValidity(vector, indices))

export const takeBatch = (batch: Batch, indices: Int32Array): Batch => ({
  length: indices.length,
  columns: batch.columns.map((vector) => takeVector(vector, indices)),
})
