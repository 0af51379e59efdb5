import { match } from "ts-pattern"
import * as nodes from "../plan/nodes.js"
import type { Plan } from "../plan/plan.js"

const derived = (node: Plan, [first, second]: readonly Plan[]): Plan =>
  match(node)
    .returnType<Plan>()
    .with({ _tag: "Project" }, (project) => ({ ...project, input: first }))
    .with({ _tag: "Filter" }, ({ condition, schema }) => {
      const present = schema.filter((field) => !field.nullable).map((field) => field.name)
      return nodes.filter(first, condition, present)
    })
    .with({ _tag: "Scan" }, (scan) => scan)
    .with({ _tag: "AssertNotNull" }, ({ names }) => nodes.assertNotNull(first, names))
    .with({ _tag: "Sort" }, ({ keys }) => nodes.sort(first, keys))
    .with({ _tag: "Limit" }, ({ offset, count }) => nodes.limit(first, offset, count))
    .with({ _tag: "Distinct" }, ({ keys }) => nodes.distinct(first, keys))
    .with({ _tag: "Explode" }, ({ name, outer }) => nodes.explode(first, name, outer))
    .with({ _tag: "Aggregate" }, ({ keys, aggregates, grouping }) =>
      nodes.aggregate(first, keys, aggregates, grouping),
    )
    .with({ _tag: "Window" }, ({ partitionBy, orderBy, calls }) =>
      nodes.window(first, partitionBy, orderBy, calls),
    )
    .with({ _tag: "Join" }, ({ how, keys, condition }) =>
      nodes.join(first, second, how, keys, condition),
    )
    .with({ _tag: "SetOperation" }, ({ operation }) => nodes.setOperation(first, second, operation))
    .exhaustive()

/** The same node over other inputs, with its schema derived from theirs. */
export const withInputs = (node: Plan, inputs: readonly Plan[]): Plan =>
  ({ ...node, ...derived(node, inputs) }) as Plan
