import { listOf } from "../data/options.js"
import { column } from "../plan/expressions.js"
import type { NamedExpr } from "../plan/nodes.js"
import type { Plan } from "../plan/plan.js"
import * as verbs from "../plan/verbs/index.js"
import { fieldNamed } from "../schema/fields.js"
import { columnsOf, namedExprs, runCallback } from "./callback.js"
import { columnOf, orderingOf } from "./column-builder.js"
import { exprOf } from "./operands.js"

// The verbs that take names and callbacks together.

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

export function sorted(plan: Plan, ...keys: unknown[]): Plan {
  const orderings = keys.flatMap((key) =>
    typeof key === "string"
      ? orderingOf(columnOf(column(fieldNamed(plan.schema, key))))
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
