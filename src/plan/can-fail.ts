import type { Expr } from "./expression.js"
import { someExpr } from "./traverse.js"

const failsItself = (part: Expr): boolean =>
  part._tag === "Udf" ||
  (part._tag === "Call" && (part.fn.canFail?.({ args: part.args, result: part.type }) ?? true))

/** Whether some row could make the expression fail, so that it must stay behind its guards. */
export const canFail = (expr: Expr): boolean => someExpr(expr, failsItself)
