import type { Expr } from "./expression.js"
import { call, literal } from "./expression-builders.js"
import type { Plan } from "./plan.js"
import { exprsOf, foldPlan, inputsOf, mapChildren, someExpr } from "./traverse.js"
import { unwidened } from "./widening.js"

const readsClock = (expr: Expr): boolean => expr._tag === "Call" && expr.fn.atTime !== undefined

function fixed(expr: Expr, millis: number): Expr {
  if (expr._tag === "Call" && expr.fn.atTime) return literal(expr.fn.atTime(millis), expr.type)
  if (expr._tag === "Call" && expr.fn.comparison && expr.args.some(readsClock)) {
    // Built again, a comparison of a date with the time needs no cast, and so can go down to a scan.
    const args = expr.args.map((arg) => fixed(unwidened(arg), millis))
    return { ...call(expr.fn, args), nullable: expr.nullable }
  }
  return mapChildren(expr, (child) => fixed(child, millis))
}

/**
 * The plan with a literal for each reading of the clock. So every engine sees one time, and
 * treats it as it does any other literal.
 */
export const fixTime = (root: Plan, millis: number): Plan =>
  foldPlan<Plan>(root, (node, inputs) => {
    const [first, second] = inputs
    const isUnchanged = inputsOf(node).every((input, position) => input === inputs[position])
    const rewired = isUnchanged
      ? node
      : ({ ...node, ...(second ? { left: first, right: second } : { input: first }) } as Plan)
    if (!exprsOf(node).some((expr) => someExpr(expr, readsClock))) return rewired
    const exprs = exprsOf(node).map((expr) => fixed(expr, millis))
    return {
      ...rewired,
      ...(node._tag === "Project" ? { exprs } : { condition: exprs[0] }),
    } as Plan
  })
