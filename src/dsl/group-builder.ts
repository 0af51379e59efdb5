import { withArity } from "../arity.js"
import { describeValue } from "../data/describe-value.js"
import { listOf } from "../data/options.js"
import { refuse } from "../errors.js"
import type { NamedExpr } from "../plan/nodes.js"
import type { Plan } from "../plan/plan.js"
import * as verbs from "../plan/verbs/index.js"
import { fieldNamed } from "../schema/fields.js"
import { namedExprs } from "./callback.js"
import { exprOf } from "./operands.js"

export const aggregated = (plan: Plan, grouping: verbs.Grouping, compute: unknown): Plan =>
  verbs.agg(plan, grouping, namedExprs("agg", compute, plan.schema))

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
  const aggregating = (lower: (compute: unknown) => Plan): unknown =>
    withArity("agg", (compute: unknown) => frameOf(lower(compute)))
  return {
    agg: aggregating((compute) => aggregated(plan, grouping, compute)),
    pivot: withArity("pivot", (name: string, values: readonly unknown[]) => {
      if (grouping.kind !== "groupBy") refuse(`pivot follows groupBy, not ${grouping.kind}.`)
      fieldNamed(plan.schema, name)
      const labels = listOf(values, "The values of pivot").map(labelled)
      return {
        agg: aggregating((compute) =>
          verbs.pivot(plan, grouping.keys, name, labels, namedExprs("agg", compute, plan.schema)),
        ),
      }
    }),
  }
}
