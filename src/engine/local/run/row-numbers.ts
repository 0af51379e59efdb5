import { rewrite } from "../../../optimizer/rewrite.js"
import { canFail } from "../../../plan/can-fail.js"
import { drawsNumbers } from "../../../plan/draw.js"
import type { Plan } from "../../../plan/plan.js"
import { numbersRows } from "../../../plan/row-index.js"
import { conjunctsOf, inputsOf, propagateDown } from "../../../plan/traverse.js"
import { isRowStep } from "../compile/loop.js"

/** Whether a row that comes out of the node is known by the position that it had going in. */
const keepsOrigin = (node: Plan): boolean =>
  isRowStep(node) || numbersRows(node) || (node._tag === "Window" && drawsNumbers(node))

/** Whether the optimiser leaves the rows that come to this node as they are, and in their order. */
const leavesInputAlone = (node: Plan): boolean =>
  node._tag === "Filter" ? conjunctsOf(node.condition).every(canFail) : keepsOrigin(node)

/** False for a window over a filter or limit: if it is unused it is dropped, and rows are renumbered. */
function isWhole(node: Plan): boolean {
  while (node._tag === "Project" || node._tag === "Window") node = node.input
  return !isRowStep(node)
}

/**
 * An error's row is a position in the source or, after a sort, join, group or the like, in that
 * step's result. The optimiser changes such a result if a filter or another such step follows, so
 * there errors give no row, whether it is on or off.
 */
export function hideUnsteadyRows(root: Plan): Plan {
  const isSteady = propagateDown(
    root,
    true,
    (node, steady) => steady && leavesInputAlone(node),
    (one, other) => one && other,
  )
  const hidden = new Set<Plan>()
  return rewrite(root, (node, original) => {
    const hides = keepsOrigin(original)
      ? hidden.has(inputsOf(original)[0])
      : node._tag !== "Scan" && !(isSteady.get(original) && isWhole(node))
    if (hides) hidden.add(original)
    return hides && isRowStep(node) && node._tag !== "Limit" ? { ...node, hidesRow: true } : node
  })
}
