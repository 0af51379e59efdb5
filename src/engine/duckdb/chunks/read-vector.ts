import type * as Bindings from "@duckdb/node-bindings"
import type { Cell } from "../../../data/cell.js"
import { decimalVector } from "../../../data/decimal.js"
import { int64ToDoubles } from "../../../data/int64.js"
import type { Utf8 } from "../../../data/utf8.js"
import { firstNull, isValid, type Validity } from "../../../data/validity.js"
import { cellsOf, flatVector, vectorOf, type Vector } from "../../../data/vector.js"
import { entriesType, type DataType, type DecimalType } from "../../../schema/data-type.js"
import type { Native } from "../native.js"
import {
  decimalBytes,
  INLINE_BYTES,
  LIST_BYTES,
  STRING_BYTES,
  TWO_32,
  validityBytes,
} from "./layout.js"

/** DuckDB's memory goes with its chunk, so what is kept is a copy. */
const copyOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer

/** Strings that lie this close in DuckDB's heap are reached by one call. */
const MAX_GAP = 64

function readStrings(native: Native, slots: ArrayBuffer, validity: Validity): Utf8 {
  const [words, inline] = [new Uint32Array(slots), new Uint8Array(slots)]
  const length = slots.byteLength / STRING_BYTES
  const offsets = new Int32Array(length + 1)
  for (let row = 0; row < length; row++) {
    offsets[row + 1] = offsets[row] + (isValid(validity, row) ? words[4 * row] : 0)
  }
  const bytes = new Uint8Array(offsets[length])
  const sizeOf = (row: number): number => offsets[row + 1] - offsets[row]
  const addressOf = (row: number): number => words[4 * row + 3] * TWO_32 + words[4 * row + 2]
  let heap: Uint8Array = inline
  let [heapStart, heapRows] = [0, 0]
  for (let row = 0; row < length; row++) {
    const size = sizeOf(row)
    if (size <= INLINE_BYTES) {
      for (let at = 0; at < size; at++)
        bytes[offsets[row] + at] = inline[STRING_BYTES * row + 4 + at]
      continue
    }
    if (row >= heapRows) {
      heapStart = addressOf(row)
      let end = heapStart + size
      for (heapRows = row + 1; heapRows < length; heapRows++) {
        if (sizeOf(heapRows) <= INLINE_BYTES) continue
        const address = addressOf(heapRows)
        if (address < heapStart || address > end + MAX_GAP) break
        end = Math.max(end, address + sizeOf(heapRows))
      }
      heap = native.get_data_from_pointer(slots, STRING_BYTES * row + 8, end - heapStart)
    }
    const start = addressOf(row) - heapStart
    if (size > 64) bytes.set(heap.subarray(start, start + size), offsets[row])
    else for (let at = 0; at < size; at++) bytes[offsets[row] + at] = heap[start + at]
  }
  return { offsets, bytes }
}

function readDecimals(type: DecimalType, slots: ArrayBuffer, validity: Validity): Vector {
  const width = decimalBytes(type)
  if (width < 8) {
    const narrow = width === 2 ? new Int16Array(slots) : new Int32Array(slots)
    return decimalVector(type, new Float64Array(narrow), [], validity)
  }
  const [parts, step] = [new BigInt64Array(slots), width / 8]
  const doubles = int64ToDoubles(parts)
  const numbers = new Float64Array(parts.length / step)
  const large: bigint[] = []
  for (let row = 0, at = 0; row < numbers.length; row++, at += step) {
    if (!isValid(validity, row)) continue
    const low = doubles[at]
    const fits = Number.isSafeInteger(low) && (step === 1 || doubles[at + 1] === (low < 0 ? -1 : 0))
    if (fits) numbers[row] = low
    else
      large[row] = step === 1 ? parts[at] : (parts[at + 1] << 64n) | BigInt.asUintN(64, parts[at])
  }
  return decimalVector(type, numbers, large, validity)
}

/** Copies a vector of DuckDB's, whose type is the `sqlType` of the given one. */
export function readVector(
  native: Native,
  vector: Bindings.Vector,
  type: DataType,
  length: number,
): Vector {
  if (length === 0) return vectorOf(type, [])
  const bitmap: Uint8Array | null = native.vector_get_validity(vector, validityBytes(length))
  const validity = firstNull(bitmap, length) < 0 ? null : new Uint8Array(bitmap!)
  const slots = (width: number): ArrayBuffer =>
    copyOf(native.vector_get_data(vector, width * length))
  const ofCells = (cellAt: (row: number) => Cell): Vector =>
    vectorOf(
      type,
      Array.from({ length }, (_, row) => (isValid(validity, row) ? cellAt(row) : null)),
    )
  switch (type.kind) {
    case "null":
      return ofCells(() => null)
    case "boolean":
      return flatVector(type, length, new Uint8Array(slots(1)), validity)
    case "int":
    case "date":
      return flatVector(type, length, new Int32Array(slots(4)), validity)
    case "long":
      return flatVector(type, length, int64ToDoubles(new BigInt64Array(slots(8))), validity)
    case "bigint":
    case "timestamp":
      return flatVector(type, length, new BigInt64Array(slots(8)), validity)
    case "double":
      return flatVector(type, length, new Float64Array(slots(8)), validity)
    case "decimal":
      return readDecimals(type, slots(decimalBytes(type)), validity)
    case "string": {
      const strings = readStrings(native, slots(STRING_BYTES), validity)
      return { layout: "utf8", type, length, validity, ...strings }
    }
    case "binary": {
      const { offsets, bytes } = readStrings(native, slots(STRING_BYTES), validity)
      return ofCells((row) => bytes.slice(offsets[row], offsets[row + 1]))
    }
    case "struct": {
      const fields = type.fields.map((field, at) =>
        cellsOf(readVector(native, native.struct_vector_get_child(vector, at), field.type, length)),
      )
      return ofCells((row) => fields.map((cells) => cells[row]))
    }
    case "array":
    case "map": {
      const { element } = type.kind === "map" ? entriesType(type) : type
      const [child, size] = [
        native.list_vector_get_child(vector),
        native.list_vector_get_size(vector),
      ]
      const items = cellsOf(readVector(native, child, element.type, size))
      const spans = int64ToDoubles(new BigInt64Array(slots(LIST_BYTES)))
      return ofCells((row) => items.slice(spans[2 * row], spans[2 * row] + spans[2 * row + 1]))
    }
  }
}
