import { MAX_PRECISION, type DataType } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"
import type { Dialect } from "../../sql/dialect.js"
import { aggregateCall } from "./aggregate-sql.js"
import { sqlLiteral } from "./literal-sql.js"
import { normalized } from "./normalized-sql.js"
import { scalarCall } from "./scalar-sql.js"
import { raise, sqlIdentifier, sqlString } from "./spark-syntax.js"
import { toWire } from "./udf-text-sql.js"

/** Spark adds a range's offset to the key in the key's own type, so the key is given room. */
function rangeKey(sql: string, type: DataType): string {
  if (type.kind === "int") return `bigint(${sql})`
  if (type.kind === "date") return `bigint(unix_date(${sql}))`
  if (type.kind !== "bigint" && type.kind !== "decimal") return sql
  return `CAST(${sql} AS DECIMAL(${MAX_PRECISION}, ${type.kind === "decimal" ? type.scale : 0}))`
}

const fingerprint: Dialect["fingerprint"] = (values) =>
  sqlCall("concat_ws", [
    "' '",
    "''",
    ...values.map(({ field, sql }) => `nvl(string(${toWire(sql, field.type)}), '-')`),
  ])

const higherOrderCall: Dialect["higherOrderCall"] = (name, operands, lambdas) =>
  sqlCall(name, [
    ...operands,
    ...lambdas.map(({ parameters, body }) =>
      parameters.length > 1
        ? `(${parameters.join(", ")}) -> ${body}`
        : `${parameters[0]} -> ${body}`,
    ),
  ])

export const sparkDialect: Dialect = {
  identifier: sqlIdentifier,
  literal: sqlLiteral,
  quoted: /'(?:[^'\\]+|\\.)*'|`[^`]*`/,
  scalarCall,
  aggregateCall,
  higherOrderCall,
  groupingFlag: (key) => `int(grouping(${key}))`,
  nullFailure: (column) => raise("assertNotNull", { column: sqlString(column) }),
  keywords: { nullSafeEquals: "<=>", semiJoin: "LEFT SEMI JOIN", antiJoin: "LEFT ANTI JOIN" },
  nullsFirst: (descending) => !descending,
  unnest: ({ array, outer, alias, position, element }) =>
    `LATERAL VIEW ${outer ? "OUTER " : ""}posexplode(${array}) ${alias} AS ${position}, ${element}`,
  rangeKey,
  distinctKey: normalized,
  fingerprint,
  hints: {
    repartition: (count, keys) =>
      `/*+ ${sqlCall("REPARTITION", count === undefined ? keys : [String(count), ...keys])} */`,
    broadcast: (relations) => `/*+ ${sqlCall("BROADCAST", relations)} */`,
  },
  limits: {
    // Spark counts rows in 32 bits, and adds a frame's offset to the row's position in as many.
    rowCount: 2 ** 31 - 1,
    frameRows: 2 ** 30,
    // It plans by recursion, in time that grows faster than the plan.
    weight: 64,
  },
}
