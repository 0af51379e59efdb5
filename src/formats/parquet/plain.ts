import { contiguousBytes, packBits } from "../../arrow/to-arrow.js"
import { integersToInt64 } from "../../data/int64.js"
import type { Utf8 } from "../../data/utf8.js"
import { valuesOf, type Vector } from "../../data/vector.js"
import { bytesOf, viewOf } from "../../data/views.js"
import type { Leaf } from "./column-tree.js"

function withLengths({ offsets, bytes }: Utf8, count: number): Uint8Array {
  const page = new Uint8Array(4 * count + offsets[count] - offsets[0])
  const view = viewOf(page)
  for (let row = 0, to = 0; row < count; row++) {
    const [start, end] = [offsets[row], offsets[row + 1]]
    view.setInt32(to, end - start, true)
    page.set(bytes.subarray(start, end), to + 4)
    to += 4 + end - start
  }
  return page
}

function writeDecimals({ element }: Leaf, unscaled: readonly bigint[]): ArrayBufferView {
  if (element.type === "INT32") return Int32Array.from(unscaled, Number)
  if (element.type === "INT64") return BigInt64Array.from(unscaled)
  const view = new DataView(new ArrayBuffer(16 * unscaled.length))
  unscaled.forEach((value, row) => {
    view.setBigInt64(16 * row, value >> 64n)
    view.setBigInt64(16 * row + 8, value)
  })
  return view
}

/** Parquet's plain encoding of values that are all present. */
export function writePlain(leaf: Leaf, vector: Vector): Uint8Array {
  if (vector.length === 0) return new Uint8Array()
  if (leaf.element.type === "BYTE_ARRAY") return withLengths(contiguousBytes(vector), vector.length)
  const values = valuesOf(vector)
  if (Array.isArray(values)) return bytesOf(writeDecimals(leaf, values as bigint[]))
  if (values instanceof Uint8Array) return packBits(values)
  const isLong = leaf.element.type === "INT64" && values instanceof Float64Array
  return bytesOf(isLong ? integersToInt64(values) : values)
}
