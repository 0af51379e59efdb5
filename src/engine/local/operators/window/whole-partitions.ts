import { sliceBatch } from "../../../../data/batch.js"
import { concatVectors } from "../../../../data/concat.js"
import { batchBytes } from "../../../../data/size.js"
import { takeVector } from "../../../../data/take.js"
import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { AggregateCall, Window } from "../../../../plan/plan.js"
import { batchRanges } from "../../kernels/steps.js"
import { Summaries } from "../aggregate/summaries.js"
import type { Workspace } from "../aggregate/workspace.js"
import type { Results } from "./window-results.js"
import type { Partitioned } from "./sorted-partitions.js"

/** Such a window is a `groupBy` whose results go to each row of their group, and needs no sort. */
export const isOverWholePartitions = ({ orderBy, calls }: Window): boolean =>
  orderBy.length === 0 &&
  calls.every(({ frame }) => frame.start === -Infinity && frame.end === Infinity)

export function* wholePartitionResults(
  node: Window,
  { rows, ids, partitionCount }: Partitioned,
  workspace: Workspace,
): Work<Results[]> {
  // Every other function needs an order.
  const calls = node.calls as readonly AggregateCall[]
  const summaries = new Summaries(calls, node.input.schema, partitionCount > 1, workspace)
  for (const [, end] of batchRanges(partitionCount)) {
    yield* summaries.grow(end)
    yield
  }
  for (const [from, to] of batchRanges(rows.length)) {
    yield* summaries.add(sliceBatch(rows, from, to), ids.subarray(from, to))
  }
  yield* summaries.settle()

  const parts: (readonly Vector[])[] = []
  for (const [start, end] of batchRanges(partitionCount)) {
    const { batch, fault } = yield* summaries.results(start, end)
    if (fault) throw fault
    workspace.reserve(batchBytes(batch))
    parts.push(batch.columns)
  }
  const results: Results[] = []
  for (const [index, { field }] of calls.entries()) {
    const own = parts.map((columns) => columns[index])
    const byPartition = yield* concatVectors(field.type, own)
    results.push(function* (start, end): Work<Vector> {
      return takeVector(byPartition, ids.subarray(start, end))
    })
  }
  return results
}
