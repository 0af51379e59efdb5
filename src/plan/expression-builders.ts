import type { Cell } from "../data/cell.js"
import { refuse } from "../errors.js"
import { checkComparable } from "../functions/comparable.js"
import type { ScalarFunction } from "../functions/definition.js"
import { resultIsNullable } from "../functions/null-rules.js"
import {
  fieldName,
  sameType,
  typeName,
  types,
  type DataType,
  type NamedField,
} from "../schema/data-type.js"
import { commonField } from "../schema/widen.js"
import { withDateBound } from "./date-bounds.js"
import type { Branch, ColumnRef, Expr, Literal, UdfDefinition } from "./expression.js"
import { checkedMeasure } from "./limits.js"
import { isWidening, resolve, sharedType, widen, widenCell } from "./widening.js"

export { aggregate, explode, grouping, over } from "./multi-row.js"
export { widen }

export const column = (field: NamedField): ColumnRef => ({
  _tag: "Column",
  field,
  type: field.type,
  nullable: field.nullable,
  depth: 1,
  size: 1,
})

export const literal = (value: Cell, type: DataType): Literal => ({
  _tag: "Literal",
  value,
  type,
  nullable: value === null,
  depth: 1,
  size: 1,
})

export function call(fn: ScalarFunction, given: readonly Expr[]): Expr {
  const { args, type } = resolve(fn, fn.comparison ? withDateBound(fn.comparison, given) : given)
  const nullable = resultIsNullable(fn.nulls, args)
  return { _tag: "Call", fn, args, type, nullable, ...checkedMeasure(args) }
}

function udfArgument(udf: UdfDefinition, arg: Expr, position: number): Expr {
  const parameter = udf.parameters[position]
  const place = `Argument ${position + 1} of the UDF ${udf.name}`
  if (!udf.lifted && arg.nullable && !parameter.nullable) {
    refuse(
      `${place} is nullable, but udf.nullAware declares it non-null. Declare it as ` +
        `"${typeName(parameter.type)}?" to get an Option, or use udf, which skips null rows.`,
    )
  }
  const isDateText =
    arg._tag === "Literal" && arg.type === types.string && parameter.type === types.date
  const common = commonField(parameter, arg)
  if (!isDateText && !(common && sameType(common.type, parameter.type))) {
    refuse(`${place} must be ${fieldName(parameter)}, not ${fieldName(arg)}. Convert it with cast.`)
  }
  return widen(arg, parameter.type)
}

let udfCalls = 0

export function udfCall(udf: UdfDefinition, given: readonly Expr[]): Expr {
  if (given.length !== udf.parameters.length) {
    refuse(`The UDF ${udf.name} takes ${udf.parameters.length} arguments, not ${given.length}.`)
  }
  const args = given.map((arg, position) => udfArgument(udf, arg, position))
  const nullable = udf.result.nullable || (udf.lifted && args.some((arg) => arg.nullable))
  const [callId, { type }] = [udfCalls++, udf.result]
  return { _tag: "Udf", udf, callId, args, type, nullable, ...checkedMeasure(args) }
}

/** `what` names the verb or function that takes it, such as `filter`, for the error. */
export function asCondition(expr: Expr, what: string): Expr {
  if (expr.type.kind !== "boolean" && expr.type.kind !== "null") {
    refuse(
      `${what} takes a boolean, not ${typeName(expr.type)}. ` +
        "Make one with a comparison, such as gt or isNotNull.",
    )
  }
  return widen(expr, types.boolean)
}

function connective(_tag: "And" | "Or", given: readonly Expr[]): Expr {
  if (given.length === 0) return literal(_tag === "And", types.boolean)
  const conditions = given.map((arg) => asCondition(arg, _tag.toLowerCase()))
  if (conditions.length === 1) return conditions[0]
  // A chain is copied once for each condition added to it, which flatMap does far more slowly.
  const [first, ...others] = conditions.map((arg) => (arg._tag === _tag ? arg.args : [arg]))
  const args = [...first, ...others.flat()]
  const nullable = conditions.some((arg) => arg.nullable)
  return { _tag, args, type: types.boolean, nullable, ...checkedMeasure(args) }
}

export const and = (args: readonly Expr[]): Expr => connective("And", args)

export const or = (args: readonly Expr[]): Expr => connective("Or", args)

export function coalesce(given: readonly Expr[]): Expr {
  if (given.length === 0) refuse("coalesce takes at least one argument.")
  const type = sharedType(given, "The arguments of coalesce")
  const args: Expr[] = []
  for (const each of given) {
    const arg = widen(each, type)
    for (const part of arg._tag === "Coalesce" && !isWidening(arg) ? arg.args : [arg])
      args.push(part)
  }
  const nullable = given.every((arg) => arg.nullable)
  return { _tag: "Coalesce", args, type, nullable, ...checkedMeasure(args) }
}

export function when(given: readonly Branch[], fallback: Expr = literal(null, types.null)): Expr {
  const values = [...given.map((branch) => branch.value), fallback]
  const type = sharedType(values, "The branches of when")
  const branches = given.map(({ condition, value }) => ({
    condition: asCondition(condition, "when"),
    value: widen(value, type),
  }))
  const otherwise = widen(fallback, type)
  const measures = checkedMeasure([...branches.flatMap((b) => [b.condition, b.value]), otherwise])
  const nullable = values.some((value) => value.nullable)
  return { _tag: "When", branches, otherwise, type, nullable, ...measures }
}

export function isIn(given: Expr, items: readonly Expr[]): Expr {
  const type = sharedType([given, ...items], "The column and the list of isIn")
  checkComparable(type, "compare")
  const list = items.map((item) =>
    item._tag === "Literal"
      ? widenCell(item.value, item.type, type)
      : refuse("isIn takes a list of plain values. To compare with columns, use eq and or."),
  )
  const operand = widen(given, type)
  const nullable = operand.nullable || items.some((item) => item.nullable)
  return { _tag: "In", operand, list, type: types.boolean, nullable, ...checkedMeasure([operand]) }
}
