import { toCompact } from "../../../data/decimal.js"
import type { Inline, Kernel } from "../../../functions/definition.js"
import type {
  Call,
  Expr,
  In,
  Literal,
  ShortCircuit,
  UdfCall,
  When,
} from "../../../plan/expression.js"
import { isAsyncCall } from "../../../plan/traverse.js"
import { isNested } from "../../../schema/data-type.js"
import { resultDecoder } from "../../call-udf.js"
import { emitDecode, encoded } from "./boundary.js"
import { canBeNull, cellOf, NEVER, type Slot } from "./code.js"
import { emitHigherOrder } from "./higher-order.js"
import { membership } from "./membership.js"
import { emitShared, emitLogicStep, isTrue, type Scope } from "./scope.js"

// What each run binds of its own expressions.
const valueOf = ({ value, type }: Literal): unknown =>
  type.kind === "decimal" ? toCompact(value as bigint) : value
const localOf = ({ fn, args, type }: Call): Kernel | Inline => fn.local({ args, result: type })
const functionOf = ({ udf }: UdfCall): unknown => udf.fn
const definitionOf = ({ udf }: UdfCall): unknown => udf
const membersOf = ({ operand, list }: In): unknown => membership(operand.type, list)

function emitLiteral({ code }: Scope, literal: Literal): Slot {
  if (literal.value === null) return code.declare(literal.type, true)
  return { value: code.bindOwn(literal, valueOf), isNull: NEVER }
}

/**
 * Evaluates the arguments in order, and leaves the result null at the first null that propagates.
 * The first stays outside the block, so that a long `a.plus(b).plus(c)…` does not nest.
 */
function emitWithArguments(
  scope: Scope,
  expr: Call | UdfCall,
  propagates: (position: number) => boolean,
  compute: (operands: readonly Slot[], result: Slot) => void,
): Slot {
  const { code } = scope
  const first = expr.args.length > 0 ? emitExpression(scope, expr.args[0]) : undefined
  const result = code.declare(expr.type, expr.nullable)
  code.block((leave) => {
    const operands: Slot[] = []
    for (const arg of expr.args) {
      const operand = (operands.length === 0 && first) || emitExpression(scope, arg)
      const stopsHere = propagates(operands.length) && canBeNull(operand)
      if (stopsHere) code.line(`if (${operand.isNull}) ${leave}`)
      if (operands.length === 0 && expr._tag === "Call" && expr.fn.keepsFirst) {
        code.line(`if (${expr.fn.keepsFirst(operand.value)}) {`)
        code.assign(result, operand.value)
        code.line(`${leave} }`)
      }
      operands.push(stopsHere ? { value: operand.value, isNull: NEVER } : operand)
    }
    compute(operands, result)
  })
  return result
}

function emitCall(scope: Scope, call: Call): Slot {
  const { code, column } = scope
  const { fn, args, type } = call
  return emitWithArguments(scope, call, fn.nulls.propagates, (operands, result) => {
    // A bare null has already left the block, and a function need not have code for it.
    if (args.some((arg, index) => arg.type.kind === "null" && fn.nulls.propagates(index))) return
    const local = localOf(code.actual(call))
    const isCompact = typeof local !== "function" && local.isCompact
    const cells = operands.map((operand, position) => {
      const value = isCompact ? operand.value : cellOf(operand.value, args[position].type)
      return code.hold(canBeNull(operand) ? `${operand.isNull} ? null : ${value}` : value)
    })
    const text =
      typeof local === "function"
        ? `${code.bindOwn(call, localOf)}(${cells.join(", ")})`
        : `(${local.inline(cells, code.bind)})`
    code.callees += `${fn.name} ${type.kind} ${args[0]?.type.kind};`
    code.blame({ kind: "function", name: fn.name, column, expr: call })
    const cellType = isCompact ? undefined : type
    if (fn.nulls.addsNulls(args)) code.assignOrNull(result, text, cellType)
    else code.assign(result, cellType?.kind === "decimal" ? `toCompact(${text})` : text)
  })
}

function emitUdf(scope: Scope, call: UdfCall): Slot {
  const { code, column } = scope
  const { udf } = call
  const propagates = (): boolean => udf.lifted
  // Handing on the UDF's own Some saves making another, and boxing a double again.
  const some = udf.result.nullable ? code.fresh("some") : undefined
  if (some) code.line(`let ${some};`)
  const slot = emitWithArguments(scope, call, propagates, (operands, result) => {
    const values = operands.map((operand, position) =>
      encoded(code, operand, udf.parameters[position], "option"),
    )
    code.callees += Function.prototype.toString.call(code.actual(call).udf.fn)
    code.blame({ kind: "udf", name: udf.name, column, expr: call })
    // Only the code of ./async-row.ts meets an async call, and has `calls` and `task` for it.
    const returned = code.hold(
      isAsyncCall(call)
        ? `await calls.call(${code.bindOwn(call, definitionOf)}, task, [${values.join(", ")}])`
        : `${code.bindOwn(call, functionOf)}(${values.join(", ")})`,
    )
    if (!isNested(call.type)) return emitDecode(code, returned, udf.result, { ...result, some })
    code.assignOrNull(result, `${code.bind(resultDecoder(udf.result))}(${returned})`)
  })
  return { ...slot, some }
}

/** `deciding` settles the result at once: false for `and`, true for `or`. Else a null spreads. */
function emitLogic(scope: Scope, expr: ShortCircuit, deciding: boolean): Slot {
  const { code } = scope
  const result = code.declare(expr.type, expr.nullable)
  code.assign(result, `${!deciding}`)
  code.block((leave) => {
    for (const arg of expr.args)
      emitLogicStep(code, result, emitExpression(scope, arg), deciding, leave)
  })
  return result
}

function emitCoalesce(scope: Scope, expr: ShortCircuit): Slot {
  const { code } = scope
  const result = code.declare(expr.type, expr.nullable)
  code.block((leave) => {
    for (const arg of expr.args) {
      const operand = emitExpression(scope, arg)
      code.line(`if (!${operand.isNull}) {`)
      code.assign(result, operand.value)
      code.line(`${leave} }`)
    }
  })
  return result
}

function emitWhen(scope: Scope, expr: When): Slot {
  const { code } = scope
  const result = code.declare(expr.type, expr.nullable)
  code.block((leave) => {
    for (const { condition, value } of expr.branches) {
      code.line(`if (${isTrue(emitExpression(scope, condition))}) {`)
      const chosen = emitExpression(scope, value)
      code.assign(result, chosen.value, chosen.isNull)
      code.line(`${leave} }`)
    }
    const otherwise = emitExpression(scope, expr.otherwise)
    code.assign(result, otherwise.value, otherwise.isNull)
  })
  return result
}

function emitIn(scope: Scope, expr: In): Slot {
  const { code } = scope
  if (expr.list.length === 0) return { value: "false", isNull: NEVER }
  const operand = emitExpression(scope, expr.operand)
  const result = code.declare(expr.type, expr.nullable)
  code.line(`if (!${operand.isNull}) {`)
  const items = code.bindOwn(expr, membersOf)
  const found = code.hold(`${items}.has(${operand.value})`)
  code.assign(result, found, expr.list.includes(null) ? `!${found}` : NEVER)
  code.line("}")
  return result
}

/** Writes the statements that evaluate `expr` for the current row. */
export function emitExpression(scope: Scope, expr: Expr): Slot {
  const invariant = scope.invariants?.get(expr)
  if (invariant) return invariant()
  // A switch takes one stack frame for each level of a deep expression; a matcher takes three.
  switch (expr._tag) {
    case "Column": {
      const slot = scope.read(expr.field.name)
      return expr.nullable ? slot : { value: slot.value, isNull: NEVER }
    }
    case "Variable":
      return scope.variables!.get(expr.field)!
    case "HigherOrder":
      return emitHigherOrder(scope, expr, emitExpression)
    case "Literal":
      return emitLiteral(scope, expr)
    case "Call":
      return emitCall(scope, expr)
    case "Udf": {
      const repeated = scope.repeatedCalls.get(expr.callId)
      if (!repeated) return emitUdf(scope, expr)
      return emitShared(scope.code, expr, repeated, () => emitUdf(scope, expr))
    }
    case "And":
    case "Or":
      return emitLogic(scope, expr, expr._tag === "Or")
    case "Coalesce":
      return emitCoalesce(scope, expr)
    case "When":
      return emitWhen(scope, expr)
    case "In":
      return emitIn(scope, expr)
    case "Aggregate":
    case "Over":
    case "Grouping":
    case "Explode":
      throw new Error(`A verb left a ${expr._tag} expression in the plan.`)
  }
}
