import { casterFor } from "../../functions/cast/cast.js"
import { isEnum, isNumeric, sameType, types, type DataType } from "../../schema/data-type.js"
import { commonType } from "../../schema/widen.js"
import type { Expr, Literal } from "../expression.js"
import { literal, widen } from "../expression-builders.js"

/** Whether a value given without a column's name is meant for a column of this type. */
export const isMeantFor = (value: DataType, column: DataType): boolean =>
  isNumeric(value) ? isNumeric(column) : sameType(value, isEnum(column) ? types.string : column)

function exactNumber({ type: from, value }: Literal, to: DataType): Expr | undefined {
  const cell = casterFor(from, to, "tryCast")(value)
  if (to.kind === "double") return literal(cell, to)
  return cell !== null && casterFor(to, from, "tryCast")(cell) === value
    ? literal(cell, to)
    : undefined
}

/** The value in the column's own type, unless the column cannot hold it without loss. */
export function fitted(value: Expr, type: DataType): Expr | undefined {
  if (value._tag === "Literal" && value.value !== null) {
    if (isNumeric(value.type) && isNumeric(type)) return exactNumber(value, type)
    if (value.type === types.string && type === types.date) return widen(value, type)
    if (value.type === types.string && isEnum(type)) {
      return type.members.includes(value.value as string) ? { ...value, type } : undefined
    }
  }
  const common = commonType(type, value.type)
  return common && sameType(common, type) ? widen(value, type) : undefined
}
