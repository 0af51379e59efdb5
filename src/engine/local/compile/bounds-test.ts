import type { Cell } from "../../../data/cell.js"
import { comparatorFor } from "../../../data/compare.js"
import { cellsOf, vectorOf } from "../../../data/vector.js"
import type { Comparison } from "../../../functions/definition.js"
import type { Call, ColumnRef, Expr } from "../../../plan/expression.js"
import { boundsOfCell, type Bounds } from "../../../plan/source.js"
import { columnsOf } from "../../../plan/traverse.js"
import { someWithin } from "../kernels/key-filter.js"
import { actual, type Parameters } from "./parameters.js"
import { compileValue } from "./predicate.js"

// Whether a condition can hold for any row, given only the bounds of its columns.

type BoundsOf = (column: string) => Bounds | undefined
type Test = (boundsOf: BoundsOf) => boolean

const always: Test = () => true

/** The column that the expression rises with, such as `day` in `year(day)`. */
function risesWith(expr: Expr): ColumnRef | undefined {
  if (expr._tag !== "Call") return expr._tag === "Column" ? expr : undefined
  const { fn, args, type } = expr
  const rises =
    fn.isMonotonic?.({ args, result: type }) &&
    args.slice(1).every(({ _tag }) => _tag === "Literal")
  return rises ? risesWith(args[0]) : undefined
}

function boundsOfExpr(
  expr: Expr,
  parameters: Parameters,
): (boundsOf: BoundsOf) => Bounds | undefined {
  if (columnsOf(expr).size === 0) {
    const [value] = cellsOf(compileValue(expr, [], parameters)({ length: 1, columns: [] }))
    return () => boundsOfCell(value)
  }
  const field = risesWith(expr)?.field
  if (!field) return () => undefined
  if (expr._tag === "Column") return (boundsOf) => boundsOf(field.name)
  const evaluate = compileValue(expr, [field], parameters)
  const at = (cell: Cell): Cell =>
    cell === null
      ? null
      : cellsOf(evaluate({ length: 1, columns: [vectorOf(field.type, [cell])] }))[0]
  return (boundsOf) => {
    const bounds = boundsOf(field.name)
    return bounds && { ...bounds, min: at(bounds.min), max: at(bounds.max) }
  }
}

const opposites = { "=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const

function comparisonTest(comparison: Comparison, { args }: Call, parameters: Parameters): Test {
  const [leftOf, rightOf] = args.map((arg) => boundsOfExpr(arg, parameters))
  const compare = comparatorFor(args[0].type)
  /** Below 0 if a value of `low` can be less than one of `high`, and 0 if at best equal. */
  const reach = (low: Bounds, high: Bounds): number =>
    low.min === null || high.max === null ? -1 : compare(low.min, high.max)
  return (boundsOf) => {
    const [left, right] = [leftOf(boundsOf), rightOf(boundsOf)]
    if (!left || !right) return true
    if (comparison === "<=>" && left.mayHoldNull && right.mayHoldNull) return true
    if (!left.mayHoldValue || !right.mayHoldValue) return false
    const [below, above] = [reach(left, right), reach(right, left)]
    const isEqual = below <= 0 && above <= 0
    return {
      "=": isEqual,
      "<=>": isEqual,
      "!=": below < 0 || above < 0,
      "<": below < 0,
      "<=": below <= 0,
      ">": above < 0,
      ">=": above <= 0,
    }[comparison]
  }
}

function callTest(call: Call, outcome: boolean, parameters: Parameters): Test {
  const [{ comparison, tests }, [operand]] = [call.fn, call.args]
  if (tests === "false") return boundsTest(operand, !outcome, parameters)
  if (tests) {
    const asked = (tests === "null") === outcome ? "mayHoldNull" : "mayHoldValue"
    const operandOf = boundsOfExpr(operand, parameters)
    return (boundsOf) => operandOf(boundsOf)?.[asked] ?? true
  }
  const asked =
    outcome || comparison === "<=>" ? outcome && comparison : comparison && opposites[comparison]
  return asked ? comparisonTest(asked, call, parameters) : always
}

/** A test that gives false only if no row within the bounds gives the condition this outcome. */
export function boundsTest(condition: Expr, outcome: boolean, parameters: Parameters): Test {
  if (condition._tag === "Call") return callTest(condition, outcome, parameters)
  if (condition._tag === "And" || condition._tag === "Or") {
    const tests = condition.args.map((arg) => boundsTest(arg, outcome, parameters))
    const needs = (condition._tag === "And") === outcome ? "every" : "some"
    return (boundsOf) => tests[needs]((test) => test(boundsOf))
  }
  if (condition._tag !== "In" || !outcome) return always
  const [{ list }, { operand }] = [actual(condition, parameters), condition]
  const operandOf = boundsOfExpr(operand, parameters)
  return (boundsOf) => {
    const bounds = operandOf(boundsOf)
    return !bounds || someWithin(list, bounds, operand.type)
  }
}
