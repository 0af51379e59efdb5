import { udfCaller } from "../../../src/engine/call-udf.js"
import { hasUdf } from "../../../src/plan/traverse.js"
import { kernelOf } from "../../../src/functions/kernel.js"
import { aggregates } from "./aggregates.js"
import { byDirections, compare, equal } from "./order.js"
import { checkOrdinary, checkSteady } from "./unsettled.js"
import { windowValue } from "./windows.js"

const predicates = {
  eq: equal,
  neq: (a, b) => !equal(a, b),
  lt: (a, b) => compare(a, b) < 0,
  lte: (a, b) => compare(a, b) <= 0,
  gt: (a, b) => compare(a, b) > 0,
  gte: (a, b) => compare(a, b) >= 0,
  eqNullSafe: equal,
  not: (a) => !a,
  isNull: (a) => a === null,
  isNotNull: (a) => a !== null,
  isnan: Number.isNaN,
}

/** The functions whose last bits depend on the maths library, or on the order of a sum. */
export const inexactFunctions = new Set(
  `acos acosh asin asinh atan atan2 atanh cbrt cos cosh cot csc degrees exp expm1 hypot ln log log10
   log1p log2 pow power radians sec sin sinh tan tanh
   sum trySum sumDistinct avg tryAvg mean stddev stddevSamp stddevPop variance varSamp varPop
   skewness kurtosis covarSamp covarPop corr`.split(/\s+/),
)

const kernels = new WeakMap()

/** Other functions come from the library's tables; Spark is the independent check of those. */
const ownKernel = ({ fn, args, type }) =>
  kernelOf(fn, { args: args.map((arg) => ({ ...arg, nullable: true })), result: type })

function callValue(call, cells) {
  const { name, nulls } = call.fn
  if (cells.some((cell, at) => cell === null && nulls.propagates(at))) return null
  if (name in predicates) return predicates[name](...cells)
  if (!kernels.has(call)) kernels.set(call, ownKernel(call))
  const value = checkOrdinary(kernels.get(call)(...cells), call.type)
  return inexactFunctions.has(name) ? checkSteady(value) : value
}

/** Three-valued `and` (decided by false) or `or` (by true), stopping at the one that decides. */
function decidedBy(decider, args, valueOf) {
  let result = !decider
  for (const arg of args) {
    const value = valueOf(arg)
    if (value === decider) return decider
    if (value === null) result = null
  }
  return result
}

function membership(value, list) {
  if (list.length === 0) return false
  if (value === null) return null
  return list.some((item) => equal(item, value)) || (list.includes(null) ? null : false)
}

function higherOrderValue({ name, args, lambdas }, scope) {
  const [callback, finish = (last) => last] = lambdas.map(({ parameters, body }) => (...values) => {
    const own = parameters.map((field, at) => [field, values[at]])
    const variables = new Map([...(scope.variables ?? []), ...own])
    return evaluate(body, { ...scope, variables, whole: scope.whole ?? scope })
  })
  const items = evaluate(args[0], scope)
  if (items === null) return null
  if (name === "transform") return items.map(callback)
  if (name === "filter") return items.filter(callback)
  if (name === "aggregate") return finish(items.reduce(callback, evaluate(args[1], scope)))
  return hasUdf(lambdas[0].body)
    ? decidedBy(name === "exists", items.map(callback), (outcome) => outcome)
    : decidedBy(name === "exists", items, callback)
}

function overValue(call, scope) {
  const valuesIn = (other, exprs) => exprs.map((expr) => evaluate(expr, other))
  const own = valuesIn(scope, call.partitionBy)
  const order = byDirections(call.orderBy)
  const partition = scope.all
    .filter((other) => equal(valuesIn(other, call.partitionBy), own))
    .map((other) => ({
      other,
      keys: valuesIn(
        other,
        call.orderBy.map(({ expr }) => expr),
      ),
      args: valuesIn(other, call.args),
    }))
    .sort((a, b) => order(a.keys, b.keys))
  return windowValue(
    call,
    partition,
    partition.findIndex(({ other }) => other === scope),
  )
}

/**
 * Walks an expression as the user wrote it, before any lowering. A scope has `row` (a Map by
 * column name), `all` (the scopes of every row, for windows), in `agg` the rows of its `group`,
 * and in a join the `other` row, which holds the `rightFields`. In a lambda it has the `variables`,
 * and the `whole` scope of the row.
 */
export function evaluate(expr, scope) {
  const valueOf = (part) => evaluate(part, scope)
  switch (expr._tag) {
    case "Column":
      return (scope.rightFields?.has(expr.field) ? scope.other : scope.row).get(expr.field.name)
    case "Variable":
      return scope.variables.get(expr.field)
    case "HigherOrder":
      return higherOrderValue(expr, scope)
    case "Literal":
      return expr.value
    case "Call":
      if (expr.fn.name === "nanvl" && !Number.isNaN(valueOf(expr.args[0]))) {
        return valueOf(expr.args[0])
      }
      return callValue(expr, expr.args.map(valueOf))
    case "Udf":
      return udfCaller(expr.udf)(expr.args.map(valueOf))
    case "And":
    case "Or":
      return decidedBy(expr._tag === "Or", expr.args, valueOf)
    case "Coalesce":
      return expr.args.reduce((found, arg) => found ?? valueOf(arg), null)
    case "When":
      return valueOf(
        expr.branches.find(({ condition }) => valueOf(condition))?.value ?? expr.otherwise,
      )
    case "In":
      return membership(valueOf(expr.operand), expr.list)
    case "Aggregate": {
      const rows = scope.group.map((row) => expr.args.map((arg) => evaluate(arg, { row })))
      return aggregates[expr.fn.name](rows, expr)
    }
    case "Grouping":
      return Number(!scope.groupedBy.includes(expr.key.field.name))
    case "Over":
      return overValue(expr, scope.whole ?? scope)
    default:
      throw new Error(`The reference cannot evaluate ${expr._tag}.`)
  }
}
