import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { WindowFrame } from "../../../../plan/expression.js"
import type { WindowCall } from "../../../../plan/plan.js"
import type { Criteria } from "../aggregate/selection.js"
import type { Workspace } from "../aggregate/workspace.js"
import { countRows } from "./counted-rows.js"
import { END, frameBound, START, type Bound } from "./frames.js"
import type { SortedTable } from "./sorted-table.js"

/** One call in a window. */
export interface FramedCall {
  readonly call: WindowCall
  readonly table: SortedTable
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
  { call, table, scratch }: FramedCall,
  criteria: Criteria<Vector>,
  frame: WindowFrame = call.frame,
): Work<Frames> {
  const { rows, bound } = yield* countRows(criteria, table.order, scratch)
  const starts = bound(yield* frameBound(table, frame, START))
  const ends = bound(yield* frameBound(table, frame, END))
  return { rows, starts, ends }
}
