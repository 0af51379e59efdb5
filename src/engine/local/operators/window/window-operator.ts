import { sliceBatch, splitBatch, type Batch } from "../../../../data/batch.js"
import type { Work } from "../../../../data/work.js"
import type { Window, WindowCall } from "../../../../plan/plan.js"
import { boundedSlices } from "../../kernels/gather-rows.js"
import type { MemoryBudget } from "../../kernels/memory-budget.js"
import { RowStore } from "../../kernels/row-store.js"
import { explainCallFault } from "../aggregate/aggregate-errors.js"
import { Groups } from "../aggregate/groups.js"
import { Workspace } from "../aggregate/workspace.js"
import type { Operator, Output } from "../operator.js"
import { aggregateInFrame } from "./frame-aggregates.js"
import { atMarked } from "./marked-rows.js"
import { nthInFrame, shifted } from "./value-functions.js"
import { ranking } from "./ranking.js"
import type { Results } from "./window-results.js"
import { SortedPartitions, type Partitioned } from "./sorted-partitions.js"
import { isOverWholePartitions, wholePartitionResults } from "./whole-partitions.js"

function* partition(
  node: Window,
  rows: Batch,
  memory: MemoryBudget,
  account: Workspace,
): Work<Partitioned> {
  const scratch = new Workspace(memory, "window")
  const groups = new Groups(node.partitionBy, node.input.schema, scratch)
  const ids = account.ints(rows.length)
  let from = 0
  for (const batch of splitBatch(rows)) {
    ids.set(yield* groups.assign(batch), from)
    from += batch.length
    yield
  }
  scratch.releaseAll()
  return { rows, ids, partitionCount: groups.count }
}

function resultsOf(call: WindowCall, sorted: SortedPartitions, scratch: Workspace): Work<Results> {
  const { fn, site } = call
  const framed = { call, sorted, scratch }
  if (fn.kind === "aggregate") return aggregateInFrame(fn.local(site), framed)
  const local = fn.local(site)
  if (local.reads === "position") return ranking(local, site.result, sorted)
  if (local.reads === "marked") return atMarked(local, framed)
  return local.reads === "shifted" ? shifted(local, framed) : nthInFrame(local, framed)
}

function* sortedResults(sorted: SortedPartitions, memory: MemoryBudget): Work<Results[]> {
  const results: Results[] = []
  for (const call of sorted.node.calls) {
    const scratch = new Workspace(memory, "window")
    try {
      results.push(yield* resultsOf(call, sorted, scratch))
    } catch (thrown) {
      throw explainCallFault(call, thrown)
    }
    scratch.releaseAll()
  }
  return results
}

function* withResults(
  rows: Batch,
  lengths: readonly number[],
  results: readonly Results[],
): Output {
  let from = 0
  for (const length of lengths) {
    const columns = [...sliceBatch(rows, from, from + length).columns]
    for (const resultsAt of results) {
      columns.push(yield* resultsAt(from, from + length))
      yield
    }
    yield { length, columns }
    from += length
  }
}

/** Keeps all the rows, and yields them in the order in which they came. */
export function windowOperator(node: Window, memory: MemoryBudget): Operator {
  const workspace = new Workspace(memory, "window")
  const store = new RowStore(node.input.schema, workspace)
  const lengths: number[] = []
  return {
    *push(batch): Output {
      for (const slice of boundedSlices(batch)) {
        store.add(slice)
        lengths.push(slice.length)
        yield
      }
    },
    *finish(): Output {
      if (store.length > 0) {
        const input = yield* partition(node, yield* store.drain(), memory, workspace)
        const results = isOverWholePartitions(node)
          ? yield* wholePartitionResults(node, input, workspace)
          : yield* sortedResults(yield* SortedPartitions.of(node, input, workspace), memory)
        yield* withResults(input.rows, lengths, results)
      }
      workspace.releaseAll()
    },
  }
}
