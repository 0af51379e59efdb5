import { sliceVector } from "../../../../data/batch.js"
import { concatVectors } from "../../../../data/concat.js"
import { takeVector } from "../../../../data/take.js"
import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Extreme } from "../../../../functions/aggregate/reduction.js"
import type { Nth, Shift } from "../../../../functions/window/definition.js"
import type { WindowFrame } from "../../../../plan/expression.js"
import { types } from "../../../../schema/data-type.js"
import { beats } from "../aggregate/pick-accumulators.js"
import { framesOf, type FramedCall, type Frames } from "./call-frames.js"
import { cellsIn, gather } from "./whole-columns.js"
import { SlidingExtreme } from "./sliding-extreme.js"
import { intsByRow, type Results } from "./window-results.js"
import { sweep } from "./sweep.js"

// These functions answer with their argument's value in some row. They work out which input row
// that is, or −1 for none, and read the value only on the way out.

export const valuesAt = (value: Vector, picked: Int32Array): Results =>
  function* (from, to): Work<Vector> {
    return takeVector(value, picked.subarray(from, to))
  }

/** The row at an index in each frame. A negative index counts from the end. */
function rowsAt(
  index: number,
  { rows, starts, ends }: Frames,
  from: number,
  to: number,
): Int32Array {
  const [firsts, pasts] = [starts(from, to), ends(from, to)]
  const picked = new Int32Array(to - from)
  for (let at = 0; at < picked.length; at++) {
    const counted = index + (index < 0 ? pasts[at] : firsts[at])
    picked[at] = counted >= firsts[at] && counted < pasts[at] ? rows[counted] : -1
  }
  return picked
}

function* pickNth(
  { index, ignoreNulls }: Omit<Nth, "reads">,
  framed: FramedCall,
  frame?: WindowFrame,
  skippedBy = 0,
): Work<[value: Vector, picked: Int32Array]> {
  const value = framed.sorted.column(framed.call.args[0])
  const present = ignoreNulls ? [framed.sorted.column(framed.call.args[skippedBy])] : []
  const frames = yield* framesOf(framed, { present, truthy: [] }, frame)
  return [value, yield* intsByRow(framed.sorted, (from, to) => rowsAt(index, frames, from, to))]
}

export function* nthInFrame(nth: Omit<Nth, "reads">, framed: FramedCall): Work<Results> {
  return valuesAt(...(yield* pickNth(nth, framed)))
}

/** A shift is an index into the rows before the current one, or into those after it. */
export function pickShifted(
  { offset, ignoreNulls }: Omit<Shift, "reads">,
  framed: FramedCall,
  skippedBy?: number,
): Work<[value: Vector, picked: Int32Array]> {
  const [start, end] = offset < 0 ? [-Infinity, -1] : offset > 0 ? [1, Infinity] : [0, 0]
  const nth = { index: offset > 0 ? offset - 1 : offset, ignoreNulls }
  return pickNth(nth, framed, { unit: "rows", start, end }, skippedBy)
}

export function* shifted(shift: Shift, framed: FramedCall): Work<Results> {
  const [value, picked] = yield* pickShifted(shift, framed)
  const { args } = framed.call
  if (args.length < 3) return valuesAt(value, picked)
  const fallback = framed.sorted.column(args[2])
  return function* (from, to): Work<Vector> {
    const rows = picked.subarray(from, to)
    const found = takeVector(value, rows)
    if (!rows.includes(-1)) return found
    const both = yield* concatVectors(value.type, [found, sliceVector(fallback, from, to)])
    const choices = rows.map((row, at) => (row < 0 ? rows.length + at : at))
    return takeVector(both, choices)
  }
}

export function* extremeInFrame(
  reduction: Extreme,
  args: readonly Vector[],
  { rows, starts, ends }: Frames,
  { sorted, scratch }: FramedCall,
): Work<Results> {
  const key = yield* gather(args[args.length - 1], rows, scratch)
  const keys = key.layout === "flat" ? key.values : yield* cellsIn(key, scratch)
  const slider = new SlidingExtreme(keys, rows, beats(reduction, key.type), scratch)
  const over = sweep(slider, types.int, scratch)
  const picked = yield* intsByRow(sorted, function* (from, to): Work<Int32Array> {
    return (yield* over(starts(from, to), ends(from, to))).values as Int32Array
  })
  return valuesAt(args[0], picked)
}
