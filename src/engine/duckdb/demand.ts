import { drawsNumbers } from "../../plan/draw.js"
import type { Plan } from "../../plan/plan.js"
import { numbersRows } from "../../plan/row-index.js"
import { usageOf } from "../../plan/sharing.js"
import type { Source } from "../../plan/source.js"
import { foldPlan, propagateDown } from "../../plan/traverse.js"

/**
 * How a node's rows are read. `whole`: to the end, before anything is delivered. `streamed`: as
 * they come, perhaps not to the end. `limited`: in order, and only until a limit is reached.
 */
type Demand = (typeof demands)[number]

const demands = ["whole", "streamed", "limited"] as const

/** Whether it takes one row at a time and holds none. */
export const isRowWise = (node: Plan): boolean =>
  ["Project", "Filter", "AssertNotNull", "Limit", "Explode"].includes(node._tag) ||
  (node._tag === "SetOperation" && node.operation === "union") ||
  (node._tag === "Window" && (numbersRows(node) || drawsNumbers(node)))

const needsAllRows = (node: Plan): boolean =>
  ["Sort", "Aggregate", "Window"].includes(node._tag) && !isRowWise(node)

function demandBelow(node: Plan, demand: Demand): Demand {
  if (node._tag === "Limit" && node.count < Infinity) return "limited"
  if (isRowWise(node)) return demand
  return demand === "whole" || needsAllRows(node) ? "whole" : "streamed"
}

/** Each node's demand. Where its readers differ, `choose` picks one by its position in `demands`. */
export const demandsIn = (root: Plan, first: Demand, choose = Math.max): Map<Plan, Demand> =>
  propagateDown(
    root,
    first,
    demandBelow,
    (one, other) => demands[choose(demands.indexOf(one), demands.indexOf(other))],
  )

const isStream = (source: Source): boolean =>
  source._tag === "Rows"
    ? !Array.isArray(source.rows)
    : source._tag === "Batches" && !!source.hasCallback

/** The nodes whose rows come as a stream gives them, and so perhaps slowly or without end. */
export function liveNodesIn(root: Plan): Map<Plan, boolean> {
  const live = new Map<Plan, boolean>()
  const isLive = (node: Plan, inputs: readonly boolean[]): boolean =>
    node._tag === "Scan" ? isStream(node.source) : inputs.includes(true) && !needsAllRows(node)
  foldPlan(root, isLive, live)
  return live
}

/** Whether several steps read one stream, and none to its end. It could not be stored for them. */
export function sharesOpenStream(root: Plan, first: Demand): boolean {
  const [usage, fullest] = [usageOf(root), demandsIn(root, first, Math.min)]
  return [...liveNodesIn(root)].some(
    ([node, isLive]) => isLive && usage.get(node)!.readers > 1 && fullest.get(node) !== "whole",
  )
}
