import {
  countedFrom,
  selectedFrom,
  sliceBatch,
  type Batch,
  type RowOrigin,
} from "../../../data/batch.js"
import { takeBatch } from "../../../data/take.js"
import { vectorOf } from "../../../data/vector.js"
import type { IoWork } from "../../../data/work.js"
import type { Fields } from "../../../schema/data-type.js"
import type { RowWindow } from "../../row-window.js"
import type { AsyncRows, AsyncStep, Computed } from "../compile/async-row.js"
import type { Selected } from "../compile/predicate.js"
import { columnIndex } from "../kernels/columns.js"

const keptRows = (results: readonly Computed[]): Int32Array =>
  Int32Array.from(results.keys()).filter((row) => results[row])

function outputOf(
  step: AsyncStep,
  fields: Fields,
  input: Batch,
  results: readonly Computed[],
): Batch | undefined {
  if (step._tag === "Filter") {
    const rows = keptRows(results)
    if (rows.length === 0) return undefined
    return { ...takeBatch(input, rows), origin: selectedFrom(input.origin as RowOrigin, rows) }
  }
  let computed = 0
  const columns = step.exprs.map((expr, at) => {
    if (expr._tag === "Column") return input.columns[columnIndex(fields, expr.field.name)]
    const position = computed++
    return vectorOf(
      step.schema[at].type,
      results.map((cells) => cells![position]),
    )
  })
  return { ...input, columns }
}

/** A filter or a projection that calls async UDFs. Its window slides on from batch to batch. */
export class AsyncStepBuffer {
  readonly #step: AsyncStep
  readonly #fields: Fields
  readonly #rows: AsyncRows
  readonly #window: RowWindow<Computed>
  readonly #batches: Batch[] = []
  /** How many rows of the first batch have been taken, and how many have come in all. */
  #taken = 0
  #seen = 0

  constructor(step: AsyncStep, fields: Fields, rows: AsyncRows, window: RowWindow<Computed>) {
    this.#step = step
    this.#fields = fields
    this.#rows = rows
    this.#window = window
  }

  get ready(): number {
    return this.#window.ready
  }

  get isWorking(): boolean {
    return !this.#window.isEmpty
  }

  get isComplete(): boolean {
    return !!this.#window.failure || this.#taken + this.ready >= this.#batches[0]?.length
  }

  hasRoom(): boolean {
    return this.#window.hasRoom
  }

  add(batch: Batch): void {
    if (batch.length === 0) return
    const origin = batch.origin ?? countedFrom(this.#seen)
    this.#seen += batch.length
    this.#batches.push({ ...batch, origin })
    this.#window.add(batch.length, this.#rows(batch, origin))
  }

  take(): Batch | undefined {
    const [batch, start] = [this.#batches[0], this.#taken]
    if (this.ready === 0) throw this.#window.failure?.error
    const results = this.#window.take(batch.length - start)
    const end = start + results.length
    this.#taken = end % batch.length
    if (end === batch.length) this.#batches.shift()
    return outputOf(this.#step, this.#fields, sliceBatch(batch, start, end), results)
  }
}

/** The rows of one batch that pass a filter. `open` gives a window that ends with the action. */
export function* selectAsync(
  batch: Batch,
  rows: AsyncRows,
  open: (changed: () => void) => RowWindow<Computed>,
): IoWork<Selected> {
  let wake: (() => void) | undefined
  const [window, results] = [open(() => wake?.()), [] as Computed[]]
  window.add(batch.length, rows(batch, countedFrom(0)))
  while (window.ready > 0 || !(window.isEmpty || window.failure)) {
    if (window.ready === 0) yield new Promise<void>((resolve) => (wake = resolve))
    results.push(...window.take())
  }
  const { failure } = window
  return { rows: keptRows(results), fault: failure && { ...failure, row: results.length } }
}
