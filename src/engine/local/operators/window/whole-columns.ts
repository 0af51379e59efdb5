import { sliceVector } from "../../../../data/batch.js"
import type { Cell } from "../../../../data/cell.js"
import { concatVectors } from "../../../../data/concat.js"
import { gatherDoubles, gatherInts } from "../../../../data/gather.js"
import { cellBytes, vectorBytes } from "../../../../data/size.js"
import { cellsOf, flatVector, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { gatherRows } from "../../kernels/gather-rows.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { batchRanges, inSteps } from "../../kernels/steps.js"

// A window's columns are as long as its whole input, so work on them goes a batch at a time.

function* gatherNumbers<A extends Int32Array | Float64Array>(
  kernel: (values: A, rows: Int32Array, into: A) => A,
  values: A,
  rows: Int32Array,
  into: A,
): Work<A> {
  yield* inSteps(0, rows.length, (from, to) => {
    kernel(values, rows.subarray(from, to), into.subarray(from, to) as A)
  })
  return into
}

/** The slots of the given rows, as a new column without nulls that stays reserved. */
export function* gather(vector: Vector, rows: Int32Array, account: MemoryAccount): Work<Vector> {
  const [{ type }, { length }] = [vector, rows]
  const values = vector.layout === "flat" ? vector.values : undefined
  // Numbers go straight to their place, which spares a second copy.
  if (values instanceof Int32Array) {
    const ints = yield* gatherNumbers(gatherInts, values, rows, account.ints(length))
    return flatVector(type, length, ints, null)
  }
  if (values instanceof Float64Array) {
    account.reserve(8 * length)
    const doubles = yield* gatherNumbers(gatherDoubles, values, rows, new Float64Array(length))
    return flatVector(type, length, doubles, null)
  }
  const source = { length: vector.length, columns: [{ ...vector, validity: null }] }
  const parts: Vector[] = []
  for (const { columns } of gatherRows(source, rows)) {
    account.reserve(vectorBytes(columns[0]))
    parts.push(columns[0])
    yield
  }
  return yield* concatVectors(type, parts)
}

export function* cellsIn(vector: Vector, account: MemoryAccount): Work<Cell[]> {
  const cells: Cell[] = []
  for (const [from, to] of batchRanges(vector.length)) {
    const part = cellsOf(sliceVector(vector, from, to))
    account.reserve(cellBytes(part))
    for (const cell of part) cells.push(cell)
    yield
  }
  return cells
}
