import { BATCH_ROWS, type Batch } from "../../../../data/batch.js"
import { takeBatch, takeInts } from "../../../../data/take.js"
import type { IoWork } from "../../../../data/work.js"
import type { Expr } from "../../../../plan/expression.js"
import { columnsOf } from "../../../../plan/traverse.js"
import type { Fields } from "../../../../schema/data-type.js"
import type { Parameters } from "../../compile/parameters.js"
import { compilePredicate, type Selected } from "../../compile/predicate.js"
import { columnsNamed, pick } from "../../kernels/columns.js"
import { SLICE_MILLIS } from "../../kernels/pacer.js"
import type { Pairs } from "./pairs.js"

const FIRST_PAIRS = 128

/** A window of async calls empties after each lot of pairs, so the lots grow to many windows. */
const [FIRST_WINDOWS, MOST_WINDOWS] = [4, 64]

/** How to evaluate a condition that calls async UDFs, on `width` pairs at once. */
export interface AsyncPredicate {
  readonly width: number
  readonly compile: (condition: Expr, fields: Fields) => (pairs: Batch) => IoWork<Selected>
}

/** Keeps the pairs for which a join's condition is true, gathering only the columns it reads. */
export class PairFilter {
  readonly #leftRead: readonly number[]
  readonly #rightRead: readonly number[]
  readonly #predicate: (batch: Batch) => Selected | IoWork<Selected>
  readonly #width: number | undefined
  /** How many pairs to give it at once. One may cost nanoseconds or, with a UDF, milliseconds. */
  room: number

  constructor(
    condition: Expr,
    leftFields: Fields,
    rightFields: Fields,
    parameters: Parameters,
    awaited?: AsyncPredicate,
  ) {
    const names = columnsOf(condition)
    const fields = [...leftFields, ...rightFields].filter(({ name }) => names.has(name))
    this.#leftRead = columnsNamed(leftFields, names)
    this.#rightRead = columnsNamed(rightFields, names)
    this.#predicate =
      awaited?.compile(condition, fields) ?? compilePredicate(condition, fields, parameters)
    this.#width = awaited?.width
    this.room = awaited ? Math.min(BATCH_ROWS, FIRST_WINDOWS * awaited.width) : FIRST_PAIRS
  }

  *keep(left: Batch, right: Batch, pairs: Pairs): IoWork<Pairs> {
    const { length } = pairs.left
    if (length === 0) return pairs
    const began = performance.now()
    const columns = [
      ...takeBatch(pick(left, this.#leftRead), pairs.left).columns,
      ...takeBatch(pick(right, this.#rightRead), pairs.right).columns,
    ]
    const selected = this.#predicate({ length, columns })
    const { rows: kept, fault } = "rows" in selected ? selected : yield* selected
    const affordable = this.#width
      ? MOST_WINDOWS * this.#width
      : Math.ceil((length * SLICE_MILLIS) / (performance.now() - began))
    this.room = Math.min(BATCH_ROWS, 4 * this.room, affordable)
    return {
      left: takeInts(pairs.left, kept),
      right: takeInts(pairs.right, kept),
      fault: fault && { ...fault, row: pairs.left[fault.row] },
    }
  }
}
