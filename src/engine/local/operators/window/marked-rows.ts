import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Marked } from "../../../../functions/window/definition.js"
import { bitAt, bitmapOf } from "../../kernels/bitmaps.js"
import { inSteps } from "../../kernels/steps.js"
import type { FramedCall } from "./call-frames.js"
import { pickShifted, valuesAt } from "./value-functions.js"
import type { Results } from "./window-results.js"
import { findPeers } from "./runs.js"

/** Moves each pick to the last marked row of those that tie with it on the key. */
function* toLastOfTies(
  picked: Int32Array,
  marker: Vector,
  key: Vector,
  { sorted: { order, partitions }, scratch }: FramedCall,
): Work<void> {
  const runs = yield* findPeers([key], order, partitions, scratch)
  const marks = bitmapOf(marker)
  /** How far each marked row is, in the input, from the last of its ties. */
  const moves = scratch.ints(order.length)
  let [run, last] = [runs.length - 1, -1]
  yield* inSteps(0, order.length, (from, to) => {
    for (let at = order.length - 1 - from; at >= order.length - to; at--) {
      if (at < runs[run]) {
        run--
        last = -1
      }
      const row = order[at]
      if (bitAt(marks, row) === 0) continue
      if (last < 0) last = row
      else moves[row] = last - row
    }
  })
  yield* inSteps(0, picked.length, (from, to) => {
    for (let row = from; row < to; row++) if (picked[row] >= 0) picked[row] += moves[picked[row]]
  })
}

/** Calls that differ only in their first argument read the same rows, so those are found once. */
export function* atMarked({ offset }: Marked, framed: FramedCall): Work<Results> {
  const { call, sorted } = framed
  const [value, marker, key] = call.args.map((name) => sorted.column(name))
  const search = JSON.stringify([offset, ...call.args.slice(1)])
  if (!sorted.markedRows.has(search)) {
    const [, picked] = yield* pickShifted({ offset, ignoreNulls: true }, framed, 1)
    if (key) yield* toLastOfTies(picked, marker, key, framed)
    sorted.markedRows.set(search, picked)
  }
  return valuesAt(value, sorted.markedRows.get(search)!)
}
