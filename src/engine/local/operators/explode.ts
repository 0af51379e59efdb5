import { BATCH_ROWS, type Batch } from "../../../data/batch.js"
import type { Cell } from "../../../data/cell.js"
import { cellsOf, vectorOf } from "../../../data/vector.js"
import type { Explode } from "../../../plan/plan.js"
import { columnIndex, pick } from "../kernels/columns.js"
import { gatherRows } from "../kernels/gather-rows.js"
import type { Operator, Output } from "./operator.js"

export function explodeOperator({ schema, name, outer }: Explode): Operator {
  const exploded = columnIndex(schema, name)
  const others = schema.map((_, index) => index).toSpliced(exploded, 1)
  const whenEmpty: readonly Cell[] = outer ? [null] : []

  function* assemble(batch: Batch, rows: readonly number[], elements: readonly Cell[]): Output {
    let start = 0
    for (const { length, columns } of gatherRows(pick(batch, others), new Int32Array(rows))) {
      const vector = vectorOf(schema[exploded].type, elements.slice(start, (start += length)))
      yield { length, columns: columns.toSpliced(exploded, 0, vector) }
    }
  }

  return {
    *push(batch) {
      const arrays = cellsOf(batch.columns[exploded]) as (readonly Cell[] | null)[]
      const rows: number[] = []
      const elements: Cell[] = []
      for (let row = 0; row < arrays.length; row++) {
        const array = arrays[row]
        for (const element of array === null || array.length === 0 ? whenEmpty : array) {
          rows.push(row)
          elements.push(element)
          if (rows.length === BATCH_ROWS) yield* assemble(batch, rows.splice(0), elements.splice(0))
        }
      }
      yield* assemble(batch, rows, elements)
    },
    finish: () => [],
  }
}
