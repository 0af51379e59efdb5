import { refuse } from "../../errors.js"
import { arithmetic } from "../../functions/scalar/arithmetic.js"
import { dateConversions } from "../../functions/scalar/date-conversions.js"
import { isNumeric, isTemporal, typeName, types, type DataType } from "../../schema/data-type.js"
import { quoted } from "../../schema/fields.js"
import { asDecimal } from "../../schema/widen.js"
import type { Expr } from "../expression.js"
import { call, widen } from "../expression-builders.js"

/** Refuses a column whose values have no distance between them. */
export function checkMeasurable(name: string, type: DataType, what: string): void {
  if (isNumeric(type) || isTemporal(type)) return
  refuse(
    `${what} must be a number, a date or a timestamp, but ${quoted(name)} is ${typeName(type)}. ` +
      "Convert it with cast.",
  )
}

/** The value as a number, in a type that has room for the difference of any two. */
function measured(value: Expr): Expr {
  const { kind } = value.type
  if (kind === "date") return measured(call(dateConversions.unixDate, [value]))
  if (kind === "timestamp") return measured(call(dateConversions.unixMicros, [value]))
  return widen(value, kind === "int" || kind === "double" ? types.double : asDecimal(value.type))
}

/** How far `to` is past `from`. For dates that is in days, and for timestamps in microseconds. */
export const distance = (from: Expr, to: Expr): Expr =>
  call(arithmetic.minus, [measured(to), measured(from)])
