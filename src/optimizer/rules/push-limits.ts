import * as nodes from "../../plan/nodes.js"
import type { Plan, Project } from "../../plan/plan.js"
import { rewriteBelow } from "../rewrite.js"

/** Cuts rows before columns are computed for them, which also brings a limit next to its sort. */
export const pushLimits = (root: Plan): Plan =>
  rewriteBelow(root, (node, pinned) => {
    if (node._tag !== "Limit") return node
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
    return passed.reduceRight<Plan>(
      (below, project) => ({ ...project, input: below }),
      nodes.limit(input, offset, count),
    )
  })
