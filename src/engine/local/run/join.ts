import * as Effect from "effect/Effect"
import { BATCH_ROWS, type Batch } from "../../../data/batch.js"
import type { Work } from "../../../data/work.js"
import type { FrameError } from "../../../errors.js"
import { paddedSides } from "../../../plan/nodes.js"
import type { Join, JoinKind, JoinSide } from "../../../plan/plan.js"
import { namesOf } from "../../../schema/fields.js"
import { columnIndex, pick } from "../kernels/columns.js"
import { keyFilterOf } from "../kernels/key-filter.js"
import { HashJoin } from "../operators/join/hash-join.js"
import { throughBoth } from "./binary.js"
import {
  after,
  concatenated,
  drain,
  mapped,
  type Cursor,
  type Open,
  type Running,
} from "./cursor.js"
import { Estimates, rowsIn } from "./estimate.js"
import { ReadAhead } from "./read-ahead.js"
import { publishKeys } from "./scan-filters.js"

type Both<Value> = Readonly<Record<JoinSide, Value>>

/** Read ahead, the right side may hold this much before the left is tried. */
const MAX_RIGHT_BYTES = 2 ** 26

/**
 * Reads the side that is thought smaller, and the other if that one turns out large. Gives the
 * first to end. It goes by counts of rows and bytes, so the choice is the same on every run.
 */
const smallerSide = Effect.fnUntraced(function* (
  node: Join,
  { left, right }: Both<ReadAhead>,
  running: Running,
): Effect.fn.Return<JoinSide, FrameError> {
  const [estimates, { limit }] = [Estimates.of(running), running.memory]
  yield* estimates.measure(node)
  // The right side's unmatched rows come last, so to keep that order it must be held.
  const mayBeLeft = node.inAnyOrder || !paddedSides(node.how).left
  const rightRows = rowsIn(estimates.get(node.right))
  const leftRows = rowsIn(estimates.get(node.left))
  const seemsLeft = mayBeLeft && leftRows < rightRows
  if (seemsLeft && (yield* left.fill(limit / 2, 2 * rightRows))) return "left"
  // A stream may be slow, or hold a connection, so it is tried only when the right will hardly fit.
  const isStream = mayBeLeft && leftRows === Infinity
  const rightBytes = isStream ? limit / 2 : Math.min(limit / 4, MAX_RIGHT_BYTES)
  if ((yield* right.fill(rightBytes)) || !mayBeLeft) return "right"
  const leftBytes = seemsLeft ? limit / 2 : Math.min(limit / 8, right.bytes)
  return (yield* left.fill(leftBytes, isStream ? BATCH_ROWS : Infinity)) ? "left" : "right"
})

const mirrors: Partial<Record<JoinKind, JoinKind>> = {
  inner: "inner",
  left: "right",
  right: "left",
  full: "full",
}

const mirrored = (node: Join, how: JoinKind): Join => ({
  ...node,
  how,
  left: node.right,
  right: node.left,
  keys: node.keys.map((key) => ({ ...key, left: key.right, right: key.left })),
})

/** Builds on the left and streams the right, which changes the order of the rows. */
function swapped(node: Join, how: JoinKind, { left, right }: Both<ReadAhead>): Open<Batch> {
  const { failure } = left
  left.failure = undefined
  const names = namesOf(node.schema)
  const yielded = [...node.right.schema, ...node.left.schema].filter(({ name }) =>
    names.includes(name),
  )
  const order = names.map((name) => columnIndex(yielded, name))
  const pairs = throughBoth(
    right.open,
    left.open,
    ({ memory, parameters }) => new HashJoin(mirrored(node, how), memory, parameters),
  )
  return concatenated(
    mapped(pairs, (batch) => pick(batch, order)),
    () => (failure ? Effect.fail(failure) : Effect.undefined),
  )
}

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

function builtOn(
  side: JoinSide,
  node: Join,
  sides: Both<ReadAhead>,
  running: Running,
): Cursor<Batch> {
  const [smaller, larger] = side === "left" ? [sides.left, sides.right] : [sides.right, sides.left]
  // The matches of a single row come in the same order from either side.
  const mirror = side === "left" && (node.inAnyOrder || smaller.rows <= 1) && mirrors[node.how]
  let join: HashJoin
  function* prepare(): Work<void> {
    // Once a scan has begun, which of its rows a filter would spare depends on the clock.
    if (smaller.isWhole && !larger.isStarted) yield* publish(node, side, smaller, running)
    if (mirror) return
    join = new HashJoin(node, running.memory, running.parameters)
    for (const batch of side === "left" ? smaller.batches : []) yield* join.seed(batch)
  }
  const rows = mirror
    ? swapped(node, mirror, sides)
    : throughBoth(sides.left.open, sides.right.open, () => join)
  return after(drain(prepare, running), () => rows(running))
}

/** A join that holds its smaller side. As it was written, with no optimiser, it holds the right. */
export function joined(node: Join, left: Open<Batch>, right: Open<Batch>): Open<Batch> {
  if (!node.keyFilters) {
    return throughBoth(
      left,
      right,
      ({ memory, parameters }) => new HashJoin(node, memory, parameters),
    )
  }
  return (running) => {
    const sides = { left: new ReadAhead(left, running), right: new ReadAhead(right, running) }
    return after(smallerSide(node, sides, running), (side) => builtOn(side, node, sides, running))
  }
}
