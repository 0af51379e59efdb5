import { BATCH_ROWS, sliceBatch, type Batch } from "../../../../data/batch.js"
import { nullVector } from "../../../../data/take.js"
import { flatVector, type Vector } from "../../../../data/vector.js"
import type { Aggregate } from "../../../../plan/plan.js"
import { types } from "../../../../schema/data-type.js"
import { boundedSlices } from "../../kernels/gather-rows.js"
import type { MemoryBudget } from "../../kernels/memory-budget.js"
import { batchRanges } from "../../kernels/steps.js"
import type { Operator, Output } from "../operator.js"
import { Groups } from "./groups.js"
import { Summaries } from "./summaries.js"
import { Workspace } from "./workspace.js"

/** The groups under some of the node's keys. A plain `groupBy` has one set, of all of them. */
interface GroupingSet {
  readonly keys: readonly string[]
  readonly groups: Groups
  readonly summaries: Summaries
}

const MIN_SLICE_ROWS = 256

/** Each set has working arrays as long as a slice, so many sets get short slices. */
function* slicesOf(batch: Batch, setCount: number): Generator<Batch> {
  const most = Math.max(Math.floor((16 * BATCH_ROWS) / setCount), MIN_SLICE_ROWS)
  for (const slice of boundedSlices(batch)) {
    for (const [from, to] of batchRanges(slice.length, most)) yield sliceBatch(slice, from, to)
  }
}

const flagVector = (isLeftOut: boolean, length: number): Vector =>
  flatVector(types.int, length, new Int32Array(length).fill(Number(isLeftOut)), null)

function* resultsOf(node: Aggregate, { keys, groups, summaries }: GroupingSet): Output {
  // Of no rows a global aggregate still gives one row, where a rollup gives none.
  const groupCount = node.keys.length === 0 ? 1 : groups.count
  yield* summaries.grow(groupCount)
  yield* summaries.settle()
  for (const [start, end] of batchRanges(groupCount, groups.perBatch)) {
    const { batch, fault } = yield* summaries.results(start, end)
    const { length } = batch
    const own = groups.keys(start, start + length)
    const columns = [
      ...node.keys.map(
        (key, at) => own[keys.indexOf(key)] ?? nullVector(node.schema[at].type, length),
      ),
      ...batch.columns,
      ...(node.grouping?.flags ?? []).map(({ key }) => flagVector(!keys.includes(key), length)),
    ]
    if (length > 0) yield { length, columns }
    if (fault) throw fault
  }
}

/** Keeps a summary for each group and aggregate, and none of the rows. */
export function aggregateOperator(node: Aggregate, memory: MemoryBudget): Operator {
  const { schema } = node.input
  const workspace = new Workspace(memory, "aggregate")
  const keySets = node.grouping?.sets ?? [node.keys]
  const sets: GroupingSet[] = []
  // A cube can have thousands of sets, so each is made between pauses, when it is first needed.
  function* eachSet(): Generator<GroupingSet> {
    for (const [at, keys] of keySets.entries()) {
      yield (sets[at] ??= {
        keys,
        groups: new Groups(keys, schema, workspace),
        summaries: new Summaries(node.aggregates, schema, keys.length > 0, workspace),
      })
    }
  }
  return {
    *push(batch): Output {
      for (const slice of slicesOf(batch, keySets.length)) {
        for (const { groups, summaries } of eachSet()) {
          const ids = yield* groups.assign(slice)
          yield
          yield* summaries.grow(groups.count)
          yield* summaries.add(slice, ids)
        }
      }
    },
    *finish(): Output {
      for (const set of eachSet()) {
        yield* resultsOf(node, set)
        yield
      }
      workspace.releaseAll()
    },
  }
}
