import { refuse } from "../../errors.js"
import { namesOf } from "../../schema/fields.js"
import type { Expr, Ordering } from "../expression.js"
import { asCondition } from "../expression-builders.js"
import { presentIfTrue } from "../narrowing.js"
import * as nodes from "../nodes.js"
import type { Plan } from "../plan.js"
import { someExpr } from "../traverse.js"
import { extractMultiRow } from "./extract.js"
import { fieldsNamed } from "./scope.js"
import { keepOnly, Staging } from "./staging.js"

/** Drops the columns that were added after the input's for the sake of one node. */
const withoutHelpers = (plan: Plan, input: Plan): Plan =>
  keepOnly(plan, plan.schema.slice(0, input.schema.length))

function extractWindows(input: Plan, exprs: readonly Expr[], verb: string): [Plan, Expr[]] {
  const { plan, columns } = extractMultiRow(
    input,
    exprs.map((expr) => [verb, expr]),
  )
  if (plan !== input && exprs.some((expr) => someExpr(expr, (part) => part._tag === "Explode"))) {
    refuse(`explode makes rows, so it cannot be in ${verb}. Use it in withColumn first.`)
  }
  return [plan, columns.map(([, expr]) => expr)]
}

function keepRows(input: Plan, given: Expr, verb: "filter" | "where"): Plan {
  const [plan, [condition]] = extractWindows(input, [asCondition(given, verb)], verb)
  const kept = nodes.filter(plan, condition, verb === "filter" ? presentIfTrue(given) : [])
  return plan === input ? kept : withoutHelpers(kept, input)
}

export const filter = (input: Plan, condition: Expr): Plan => keepRows(input, condition, "filter")

export const where = (input: Plan, condition: Expr): Plan => keepRows(input, condition, "where")

export function orderBy(input: Plan, orderings: readonly Ordering[]): Plan {
  if (orderings.length === 0) return input
  const [plan, exprs] = extractWindows(
    input,
    orderings.map((each) => each.expr),
    "orderBy",
  )
  const staging = new Staging(plan)
  const keys = orderings.map(({ descending, nullsFirst }, at) => ({
    name: staging.columnFor(exprs[at], "orderBy"),
    descending,
    nullsFirst,
  }))
  return withoutHelpers(nodes.sort(staging.plan, keys), input)
}

function rowCount(count: number, verb: string): number {
  if (Number.isSafeInteger(count) && count >= 0) return count
  return refuse(`${verb} takes a whole number of rows, 0 or more, not ${String(count)}.`)
}

export const limit = (input: Plan, count: number): Plan =>
  count === Infinity ? input : nodes.limit(input, 0, rowCount(count, "limit"))

export const offset = (input: Plan, count: number): Plan =>
  nodes.limit(input, rowCount(count, "offset"), Infinity)

export function distinct(input: Plan, names?: readonly string[]): Plan {
  const keys = namesOf(names ? fieldsNamed(input.schema, names) : input.schema)
  // With no keys all rows are alike.
  return keys.length === 0 ? nodes.limit(input, 0, 1) : nodes.distinct(input, keys)
}

export function assertNotNull(input: Plan, names: readonly string[]): Plan {
  const nullable = fieldsNamed(input.schema, names).filter((field) => field.nullable)
  return nullable.length === 0 ? input : nodes.assertNotNull(input, namesOf(nullable))
}
