import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { withoutOrigin, type Batch } from "../../data/batch.js"
import { heapCapacity } from "../../data/heap.js"
import { batchBytes } from "../../data/size.js"
import type { Plan } from "../../plan/plan.js"
import type { BatchesSource } from "../../plan/source.js"
import type { Fields } from "../../schema/data-type.js"
import type { Engine } from "../engine.js"
import { columnIndex, pick } from "./kernels/columns.js"
import { MemoryBudget } from "./kernels/memory-budget.js"
import type { Operator } from "./operators/operator.js"
import { forEach, toStream, type Run } from "./run/consume.js"
import { through, type Execution, type Open } from "./run/cursor.js"
import { prepare, type Pipeline } from "./run/prepare.js"

/** How far an action has come. */
export interface Progress {
  /** Rows read so far, from all of the pipeline's sources. */
  readonly rowsRead: number
}

/** Settings of the in-process engine. */
export interface Options {
  /**
   * The bytes that one action's sorts, joins, groups, windows and cache may hold together, and
   * the bytes of a collected result. Default 1 GiB, or half of V8's heap if that is less.
   */
  readonly memoryLimit?: number | undefined
  /** Called after each piece of input is read. */
  readonly onProgress?: ((progress: Progress) => void) | undefined
  /** With `false` the plan runs as written: every column is read, and nothing is moved. */
  readonly optimize?: boolean | undefined
}

export const defaultMemoryLimit = (): number => Math.min(2 ** 30, Math.floor(heapCapacity() / 2))

const cacheOperator = ({ memory }: Execution): Operator => ({
  push(batch) {
    memory.reserve(batchBytes(batch), "cache")
    return [withoutOrigin(batch)]
  },
  finish: () => [],
})

const cachedSource = (batches: readonly Batch[], stored: Fields): BatchesSource => ({
  _tag: "Batches",
  label: "cached rows",
  read(wanted) {
    const positions = wanted.map(({ name }) => columnIndex(stored, name))
    return Stream.succeed(batches.map((batch) => pick(batch, positions)))
  },
  estimateRows: Effect.succeed(batches.reduce((rows, { length }) => rows + length, 0)),
})

export function makeLocalEngine(options: Options): Engine {
  const { memoryLimit = defaultMemoryLimit(), onProgress } = options

  function start<Item>(plan: Plan, end: (pipeline: Pipeline) => Open<Item>): Run<Item> {
    let rowsRead = 0
    const onRead = onProgress && ((rows: number) => onProgress({ rowsRead: (rowsRead += rows) }))
    const { pipeline, parameters } = prepare(plan, options.optimize !== false)
    return { open: end(pipeline), parameters, memory: new MemoryBudget(memoryLimit), onRead }
  }

  return {
    name: "local",
    resultLimit: memoryLimit,
    batches: (plan) => toStream(() => start(plan, (pipeline) => pipeline.batches())),
    rows: (plan, style) => toStream(() => start(plan, (pipeline) => pipeline.rows(style))),
    forEachRows: (plan, style, take) =>
      forEach(() => start(plan, (pipeline) => pipeline.rows(style)), take),
    cache: (plan) =>
      toStream(() => start(plan, (pipeline) => through(pipeline.batches(), cacheOperator))).pipe(
        Stream.runCollect,
        Effect.map((batches) => cachedSource(batches, plan.schema)),
      ),
  }
}
