import { canFail } from "../../plan/can-fail.js"
import { and, or } from "../../plan/expression-builders.js"
import type { Plan } from "../../plan/plan.js"
import { conjunctsOf, inputsOf, nodesOf } from "../../plan/traverse.js"
import { filteredBelow } from "../pushdown.js"
import { rewriteBelow } from "../rewrite.js"

const MAX_READERS = 16

/** A frame that runs once for several readers, each with a filter, yields only what one may pass. */
export function filterSharedFrames(root: Plan): Plan {
  const readers = new Map<Plan, Plan[]>()
  for (const node of nodesOf(root)) {
    for (const input of inputsOf(node)) readers.set(input, [...(readers.get(input) ?? []), node])
  }
  return rewriteBelow(root, (node, pinned, original) => {
    const own = readers.get(original) ?? []
    if (!pinned.has(original) || own.length > MAX_READERS) return node
    const conditions = own.map((reader) =>
      reader._tag === "Filter"
        ? conjunctsOf(reader.condition).filter((part) => !canFail(part))
        : [],
    )
    if (conditions.some((parts) => parts.length === 0)) return node
    // A copy, since the node itself is pinned.
    return filteredBelow({ ...node }, or(conditions.map(and)), pinned) ?? node
  })
}
