import type { SortKey } from "../../plan/plan.js"
import type { Fields } from "../../schema/data-type.js"
import type { Dialect } from "./dialect.js"
import type { Output, Step } from "./step.js"

/** Outputs that give these columns as they are. */
export const passThrough = (dialect: Dialect, fields: Fields): Output[] =>
  fields.map((field) => ({ field, sql: dialect.identifier(field.name) }))

export const identifiers = (dialect: Dialect, names: readonly string[]): string =>
  names.map(dialect.identifier).join(", ")

export const sqlCall = (name: string, operands: readonly string[]): string =>
  `${name}(${operands.join(", ")})`

export const allPresent = (operands: readonly string[]): string =>
  operands.map((operand) => `${operand} IS NOT NULL`).join(" AND ")

const LINE_WIDTH = 90

/** On one line where that fits, and otherwise an item a line. */
export function layOut(items: readonly string[]): string {
  const line = items.join(", ")
  return line.length <= LINE_WIDTH ? ` ${line}` : `\n    ${items.join(",\n    ")}`
}

/** `from`, if given, lets the list be `*`. SQL has no empty list, so a constant stands in. */
export function selectList(dialect: Dialect, outputs: readonly Output[], from?: Step): string {
  const items = outputs.map(({ field, sql }) => {
    const name = dialect.identifier(field.name)
    return sql === name ? name : `${sql} AS ${name}`
  })
  const all = from?.definition ? from.columns.map(({ name }) => dialect.identifier(name)) : []
  const startsWithAll = all.length > 0 && all.every((name, at) => items[at] === name)
  if (startsWithAll) return layOut(["*", ...items.slice(all.length)])
  return layOut(items.length > 0 ? items : ["0"])
}

export const sortList = (
  dialect: Dialect,
  keys: readonly SortKey[],
  spell = dialect.identifier,
): string =>
  keys
    .map(({ name, descending, nullsFirst }) => {
      const nulls =
        nullsFirst === dialect.nullsFirst(descending)
          ? ""
          : ` NULLS ${nullsFirst ? "FIRST" : "LAST"}`
      return `${spell(name)}${descending ? " DESC" : ""}${nulls}`
    })
    .join(", ")

export const orderBy = (dialect: Dialect, { order }: Step): string[] =>
  order.length > 0 ? [`ORDER BY ${sortList(dialect, order)}`] : []

/** Drops the brackets that make an expression safe as an operand, where it is not one. */
export function bare({ quoted }: Dialect, sql: string): string {
  let open = 0
  for (const { 0: token, index } of sql.matchAll(new RegExp(`${quoted.source}|[()]`, "gs"))) {
    if (token === "(") open++
    else if (token === ")") open--
    if (open === 0) return sql.startsWith("(") && index === sql.length - 1 ? sql.slice(1, -1) : sql
  }
  return sql
}
