import type { Expr } from "./expression.js"
import { and, call, coalesce, explode, or, over, udfCall, when } from "./expression-builders.js"
import { rebuilt } from "./higher-order.js"
import { childrenOf, withChildren } from "./traverse.js"
import { unwidened, widen } from "./widening.js"

function constructedAgain(expr: Expr): Expr {
  switch (expr._tag) {
    case "Call":
      return call(expr.fn, expr.args)
    case "Udf":
      return udfCall(expr.udf, expr.args)
    case "And":
      return and(expr.args)
    case "Or":
      return or(expr.args)
    case "Coalesce":
      return coalesce(expr.args)
    case "When":
      return when(expr.branches, expr.otherwise)
    case "Explode":
      return explode(expr.operand, expr.outer, expr.callId)
    case "Over": {
      const takesFrame = expr.fn.kind === "aggregate" || expr.fn.takesFrame
      return over(expr.fn, expr.args, { ...expr, frame: takesFrame ? expr.frame : undefined })
    }
    default:
      return expr
  }
}

/**
 * Replaces the parts for which `replace` has an answer, and derives the type and nullability of
 * all that is built on them again. A replacement may be more nullable than its part, but not less.
 */
export function rederive(given: Expr, replace: (part: Expr) => Expr | undefined): Expr {
  const expr = unwidened(given)
  const replacement = replace(expr)
  if (replacement) return replacement
  if (expr._tag === "HigherOrder") {
    return rebuilt(expr, (whole, own) => rederive(whole, (part) => own(part) ?? replace(part)))
  }
  const children: Expr[] = []
  for (const child of childrenOf(expr)) children.push(rederive(child, replace))
  if (expr._tag !== "In") return constructedAgain(withChildren(expr, children))
  const operand = widen(children[0], expr.operand.type)
  return { ...withChildren(expr, [operand]), nullable: expr.nullable || operand.nullable }
}
