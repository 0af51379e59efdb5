import { sqlIdentifier } from "../dialect/spark-syntax.js"
import type { WindowFrame } from "../../../plan/expression.js"
import type * as Node from "../../../plan/plan.js"
import { MAX_PRECISION, type DataType } from "../../../schema/data-type.js"
import { fieldNamed } from "../../../schema/fields.js"
import { aggregateCall } from "../dialect/aggregate-sql.js"
import { sqlLiteral } from "../dialect/literal-sql.js"
import type { Query } from "./query.js"
import { bare } from "./rows.js"
import {
  identifiers,
  orderBy,
  passing,
  selectList,
  sortList,
  type Output,
  type Step,
} from "./step.js"

/** Spark needs options such as an offset to be constants, so a literal is written in place. */
function callOutput(
  { field, fn, args, site }: Node.AggregateCall | Node.WindowCall,
  clause: string,
  windowed: boolean,
): Output {
  const operands = site.args.map(({ value, type }, at) =>
    value === undefined ? sqlIdentifier(args[at]) : sqlLiteral(value, type),
  )
  const sql = aggregateCall(fn, operands, site, { suffix: (call) => call + clause, windowed })
  return { field, sql: bare(sql) }
}

/** Sorts, for `first` and its like. Spark drops the sort where no aggregate depends on it. */
const sorted = (query: Query, input: Step): Step =>
  input.order.length > 0
    ? query.select(input, passing(input.columns), { clauses: orderBy(input) })
    : input

function groupBy({ keys, grouping }: Node.Aggregate): string {
  if (!grouping) return `GROUP BY ${identifiers(keys)}`
  return `GROUP BY GROUPING SETS (${grouping.sets.map((set) => `(${identifiers(set)})`).join(", ")})`
}

export function aggregateStep(query: Query, node: Node.Aggregate, input: Step): Step {
  const { keys, aggregates, grouping, schema } = node
  const firstFlag = keys.length + aggregates.length
  const outputs = [
    ...passing(schema.slice(0, keys.length)),
    ...aggregates.map((call) => {
      const { filter } = call
      const clause = filter === undefined ? "" : ` FILTER (WHERE ${sqlIdentifier(filter)})`
      return callOutput(call, clause, false)
    }),
    ...(grouping?.flags ?? []).map(({ key }, at) => ({
      field: schema[firstFlag + at],
      sql: `int(grouping(${sqlIdentifier(key)}))`,
    })),
  ]
  // With no keys and nothing wanted of the rows, there is one row whatever the input.
  if (outputs.length === 0) return query.cte({ reads: [], columns: [], lines: ["SELECT 0"] })
  const from = sorted(query, input)
  const grouped = keys.length > 0 ? [groupBy(node)] : []
  const lines = [`SELECT${selectList(outputs)}`, `FROM ${from.name}`, ...grouped]
  return query.cte({ reads: [from], columns: schema, lines })
}

const MAX_ROWS = 2 ** 30

function frameBound(offset: number, unit: WindowFrame["unit"]): string {
  if (offset === 0) return "CURRENT ROW"
  const size = Math.abs(offset)
  // Spark adds a row offset to the row's position in 32 bits.
  const distance =
    size === Infinity ? "UNBOUNDED" : unit === "rows" ? Math.min(size, MAX_ROWS) : size
  return `${distance} ${offset < 0 ? "PRECEDING" : "FOLLOWING"}`
}

/** Spark adds a range's offset to the key in the key's own type, so the key is given room. */
function roomyKey(sql: string, type: DataType): string {
  if (type.kind === "int") return `bigint(${sql})`
  if (type.kind === "date") return `bigint(unix_date(${sql}))`
  if (type.kind !== "bigint" && type.kind !== "decimal") return sql
  return `CAST(${sql} AS DECIMAL(${MAX_PRECISION}, ${type.kind === "decimal" ? type.scale : 0}))`
}

function overClause(node: Node.Window, { fn, frame }: Node.WindowCall): string {
  const { unit, start, end } = frame
  const isOrdered = node.orderBy.length > 0
  const isDefault = isOrdered
    ? unit === "range" && start === -Infinity && end === 0
    : unit === "range"
  const hasFrame = !isDefault && (fn.kind === "aggregate" || fn.takesFrame)
  const between = `BETWEEN ${frameBound(start, unit)} AND ${frameBound(end, unit)}`
  const hasOffset = unit === "range" && [start, end].some((at) => at !== 0 && Number.isFinite(at))
  const keySql = (name: string): string =>
    hasOffset
      ? roomyKey(sqlIdentifier(name), fieldNamed(node.input.schema, name).type)
      : sqlIdentifier(name)
  const parts = [
    ...(node.partitionBy.length > 0 ? [`PARTITION BY ${identifiers(node.partitionBy)}`] : []),
    ...(isOrdered ? [`ORDER BY ${sortList(node.orderBy, keySql)}`] : []),
    ...(hasFrame ? [`${unit.toUpperCase()} ${between}`] : []),
  ]
  return ` OVER (${parts.join(" ")})`
}

export const windowStep = (query: Query, node: Node.Window, input: Step): Step =>
  query.select(input, [
    ...passing(node.input.schema),
    ...node.calls.map((call) => callOutput(call, overClause(node, call), true)),
  ])
