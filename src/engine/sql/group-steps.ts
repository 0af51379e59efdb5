import type * as Node from "../../plan/plan.js"
import { rowOrder } from "../../plan/row-index.js"
import { fieldNamed } from "../../schema/fields.js"
import { passThrough, identifiers, selectList, sortList, orderBy, bare } from "./clauses.js"
import type { Dialect } from "./dialect.js"
import type { Query } from "./query.js"
import { withPlainZeros } from "./row-steps.js"
import type { Output, Step } from "./step.js"

/** Options such as an offset must be constants, so a literal is written in place. */
function callOutput(
  dialect: Dialect,
  call: Node.AggregateCall | Node.WindowCall,
  clause: string,
  order = "",
): Output {
  const { field, fn, args, site } = call
  const operands = site.args.map(({ value, type }, at) =>
    value === undefined ? dialect.identifier(args[at]) : dialect.literal(value, type),
  )
  const sql = dialect.aggregateCall(fn, operands, site, {
    suffix: (text) => text + clause,
    windowed: "frame" in call,
    call,
    order,
  })
  return { field, sql: bare(dialect, sql) }
}

/** Sorts, for `first` and its like. The database drops the sort where no aggregate depends on it. */
const sorted = (query: Query, input: Step): Step =>
  input.order.length > 0
    ? query.select(input, passThrough(query.dialect, input.columns), {
        clauses: orderBy(query.dialect, input),
      })
    : input

function groupBy(dialect: Dialect, { keys, grouping }: Node.Aggregate): string {
  if (!grouping) return `GROUP BY ${identifiers(dialect, keys)}`
  const sets = grouping.sets.map((set) => `(${identifiers(dialect, set)})`).join(", ")
  return `GROUP BY GROUPING SETS (${sets})${dialect.totalsNoRows ? " HAVING count(*) > 0" : ""}`
}

export function aggregateStep(query: Query, node: Node.Aggregate, input: Step): Step {
  const { dialect } = query
  const { keys, aggregates, grouping, schema } = node
  const firstFlag = keys.length + aggregates.length
  const [order] = dialect.ordersAggregates ? orderBy(dialect, input) : []
  const outputs = [
    ...passThrough(dialect, schema.slice(0, keys.length)),
    ...aggregates.map((call) => {
      const { filter } = call
      const clause = filter === undefined ? "" : ` FILTER (WHERE ${dialect.identifier(filter)})`
      return callOutput(dialect, call, clause, order && ` ${order}`)
    }),
    ...(grouping?.flags ?? []).map(({ key }, at) => ({
      field: schema[firstFlag + at],
      sql: dialect.groupingFlag(dialect.identifier(key)),
    })),
  ]
  // With no keys and nothing wanted of the rows, there is one row whatever the input.
  if (outputs.length === 0) return query.cte({ reads: [], columns: [], lines: ["SELECT 0"] })
  const from = order ? input : sorted(query, input)
  const grouped = keys.length > 0 ? [groupBy(dialect, node)] : []
  const lines = [`SELECT${selectList(dialect, outputs)}`, `FROM ${from.name}`, ...grouped]
  return withPlainZeros(query, query.cte({ reads: [from], columns: schema, lines }), keys)
}

function frameBound(offset: number, most: number): string {
  if (offset === 0) return "CURRENT ROW"
  const size = Math.abs(offset)
  const distance = size === Infinity ? "UNBOUNDED" : Math.min(size, most)
  return `${distance} ${offset < 0 ? "PRECEDING" : "FOLLOWING"}`
}

function overClause(dialect: Dialect, node: Node.Window, { fn, frame }: Node.WindowCall): string {
  const { unit, start, end } = frame
  const isOrdered = node.orderBy.length > 0
  const isDefault = isOrdered
    ? unit === "range" && start === -Infinity && end === 0
    : unit === "range"
  const hasFrame = !isDefault && (fn.kind === "aggregate" || fn.takesFrame)
  const most = unit === "rows" ? dialect.limits.frameRows : Infinity
  const between = `BETWEEN ${frameBound(start, most)} AND ${frameBound(end, most)}`
  const hasOffset = unit === "range" && [start, end].some((at) => at !== 0 && Number.isFinite(at))
  const keySql = (name: string): string =>
    hasOffset
      ? dialect.rangeKey(dialect.identifier(name), fieldNamed(node.input.schema, name).type)
      : dialect.identifier(name)
  const parts = [
    ...(node.partitionBy.length > 0
      ? [`PARTITION BY ${identifiers(dialect, node.partitionBy)}`]
      : []),
    ...(isOrdered ? [`ORDER BY ${sortList(dialect, node.orderBy, keySql)}`] : []),
    ...(hasFrame ? [`${unit.toUpperCase()} ${between}`] : []),
  ]
  return ` OVER (${parts.join(" ")})`
}

export function windowStep(query: Query, node: Node.Window, input: Step): Step {
  const { dialect } = query
  return query.select(input, [
    ...passThrough(dialect, node.input.schema),
    ...node.calls.map((call) => callOutput(dialect, call, overClause(dialect, node, call))),
  ])
}

/** Numbers the rows with `count`, as `row_number` ends at 2^31. Later steps are ordered by the index. */
export function rowIndexStep(query: Query, node: Node.Window, input: Step): Step {
  const { dialect } = query
  const [{ field, fn }] = node.calls
  if (fn === rowOrder && query.readPosition) {
    const outputs = [...passThrough(dialect, node.input.schema), { field, sql: query.readPosition }]
    return query.select(sorted(query, input), outputs)
  }
  const order = [sortList(dialect, input.order), query.readPosition].filter(Boolean).join(", ")
  const sql = `count(*) OVER (${order && `ORDER BY ${order} `}ROWS UNBOUNDED PRECEDING) - 1`
  const outputs = [...passThrough(dialect, node.input.schema), { field, sql }]
  const numbered = query.select({ ...input, order: [] }, outputs)
  return { ...numbered, order: [{ name: field.name, descending: false, nullsFirst: true }] }
}
