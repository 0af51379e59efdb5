import { shortened } from "../../errors.js"
import { drawsNumbers } from "../../plan/draw.js"
import type { Expr } from "../../plan/expression.js"
import { formatName } from "../../plan/format.js"
import type { AggregateCall, Plan, Window, WindowCall } from "../../plan/plan.js"
import { numbersRows } from "../../plan/row-index.js"
import { childrenOf, exprsOf, inputsOf } from "../../plan/traverse.js"
import { isIntegral, isNested, typeName, type Field } from "../../schema/data-type.js"
import { fieldNamed, namesOf } from "../../schema/fields.js"
import { hasAggregateSql } from "./dialect/aggregate-sql.js"
import { hasLiteral } from "./dialect/duckdb-syntax.js"
import { hasScalarSql } from "./dialect/scalar-sql.js"

// Why DuckDB's result might not be exactly ours. Each gives `undefined` where it is known to be.

type Obstacle = string | undefined

function firstOf<Item>(items: readonly Item[], obstacleTo: (item: Item) => Obstacle): Obstacle {
  for (const item of items) {
    const obstacle = obstacleTo(item)
    if (obstacle) return obstacle
  }
  return undefined
}

function unproved(name: string, args: readonly Field[]): string {
  const kinds = args.map(({ type }) => (isNested(type) ? type.kind : typeName(type)))
  return `${name}(${shortened(kinds.join(", "))}) is not known to match`
}

/** DuckDB takes longer to parse a list past this length than the local engine to search it. */
const MAX_LIST = 2000

function ownObstacle(expr: Expr): Obstacle {
  switch (expr._tag) {
    case "Udf":
      return "it calls a UDF"
    case "HigherOrder":
      return `${expr.name} takes a lambda`
    case "Call":
      return hasScalarSql(expr) ? undefined : unproved(expr.fn.name, expr.args)
    case "Literal":
      return hasLiteral(expr.value, expr.type) ? undefined : unproved("lit", [expr])
    case "In":
      if (expr.list.length > MAX_LIST) return "its list is long"
      return expr.list.every((item) => hasLiteral(item, expr.operand.type)) &&
        !isNested(expr.operand.type)
        ? undefined
        : unproved("isIn", [expr.operand])
    default:
      return undefined
  }
}

export const obstacleInExpr = (expr: Expr): Obstacle =>
  ownObstacle(expr) ?? firstOf(childrenOf(expr), obstacleInExpr)

const obstacleToCall = (call: AggregateCall | WindowCall): Obstacle =>
  hasAggregateSql(call) && call.site.args.every(({ value = null, type }) => hasLiteral(value, type))
    ? undefined
    : unproved(call.fn.name, call.site.args)

function obstacleToWindow(node: Window): Obstacle {
  if (drawsNumbers(node)) return "sample draws its own numbers"
  if (numbersRows(node)) return undefined
  const offsets = node.calls
    .flatMap(({ frame }) => (frame.unit === "range" ? [frame.start, frame.end] : []))
    .filter((offset) => offset !== 0 && Number.isFinite(offset))
  const key = offsets.length > 0 && fieldNamed(node.input.schema, node.orderBy[0].name)
  const isWhole = key && (isIntegral(key.type) || key.type.kind === "date")
  return key && !(isWhole && offsets.every(Number.isSafeInteger))
    ? unproved("rangeBetween", [key])
    : firstOf(node.calls, obstacleToCall)
}

/** The columns of its first input that a node compares. */
function keysOf(node: Plan): readonly string[] {
  switch (node._tag) {
    case "Sort":
      return node.keys.map(({ name }) => name)
    case "Distinct":
    case "Aggregate":
      return node.keys
    case "Window":
      return [...node.partitionBy, ...node.orderBy.map(({ name }) => name)]
    case "Join":
      return node.keys.map(({ left }) => left)
    case "SetOperation":
      return node.operation === "union" ? [] : namesOf(node.schema)
    default:
      return []
  }
}

export const obstacleInNodeExprs = (node: Plan): Obstacle => firstOf(exprsOf(node), obstacleInExpr)

/** For any node but a scan, and apart from its expressions. */
export function obstacleTo(node: Plan): Obstacle {
  if (node._tag === "Explode") return "explode keeps the order of its rows"
  const [{ schema }] = inputsOf(node)
  const nested = keysOf(node).find((name) => isNested(fieldNamed(schema, name).type))
  if (nested !== undefined) return `the key ${formatName(nested)} is nested`
  if (node._tag === "Window") return obstacleToWindow(node)
  return node._tag === "Aggregate" ? firstOf(node.aggregates, obstacleToCall) : undefined
}
