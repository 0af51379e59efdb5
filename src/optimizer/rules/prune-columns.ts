import { match } from "ts-pattern"
import { column } from "../../plan/expressions.js"
import * as nodes from "../../plan/nodes.js"
import type { AggregateCall, Plan, WindowCall } from "../../plan/plan.js"
import { columnsOf, foldPlan, inputsOf, propagateDown } from "../../plan/traverse.js"
import { namesOf } from "../../schema/fields.js"
import { withInputs } from "../with-inputs.js"

type Names = ReadonlySet<string>

const usedCalls = <Call extends AggregateCall | WindowCall>(
  calls: readonly Call[],
  wanted: Names,
): Call[] => calls.filter((call) => wanted.has(call.field.name))

/** The input columns that a node needs to give `wanted`. May hold names that no input has. */
const needs = (node: Plan, wanted: Names): Names =>
  match(node)
    .returnType<Names>()
    .with({ _tag: "Project" }, ({ exprs, schema }) => {
      const read = new Set<string>()
      exprs.forEach((expr, index) => wanted.has(schema[index].name) && columnsOf(expr, read))
      return read
    })
    .with({ _tag: "Filter" }, ({ condition }) => columnsOf(condition, new Set(wanted)))
    .with({ _tag: "Scan" }, { _tag: "Limit" }, () => wanted)
    .with({ _tag: "AssertNotNull" }, ({ names }) => new Set([...wanted, ...names]))
    .with({ _tag: "Sort" }, ({ keys }) => new Set([...wanted, ...keys.map((key) => key.name)]))
    .with({ _tag: "Distinct" }, ({ keys }) => new Set([...wanted, ...keys]))
    .with({ _tag: "Explode" }, ({ name }) => new Set([...wanted, name]))
    .with({ _tag: "Aggregate" }, ({ keys, aggregates }) => {
      const read = usedCalls(aggregates, wanted).flatMap(({ args, filter }) =>
        filter === undefined ? args : [...args, filter],
      )
      return new Set([...keys, ...read])
    })
    .with({ _tag: "Window" }, ({ partitionBy, orderBy, calls }) => {
      const read = usedCalls(calls, wanted).flatMap((call) => call.args)
      return new Set([...wanted, ...partitionBy, ...orderBy.map((key) => key.name), ...read])
    })
    .with({ _tag: "Join" }, ({ keys, condition }) => {
      const read = new Set([...wanted, ...keys.flatMap((key) => [key.left, key.right])])
      return condition ? columnsOf(condition, read) : read
    })
    .with({ _tag: "SetOperation" }, ({ operation, schema }) =>
      operation === "union" ? wanted : new Set(namesOf(schema)),
    )
    .exhaustive()

/** Drops the columns outside `names`. */
function only(plan: Plan, names: Names): Plan {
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
  const needed = needs(node, wanted)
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
  const wantedOf = (node: Plan, wanted: Names, position: number): Names => {
    const needed = needs(node, wanted)
    return new Set(namesOf(inputsOf(node)[position].schema).filter((name) => needed.has(name)))
  }
  // A node with several readers gives what any of them wants.
  const all: Names = new Set(namesOf(root.schema))
  const wanted = propagateDown(root, all, wantedOf, (one, other) => new Set([...one, ...other]))
  return foldPlan<Plan>(root, (node, inputs) => rebuilt(node, inputs, wanted.get(node)!))
}
