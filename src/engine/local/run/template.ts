import * as Stream from "effect/Stream"
import { callCanFail } from "../../../plan/can-fail.js"
import type { Expr } from "../../../plan/expression.js"
import type { Plan } from "../../../plan/plan.js"
import { isRepeatable, takesFilters, type ReadBatches, type Source } from "../../../plan/source.js"
import { childrenOf, foldPlan, withChildren } from "../../../plan/traverse.js"
import type { Placeholder } from "../compile/parameters.js"

const nothing = (): void => {}
const readNothing: ReadBatches = () => Stream.empty

/** Keeps only what the shape holds, such as whether a list has a null. */
function emptied(expr: Expr): Expr {
  switch (expr._tag) {
    case "Literal":
      return { ...expr, value: expr.value === null ? null : 0 }
    case "In":
      return { ...expr, list: expr.list.includes(null) ? [null] : expr.list.length > 0 ? [0] : [] }
    case "Call":
      return { ...expr, canFail: callCanFail(expr) }
    case "Udf":
      return { ...expr, udf: { ...expr.udf, fn: nothing } }
    default:
      return expr
  }
}

function emptiedSource(source: Source): Source {
  if (source._tag === "Rows") {
    const rows = Array.isArray(source.rows) ? [] : Stream.empty
    return { ...source, rows, onBadRow: source.onBadRow && nothing }
  }
  const traits = { takesFilters: takesFilters(source), hasCallback: !isRepeatable(source) }
  return { _tag: "Batches", label: "", read: readNothing, ...traits }
}

/**
 * The plan with a placeholder for each parameter, numbered as `fingerprintOf` lists them. It holds none
 * of the user's data, literals or UDFs, so a cache of templates keeps none of them alive.
 */
export function templateOf(plan: Plan): Plan {
  let count = 0
  function placeholderFor(expr: Expr): Expr & Placeholder {
    if (expr._tag === "Column") return expr
    const parameter = count++
    return { ...withChildren(emptied(expr), childrenOf(expr).map(placeholderFor)), parameter }
  }
  return foldPlan<Plan>(plan, (node, [first, second]) => {
    switch (node._tag) {
      case "Scan": {
        const source = { ...emptiedSource(node.source), parameter: count++ }
        // A stage of a DuckDB plan has `filtersAbove`, which hold the user's literals and UDFs.
        return { ...node, source, filtersAbove: undefined }
      }
      case "Filter":
        return { ...node, input: first, condition: placeholderFor(node.condition) }
      case "Project":
        return { ...node, input: first, exprs: node.exprs.map(placeholderFor) }
      case "Join": {
        const condition = node.condition && placeholderFor(node.condition)
        return { ...node, left: first, right: second, condition }
      }
      case "SetOperation":
        return { ...node, left: first, right: second }
      default:
        return { ...node, input: first }
    }
  })
}
