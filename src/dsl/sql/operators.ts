import { refuse } from "../../errors.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { call, isIn, or, when } from "../../plan/expression-builders.js"
import { ColumnBuilder, columnOf } from "../column-builder.js"
import type { ColumnMethods } from "../column.js"
import { alike, compared, exprOf } from "../operands.js"
import { complain } from "./complaints.js"

/** Calls a column's method. The receiver may be a plain value, which then adapts to the other operand. */
export function operate(name: keyof ColumnMethods, [left, ...others]: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(ColumnBuilder.prototype, name), left, others)
}

export function compare(name: keyof ColumnMethods, operands: readonly unknown[]): unknown {
  if (operands.some((each) => exprOf(each).type.kind === "null")) complain("comparedWithNull")
  return operate(name, operands)
}

/** `DIV`. Taking the remainder off first makes the division exact. A bigint is divided as a decimal. */
export function wholeQuotient([dividend, divisor]: readonly unknown[]): unknown {
  const multiple = operate("minus", [dividend, operate("mod", [dividend, divisor])])
  const { kind } = exprOf(multiple).type
  if (kind === "double" || kind === "null")
    refuse("DIV takes integers or decimals. For doubles, use floor(a / b).")
  const exact = kind === "bigint" ? operate("cast", [multiple, "decimal(19,0)"]) : multiple
  return operate("cast", [operate("div", [exact, divisor]), kind === "bigint" ? kind : "long"])
}

/** `IN`. A lone parameter may hold the list, and a list that holds more than constants is an `OR`. */
export function membership([value, ...listed]: readonly unknown[]): unknown {
  const items: unknown[] = listed.length === 1 && Array.isArray(listed[0]) ? listed[0] : listed
  const [operand, ...list] = compared([value, ...items])
  if (list.every(({ _tag }) => _tag === "Literal")) return columnOf(isIn(operand, list))
  return columnOf(or(list.map((item) => call(predicates.eq, [operand, item]))))
}

/** `CASE`, from its conditions and values in turn, and last its `ELSE` if it has one. */
export function choiceOf(parts: readonly unknown[]): unknown {
  const conditions = parts.filter((_, at) => at % 2 === 0 && at + 1 < parts.length)
  const fallback = parts.length % 2 === 1 ? parts.at(-1) : null
  const values = alike([...parts.filter((_, at) => at % 2 === 1), fallback])
  const branches = conditions.map((each, at) => ({ condition: exprOf(each), value: values[at] }))
  return columnOf(when(branches, values.at(-1)))
}

/** `CASE x WHEN 1 THEN …`, which compares `x` with each. */
export const choiceOn = ([subject, ...parts]: readonly unknown[]): unknown =>
  choiceOf(
    parts.map((part, at) =>
      at % 2 === 0 && at + 1 < parts.length ? compare("eq", [subject, part]) : part,
    ),
  )
