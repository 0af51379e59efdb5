import type { Expr } from "../../plan/expression.js"
import type * as Node from "../../plan/plan.js"
import { types, type Fields } from "../../schema/data-type.js"
import { namesOf } from "../../schema/fields.js"
import { bare, identifiers, orderBy, passThrough, selectList, sortList } from "./clauses.js"
import type { Dialect } from "./dialect.js"
import { sqlExpression } from "./expression-sql.js"
import { deepest, Prelude } from "./prelude.js"
import type { Query } from "./query.js"
import type { Output, Step } from "./step.js"

// The nodes that take one input and keep its rows in order.

export function projectStep(query: Query, { exprs, schema }: Node.Project, input: Step): Step {
  const { dialect } = query
  const prelude = new Prelude(query)
  const fragments = exprs.map((expr, at) => sqlExpression(expr, prelude, schema[at].name))
  const outputs = fragments.map(({ sql }, at) => ({ field: schema[at], sql: bare(dialect, sql) }))
  const from = prelude.after(
    input,
    fragments.map(({ sql }) => sql),
  )
  return query.select(from, outputs, { depth: deepest(fragments) })
}

export function filterStep(query: Query, condition: Expr, kept: Fields, input: Step): Step {
  const { dialect } = query
  const prelude = new Prelude(query)
  const { sql, depth } = sqlExpression(condition, prelude)
  const from = prelude.after(input, [sql, identifiers(dialect, namesOf(kept))])
  return query.select(from, passThrough(dialect, kept), {
    clauses: [`WHERE ${bare(dialect, sql)}`],
    depth,
  })
}

/** A condition that no row may meet, and the SQL that fails the query. */
export type Refusal = readonly [condition: string, failure: string]

function unlessRefused(refusals: readonly Refusal[], value: string): string {
  const cases = refusals.map(([condition, failure]) => `WHEN ${condition} THEN ${failure}`)
  return `CASE ${cases.join("\n    ")} ELSE ${value} END`
}

/** The checks as a WHERE clause, which sees every row even if nothing reads the column. */
export const refusing = (refusals: readonly Refusal[]): string[] =>
  refusals.length > 0 ? [`WHERE ${unlessRefused(refusals, "true")}`] : []

/** Every column goes through the check, so that no later filter can be moved ahead of it. */
function isolatedAssert(
  query: Query,
  refusals: readonly Refusal[],
  kept: Fields,
  input: Step,
): Step {
  const { dialect } = query
  const field = { name: query.freshName("_checked"), type: types.boolean, nullable: false }
  const outputs = [...passThrough(dialect, kept), { field, sql: "true" }]
  const checked = query.select(
    input,
    outputs.map((each) => ({ ...each, sql: unlessRefused(refusals, each.sql) })),
  )
  return query.select(checked, passThrough(dialect, kept), { clauses: [`WHERE ${field.name}`] })
}

/** The `coalesce` keeps a later filter on the column from dropping its nulls first. */
export function assertStep(query: Query, { names, schema }: Node.AssertNotNull, input: Step): Step {
  const { dialect } = query
  const { identifier, nullFailure } = dialect
  const refusals = names.map((name): Refusal => [`${identifier(name)} IS NULL`, nullFailure(name)])
  if (dialect.isolatedCall && names.length > 0)
    return isolatedAssert(query, refusals, schema, input)
  const outputs = passThrough(dialect, schema).map(({ field, sql }) => ({
    field,
    sql: names.includes(field.name) ? `coalesce(${sql}, ${nullFailure(field.name)})` : sql,
  }))
  return query.select(input, outputs, { clauses: refusing(refusals) })
}

export function limitStep(query: Query, { offset, count, schema }: Node.Limit, input: Step): Step {
  const { dialect } = query
  const skipped = Math.min(offset, dialect.limits.rowCount)
  const clauses = [
    ...(skipped + count <= dialect.limits.rowCount ? [`LIMIT ${count}`] : []),
    ...(skipped > 0 ? [`OFFSET ${skipped}`] : []),
  ]
  if (clauses.length === 0) return input
  return query.select(input, passThrough(dialect, schema), {
    clauses: [...orderBy(dialect, input), clauses.join(" ")],
  })
}

/** Turns −0 into 0 in the keys of a step, if the database has not. */
export function withPlainZeros(query: Query, step: Step, keys: readonly string[]): Step {
  const { dialect } = query
  if (!dialect.keepsNegativeZero) return step
  const outputs = passThrough(dialect, step.columns)
  const plain = asKeys(dialect, outputs, keys)
  return plain.some(({ sql }, at) => sql !== outputs[at].sql) ? query.select(step, plain) : step
}

const asKeys = (dialect: Dialect, outputs: readonly Output[], keys: readonly string[]): Output[] =>
  outputs.map(({ field, sql }) => ({
    field,
    sql: keys.includes(field.name) ? dialect.distinctKey(sql, field.type) : sql,
  }))

/** Of each key's rows it keeps the first in the input's order, if there is one. */
export function distinctStep(query: Query, { keys, schema }: Node.Distinct, input: Step): Step {
  const { dialect } = query
  const isKey = ({ name }: { name: string }): boolean => keys.includes(name)
  if (schema.every(isKey) && input.order.every(isKey)) {
    const lines = [
      `SELECT DISTINCT${selectList(dialect, passThrough(dialect, schema), input)}`,
      `FROM ${input.name}`,
    ]
    const step = query.cte({ reads: [input], columns: schema, order: input.order, lines })
    return withPlainZeros(query, step, keys)
  }
  const field = { name: query.freshName("_rank"), type: types.int, nullable: false }
  const partition = keys.length > 0 ? `PARTITION BY ${identifiers(dialect, keys)} ` : ""
  const sql = `row_number() OVER (${partition}ORDER BY ${sortList(dialect, input.order) || "true"})`
  const ranked = query.select(input, [...passThrough(dialect, schema), { field, sql }])
  const outputs = asKeys(dialect, passThrough(dialect, schema), keys)
  return query.select(ranked, outputs, { clauses: [`WHERE ${field.name} = 1`] })
}

export function explodeStep(
  query: Query,
  { name, outer, schema }: Node.Explode,
  input: Step,
): Step {
  const { dialect } = query
  const [position, element] = [query.freshName("_position"), query.freshName("_element")]
  const outputs = passThrough(dialect, schema).map((each) =>
    each.field.name === name ? { ...each, sql: element } : each,
  )
  // The elements of a row stay in order among themselves.
  const byPosition = { name: position, descending: false, nullsFirst: true }
  const from = {
    ...input,
    columns: [...input.columns, { name: position, type: types.int, nullable: outer }],
    order: input.order.length > 0 ? [...input.order, byPosition] : [],
  }
  const [array, alias] = [dialect.identifier(name), query.freshName("exploded")]
  const clauses = [dialect.unnest({ array, outer, alias, position, element })]
  return query.select(from, outputs, { clauses })
}
