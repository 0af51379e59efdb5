import type { Cell } from "../../../../data/cell.js"
import { SLOT_BYTES } from "../../../../data/size.js"
import { flatVector, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { FramedCall, Frames } from "./call-frames.js"
import { cellsIn, gather } from "./whole-columns.js"
import { intsByRow, type Results } from "./window-results.js"
import { LIST_STEP } from "./sweep.js"

/** The lists can be far larger than the input, so only one batch's are built at a time. */
export function* listsInFrame(
  value: Vector,
  frames: Frames,
  { call, sorted, scratch }: FramedCall,
): Work<Results> {
  const { account } = sorted
  const cells = yield* cellsIn(yield* gather(value, frames.rows, scratch), account)
  const starts = yield* intsByRow(sorted, frames.starts)
  const ends = yield* intsByRow(sorted, frames.ends)
  return function* (from, to): Work<Vector> {
    const lists: Cell[][] = []
    /** Rows with the same frame share one list. */
    const latestByStart = new Map<number, Cell[]>()
    let bytes = 0
    for (let row = from, pauseAt = LIST_STEP; row < to; row++) {
      const size = ends[row] - starts[row]
      let list = latestByStart.get(starts[row])
      if (list?.length !== size) {
        account.reserve(SLOT_BYTES * size)
        bytes += SLOT_BYTES * size
        latestByStart.set(starts[row], (list = cells.slice(starts[row], ends[row])))
      }
      lists.push(list)
      if (bytes < pauseAt) continue
      pauseAt = bytes + LIST_STEP
      yield
    }
    account.release(bytes)
    return flatVector(call.field.type, to - from, lists, null)
  }
}
