import { types, type DataType } from "../../../schema/data-type.js"
import { allPresent } from "../../sql/clauses.js"
import type { Dialect } from "../../sql/dialect.js"
import type { Failures } from "../failures.js"
import type { LocalFunction } from "../local-calls.js"
import { aggregateCall } from "./aggregate-sql.js"
import { onlyIf, sqlIdentifier, sqlLiteral } from "./duckdb-syntax.js"
import { scalarCall } from "./scalar-sql.js"
import { ticksOf } from "./time-sql.js"
import { textOf } from "./value-text.js"

/** Stands for SQL that is never asked for, as `obstacles.ts` keeps such steps in the local engine. */
export function notPlacedHere(): never {
  throw new Error("A step that only the local engine runs was given to DuckDB.")
}

const rangeKey = (sql: string, type: DataType): string =>
  `CAST(${type.kind === "date" ? ticksOf(sql, type) : sql} AS HUGEINT)`

const fingerprint: Dialect["fingerprint"] = (columns) =>
  `to_json([${columns.map(({ sql, field }) => textOf(sql, field.type)).join(", ")}])::VARCHAR`

/**
 * DuckDB moves a condition below a join even if it can fail. It moves nothing that holds `error`,
 * once that is a column, so every failure is written as one.
 */
export const duckDbDialect = (
  failures: Failures,
  localCall: (fn: LocalFunction, operands: readonly string[]) => string,
): Dialect => ({
  identifier: sqlIdentifier,
  literal: sqlLiteral,
  quoted: /'[^']*'|"[^"]*"/,
  scalarCall: (fn, operands, site) => scalarCall(operands, site, fn) ?? notPlacedHere(),
  isolatedCall(call, operands, column) {
    if ("projection" in call.fn) return localCall(call.fn as LocalFunction, operands)
    const sql = scalarCall(operands, { args: call.args, result: call.type }, call.fn)
    const present = allPresent(operands.filter((_, at) => call.fn.nulls.propagates(at)))
    return `coalesce(${sql}, ${onlyIf(present, failures.ofCall(call, operands, column))})`
  },
  aggregateCall: (_, operands, site, clause) =>
    aggregateCall(operands, site, clause, () => failures.ofSum(clause.call)) ?? notPlacedHere(),
  higherOrderCall: notPlacedHere,
  groupingFlag: (key) => `CAST(grouping(${key}) AS INTEGER)`,
  nullFailure: (column) => failures.ofNull(column),
  keywords: {
    nullSafeEquals: "IS NOT DISTINCT FROM",
    semiJoin: "SEMI JOIN",
    antiJoin: "ANTI JOIN",
  },
  nullsFirst: () => false,
  unnest: notPlacedHere,
  rangeKey,
  distinctKey: (sql, { kind }) =>
    kind === "double" ? `(${sql} + ${sqlLiteral(0, types.double)})` : sql,
  fingerprint,
  ordersAggregates: true,
  keepsNegativeZero: true,
  totalsNoRows: true,
  limits: { rowCount: Number.MAX_SAFE_INTEGER, frameRows: 2 ** 52, weight: 200 },
})
