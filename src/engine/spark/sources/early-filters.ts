import { canFail } from "../../../plan/can-fail.js"
import type { Expr } from "../../../plan/expression.js"
import { column } from "../../../plan/expression-builders.js"
import { childrenOf, columnsOf, hasUdf, mapChildren } from "../../../plan/traverse.js"
import { isNumeric, type Fields } from "../../../schema/data-type.js"
import { fieldNamed } from "../../../schema/fields.js"
import { sqlExpression } from "../../sql/expression-sql.js"
import { Prelude } from "../../sql/prelude.js"
import type { Query } from "../../sql/query.js"

// Conditions, written again over the stored values, so that Spark can hand them to the source.

/** What a condition reads. */
export interface FilterOperand {
  /** A declared column, then the fields that lead into it. */
  readonly path: Fields
  /** If it is only compared with constants or tested for null, an equal value of any type will do. */
  readonly use: "any" | "compared" | "nullTest"
}

type Spell = (operand: FilterOperand) => string | undefined

function pathOf(expr: Expr, columns: Fields): Fields | undefined {
  if (expr._tag === "Column") return [fieldNamed(columns, expr.field.name)]
  if (expr._tag !== "Call" || expr.fn.field === undefined || expr.fn.target) return undefined
  const outer = pathOf(expr.args[0], columns)
  const type = outer?.at(-1)?.type
  return type?.kind === "struct" ? [...outer!, fieldNamed(type.fields, expr.fn.field)] : undefined
}

/** How an expression that is itself put to this use uses its operands. */
function useWithin(expr: Expr, use: FilterOperand["use"]): FilterOperand["use"] {
  if (expr._tag === "In") return "compared"
  if (expr._tag !== "Call") return "any"
  const { fn, args } = expr
  if (fn.tests === "null" || fn.tests === "present") return "nullTest"
  if (fn.target?.kind === "double" && isNumeric(args[0].type)) return use
  const hasConstant = childrenOf(expr).some((child) => columnsOf(child).size === 0)
  return fn.comparison && hasConstant ? "compared" : "any"
}

/** It lets through the nulls of non-null columns, which the checks after it are there to find. */
function overStored(query: Query, filter: Expr, columns: Fields, spell: Spell): string | undefined {
  const required = new Set<string>()
  let isWhole = true
  function replaced(expr: Expr, use: FilterOperand["use"]): Expr {
    const path = pathOf(expr, columns)
    if (!path) return mapChildren(expr, (child) => replaced(child, useWithin(expr, use)))
    const sql = spell({ path, use })
    if (sql === undefined) isWhole = false
    else if (path.some(({ nullable }) => !nullable)) {
      required.add(`${spell({ path, use: "nullTest" })} IS NULL`)
    }
    // The dialect below writes a column's name as it is.
    return column({ name: sql ?? "", type: expr.type, nullable: true })
  }
  const prelude = new Prelude(query, { ...query.dialect, identifier: (sql) => sql })
  const stored = replaced(filter, "any")
  if (!isWhole) return undefined
  const { sql } = sqlExpression(stored, prelude)
  if (!prelude.isEmpty) return undefined
  return required.size === 0 ? sql : `(${[sql, ...required].join(" OR ")})`
}

/** A condition that can fail is repeated only behind all those that may be guarding it. */
export function earlyFilters(
  query: Query,
  columns: Fields,
  filters: readonly Expr[],
  spell: Spell,
): string[] {
  const early: string[] = []
  for (const [at, filter] of filters.entries()) {
    const isSafe = !canFail(filter) || (early.length === at && !hasUdf(filter))
    const sql = isSafe ? overStored(query, filter, columns, spell) : undefined
    if (sql !== undefined) early.push(sql)
  }
  return early
}
