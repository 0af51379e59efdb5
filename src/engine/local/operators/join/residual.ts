import { BATCH_ROWS, type Batch } from "../../../../data/batch.js"
import { takeBatch, takeInts } from "../../../../data/take.js"
import type { Expr } from "../../../../plan/expression.js"
import { columnsOf } from "../../../../plan/traverse.js"
import type { Fields } from "../../../../schema/data-type.js"
import type { Parameters } from "../../compile/parameters.js"
import { compilePredicate, type Selected } from "../../compile/predicate.js"
import { columnsNamed, pick } from "../../kernels/columns.js"
import { SLICE_MILLIS } from "../../kernels/pacer.js"
import type { Pairs } from "./pairs.js"

const FIRST_PAIRS = 128

/** Keeps the pairs for which a join's condition is true, gathering only the columns it reads. */
export class PairFilter {
  readonly #leftRead: readonly number[]
  readonly #rightRead: readonly number[]
  readonly #predicate: (batch: Batch) => Selected
  /** How many pairs to give it at once. One may cost nanoseconds or, with a UDF, milliseconds. */
  room = FIRST_PAIRS

  constructor(condition: Expr, leftFields: Fields, rightFields: Fields, parameters: Parameters) {
    const names = columnsOf(condition)
    const fields = [...leftFields, ...rightFields].filter(({ name }) => names.has(name))
    this.#leftRead = columnsNamed(leftFields, names)
    this.#rightRead = columnsNamed(rightFields, names)
    this.#predicate = compilePredicate(condition, fields, parameters)
  }

  keep(left: Batch, right: Batch, pairs: Pairs): Pairs {
    const { length } = pairs.left
    if (length === 0) return pairs
    const began = performance.now()
    const columns = [
      ...takeBatch(pick(left, this.#leftRead), pairs.left).columns,
      ...takeBatch(pick(right, this.#rightRead), pairs.right).columns,
    ]
    const { rows: kept, fault } = this.#predicate({ length, columns })
    const affordable = Math.ceil((length * SLICE_MILLIS) / (performance.now() - began))
    this.room = Math.min(BATCH_ROWS, 4 * this.room, affordable)
    return {
      left: takeInts(pairs.left, kept),
      right: takeInts(pairs.right, kept),
      fault: fault && { ...fault, row: pairs.left[fault.row] },
    }
  }
}
