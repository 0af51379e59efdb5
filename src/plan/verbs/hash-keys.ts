import { predicates } from "../../functions/scalar/predicates.js"
import { canFail } from "../can-fail.js"
import type { Expr } from "../expression.js"
import { and, call, when } from "../expression-builders.js"
import type { JoinSide } from "../plan.js"
import { sameExpr } from "../same-expr.js"
import { conjunctsOf, hasUdf } from "../traverse.js"
import { unwidened } from "../widening.js"

/** The one side whose columns an expression reads, if there is just one. */
type SideOf = (expr: Expr) => JoinSide | undefined

/** Two expressions, each of one side, that must be equal. */
interface Equality extends Readonly<Record<JoinSide, Expr>> {
  readonly nullSafe: boolean
}

interface Split {
  readonly equalities: readonly Equality[]
  readonly rest: readonly Expr[]
}

/** Whether the condition is that both operands are null, and nothing else. */
function testsBothNull(condition: Expr, operands: readonly Expr[]): boolean {
  const parts = conjunctsOf(condition)
  const tests = (operand: Expr, part: Expr): boolean =>
    part._tag === "Call" &&
    part.fn.tests === "null" &&
    sameExpr(unwidened(part.args[0]), unwidened(operand))
  return (
    operands.every((operand) => parts.some((part) => tests(operand, part))) &&
    parts.every((part) => operands.some((operand) => tests(operand, part)))
  )
}

/** `a = b or (a is null and b is null)` matches the rows that `a <=> b` does, which is a key. */
function asNullSafe(test: Expr): Expr {
  if (test._tag !== "Or" || test.args.length !== 2) return test
  const [equality, other] = test.args[0]._tag === "And" ? test.args.toReversed() : test.args
  const isEquality = equality._tag === "Call" && equality.fn.comparison === "="
  return isEquality && testsBothNull(other, equality.args)
    ? call(predicates.eqNullSafe, equality.args)
    : test
}

const callsNoUdf = (expr: Expr): boolean => !hasUdf(expr)

/**
 * A key is computed for every row of its side, so it takes that side's earlier tests along.
 * `mayGoFirst` says whether it may be computed ahead of those that read the other side.
 */
function splitTests(
  tests: readonly Expr[],
  sideOf: SideOf,
  mayGoFirst: (operand: Expr) => boolean,
): Split {
  const keyFor = (side: JoinSide, operands: readonly Expr[], at: number): Expr | undefined => {
    const operand = operands.find((each) => sideOf(each) === side)
    if (!operand || !canFail(operand)) return operand
    const guards = tests.slice(0, at).filter((guard) => sideOf(guard) === side)
    if (guards.length < at && !mayGoFirst(operand)) return undefined
    return guards.length > 0 ? when([{ condition: and(guards), value: operand }]) : operand
  }
  const equalities: Equality[] = []
  const rest: Expr[] = []
  tests.forEach((test, at) => {
    const isEquality =
      test._tag === "Call" && (test.fn.comparison === "=" || test.fn.comparison === "<=>")
    const left = isEquality && keyFor("left", test.args, at)
    const right = isEquality && keyFor("right", test.args, at)
    if (left && right) equalities.push({ left, right, nullSafe: test.fn.comparison === "<=>" })
    else rest.push(test)
  })
  return { equalities, rest }
}

/**
 * Splits a join's condition into keys to hash on and what is left to test. Where the written order
 * would leave no key, built-in functions go first, as on Spark, rather than test every pair.
 */
export function splitCondition(condition: Expr, sideOf: SideOf): Split {
  const tests = conjunctsOf(condition).map(asNullSafe)
  const inOrder = splitTests(tests, sideOf, () => false)
  return inOrder.equalities.length > 0 ? inOrder : splitTests(tests, sideOf, callsNoUdf)
}
