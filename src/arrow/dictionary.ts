import type { Cell } from "../data/cell.js"
import { allWithin } from "../data/gather.js"
import { malformed } from "../data/stored/decode-errors.js"
import { isValid, type Validity } from "../data/validity.js"
import { vectorOf, type Vector } from "../data/vector.js"
import type { DataType } from "../schema/data-type.js"

/** The values that a dictionary-encoded column picks from. */
export interface Dictionary {
  readonly cells: readonly Cell[]
  readonly hasNull: boolean
}

export function checkIndices(indices: Int32Array, validity: Validity, size: number): void {
  if (allWithin(indices, size)) return
  for (let row = 0; row < indices.length; row++) {
    if (indices[row] >>> 0 >= size && isValid(validity, row)) {
      malformed("an index points outside its dictionary")
    }
  }
}

/** Strings stay encoded, unless the dictionary itself holds a null. */
export function lookUp(
  type: DataType,
  { cells, hasNull }: Dictionary,
  indices: Int32Array,
  validity: Validity,
): Vector {
  checkIndices(indices, validity, cells.length)
  if (type.kind === "string" && !hasNull) {
    const dictionary = cells as readonly string[]
    return { layout: "dictionary", type, length: indices.length, validity, indices, dictionary }
  }
  return vectorOf(
    type,
    Array.from(indices, (index, row) => (isValid(validity, row) ? cells[index] : null)),
  )
}
