import type * as Bindings from "@duckdb/node-bindings"
import type { Cell } from "../../../data/cell.js"
import { decimalVector } from "../../../data/decimal.js"
import { int64ToDoubles } from "../../../data/int64.js"
import { firstNull, isValid, type Validity } from "../../../data/validity.js"
import { cellsOf, flatVector, vectorOf, type Vector } from "../../../data/vector.js"
import { entriesType, type DataType, type DecimalType } from "../../../schema/data-type.js"
import type { Native } from "../native.js"
import { decimalBytes, LIST_BYTES, STRING_BYTES, validityBytes } from "./vector-layout.js"
import { readStrings } from "./read-strings.js"

function readLongs(slots: ArrayBuffer, scratch: Int32Array | undefined): Int32Array | Float64Array {
  const halves = new Int32Array(slots)
  let excess = 0
  for (let row = 0; scratch && 2 * row < halves.length; row++) {
    excess |= halves[2 * row + 1] ^ ((scratch[row] = halves[2 * row]) >> 31)
  }
  return scratch && excess === 0 ? scratch : int64ToDoubles(new BigInt64Array(slots))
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

/**
 * Reads a vector of DuckDB's, whose type is the `sqlType` of the given one. The result may share
 * its memory, which goes with its chunk. Longs are put in `scratch`, if they fit it.
 */
export function readVector(
  native: Native,
  vector: Bindings.Vector,
  type: DataType,
  length: number,
  scratch?: Int32Array,
): Vector {
  if (length === 0) return vectorOf(type, [])
  const bitmap: Uint8Array | null = native.vector_get_validity(vector, validityBytes(length))
  const validity = firstNull(bitmap, length) < 0 ? null : bitmap
  const slots = (width: number): ArrayBuffer =>
    native.vector_get_data(vector, width * length).buffer as ArrayBuffer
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
      return flatVector(type, length, readLongs(slots(8), scratch), validity)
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
