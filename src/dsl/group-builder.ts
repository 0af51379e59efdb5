import { checkCount, withArity } from "../arity.js"
import { describeValue } from "../data/describe-value.js"
import { listOf } from "../data/options.js"
import { refuse } from "../errors.js"
import { aggregates } from "../functions/aggregate/index.js"
import { aggregate } from "../plan/expression-builders.js"
import type { NamedExpr } from "../plan/nodes.js"
import type { Plan } from "../plan/plan.js"
import * as verbs from "../plan/verbs/index.js"
import { fieldNamed } from "../schema/fields.js"
import { namedExprs } from "./callback.js"
import { exprOf } from "./operands.js"
import { sqlColumns } from "./sql/index.js"

/** The columns that the arguments of `agg` name: one callback, or SQL texts. */
function aggregatesOf({ schema }: Plan, args: readonly unknown[]): NamedExpr[] {
  if (typeof args[0] === "string") return sqlColumns("agg", args, schema)
  checkCount("agg", args, 1)
  return namedExprs("agg", args[0], schema)
}

export const aggregated = (plan: Plan, grouping: verbs.Grouping, args: readonly unknown[]): Plan =>
  verbs.agg(plan, grouping, aggregatesOf(plan, args))

/** A pivot value names its column, so it must have one plain spelling. */
const labelled = (value: unknown): NamedExpr =>
  typeof value === "object" && value !== null
    ? refuse(`pivot takes strings, numbers, booleans and null, not ${describeValue(value)}.`)
    : [String(value), exprOf(value)]

/** The run time of `Grouped`. */
export function grouped(
  plan: Plan,
  grouping: verbs.Grouping,
  frameOf: (plan: Plan) => unknown,
): object {
  if (grouping.keys.some((key) => typeof key === "function")) {
    refuse(`${grouping.kind} takes names. Compute the key first, with withColumn.`)
  }
  for (const key of grouping.keys) fieldNamed(plan.schema, key)
  const aggregating = (lower: (columns: NamedExpr[]) => Plan): object => ({
    agg: (...args: unknown[]) => frameOf(lower(aggregatesOf(plan, args))),
    count: withArity("count", () => frameOf(lower([["count", aggregate(aggregates.count, [])]]))),
  })
  return {
    ...aggregating((columns) => verbs.agg(plan, grouping, columns)),
    pivot: withArity("pivot", (name: string, values: readonly unknown[]) => {
      if (grouping.kind !== "groupBy") refuse(`pivot follows groupBy, not ${grouping.kind}.`)
      fieldNamed(plan.schema, name)
      const labels = listOf(values, "The values of pivot").map(labelled)
      return aggregating((columns) => verbs.pivot(plan, grouping.keys, name, labels, columns))
    }),
  }
}
