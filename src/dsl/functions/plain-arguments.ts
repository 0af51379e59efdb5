import type { ScalarFunction } from "../../functions/definition.js"
import { call } from "../../plan/expression-builders.js"
import { types } from "../../schema/data-type.js"
import { columnOf } from "../column-builder.js"
import { exprBeside, exprOf } from "../operands.js"

/** For a parameter that takes a date, where plain text is one. */
export const asDate = (operand: unknown): unknown => columnOf(exprBeside(operand, types.date))

export const asTimestamp = (operand: unknown): unknown =>
  columnOf(exprBeside(operand, types.timestamp))

/** A call on an array and a value, where a plain value fits the array's elements. */
export function callWithElement(fn: ScalarFunction, items: unknown, value: unknown): never {
  const array = exprOf(items)
  const element = array.type.kind === "array" ? array.type.element.type : undefined
  return columnOf(call(fn, [array, exprBeside(value, element)]))
}
