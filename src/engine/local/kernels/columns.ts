import type { Batch } from "../../../data/batch.js"
import { withoutNegativeZero } from "../../../data/cell-identity.js"
import { holdsDoubles } from "../../../data/compare.js"
import { cellsOf, flatVector, vectorOf, type Vector } from "../../../data/vector.js"
import type { Fields } from "../../../schema/data-type.js"

export const columnIndex = (fields: Fields, name: string): number =>
  fields.findIndex((field) => field.name === name)

/** The positions of the fields that have one of the names. */
export const columnsNamed = (fields: Fields, names: ReadonlySet<string>): number[] =>
  fields.flatMap(({ name }, index) => (names.has(name) ? [index] : []))

export const pick = ({ length, columns }: Batch, indices: readonly number[]): Batch => ({
  length,
  columns: indices.map((index) => columns[index]),
})

/** The vector as a key comes out of Spark: with 0 for −0. */
export function asKey(vector: Vector): Vector {
  if (vector.layout !== "flat" || !holdsDoubles(vector.type)) return vector
  const { type, length, values, validity } = vector
  if (!(values instanceof Float64Array))
    return vectorOf(type, cellsOf(vector).map(withoutNegativeZero))
  const keys = new Float64Array(length)
  for (let row = 0; row < length; row++) keys[row] = values[row] + 0
  return flatVector(type, length, keys, validity)
}
