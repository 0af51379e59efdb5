import * as nodes from "../../plan/nodes.js"
import type { Limit, Plan, Project } from "../../plan/plan.js"
import { numbersRows } from "../../plan/row-index.js"
import { MAX_STEPS_DOWN } from "../pushdown.js"
import { rewriteBelow, type Pinned } from "../rewrite.js"

function pushed(node: Limit, pinned: Pinned, stepsLeft: number): Plan {
  const passed: Project[] = []
  let { input, offset, count } = node
  while ((input._tag === "Project" || input._tag === "Limit") && !pinned.has(input)) {
    if (input._tag === "Project") {
      passed.push(input)
    } else {
      count = Math.max(0, Math.min(count, input.count - offset))
      offset += input.offset
    }
    input = input.input
  }
  // A sort of its own need keep only the first rows, where a shared one keeps all.
  if (input._tag === "Sort" && !pinned.has(input)) input = { ...input }
  const mayGoOn = count < Infinity && stepsLeft > 0 && !pinned.has(input)
  if (input._tag === "Window" && numbersRows(input) && mayGoOn) {
    // The rows that are skipped must still be counted.
    const first = nodes.limit(input.input, 0, offset + count)
    input = { ...input, input: pushed(first, pinned, stepsLeft - 1) }
  }
  return passed.reduceRight<Plan>(
    (below, project) => ({ ...project, input: below }),
    nodes.limit(input, offset, count),
  )
}

/** Cuts rows before columns are computed for them, which also brings a limit next to its sort. */
export const pushLimits = (root: Plan): Plan =>
  rewriteBelow(root, (node, pinned) =>
    node._tag === "Limit" ? pushed(node, pinned, MAX_STEPS_DOWN) : node,
  )
