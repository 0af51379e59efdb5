import type { Output } from "../../sql/step.js"
import { sqlString } from "../dialect/spark-syntax.js"
import type { SparkOptions } from "../files/location.js"
import { partitionText, TIMESTAMP_FORMAT, writeFault } from "../writing.js"
import type { TableDefinition } from "./describe-table.js"

// Where a table keeps values as text: in CSV and JSON, and in the names of its folders.

const CSV_NULL = "\\N"

/** Spark's defaults for text would lose microseconds, padding, line breaks and the empty string. */
export const formatOptions = new Map<string | undefined, SparkOptions>([
  ["json", { timestampFormat: TIMESTAMP_FORMAT }],
  [
    "csv",
    {
      timestampFormat: TIMESTAMP_FORMAT,
      multiLine: "true",
      escape: '"',
      nullValue: CSV_NULL,
      ignoreLeadingWhiteSpace: "false",
      ignoreTrailingWhiteSpace: "false",
    },
  ],
])

/** The outputs, with the strings refused that would read back as null. A new table has no `options`. */
export function withTextChecks(
  outputs: readonly Output[],
  table: string,
  {
    format,
    partitionBy,
    options,
  }: Pick<TableDefinition, "format" | "partitionBy"> & Partial<TableDefinition>,
): Output[] {
  // Iceberg keeps a partition's value apart from its folder's name.
  const keys = format === "iceberg" ? [] : partitionBy.map((key) => key.toLowerCase())
  const csvNull = options ? (options.get("nullvalue") ?? "") : CSV_NULL
  const reason = sqlString(`In this CSV table, ${JSON.stringify(csvNull)} would read back as null.`)
  function guard(sql: string, column: string): string {
    if (keys.includes(column.toLowerCase())) return partitionText(sql, column, table)
    if (format !== "csv") return sql
    return `IF(${sql} = ${sqlString(csvNull)}, ${writeFault(column, table, reason)}, ${sql})`
  }
  return outputs.map(({ field, sql }) => ({
    field,
    sql: field.type.kind === "string" ? guard(sql, field.name) : sql,
  }))
}
