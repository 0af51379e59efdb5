import type { Expr, HigherOrder, Lambda } from "../../../plan/expression.js"
import { testingAll } from "../../../plan/lambda-udfs.js"
import { childrenOf, columnsOf, readsAny } from "../../../plan/traverse.js"
import type { Field, Fields } from "../../../schema/data-type.js"
import { canBeNull, cellOf, NEVER, type Code, type Slot } from "./code.js"
import {
  declareRepeatedCalls,
  declareShared,
  emitShared,
  emitLogicStep,
  isTrue,
  type Scope,
} from "./scope.js"

// A lambda becomes the body of an inner loop, so no function is called for an element.

type Emit = (scope: Scope, expr: Expr) => Slot

/** The largest parts that read none of the parameters, names and literals aside. */
function invariantsOf(expr: Expr, parameters: Fields): readonly Expr[] {
  if (!readsAny(expr, parameters)) return expr.size > 1 ? [expr] : []
  // An inner lambda finds its own.
  const parts = expr._tag === "HigherOrder" ? expr.args : childrenOf(expr)
  return parts.flatMap((part) => invariantsOf(part, parameters))
}

/**
 * Declares what lasts from one element to the next, and gives the function that writes the body.
 * An invariant is computed by the first element that reaches it, so its guards still hold.
 */
function prepareLambda(scope: Scope, lambda: Lambda, emit: Emit): (...values: Slot[]) => Slot {
  const { code } = scope
  const invariants = new Map<Expr, () => Slot>()
  for (const part of new Set(invariantsOf(lambda.body, lambda.parameters))) {
    const shared = declareShared(code, part)
    invariants.set(part, () => emitShared(code, part, shared, () => emit(scope, part)))
  }
  return (...values) => {
    const variables = new Map(scope.variables)
    lambda.parameters.forEach((field, at) => variables.set(field, values[at]))
    const repeatedCalls = declareRepeatedCalls(code, [lambda.body])
    return emit({ ...scope, variables, invariants, repeatedCalls }, lambda.body)
  }
}

function slotOf(code: Code, cell: string, { type, nullable }: Field): Slot {
  const isNull = nullable ? `(${cell} === null)` : NEVER
  if (type.kind !== "decimal") return { value: cell, isNull }
  return { value: code.hold(`${isNull} ? 0 : toCompact(${cell})`), isNull }
}

/** What the body of a loop over an array can read. */
interface Iteration {
  readonly cell: string
  readonly element: Slot
  readonly index: Slot
}

function emitLoop(
  code: Code,
  items: string,
  field: Field,
  write: (iteration: Iteration) => void,
): void {
  const at = code.fresh("at")
  code.line(`for (let ${at} = 0; ${at} < ${items}.length; ${at}++) {`)
  const cell = code.hold(`${items}[${at}]`)
  write({ cell, element: slotOf(code, cell, field), index: { value: at, isNull: NEVER } })
  code.line("}")
}

/** Writes the statements that fill `result`, for an array that is not null. */
type Emitter = (scope: Scope, expr: HigherOrder, items: string, result: Slot, emit: Emit) => void

const emitTransform: Emitter = (scope, { lambdas: [mapping] }, items, result, emit) => {
  const { code } = scope
  const emitBody = prepareLambda(scope, mapping, emit)
  const mapped = code.hold(`new Array(${items}.length)`)
  emitLoop(code, items, mapping.parameters[0], ({ element, index }) => {
    const { value, isNull } = emitBody(element, index)
    code.line(`${mapped}[${index.value}] = ${isNull} ? null : ${cellOf(value, mapping.body.type)};`)
  })
  code.assign(result, mapped)
}

const emitArrayFilter: Emitter = (scope, { lambdas: [test] }, items, result, emit) => {
  const { code } = scope
  const emitTest = prepareLambda(scope, test, emit)
  const kept = code.hold("[]")
  emitLoop(code, items, test.parameters[0], ({ cell, element, index }) =>
    code.line(`if (${isTrue(emitTest(element, index))}) ${kept}.push(${cell});`),
  )
  code.assign(result, kept)
}

/** `exists` is an `or` of its tests, and `forall` an `and`. */
const emitQuantifier: Emitter = (scope, { name, lambdas: [test] }, items, result, emit) => {
  const { code } = scope
  const [emitTest, deciding] = [prepareLambda(scope, test, emit), name === "exists"]
  code.assign(result, `${!deciding}`)
  emitLoop(code, items, test.parameters[0], ({ element }) =>
    emitLogicStep(code, result, emitTest(element), deciding, "break;"),
  )
}

const emitFold: Emitter = (scope, { args, lambdas: [merge, finish] }, items, result, emit) => {
  const { code } = scope
  const [{ type, nullable }, elementField] = merge.parameters
  const accumulator = code.declare(type, nullable)
  const store = (target: Slot, { value, isNull }: Slot): void => code.assign(target, value, isNull)
  store(accumulator, emit(scope, args[1]))
  const emitMerge = prepareLambda(scope, merge, emit)
  emitLoop(code, items, elementField, ({ element }) =>
    store(accumulator, emitMerge(accumulator, element)),
  )
  store(result, finish ? prepareLambda(scope, finish, emit)(accumulator) : accumulator)
}

const emitters: Readonly<Record<HigherOrder["name"], Emitter>> = {
  transform: emitTransform,
  filter: emitArrayFilter,
  exists: emitQuantifier,
  forall: emitQuantifier,
  aggregate: emitFold,
}

export function emitHigherOrder(scope: Scope, given: HigherOrder, emit: Emit): Slot {
  const { code } = scope
  const expr = testingAll(given)
  const array = emit(scope, expr.args[0])
  const result = code.declare(expr.type, expr.nullable)
  // In a condition, an error about an element names the array's column.
  const [column] = scope.column === undefined ? columnsOf(expr) : [scope.column]
  code.line(canBeNull(array) ? `if (!${array.isNull}) {` : "{")
  emitters[expr.name]({ ...scope, column }, expr, code.hold(array.value), result, emit)
  code.line("}")
  return result
}
