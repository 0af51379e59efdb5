import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { WindowFrame } from "../../../../plan/expression.js"
import type { WindowCall } from "../../../../plan/plan.js"
import type { Criteria } from "../aggregate/row-criteria.js"
import type { Workspace } from "../aggregate/workspace.js"
import { countRows } from "./counted-rows.js"
import { END, frameBound, START, type Bound } from "./frame-bounds.js"
import type { SortedPartitions } from "./sorted-partitions.js"

/** One call in a window. */
export interface FramedCall {
  readonly call: WindowCall
  readonly sorted: SortedPartitions
  /** For what is needed only until the call's results are worked out. */
  readonly scratch: Workspace
}

/** The frames of a call, among the rows that it counts. */
export interface Frames {
  /** The input row of each counted row. */
  readonly rows: Int32Array
  readonly starts: Bound
  readonly ends: Bound
}

export function* framesOf(
  { call, sorted, scratch }: FramedCall,
  criteria: Criteria<Vector>,
  frame: WindowFrame = call.frame,
): Work<Frames> {
  const { rows, bound } = yield* countRows(criteria, sorted.order, scratch)
  const starts = bound(yield* frameBound(sorted, frame, START))
  const ends = bound(yield* frameBound(sorted, frame, END))
  return { rows, starts, ends }
}
