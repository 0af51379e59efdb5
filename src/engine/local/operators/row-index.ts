import { flatVector } from "../../../data/vector.js"
import { types } from "../../../schema/data-type.js"
import type { Operator } from "./operator.js"

function countingFrom(first: number, length: number): Float64Array {
  const positions = new Float64Array(length)
  for (let row = 0; row < length; row++) positions[row] = first + row
  return positions
}

/** Adds the position of each row, as the rows pass. */
export function rowIndexOperator(): Operator {
  let seen = 0
  return {
    push(batch) {
      const { length, columns } = batch
      const positions = flatVector(types.long, length, countingFrom(seen, length), null)
      seen += length
      return [{ ...batch, columns: [...columns, positions] }]
    },
    finish: () => [],
  }
}
