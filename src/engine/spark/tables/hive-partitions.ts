import * as Effect from "effect/Effect"
import type { SparkError } from "../../../errors.js"
import { NULL_PARTITION } from "../../../formats/partition-by.js"
import type { Relation } from "../connect/plan-messages.js"
import type { Session } from "../connect/session.js"
import { sqlIdentifier, sqlString } from "../dialect/spark-syntax.js"
import { sqlOver } from "../relations.js"
import { smallTable } from "../results.js"
import { runSql } from "./describe-table.js"

/**
 * An overwrite of a table in Hive's own format replaces only the partitions for which it has rows.
 * This empties the others. `rows` has the table's columns, of which the keys come last.
 */
export const emptyOtherPartitions = Effect.fnUntraced(function* (
  session: Session,
  table: string,
  partitionBy: readonly string[],
  rows: Relation,
  width: number,
): Effect.fn.Return<void, SparkError> {
  const columns = Array.from({ length: width }, (_, at) => `_${at}`)
  const keys = partitionBy.map(sqlIdentifier)
  // Hive's own reader gives a null key as the name of its folder.
  const asText = (names: readonly string[]): string =>
    names.map((each) => `nullif(string(${each}), '${NULL_PARTITION}')`).join()
  const filled = `SELECT ${asText(columns.slice(-keys.length))}`
  const query = (name: string): string =>
    `SELECT ${asText(keys)} FROM ${table} EXCEPT ${filled} FROM ${name} AS new (${columns})`
  const stale = yield* smallTable(session, sqlOver(rows, query))
  const nothing = `SELECT ${columns.slice(keys.length).fill("NULL")} WHERE false`
  for (const partition of stale.toArray()) {
    const values: readonly (string | null)[] = partition.toArray()
    const spec = values.map(
      (value, at) => `${keys[at]} = ${value === null ? "NULL" : sqlString(value)}`,
    )
    yield* runSql(session, `INSERT OVERWRITE ${table} PARTITION (${spec}) ${nothing}`)
  }
})
