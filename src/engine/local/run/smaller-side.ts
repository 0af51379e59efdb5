import * as Effect from "effect/Effect"
import type { Work } from "../../../data/work.js"
import type { FrameError } from "../../../errors.js"
import { paddedSides } from "../../../plan/nodes.js"
import type { Join, JoinSide } from "../../../plan/plan.js"
import { columnIndex } from "../kernels/columns.js"
import { keyFilterOf } from "../kernels/key-filter.js"
import { drain, type Running } from "./cursor.js"
import { Estimates, expectedRows } from "./estimate.js"
import type { ReadAhead } from "./read-ahead.js"
import { publishKeys } from "./scan-filters.js"

export type Sides = Readonly<Record<JoinSide, ReadAhead>>

/** Read ahead, the right side may hold this much before the left is tried. */
const MAX_RIGHT_BYTES = 2 ** 26

/** Hands the keys of a whole side to the scans of the other. */
function* publish(
  node: Join,
  side: JoinSide,
  { batches, rows }: ReadAhead,
  running: Running,
): Work<void> {
  const [{ schema }, estimates] = [node[side], Estimates.of(running)]
  const share = rows / Math.max(estimates.get(node[side]).whole, rows, 1)
  for (const { slot, key, target } of node.keyFilters ?? []) {
    if (target === side) continue
    const position = columnIndex(schema, key[side])
    const vectors = batches.map(({ columns }) => columns[position])
    const filter = yield* keyFilterOf(schema[position].type, vectors)
    if (filter) publishKeys(running, slot, { filter, share })
    estimates.forget()
  }
}

/**
 * Reads the side that is thought smaller, and then as much of the other as it takes to be sure. It
 * goes by counts of rows and bytes, so the choice is the same on every run. For that reason too,
 * keys go only to a side that has not begun: which rows they would spare depends on the clock.
 */
export const smallerSide = Effect.fnUntraced(function* (
  node: Join,
  { left, right }: Sides,
  running: Running,
): Effect.fn.Return<JoinSide, FrameError> {
  const [estimates, { limit }] = [Estimates.of(running), running.memory]
  yield* estimates.measure(node)
  const [leftRows, rightRows] = [
    expectedRows(estimates.get(node.left)),
    expectedRows(estimates.get(node.right)),
  ]
  // The right side's unmatched rows come last, so to keep that order it must be held.
  const mayBeLeft = node.inAnyOrder || !paddedSides(node.how).left
  const seemsLeft = mayBeLeft && leftRows < rightRows
  if (seemsLeft && (yield* left.fill(limit / 2, 2 * rightRows))) {
    yield* drain(() => publish(node, "left", left, running), running)
    return left.rows > 1 && (yield* right.fill(left.bytes)) ? "right" : "left"
  }
  // A stream may be slow, or hold a connection, so it is tried only when the right will hardly fit.
  const isStream = mayBeLeft && leftRows === Infinity
  if (yield* right.fill(isStream ? limit / 2 : Math.min(limit / 4, MAX_RIGHT_BYTES))) {
    if (!seemsLeft) yield* drain(() => publish(node, "right", right, running), running)
    return "right"
  }
  const leftBytes = seemsLeft ? limit / 2 : Math.min(limit / 8, right.bytes)
  return mayBeLeft && (yield* left.fill(leftBytes)) ? "left" : "right"
})
