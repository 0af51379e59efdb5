import * as Effect from "effect/Effect"
import type { Batch } from "../../../data/batch.js"
import type { Work } from "../../../data/work.js"
import type { Join, JoinKind, JoinSide } from "../../../plan/plan.js"
import { isAsyncNode } from "../../../plan/traverse.js"
import { namesOf } from "../../../schema/fields.js"
import { columnIndex, pick } from "../kernels/columns.js"
import { HashJoin } from "../operators/join/hash-join.js"
import type { AsyncPredicate } from "../operators/join/pair-filter.js"
import { asyncJoin } from "./async-steps.js"
import { throughBoth } from "./through-both.js"
import {
  after,
  concatenated,
  drain,
  mapped,
  type Cursor,
  type Open,
  type Running,
} from "./cursor.js"
import { ReadAhead } from "./read-ahead.js"
import { smallerSide, type Sides } from "./smaller-side.js"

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
function swapped(
  node: Join,
  how: JoinKind,
  { left, right }: Sides,
  awaited?: AsyncPredicate,
): Open<Batch> {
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
    ({ memory, parameters }) => new HashJoin(mirrored(node, how), memory, parameters, awaited),
  )
  return concatenated(
    mapped(pairs, (batch) => pick(batch, order)),
    () => (failure ? Effect.fail(failure) : Effect.undefined),
  )
}

function builtOn(
  side: JoinSide,
  node: Join,
  sides: Sides,
  running: Running,
  awaited?: AsyncPredicate,
): Cursor<Batch> {
  const { left, right } = sides
  // The matches of a single row come in the same order from either side.
  const mirror = side === "left" && (node.inAnyOrder || left.rows <= 1) && mirrors[node.how]
  if (mirror) return swapped(node, mirror, sides, awaited)(running)
  let join: HashJoin
  function* prepare(): Work<void> {
    join = new HashJoin(node, running.memory, running.parameters, awaited)
    for (const batch of side === "left" ? left.batches : []) yield* join.seed(batch)
  }
  return after(drain(prepare, running), () =>
    throughBoth(left.open, right.open, () => join)(running),
  )
}

/** A join that holds its smaller side. With the optimiser off, it holds the right. */
function hashJoined(
  node: Join,
  left: Open<Batch>,
  right: Open<Batch>,
  awaited?: AsyncPredicate,
): Open<Batch> {
  if (!node.keyFilters) {
    return throughBoth(
      left,
      right,
      ({ memory, parameters }) => new HashJoin(node, memory, parameters, awaited),
    )
  }
  return (running) => {
    const sides = { left: new ReadAhead(left, running), right: new ReadAhead(right, running) }
    return after(smallerSide(node, sides, running), (side) =>
      builtOn(side, node, sides, running, awaited),
    )
  }
}

export const joined = (node: Join, left: Open<Batch>, right: Open<Batch>): Open<Batch> =>
  isAsyncNode(node)
    ? asyncJoin(node, (awaited) => hashJoined(node, left, right, awaited))
    : hashJoined(node, left, right)
