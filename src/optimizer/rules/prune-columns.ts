import { column } from "../../plan/expression-builders.js"
import * as nodes from "../../plan/nodes.js"
import type { Plan } from "../../plan/plan.js"
import { foldPlan } from "../../plan/traverse.js"
import { neededInputs, usedCalls, wantedColumns, type Names } from "../wanted-columns.js"
import { withInputs } from "../with-inputs.js"

/** Drops the columns outside `names`. */
export function only(plan: Plan, names: Names): Plan {
  const kept = plan.schema.filter((field) => names.has(field.name))
  if (kept.length === plan.schema.length) return plan
  return nodes.project(
    plan,
    kept.map((field) => [field.name, column(field)]),
  )
}

function rebuilt(node: Plan, inputs: readonly Plan[], wanted: Names): Plan {
  if (node._tag === "Scan") {
    return { ...node, schema: node.schema.filter((field) => wanted.has(field.name)) }
  }
  if (node._tag === "Project") {
    const isWanted = (_: unknown, index: number): boolean => wanted.has(node.schema[index].name)
    const [exprs, schema] = [node.exprs.filter(isWanted), node.schema.filter(isWanted)]
    return { ...node, input: inputs[0], exprs, schema }
  }
  if (node._tag === "Filter") return withInputs(node, inputs)
  // These copy or keep their input, so it should hold nothing more than they need.
  const needed = neededInputs(node, wanted)
  const trimmed = inputs.map((input) => only(input, needed))
  if (node._tag === "Aggregate") {
    return withInputs({ ...node, aggregates: usedCalls(node.aggregates, wanted) }, trimmed)
  }
  if (node._tag === "Join") {
    const join = withInputs(node, trimmed)
    return { ...join, schema: join.schema.filter((field) => wanted.has(field.name)) }
  }
  if (node._tag !== "Window") return withInputs(node, trimmed)
  const calls = usedCalls(node.calls, wanted)
  return calls.length === 0 ? trimmed[0] : withInputs({ ...node, calls }, trimmed)
}

/** Neither reads nor computes a column that the result does not depend on. */
export function pruneColumns(root: Plan): Plan {
  const wanted = wantedColumns(root)
  return foldPlan<Plan>(root, (node, inputs) => rebuilt(node, inputs, wanted.get(node)!))
}
