import { literal } from "../../plan/expression-builders.js"
import type { Plan } from "../../plan/plan.js"
import { callsUdf, usageOf } from "../../plan/sharing.js"
import { hasUdf, inputsOf } from "../../plan/traverse.js"
import { MAX_STEPS_DOWN } from "../pushdown.js"
import { rewrite } from "../rewrite.js"
import { neededInputs, wantedColumns, type Names } from "../wanted-columns.js"
import { withInputs } from "../with-inputs.js"

/** The node with a null for each UDF's column, as far down as none is wanted; or else itself. */
function withoutUdfs(node: Plan, wanted: Names, stepsLeft: number): Plan {
  if (stepsLeft === 0 || (node._tag !== "Project" && node._tag !== "Filter")) return node
  const isNeeded =
    node._tag === "Filter"
      ? callsUdf(node)
      : node.exprs.some((expr, at) => wanted.has(node.schema[at].name) && hasUdf(expr))
  if (isNeeded) return node
  const input = withoutUdfs(node.input, neededInputs(node, wanted), stepsLeft - 1)
  if (node._tag === "Filter" || !callsUdf(node))
    return input === node.input ? node : { ...node, input }
  return {
    ...node,
    input,
    exprs: node.exprs.map((expr) => (hasUdf(expr) ? literal(null, expr.type) : expr)),
  }
}

/** A reader that uses none of a shared frame's UDFs reads past them, so no rows are held for it. */
export function bypassUnusedUdfs(root: Plan): Plan {
  const usage = usageOf(root)
  const runsOnce = (node: Plan): boolean =>
    usage.get(node)!.readers > 1 && usage.get(node)!.cost === "once"
  if (![...usage.keys()].some(runsOnce)) return root
  const wanted = wantedColumns(root)
  return rewrite(root, (node, original) => {
    const needed = neededInputs(original, wanted.get(original)!)
    const inputs = inputsOf(node).map((input, at) =>
      runsOnce(inputsOf(original)[at]) ? withoutUdfs(input, needed, MAX_STEPS_DOWN) : input,
    )
    return withInputs(node, inputs)
  })
}
