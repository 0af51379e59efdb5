import type { FrameError } from "../errors.js"
import { selectedFrom, sliceVector, type Batch, type RowOrigin } from "./batch.js"
import { takeInts, takeVector } from "./take.js"
import type { Vector } from "./vector.js"

/** If a row has no value that fits, the vector ends before that row, and `fault` says why. */
export interface CheckedVector {
  readonly vector: Vector
  readonly fault?: FrameError | undefined
}

/**
 * A batch that is read a column at a time. Filters, and faults, narrow its rows on the way, so that
 * later columns are decoded only for the rows that are left.
 */
export class BatchBuilder {
  readonly #whole: RowOrigin
  /** Each column, and the selection vectors that have narrowed the rows since it was read. */
  readonly #columns = new Map<string, { vector: Vector; pending: Int32Array[] }>()
  length: number
  /** The rows that are left, unless all are. */
  selection: Int32Array | undefined
  /** Of the first row that does not fit. Only the rows before it are left. */
  fault: FrameError | undefined

  constructor(length: number, origin: RowOrigin) {
    this.length = length
    this.#whole = origin
  }

  get origin(): RowOrigin {
    return this.selection ? selectedFrom(this.#whole, this.selection) : this.#whole
  }

  has(name: string): boolean {
    return this.#columns.has(name)
  }

  add(name: string, { vector, fault }: CheckedVector): void {
    if (fault && vector.length < this.length) {
      this.fault = fault
      this.keep(Int32Array.from({ length: vector.length }, (_, row) => row))
    }
    const isLonger = vector.length > this.length
    this.#columns.set(name, {
      vector: isLonger ? sliceVector(vector, 0, this.length) : vector,
      pending: [],
    })
  }

  keep(rows: Int32Array): void {
    if (rows.length === this.length) return
    this.length = rows.length
    this.selection = this.selection ? takeInts(this.selection, rows) : rows
    for (const { pending } of this.#columns.values()) pending.push(rows)
  }

  batchOf(fields: readonly { readonly name: string }[]): Batch {
    const columns = fields.map(({ name }) => {
      const column = this.#columns.get(name)!
      if (column.pending.length === 0) return column.vector
      return (column.vector = takeVector(
        column.vector,
        column.pending.splice(0).reduce((outer, inner) => takeInts(outer, inner)),
      ))
    })
    return { length: this.length, columns, origin: this.origin }
  }
}
