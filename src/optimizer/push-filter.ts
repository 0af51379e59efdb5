import { match } from "ts-pattern"
import { predicates } from "../functions/scalar/predicates.js"
import type { Call, Expr } from "../plan/expression.js"
import { and, column } from "../plan/expressions.js"
import * as nodes from "../plan/nodes.js"
import type { Filter, Plan } from "../plan/plan.js"
import { childrenOf, columnsOf, inputsOf, mapChildren, someExpr } from "../plan/traverse.js"
import { fieldNamed } from "../schema/fields.js"
import { withInputs } from "./with-inputs.js"

/** Keeps the work for a long pipeline linear in its length. */
const MAX_STEPS_DOWN = 16

const harmlessFunctions = new Set(Object.values(predicates))

/** Every int and long is a long and a double. */
const isHarmlessCast = ({ fn, args, type }: Call): boolean =>
  fn.name === "cast" &&
  ["int", "long"].includes(args[0].type.kind) &&
  ["long", "double"].includes(type.kind)

/** Moved ahead of a guard, such a part would meet rows that the guard was there to keep from it. */
const mayFail = (part: Expr): boolean =>
  part._tag === "Udf" ||
  (part._tag === "Call" && !harmlessFunctions.has(part.fn) && !isHarmlessCast(part))

/** The condition in terms of `input`, where its columns may have other names and be nullable. */
function rebound(expr: Expr, input: Plan, nameBelow: (name: string) => string): Expr {
  if (expr._tag === "Column") return column(fieldNamed(input.schema, nameBelow(expr.field.name)))
  const mapped = mapChildren(expr, (child) => rebound(child, input, nameBelow))
  const nullable = expr.nullable || childrenOf(mapped).some((child) => child.nullable)
  return nullable === mapped.nullable ? mapped : { ...mapped, nullable }
}

/** The positions of the inputs that can be filtered on `names` in place of the node's output. */
function filterableInputs(node: Plan, names: readonly string[]): readonly number[] {
  const allAmong = (allowed: readonly string[]): readonly number[] =>
    names.every((name) => allowed.includes(name)) ? [0] : []
  const allIn = ({ schema }: Plan): boolean =>
    names.every((name) => schema.some((field) => field.name === name))
  return (
    match(node)
      .returnType<readonly number[]>()
      // Below an assertion, a filter would hide the nulls that it is there to report.
      .with({ _tag: "Scan" }, { _tag: "Limit" }, { _tag: "AssertNotNull" }, () => [])
      .with({ _tag: "Project" }, (project) =>
        names.every((name) => sourceOf(project, name) !== undefined) ? [0] : [],
      )
      .with({ _tag: "Filter" }, { _tag: "Sort" }, () => [0])
      .with({ _tag: "Distinct" }, ({ keys }) => allAmong(keys))
      .with({ _tag: "Window" }, ({ partitionBy }) => allAmong(partitionBy))
      .with({ _tag: "Aggregate" }, ({ keys, grouping }) => (grouping ? [] : allAmong(keys)))
      .with({ _tag: "Explode" }, ({ name }) => (names.includes(name) ? [] : [0]))
      .with({ _tag: "SetOperation" }, () => [0, 1])
      .with({ _tag: "Join" }, ({ left, right, how }) => {
        const padded = nodes.paddedSides(how)
        if (!padded.left && allIn(left)) return [0]
        return !padded.right && allIn(right) ? [1] : []
      })
      .exhaustive()
  )
}

/** The input column that a node's column is a copy of, if it is not computed. */
function sourceOf(node: Plan, name: string): string | undefined {
  if (node._tag !== "Project") return name
  const expr = node.exprs[node.schema.findIndex((field) => field.name === name)]
  return expr._tag === "Column" ? expr.field.name : undefined
}

/** `node` with the condition applied somewhere below it, or `undefined` if it must stay above. */
function filteredBelow(node: Plan, condition: Expr, stepsLeft: number): Plan | undefined {
  const names = [...columnsOf(condition)]
  const positions = stepsLeft > 0 && names.length > 0 ? filterableInputs(node, names) : []
  if (positions.length === 0) return undefined
  const inputs = inputsOf(node).map((input, position) => {
    if (!positions.includes(position)) return input
    const moved = rebound(condition, input, (name) => sourceOf(node, name)!)
    return filteredBelow(input, moved, stepsLeft - 1) ?? nodes.filter(input, moved, [])
  })
  return withInputs(node, inputs)
}

/** Moves each part of the condition that cannot fail as early as it can go. */
export function pushFilter(filter: Filter): Plan {
  const { condition } = filter
  let input: Plan = filter.input
  if (input._tag === "Scan") return filter
  const staying: Expr[] = []
  for (const part of condition._tag === "And" ? condition.args : [condition]) {
    const pushed: Plan | undefined = someExpr(part, mayFail)
      ? undefined
      : filteredBelow(input, part, MAX_STEPS_DOWN)
    if (pushed) input = pushed
    else staying.push(part)
  }
  if (input === filter.input) return filter
  return staying.length === 0 ? input : { ...filter, input, condition: and(staying) }
}
