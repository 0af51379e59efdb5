import type { Cell } from "../data/cell.js"
import { textOf } from "../functions/cast/text.js"
import type { DataType, NamedField } from "../schema/data-type.js"
import type { Expr, HigherOrder } from "./expression.js"
import { childrenOf } from "./traverse.js"

/** Quoted unless it reads as one word. */
export const formatName = (name: string): string =>
  /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) ? name : `\`${JSON.stringify(name).slice(1, -1)}\``

function formatCell(value: Cell, type: DataType): string {
  if (value === null) return "null"
  return typeof value === "string" ? JSON.stringify(value) : textOf(type, "show")(value)
}

const ITEMS_SHOWN = 10

function formatList(list: readonly Cell[], type: DataType): string {
  const shown = list.slice(0, ITEMS_SHOWN).map((item) => formatCell(item, type))
  if (list.length > ITEMS_SHOWN) shown.push(`… ${list.length - ITEMS_SHOWN} more`)
  return `[${shown.join(", ")}]`
}

/** No column's name is written so. */
const formatVariable = ({ name }: NamedField): string => `@${name}`

function formatHigherOrder({ name, args, lambdas }: HigherOrder): string {
  const callbacks = lambdas.map(
    ({ parameters, body }) =>
      `(${parameters.map(formatVariable).join(", ")}) => ${formatExpr(body)}`,
  )
  return `${name}(${[...args.map(formatExpr), ...callbacks].join(", ")})`
}

/** The expression as nested calls, such as `gte(age, 18)`. */
export function formatExpr(expr: Expr): string {
  if (expr._tag === "HigherOrder") return formatHigherOrder(expr)
  const parts: string[] = []
  for (const child of childrenOf(expr)) parts.push(formatExpr(child))
  const called = (name: string, ...more: string[]): string =>
    `${name}(${[...parts, ...more].join(", ")})`
  switch (expr._tag) {
    case "Column":
      return formatName(expr.field.name)
    case "Variable":
      return formatVariable(expr.field)
    case "Literal":
      return formatCell(expr.value, expr.type)
    case "Call":
      return expr.fn.detail ? called(expr.fn.name, expr.fn.detail) : called(expr.fn.name)
    case "Aggregate":
    case "Over":
      return called(expr.fn.name)
    case "Udf":
      return called(`udf:${expr.udf.name}`)
    case "In":
      return called("isIn", formatList(expr.list, expr.operand.type))
    default:
      return called(expr._tag.toLowerCase())
  }
}
