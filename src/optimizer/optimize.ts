import * as nodes from "../plan/nodes.js"
import type { Limit, Plan, Project } from "../plan/plan.js"
import { foldPlan, inputsOf } from "../plan/traverse.js"
import { pruneColumns } from "./prune.js"
import { pushFilter } from "./push-filter.js"
import { withInputs } from "./with-inputs.js"

/** Cuts rows before columns are computed for them, which also brings a limit next to its sort. */
function pushLimit(limit: Limit): Plan {
  const passed: Project[] = []
  let { input, offset, count } = limit
  while (input._tag === "Project" || input._tag === "Limit") {
    if (input._tag === "Project") {
      passed.push(input)
    } else {
      count = Math.max(0, Math.min(count, input.count - offset))
      offset += input.offset
    }
    input = input.input
  }
  return passed.reduceRight<Plan>(
    (below, project) => ({ ...project, input: below }),
    nodes.limit(input, offset, count),
  )
}

function pushDown(node: Plan, inputs: readonly Plan[]): Plan {
  const unchanged = inputsOf(node).every((input, position) => input === inputs[position])
  const current = unchanged ? node : withInputs(node, inputs)
  if (current._tag === "Filter") return pushFilter(current)
  return current._tag === "Limit" ? pushLimit(current) : current
}

/**
 * A plan that gives the same rows for less work. It never evaluates a UDF, or anything else that
 * can fail, on a row that the given plan would have kept from it. Its schemas may call a column
 * nullable that holds no null, so rows take their shape from the given plan's.
 */
export const optimize = (plan: Plan): Plan => pruneColumns(foldPlan(plan, pushDown))
