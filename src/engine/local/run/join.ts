import * as Effect from "effect/Effect"
import type { Batch } from "../../../data/batch.js"
import type { Work } from "../../../data/work.js"
import type { FrameError } from "../../../errors.js"
import { paddedSides } from "../../../plan/nodes.js"
import type { Join, JoinKind, JoinSide } from "../../../plan/plan.js"
import { namesOf } from "../../../schema/fields.js"
import { columnIndex, pick } from "../kernels/columns.js"
import { keyFilterOf } from "../kernels/key-filter.js"
import { HashJoin } from "../operators/join/hash-join.js"
import { throughBoth } from "./binary.js"
import { after, concatenated, drain, mapped, type Open, type Running } from "./cursor.js"
import { estimate, rowsIn, type Estimate } from "./estimate.js"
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
  { left, right }: Both<ReadAhead>,
  guesses: Both<Estimate>,
  limit: number,
): Effect.fn.Return<JoinSide, FrameError> {
  const rightRows = rowsIn(guesses.right)
  const seemsLeft = rowsIn(guesses.left) < rightRows
  if (seemsLeft && (yield* left.fill(limit / 2, 2 * rightRows))) return "left"
  if (yield* right.fill(Math.min(limit / 4, MAX_RIGHT_BYTES))) return "right"
  return (yield* left.fill(seemsLeft ? limit / 2 : Math.min(limit / 8, right.bytes)))
    ? "left"
    : "right"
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

function* publishing(
  node: Join,
  side: JoinSide,
  { batches }: ReadAhead,
  share: number,
  running: Running,
): Work<void> {
  const { schema } = node[side]
  for (const { slot, key, target } of node.keyFilters ?? []) {
    if (target === side) continue
    const position = columnIndex(schema, key[side])
    const vectors = batches.map(({ columns }) => columns[position])
    const filter = yield* keyFilterOf(schema[position].type, vectors)
    if (filter) publishKeys(running, slot, { filter, share })
  }
}

function builtOn(
  side: JoinSide,
  node: Join,
  sides: Both<ReadAhead>,
  guess: Estimate,
  running: Running,
): Open<Batch> {
  const [smaller, larger] = side === "left" ? [sides.left, sides.right] : [sides.right, sides.left]
  const share = smaller.rows / Math.max(guess.whole, smaller.rows, 1)
  // Once a scan has begun, which of its rows a filter would spare depends on the clock.
  const filters = smaller.isWhole && !larger.isStarted
  const publish: Open<Batch> = () =>
    drain<Batch>(() => (filters ? publishing(node, side, smaller, share, running) : []), running)
  const mirror = mirrors[node.how]
  // The matches of a single row come in the same order from either side.
  if (side === "left" && mirror && (node.inAnyOrder || smaller.rows <= 1)) {
    return concatenated(publish, swapped(node, mirror, sides))
  }
  let join: HashJoin
  function* seeding(): Work<void> {
    join = new HashJoin(node, running.memory, running.parameters)
    for (const batch of side === "left" ? smaller.batches : []) yield* join.seed(batch)
  }
  return concatenated(
    concatenated(publish, () => drain<Batch>(seeding, running)),
    throughBoth(sides.left.open, sides.right.open, () => join),
  )
}

/** A join that holds its smaller side. Unless the optimiser has allowed that, it holds the right. */
export const joined =
  (node: Join, left: Open<Batch>, right: Open<Batch>): Open<Batch> =>
  (running) => {
    const { memory, parameters } = running
    // The right side's unmatched rows come last, so to keep that order it must be held.
    const mayHoldLeft = node.inAnyOrder || !paddedSides(node.how).left
    if (!node.keyFilters) {
      return throughBoth(left, right, () => new HashJoin(node, memory, parameters))(running)
    }
    const sides = { left: new ReadAhead(left, running), right: new ReadAhead(right, running) }
    const plan = Effect.gen(function* () {
      const guesses = {
        left: yield* estimate(node.left, running),
        right: yield* estimate(node.right, running),
      }
      if (!mayHoldLeft) yield* sides.right.fill(Math.min(memory.limit / 4, MAX_RIGHT_BYTES))
      const side = mayHoldLeft ? yield* smallerSide(sides, guesses, memory.limit) : "right"
      return builtOn(side, node, sides, guesses[side], running)
    })
    return after(plan, (open) => open(running))
  }
