import { sqlIdentifier } from "../dialect/spark-syntax.js"
import type { SortKey } from "../../../plan/plan.js"
import type { Fields, NamedField } from "../../../schema/data-type.js"

/** Rows that a query can name: a CTE, a catalog table, or a relation sent beside the SQL. */
export interface Step {
  readonly name: string
  /** May hold more than the plan's columns: values set aside, and the keys of `order`. */
  readonly columns: Fields
  /** SQL promises no order but the outermost, so a sort is remembered here until it matters. */
  readonly order: readonly SortKey[]
  /** Absent unless it is a CTE. */
  readonly definition?: Definition
  /** How much of Spark's planner it takes up, with all that it reads inlined. */
  readonly weight: number
}

export interface Definition {
  readonly sql: string
  readonly reads: readonly Step[]
  /** Computed by a statement of its own, and kept on the cluster for those that read it. */
  readonly isCheckpoint: boolean
}

/** A column that a SELECT yields. */
export interface Output {
  readonly field: NamedField
  readonly sql: string
}

export const passing = (fields: Fields): Output[] =>
  fields.map((field) => ({ field, sql: sqlIdentifier(field.name) }))

export const identifiers = (names: readonly string[]): string => names.map(sqlIdentifier).join(", ")

const LINE_WIDTH = 90

/** On one line where that fits, and otherwise an item a line. */
export function layOut(items: readonly string[]): string {
  const line = items.join(", ")
  return line.length <= LINE_WIDTH ? ` ${line}` : `\n    ${items.join(",\n    ")}`
}

/** `from`, if given, lets the list be `*`. SQL has no empty list, so a constant stands in. */
export function selectList(outputs: readonly Output[], from?: Step): string {
  const items = outputs.map(({ field, sql }) => {
    const name = sqlIdentifier(field.name)
    return sql === name ? name : `${sql} AS ${name}`
  })
  const all = from?.definition ? from.columns.map(({ name }) => sqlIdentifier(name)) : []
  const startsWithAll = all.length > 0 && all.every((name, at) => items[at] === name)
  if (startsWithAll) return layOut(["*", ...items.slice(all.length)])
  return layOut(items.length > 0 ? items : ["0"])
}

export const sortList = (keys: readonly SortKey[], spell = sqlIdentifier): string =>
  keys
    .map(({ name, descending, nullsFirst }) => {
      const nulls = nullsFirst === descending ? (nullsFirst ? " NULLS FIRST" : " NULLS LAST") : ""
      return `${spell(name)}${descending ? " DESC" : ""}${nulls}`
    })
    .join(", ")

export const orderBy = ({ order }: Step): string[] =>
  order.length > 0 ? [`ORDER BY ${sortList(order)}`] : []
