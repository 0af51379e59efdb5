import type { Data } from "apache-arrow"
import type * as Arrow from "apache-arrow"
import { int64ToDoubles } from "../data/int64.js"
import { malformed } from "../data/stored/decode-errors.js"
import { isValid, sliceValidity, type Validity } from "../data/validity.js"
import type { Values } from "../data/vector.js"
import { bytesOf, viewOf } from "../data/views.js"
import { Precision, Type, uint16ToFloat64 } from "./library.js"

/** Typed arrays must start on a multiple of their width. */
export const aligned = (bytes: Uint8Array): Uint8Array =>
  bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes)

/** The bitmap decides, whatever the null count and the field's flag say. */
export function readValidity(data: Data, start: number, end: number): Validity {
  const { nullBitmap, offset } = data
  if (!nullBitmap?.length) {
    return data.nullCount > 0 ? malformed("it counts nulls but has no bitmap of them") : null
  }
  if (nullBitmap.length * 8 < offset + end) malformed("its bitmap of nulls is too short")
  return sliceValidity(nullBitmap, offset + start, offset + end)
}

/** How many rows the buffers reach. apache-arrow pads a short column in its bitmap alone. */
export function rowsInBuffers(data: Data): number {
  const { typeId, values, valueOffsets, stride, children } = data
  if (typeId === Type.Struct) return Math.min(data.length, ...children.map(({ length }) => length))
  if (typeId === Type.FixedSizeList) return stride ? children[0].length / stride : data.length
  if (valueOffsets) return Math.max(valueOffsets.length - 1, 0)
  if (typeId === Type.Bool) return (values?.length ?? 0) * 8 - data.offset
  if (typeId === Type.Utf8View || typeId === Type.BinaryView) return values.length / 16
  return stride ? (values?.byteLength ?? 0) / bytesPerRow(data) : data.length
}

const bytesPerRow = ({ type, values, stride }: Data): number =>
  type.typeId === Type.Decimal
    ? (type as Arrow.Decimal).bitWidth / 8
    : stride * (values?.BYTES_PER_ELEMENT ?? 1)

/** Older copies of apache-arrow hold 64-bit values as pairs of 32-bit ones. */
export const readInt64 = ({ values }: Data, start: number, end: number): BigInt64Array =>
  new BigInt64Array(values.buffer, values.byteOffset + start * 8, end - start)

export function unpackBits(bits: Uint8Array, first: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length)
  for (let row = 0, bit = first; row < length; row++, bit++) {
    bytes[row] = (bits[bit >> 3] >> (bit & 7)) & 1
  }
  return bytes
}

export function readIntegers(data: Data, type: Arrow.Int, start: number, end: number): Values {
  const isUnsigned = type.isSigned === false
  if (type.bitWidth === 64) {
    const values = readInt64(data, start, end)
    return isUnsigned ? Array.from(values, (value) => BigInt.asUintN(64, value)) : values
  }
  const values = data.values.subarray(start, end)
  if (type.bitWidth < 32) return new Int32Array(values)
  return isUnsigned ? new Float64Array(values) : values
}

export function readFloats(data: Data, start: number, end: number): Float64Array {
  const values = data.values.subarray(start, end)
  const { precision } = data.type as Arrow.Float
  if (precision === Precision.HALF) return Float64Array.from(values, uint16ToFloat64)
  return precision === Precision.SINGLE ? new Float64Array(values) : values
}

/** Decimals of 64 bits or more as doubles, if they are all safe integers. */
export function readSmallDecimals(
  data: Data,
  start: number,
  end: number,
): Float64Array | undefined {
  const [width, view] = [bytesPerRow(data), viewOf(data.values)]
  if (width < 8) return undefined
  const numbers = new Float64Array(end - start)
  for (let row = 0, first = start * width; row < numbers.length; row++, first += width) {
    const high = view.getInt32(first + 4, true)
    numbers[row] = high * 2 ** 32 + view.getUint32(first, true)
    if (Math.abs(numbers[row]) > Number.MAX_SAFE_INTEGER) return undefined
    for (let at = 8; at < width; at += 4) {
      if (view.getInt32(first + at, true) !== high >> 31) return undefined
    }
  }
  return numbers
}

export function readDecimals(data: Data, start: number, end: number): bigint[] {
  const width = bytesPerRow(data)
  const view = viewOf(data.values)
  return Array.from({ length: end - start }, (_, row) => {
    const first = (start + row) * width
    if (width === 4) return BigInt(view.getInt32(first, true))
    let value = view.getBigInt64(first + width - 8, true)
    for (let word = first + width - 16; word >= first; word -= 8) {
      value = (value << 64n) | view.getBigUint64(word, true)
    }
    return value
  })
}

function checkOffsets(offsets: Int32Array | Float64Array, limit: number): void {
  const last = offsets.length - 1
  let isSound = offsets[0] >= 0 && offsets[last] <= limit
  for (let row = 0; row < last; row++) if (offsets[row] > offsets[row + 1]) isSound = false
  if (!isSound) malformed("its offsets point outside its values")
}

/** Row `i` spans `base + offsets[i]` to `base + offsets[i + 1]`, within `limit`. */
export function readOffsets(
  data: Data,
  start: number,
  end: number,
  limit: number,
): { readonly offsets: Int32Array; readonly base: number } {
  const stored: Int32Array | BigInt64Array = data.valueOffsets.subarray(start, end + 1)
  if (stored.BYTES_PER_ELEMENT === 4) {
    checkOffsets(stored as Int32Array, limit)
    return { offsets: stored as Int32Array, base: 0 }
  }
  const large = int64ToDoubles(stored as BigInt64Array)
  checkOffsets(large, Math.min(limit, large[0] + 2 ** 31 - 1))
  const offsets = new Int32Array(large.length)
  for (let row = 0; row < large.length; row++) offsets[row] = large[row] - large[0]
  return { offsets, base: large[0] }
}

const LONGEST_INLINE_VIEW = 12

/** Gathers the 16-byte views of strings or binaries into one buffer. */
export function readViews(
  data: Data,
  start: number,
  end: number,
  validity: Validity,
): { readonly offsets: Int32Array; readonly bytes: Uint8Array } {
  const views = bytesOf(data.values).subarray(start * 16, end * 16)
  const words = viewOf(views)
  const offsets = new Int32Array(end - start + 1)
  const pieces = Array.from({ length: end - start }, (_, row) => {
    const size = isValid(validity, row) ? words.getInt32(row * 16, true) : 0
    const isInline = size <= LONGEST_INLINE_VIEW
    const buffer = isInline ? views : data.variadicBuffers[words.getInt32(row * 16 + 8, true)]
    const first = isInline ? row * 16 + 4 : words.getInt32(row * 16 + 12, true)
    offsets[row + 1] = offsets[row] + size
    if (!buffer || first < 0 || first + size > buffer.length || offsets[row + 1] < offsets[row]) {
      malformed("a view points outside its buffers")
    }
    return buffer.subarray(first, first + size)
  })
  const bytes = new Uint8Array(offsets[end - start])
  pieces.forEach((piece, row) => bytes.set(piece, offsets[row]))
  return { offsets, bytes }
}
