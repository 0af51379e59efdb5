import type { Expr } from "../../plan/expression.js"
import type * as Node from "../../plan/plan.js"
import { columnsOf } from "../../plan/traverse.js"
import { types, type Fields } from "../../schema/data-type.js"
import { namesOf } from "../../schema/fields.js"
import { passThrough, selectList, bare } from "./clauses.js"
import type { Dialect } from "./dialect.js"
import { sqlExpression } from "./expression-sql.js"
import { isBroadcast } from "./hint-steps.js"
import { Prelude } from "./prelude.js"
import type { Query } from "./query.js"
import { filterStep, withPlainZeros } from "./row-steps.js"
import type { Step } from "./step.js"

const joinKeywords = ({ keywords }: Dialect): Record<Node.JoinKind, string> => ({
  inner: "JOIN",
  left: "LEFT JOIN",
  right: "RIGHT JOIN",
  full: "FULL JOIN",
  semi: keywords.semiJoin,
  anti: keywords.antiJoin,
})

/** One of the two inputs of a join. */
interface Side extends Step {
  readonly isBroadcast?: boolean
}

function joined(
  query: Query,
  [left, right]: readonly [Side, Side],
  how: Node.JoinKind,
  tests: readonly string[],
  columns: Fields,
): Step {
  const { dialect } = query
  const on = tests.length === 1 ? bare(dialect, tests[0]) : tests.join(" AND ") || "true"
  const copied = [left, right].filter((side) => side.isBroadcast).map(({ name }) => name)
  const hint = dialect.hints && copied.length > 0 ? ` ${dialect.hints.broadcast(copied)}` : ""
  const lines = [
    `SELECT${hint}${selectList(dialect, passThrough(dialect, columns))}`,
    `FROM ${left.name}`,
    `${joinKeywords(dialect)[how]} ${right.name} ON ${on}`,
  ]
  return query.cte({ reads: [left, right], columns, lines })
}

const keyTests = (dialect: Dialect, { keys }: Node.Join): string[] =>
  keys.map(
    ({ left, right, nullSafe }) =>
      `${dialect.identifier(left)} ${nullSafe ? dialect.keywords.nullSafeEquals : "="} ${dialect.identifier(right)}`,
  )

/**
 * A UDF needs a prelude, and an ON clause cannot have one. So the pairs that match are found by a
 * join and a filter, and the real join goes through them. Rows are known by the values that the
 * match depends on, since row numbers would not survive a retried task.
 */
function joinThroughMatches(
  query: Query,
  node: Node.Join,
  condition: Expr,
  [left, right]: readonly [Side, Side],
): Step {
  const { dialect } = query
  const { how, schema } = node
  const both = [...node.left.schema, ...node.right.schema]
  const candidates = joined(query, [left, right], "inner", keyTests(dialect, node), both)
  if (how === "inner") return filterStep(query, condition, schema, candidates)

  const deciding = columnsOf(condition, new Set(node.keys.flatMap((key) => [key.left, key.right])))
  const decides = ({ name }: { name: string }): boolean => deciding.has(name)
  const matches = filterStep(query, condition, both.filter(decides), candidates)
  const prints = [node.left, node.right].map((side) => ({
    field: { name: query.freshName("_match"), type: types.string, nullable: true },
    sql: dialect.fingerprint(passThrough(dialect, side.schema.filter(decides))),
  }))
  const pairs = query.cte({
    reads: [matches],
    columns: prints.map(({ field }) => field),
    lines: [`SELECT DISTINCT${selectList(dialect, prints)}`, `FROM ${matches.name}`],
  })
  const [onLeft, onRight] = prints.map(({ field, sql }) => [`${field.name} = ${sql}`])
  if (how === "semi" || how === "anti") return joined(query, [left, pairs], how, onLeft, schema)
  const linkColumns = [...node.left.schema, prints[1].field]
  const linked = joined(
    query,
    [left, pairs],
    how === "right" ? "inner" : "left",
    onLeft,
    linkColumns,
  )
  return joined(query, [linked, right], how, onRight, schema)
}

export function joinStep(query: Query, node: Node.Join, left: Step, right: Step): Step {
  // Only frames without columns can be the same step; a join needs two names even so.
  const other = left.name === right.name ? query.select(right, []) : right
  const sides = [
    { ...left, isBroadcast: isBroadcast(node.left) },
    { ...other, isBroadcast: isBroadcast(node.right) },
  ] as const
  const tests = keyTests(query.dialect, node)
  if (node.condition) {
    const prelude = new Prelude(query)
    const { sql } = sqlExpression(node.condition, prelude)
    if (!prelude.isEmpty) return joinThroughMatches(query, node, node.condition, sides)
    tests.push(sql)
  }
  return joined(query, sides, node.how, tests, node.schema)
}

const setKeywords: Readonly<Record<Node.SetOperation["operation"], string>> = {
  union: "UNION ALL",
  intersect: "INTERSECT",
  intersectAll: "INTERSECT ALL",
  except: "EXCEPT",
  exceptAll: "EXCEPT ALL",
}

export function setStep(query: Query, node: Node.SetOperation, left: Step, right: Step): Step {
  const { dialect } = query
  const side = (step: Step): string =>
    `SELECT${selectList(dialect, passThrough(dialect, node.schema), step)} FROM ${step.name}`
  const lines = [side(left), setKeywords[node.operation], side(right)]
  const step = query.cte({ reads: [left, right], columns: node.schema, lines })
  return node.operation === "union" ? step : withPlainZeros(query, step, namesOf(node.schema))
}
