import { canFail } from "../../plan/can-fail.js"
import type { Expr } from "../../plan/expression.js"
import { and, or } from "../../plan/expression-builders.js"
import type { Plan } from "../../plan/plan.js"
import { sameExpr } from "../../plan/same-expr.js"
import { conjunctsOf, someExpr, subjectOf } from "../../plan/traverse.js"
import { rewrite } from "../rewrite.js"

/** A condition may at most double, so a larger one is left as it is. */
const MAX_SIZE = 2_000

/** Literals may differ from one run of a plan to the next, so no rule compares them. */
const hasLiterals = (expr: Expr): boolean =>
  someExpr(expr, ({ _tag }) => _tag === "Literal" || _tag === "In")

/** `(a = 1 and b = 2) or (a = 3 and b = 4)` implies `a = 1 or a = 3`, and `b = 2 or b = 4`. */
function impliedBy(part: Expr): Expr[] {
  if (part._tag !== "Or" || canFail(part)) return []
  const branches = part.args.map(conjunctsOf)
  const subjects = new Set(branches[0].map(subjectOf))
  subjects.delete(subjectOf(part))
  return [...subjects].flatMap((subject) => {
    const found = branches.map((each) => each.filter((expr) => subjectOf(expr) === subject))
    if (found.some((each) => each.length === 0)) return []
    const [first, ...others] = found.map(and)
    const isCommon = !hasLiterals(first) && others.every((other) => sameExpr(first, other))
    return isCommon ? first : or([first, ...others])
  })
}

function isOverJoin(node: Plan): boolean {
  while (node._tag === "Filter" || node._tag === "Project") node = node.input
  return node._tag === "Join"
}

/** Adds to an `or` of `and`s what it implies of each column, which can then go below a join. */
export const splitDisjunctions = (root: Plan): Plan =>
  rewrite(root, (node) => {
    if (!("condition" in node) || !node.condition || node.condition.size > MAX_SIZE) return node
    const implied = conjunctsOf(node.condition).flatMap(impliedBy)
    if (implied.length === 0 || !isOverJoin(node)) return node
    return { ...node, condition: and([node.condition, ...implied]) }
  })
