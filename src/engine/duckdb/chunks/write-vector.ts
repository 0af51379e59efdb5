import { Buffer, isUtf8 } from "node:buffer"
import type * as Bindings from "@duckdb/node-bindings"
import type { Cell } from "../../../data/cell.js"
import { compactsOf } from "../../../data/decimal.js"
import { integersToInt64 } from "../../../data/int64.js"
import { encodeStrings, type Utf8 } from "../../../data/utf8.js"
import { cellsOf, valuesOf, vectorOf, type Vector } from "../../../data/vector.js"
import { entriesType, type DecimalType } from "../../../schema/data-type.js"
import type { Native } from "../native.js"
import { decimalBytes, INLINE_BYTES, STRING_BYTES, TWO_32 } from "./vector-layout.js"

/** DuckDB takes only valid UTF-8, so other bytes go as the U+FFFD that they read as. */
function utf8Of(vector: Vector): Utf8 {
  const { length, validity } = vector
  if (vector.layout === "utf8") {
    const { offsets, bytes } = vector
    const end = offsets[length]
    let isWhole = isUtf8(bytes.subarray(offsets[0], end))
    for (let row = 0; isWhole && row < length && offsets[row] < end; row++) {
      isWhole = (bytes[offsets[row]] & 0xc0) !== 0x80
    }
    if (isWhole) return vector
  }
  return encodeStrings(valuesOf(vector), length, validity)
}

function packed(cells: readonly Cell[]): Utf8 {
  const parts = cells.map((cell) => (cell as Uint8Array | null) ?? new Uint8Array())
  const offsets = new Int32Array(parts.length + 1)
  parts.forEach((part, row) => (offsets[row + 1] = offsets[row] + part.length))
  return { offsets, bytes: Buffer.concat(parts) }
}

/** All the bytes go to DuckDB's heap as one string, into which each row's slot then points. */
function stringSlots(
  native: Native,
  target: Bindings.Vector,
  { offsets, bytes }: Utf8,
  length: number,
): Uint8Array {
  const slots = new Uint8Array(STRING_BYTES * length)
  const words = new Uint32Array(slots.buffer)
  let heap: number | undefined
  for (let row = 0; row < length; row++) {
    const start = offsets[row]
    const size = (words[4 * row] = offsets[row + 1] - start)
    const inline = size > INLINE_BYTES ? 4 : size
    for (let at = 0; at < inline; at++) slots[STRING_BYTES * row + 4 + at] = bytes[start + at]
    if (size <= INLINE_BYTES) continue
    if (heap === undefined) {
      native.vector_assign_string_element_len(target, 0, bytes.subarray(start, offsets[length]))
      const slot = Buffer.from(native.vector_get_data(target, STRING_BYTES))
      heap = Number(slot.readBigUInt64LE(8)) - start
    }
    words[4 * row + 2] = heap + start
    words[4 * row + 3] = (heap + start) / TWO_32
  }
  return slots
}

function decimalSlots(vector: Vector, type: DecimalType): ArrayBufferView {
  const [values, width] = [compactsOf(vector), decimalBytes(type)]
  if (width < 8) return new (width === 2 ? Int16Array : Int32Array)(values as Float64Array)
  const step = width / 8
  const parts = new BigInt64Array(step * values.length)
  const words = new Int32Array(parts.buffer)
  for (let row = 0, at = 0; row < values.length; row++, at += step) {
    const value = values[row]
    if (typeof value === "bigint") {
      parts[at] = value
      if (step === 2) parts[at + 1] = value >> 64n
    } else {
      words[2 * at] = value
      words[2 * at + 1] = Math.floor(value / TWO_32)
      if (step === 2) words[2 * at + 2] = words[2 * at + 3] = value < 0 ? -1 : 0
    }
  }
  return parts
}

/** The slots of the rows. The children of a nested vector are written on the way. */
function slotsOf(native: Native, target: Bindings.Vector, vector: Vector): ArrayBufferView | void {
  const { type, length } = vector
  const lists = (): readonly (readonly Cell[] | null)[] => cellsOf(vector) as Cell[][]
  switch (type.kind) {
    case "null":
      return
    case "long":
      return integersToInt64(valuesOf(vector) as Float64Array)
    case "decimal":
      return decimalSlots(vector, type)
    case "string":
      return stringSlots(native, target, utf8Of(vector), length)
    case "binary":
      return stringSlots(native, target, packed(cellsOf(vector)), length)
    case "struct":
      return type.fields.forEach((field, at) => {
        const cells = lists().map((cell) => cell && cell[at])
        writeVector(native, native.struct_vector_get_child(target, at), vectorOf(field.type, cells))
      })
    case "array":
    case "map": {
      const { element } = type.kind === "map" ? entriesType(type) : type
      const items: Cell[] = []
      const spans = new Int32Array(2 * length)
      lists().forEach((list, row) => {
        spans.set([items.length, list?.length ?? 0], 2 * row)
        for (const item of list ?? []) items.push(item)
      })
      native.list_vector_reserve(target, items.length)
      native.list_vector_set_size(target, items.length)
      writeVector(native, native.list_vector_get_child(target), vectorOf(element.type, items))
      return integersToInt64(spans)
    }
    case "boolean":
    case "int":
    case "bigint":
    case "double":
    case "date":
    case "timestamp":
      return valuesOf(vector) as ArrayBufferView
  }
}

/** The bindings take only an `ArrayBuffer`, and a user's table may lie in shared memory. */
function spanOf({
  buffer,
  byteOffset,
  byteLength,
}: ArrayBufferView): [ArrayBuffer, number, number] {
  return buffer instanceof ArrayBuffer
    ? [buffer, byteOffset, byteLength]
    : [new Uint8Array(buffer, byteOffset, byteLength).slice().buffer, 0, byteLength]
}

/** Fills a fresh vector of DuckDB's, whose type is the `sqlType` of this one's. */
export function writeVector(native: Native, target: Bindings.Vector, vector: Vector): void {
  const { length, validity } = vector
  if (length === 0) return
  const slots = slotsOf(native, target, vector)
  if (slots) native.copy_data_to_vector(target, 0, ...spanOf(slots))
  if (validity) writeValidity(native, target, validity, length)
}

export function writeValidity(
  native: Native,
  target: Bindings.Vector,
  bitmap: Uint8Array,
  length: number,
): void {
  native.vector_ensure_validity_writable(target)
  native.copy_data_to_vector_validity(target, 0, ...spanOf(bitmap.subarray(0, (length + 7) >> 3)))
}
