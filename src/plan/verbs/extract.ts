import type { Argument, CallSite } from "../../functions/definition.js"
import { fieldNamed } from "../../schema/fields.js"
import type { AggregateExpr, ExplodeExpr, Expr, OverExpr } from "../expression.js"
import { column } from "../expression-builders.js"
import { explode, window, type NamedExpr } from "../nodes.js"
import type { Plan, SortKey, WindowCall } from "../plan.js"
import { childrenOf, mapChildren } from "../traverse.js"
import { checkScope } from "./scope.js"
import { Staging } from "./staging.js"

const argumentOf = (arg: Expr): Argument => ({
  type: arg.type,
  nullable: arg.nullable,
  ...(arg._tag === "Literal" && { value: arg.value }),
})

export const siteOf = ({ args, type }: AggregateExpr | OverExpr): CallSite => ({
  args: args.map(argumentOf),
  result: type,
})

/** The windows and explodes that hold no other, each with the name of the column it is part of. */
function innermost(columns: readonly NamedExpr[]): Map<OverExpr | ExplodeExpr, string> {
  const found = new Map<OverExpr | ExplodeExpr, string>()
  const visit = (expr: Expr, name: string): boolean => {
    let holdsOne = false
    for (const child of childrenOf(expr)) holdsOne = visit(child, name) || holdsOne
    if (holdsOne || (expr._tag !== "Over" && expr._tag !== "Explode")) return holdsOne
    found.set(expr, name)
    return true
  }
  for (const [name, expr] of columns) visit(expr, name)
  return found
}

/** A plan, and the column in it that now holds each expression. */
interface Step {
  readonly plan: Plan
  readonly names: ReadonlyMap<Expr, string>
}

/** All the copies of one call get one column, so that `pos` and `col` are of the same row. */
function explodeStep(input: Plan, expr: ExplodeExpr, found: ReadonlyMap<Expr, string>): Step {
  const staging = new Staging(input)
  const name = staging.copy(expr.operand, found.get(expr)!)
  const copies = [...found.keys()].filter(
    (each) => each._tag === "Explode" && each.callId === expr.callId,
  )
  return {
    plan: explode(staging.plan, name, expr.outer),
    names: new Map(copies.map((each) => [each, name])),
  }
}

interface WindowGroup {
  readonly partitionBy: readonly string[]
  readonly orderBy: readonly SortKey[]
  readonly calls: WindowCall[]
}

/** Calls that share a partitioning and an order share a node, and so one sort. */
function windowStep(input: Plan, windows: ReadonlyMap<OverExpr, string>): Step {
  const staging = new Staging(input)
  const groups = new Map<string, WindowGroup>()
  const names = new Map<Expr, string>()
  for (const [expr, wanted] of windows) {
    const field = { name: staging.freshName(wanted), type: expr.type, nullable: expr.nullable }
    const stage = (part: Expr): string => staging.columnFor(part, wanted)
    const partitionBy = [...new Set(expr.partitionBy.map(stage))]
    const orderBy = expr.orderBy.map(({ expr: key, ...direction }) => ({
      name: stage(key),
      ...direction,
    }))
    const groupKey = JSON.stringify([partitionBy, orderBy])
    const group = groups.get(groupKey) ?? { partitionBy, orderBy, calls: [] }
    groups.set(groupKey, group)
    const { fn, frame } = expr
    group.calls.push({ field, fn, args: expr.args.map(stage), site: siteOf(expr), frame })
    names.set(expr, field.name)
  }
  let plan = staging.plan
  for (const { partitionBy, orderBy, calls } of groups.values()) {
    plan = window(plan, partitionBy, orderBy, calls)
  }
  return { plan, names }
}

/** As in Spark, explodes come first, so that a window beside one sees the exploded rows. */
function nextStep(plan: Plan, found: ReadonlyMap<OverExpr | ExplodeExpr, string>): Step {
  const windows = new Map<OverExpr, string>()
  for (const [expr, wanted] of found) {
    if (expr._tag === "Explode") return explodeStep(plan, expr, found)
    windows.set(expr, wanted)
  }
  return windowStep(plan, windows)
}

function substitute(expr: Expr, step: Step): Expr {
  const name = step.names.get(expr)
  if (name === undefined) return mapChildren(expr, (child) => substitute(child, step))
  return column(fieldNamed(step.plan.schema, name))
}

/**
 * Checks the expressions, and moves their windows and explodes into nodes. What is left of each
 * is computed from one row of the returned plan, which has all of the input's columns too.
 */
export function extractMultiRow(
  input: Plan,
  given: readonly NamedExpr[],
): { plan: Plan; columns: readonly NamedExpr[] } {
  let [plan, columns, spansRows] = [input, given, false]
  for (const [, expr] of given) spansRows = checkScope(input.schema, expr) || spansRows
  if (!spansRows) return { plan, columns }
  for (let found = innermost(columns); found.size > 0; found = innermost(columns)) {
    const step = nextStep(plan, found)
    plan = step.plan
    columns = columns.map(([name, expr]) => [name, substitute(expr, step)])
  }
  return { plan, columns }
}
