import type { Hint, Plan } from "../../plan/plan.js"
import { passThrough, selectList } from "./clauses.js"
import type { Query } from "./query.js"
import type { Step } from "./step.js"

/** The order is remembered, so a later limit keeps the rows that it does on every engine. */
export function hintStep(query: Query, { hint }: Hint, input: Step): Step {
  const { dialect } = query
  // A broadcast is written at its join, as Spark does not carry one out of a CTE.
  if (!dialect.hints || hint.name === "broadcast") return input
  const { columns, order } = input
  const words = dialect.hints.repartition(hint.count, hint.keys.map(dialect.identifier))
  const list = selectList(dialect, passThrough(dialect, columns), input)
  const lines = [`SELECT ${words}${list}`, `FROM ${input.name}`]
  return query.cte({ reads: [input], columns, order, lines })
}

/** As in Spark, the hint holds through every step that has one input. */
export function isBroadcast(side: Plan): boolean {
  for (let node = side; "input" in node; node = node.input) {
    if (node._tag === "Hint" && node.hint.name === "broadcast") return true
  }
  return false
}

/** Whether the rows are spread over several partitions after their last sort or limit. */
export function endsShuffled(plan: Plan): boolean {
  for (let node = plan; "input" in node; node = node.input) {
    if (node._tag === "Sort" || node._tag === "Limit") return false
    if (node._tag === "Hint" && node.hint.name === "repartition") return node.hint.count !== 1
  }
  return false
}
