import { checkCount } from "../arity.js"
import { listOf } from "../data/options.js"
import { refuse } from "../errors.js"
import type { Expr } from "../plan/expression.js"
import { column } from "../plan/expression-builders.js"
import type { NamedExpr } from "../plan/nodes.js"
import type { Plan } from "../plan/plan.js"
import { someExpr } from "../plan/traverse.js"
import * as verbs from "../plan/verbs/index.js"
import type { NamedField } from "../schema/data-type.js"
import { fieldNamed, namesOf, quoted } from "../schema/fields.js"
import { columnName, columnsOf, namedExprs, runCallback } from "./callback.js"
import { columnOf, orderingOf } from "./column-builder.js"
import { exprOf } from "./operands.js"
import { sqlColumns, withSqlExpr } from "./sql/index.js"

// The verbs that take callbacks, and names or SQL text too.

/** Calls `use` with the expression in `args[at]`: a callback, or SQL text followed by its bindings. */
function withExpr(
  verb: string,
  { schema }: Plan,
  args: readonly unknown[],
  at: number,
  use: (expr: Expr) => Plan,
): Plan {
  const given = args[at]
  checkCount(verb, args, at + (typeof given === "string" ? 2 : 1))
  return typeof given === "string"
    ? withSqlExpr(given, [schema], args[at + 1], use)
    : use(runCallback(verb, given, [schema], exprOf))
}

export const filtering =
  (verb: "filter" | "where") =>
  (plan: Plan, ...args: unknown[]): Plan =>
    withExpr(verb, plan, args, 0, (condition) => verbs[verb](plan, condition))

export function withColumn(plan: Plan, ...args: unknown[]): Plan {
  const name = columnName(args[0], "withColumn")
  return withExpr("withColumn", plan, args, 1, (expr) => verbs.withColumns(plan, [[name, expr]]))
}

/** As in Spark, an aggregate among the texts makes one row of them all. */
export function selectedByText(plan: Plan, ...args: unknown[]): Plan {
  const columns = sqlColumns("selectExpr", args, plan.schema)
  return columns.some(([, expr]) => someExpr(expr, ({ _tag }) => _tag === "Aggregate"))
    ? verbs.agg(plan, { kind: "groupBy", keys: [] }, columns)
    : verbs.select(plan, columns)
}

/** As in `withColumns`, a computed column takes the place of an earlier one of its name. */
export function selected(plan: Plan, ...given: unknown[]): Plan {
  if (!given.some((each) => typeof each === "function"))
    return verbs.selectNames(plan, given as string[])
  const parts = given.map((each): NamedExpr[] =>
    typeof each === "function"
      ? namedExprs("select", each, plan.schema)
      : [[each as string, column(fieldNamed(plan.schema, each as string))]],
  )
  return verbs.select(plan, parts.length === 1 ? parts[0] : [...new Map(parts.flat())])
}

function sortField({ schema }: Plan, name: string): NamedField {
  if (/ (?:asc|desc)$/i.test(name) && !namesOf(schema).includes(name)) {
    refuse(`orderBy takes no SQL text such as ${quoted(name)}. Write (c) => c.total.desc().`)
  }
  return fieldNamed(schema, name)
}

export function sorted(plan: Plan, ...keys: unknown[]): Plan {
  const orderings = keys.flatMap((key) =>
    typeof key === "string"
      ? orderingOf(columnOf(column(sortField(plan, key))))
      : runCallback("orderBy", key, [plan.schema], (result) => [result].flat().map(orderingOf)),
  )
  return verbs.orderBy(plan, orderings)
}

export function mapped(plan: Plan, names: readonly string[], compute: () => unknown): Plan {
  const columns = [...new Set(listOf(names, "The names of mapColumns"))].map((name): NamedExpr => {
    const own = columnOf(column(fieldNamed(plan.schema, name)))
    // A function such as F.trim would take `c` for its own optional parameter.
    const args = (): unknown[] => (compute.length > 1 ? [own, columnsOf(plan.schema)] : [own])
    return [name, runCallback("mapColumns", compute, [plan.schema], exprOf, args)]
  })
  return verbs.withColumns(plan, columns)
}
