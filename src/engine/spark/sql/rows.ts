import { raise, sqlIdentifier, sqlString } from "../dialect/spark-syntax.js"
import type { Expr } from "../../../plan/expression.js"
import type * as Node from "../../../plan/plan.js"
import { types, type DataType, type Fields } from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import { sqlExpression } from "./expression.js"
import { fieldOf, mapElements, structOf, unlessNull } from "../dialect/nested-sql.js"
import { deepest, Prelude } from "./prelude.js"
import type { Query } from "./query.js"
import { identifiers, orderBy, passing, selectList, sortList, type Step } from "./step.js"

// The nodes that take one input and keep its rows in order.

/** Drops the brackets that make an expression safe as an operand, where it is not one. */
export function bare(sql: string): string {
  let open = 0
  for (const { 0: token, index } of sql.matchAll(/'(?:[^'\\]+|\\.)*'|`[^`]*`|[()]/gs)) {
    if (token === "(") open++
    else if (token === ")") open--
    if (open === 0) return sql.startsWith("(") && index === sql.length - 1 ? sql.slice(1, -1) : sql
  }
  return sql
}

export function projectStep(query: Query, { exprs, schema }: Node.Project, input: Step): Step {
  const prelude = new Prelude(query)
  const fragments = exprs.map((expr, at) => sqlExpression(expr, prelude, schema[at].name))
  const outputs = fragments.map(({ sql }, at) => ({ field: schema[at], sql: bare(sql) }))
  const from = prelude.after(
    input,
    fragments.map(({ sql }) => sql),
  )
  return query.select(from, outputs, { depth: deepest(fragments) })
}

export function filterStep(query: Query, condition: Expr, kept: Fields, input: Step): Step {
  const prelude = new Prelude(query)
  const { sql, depth } = sqlExpression(condition, prelude)
  const from = prelude.after(input, [sql, identifiers(namesOf(kept))])
  return query.select(from, passing(kept), { clauses: [`WHERE ${bare(sql)}`], depth })
}

/**
 * The WHERE sees rows whose column nothing reads. The `coalesce` keeps a later filter on the
 * column from dropping its nulls first.
 */
export function refuseNulls(
  query: Query,
  input: Step,
  kept: Fields,
  names: readonly string[],
  fail: (name: string) => string,
): Step {
  const outputs = passing(kept).map(({ field, sql }) => ({
    field,
    sql: names.includes(field.name) ? `coalesce(${sql}, ${fail(field.name)})` : sql,
  }))
  const cases = names.map((name) => `WHEN ${sqlIdentifier(name)} IS NULL THEN ${fail(name)}`)
  const clauses = cases.length > 0 ? [`WHERE CASE ${cases.join("\n    ")} ELSE true END`] : []
  return query.select(input, outputs, { clauses })
}

export const assertStep = (
  query: Query,
  { names, schema }: Node.AssertNotNull,
  input: Step,
): Step =>
  refuseNulls(query, input, schema, names, (name) =>
    raise("assertNotNull", { column: sqlString(name) }),
  )

const MAX_INT = 2 ** 31 - 1

/** Spark counts these in 32 bits. A count past that keeps every row. */
export function limitStep(query: Query, { offset, count, schema }: Node.Limit, input: Step): Step {
  const skipped = Math.min(offset, MAX_INT)
  const clauses = [
    ...(skipped + count <= MAX_INT ? [`LIMIT ${count}`] : []),
    ...(skipped > 0 ? [`OFFSET ${skipped}`] : []),
  ]
  if (clauses.length === 0) return input
  return query.select(input, passing(schema), { clauses: [...orderBy(input), clauses.join(" ")] })
}

const holdsDouble = (type: DataType): boolean =>
  type.kind === "struct"
    ? type.fields.some((field) => holdsDouble(field.type))
    : type.kind === "array"
      ? holdsDouble(type.element.type)
      : type.kind === "double"

/** DISTINCT and GROUP BY turn −0 into 0 in their keys, but a window does not. */
function withoutMinusZero(sql: string, type: DataType): string {
  if (!holdsDouble(type)) return sql
  if (type.kind === "array")
    return mapElements(sql, (item) => withoutMinusZero(item, type.element.type))
  if (type.kind !== "struct") return `${sql} + 0D`
  const fields = type.fields.map(
    (field) => [field.name, withoutMinusZero(fieldOf(sql, field.name), field.type)] as const,
  )
  return unlessNull(sql, structOf(fields))
}

/** Of each key's rows it keeps the first in the input's order, if there is one. */
export function distinctStep(query: Query, { keys, schema }: Node.Distinct, input: Step): Step {
  const isKey = ({ name }: { name: string }): boolean => keys.includes(name)
  if (schema.every(isKey) && input.order.every(isKey)) {
    const lines = [`SELECT DISTINCT${selectList(passing(schema), input)}`, `FROM ${input.name}`]
    return query.cte({ reads: [input], columns: schema, order: input.order, lines })
  }
  const field = { name: query.freshName("_rank"), type: types.int, nullable: false }
  const partition = keys.length > 0 ? `PARTITION BY ${identifiers(keys)} ` : ""
  const sql = `row_number() OVER (${partition}ORDER BY ${sortList(input.order) || "true"})`
  const ranked = query.select(input, [...passing(schema), { field, sql }])
  const outputs = passing(schema).map(({ field, sql: column }) => ({
    field,
    sql: isKey(field) ? withoutMinusZero(column, field.type) : column,
  }))
  return query.select(ranked, outputs, { clauses: [`WHERE ${field.name} = 1`] })
}

export function explodeStep(
  query: Query,
  { name, outer, schema }: Node.Explode,
  input: Step,
): Step {
  const [position, element] = [query.freshName("_position"), query.freshName("_element")]
  const generator = `${outer ? "OUTER " : ""}posexplode(${sqlIdentifier(name)})`
  const outputs = passing(schema).map((each) =>
    each.field.name === name ? { ...each, sql: element } : each,
  )
  // The elements of a row stay in order among themselves.
  const byPosition = { name: position, descending: false, nullsFirst: true }
  const from = {
    ...input,
    columns: [...input.columns, { name: position, type: types.int, nullable: outer }],
    order: input.order.length > 0 ? [...input.order, byPosition] : [],
  }
  const clauses = [
    `LATERAL VIEW ${generator} ${query.freshName("exploded")} AS ${position}, ${element}`,
  ]
  return query.select(from, outputs, { clauses })
}
