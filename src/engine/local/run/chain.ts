import { BATCH_ROWS, sliceBatch, type Batch } from "../../../data/batch.js"
import type { RowStyle } from "../../../data/encode.js"
import type { RowsSource } from "../../../plan/source.js"
import type { Fields } from "../../../schema/data-type.js"
import { Code } from "../compile/code.js"
import { emitSteps, finishLoop, type Loop, type RowStep } from "../compile/loop.js"
import type { LoopColumns } from "../compile/loop-column.js"
import type { Parameters } from "../compile/parameters.js"
import { readBatch } from "../compile/read-batch.js"
import { readRows } from "../compile/read-rows.js"
import { writeBatch } from "../compile/write-batch.js"
import { writeRows } from "../compile/write-rows.js"
import { LoopOperator, type Slice } from "../operators/loop-operator.js"
import type { Operator } from "../operators/operator.js"
import { through, throughUntilDone, type Open } from "./cursor.js"

type Start =
  | { readonly kind: "batches"; readonly open: Open<Batch>; readonly fields: Fields }
  | { readonly kind: "rows"; readonly open: Open<readonly unknown[]>; readonly source: RowsSource }

/** Row-by-row steps that are not yet compiled, because the next one may join their loop. */
export interface Chain {
  readonly start: Start
  readonly steps: readonly RowStep[]
  /** The columns that come out. */
  readonly schema: Fields
  /** How much code the steps make. */
  readonly weight: number
}

/** V8 does not optimise a very long function, so a heavier chain is cut in two. */
const MAX_WEIGHT = 300

/** The strings of so few rows die young, and their array and text are no large objects to V8. */
const STRING_ROWS = 4096

export const chainOfBatches = (open: Open<Batch>, fields: Fields): Chain => ({
  start: { kind: "batches", open, fields },
  steps: [],
  schema: fields,
  weight: 0,
})

export const chainOfRows = (
  open: Open<readonly unknown[]>,
  source: RowsSource,
  schema: Fields,
): Chain => ({ start: { kind: "rows", open, source }, steps: [], schema, weight: 0 })

function weightOf(step: RowStep): number {
  if (step._tag === "Filter") return step.condition.size
  if (step._tag !== "Project") return 1
  return step.exprs.reduce((sum, expr) => sum + (expr._tag === "Column" ? 0 : expr.size), 0)
}

export function extended(chain: Chain, step: RowStep): Chain {
  const added = weightOf(step)
  const isFull = chain.weight > 0 && added > 0 && chain.weight + added > MAX_WEIGHT
  const { start, steps, weight } = isFull ? chainOfBatches(batchesOf(chain), chain.schema) : chain
  return { start, steps: [...steps, step], schema: step.schema, weight: weight + added }
}

const sliceRows = (rows: readonly unknown[], from: number, to: number): readonly unknown[] =>
  rows.slice(from, to)

/** The loop is written by the first run that gets to it, and kept for the others. */
function compiled<Out extends { readonly length: number }>(
  { start, steps }: Chain,
  write: (code: Code, columns: LoopColumns) => string,
): Open<Out> {
  function loopOver<In extends { readonly length: number }>(
    input: Open<In>,
    read: (code: Code) => LoopColumns,
    slice: Slice<In>,
  ): Open<Out> {
    let loopFor: ((parameters: Parameters) => Loop<In, Out>) | undefined
    let mostRows = BATCH_ROWS
    const connect = steps.some((step) => step._tag === "Limit") ? throughUntilDone : through
    return connect(input, ({ parameters }) => {
      if (!loopFor) {
        const code = new Code(parameters)
        loopFor = finishLoop(code, write(code, emitSteps(code, read(code), steps)))
        if (code.holdsStrings) mostRows = STRING_ROWS
      }
      return new LoopOperator(loopFor(parameters), slice, mostRows)
    })
  }
  return start.kind === "batches"
    ? loopOver(start.open, (code) => readBatch(code, start.fields), sliceBatch)
    : loopOver(start.open, (code) => readRows(code, start.source), sliceRows)
}

/** For a chain that only picks and renames columns, which takes no loop. */
function selectColumns(fields: Fields, steps: readonly RowStep[]): Operator {
  const code = new Code([])
  const kept = [...emitSteps(code, readBatch(code, fields), steps).values()]
  return {
    push: (batch) => [{ ...batch, columns: kept.map(({ position }) => batch.columns[position!]) }],
    finish: () => [],
  }
}

export function batchesOf(chain: Chain): Open<Batch> {
  const { start, steps, schema, weight } = chain
  if (start.kind === "batches" && weight === 0) {
    return steps.length === 0
      ? start.open
      : through(start.open, () => selectColumns(start.fields, steps))
  }
  const dropsRows =
    steps.some(({ _tag }) => _tag === "Filter" || _tag === "Limit") ||
    (start.kind === "rows" && start.source.onBadRow !== undefined)
  return compiled(chain, (code, columns) => writeBatch(code, columns, schema, dropsRows))
}

/** `fields` is the schema that the user was promised, which decides what is an `Option`. */
export const rowsOf = (chain: Chain, fields: Fields, style: RowStyle): Open<unknown[]> =>
  compiled(chain, (code, columns) => writeRows(code, columns, fields, style))
