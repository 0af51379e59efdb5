import * as Effect from "effect/Effect"
import type { SparkError } from "../../../errors.js"
import type { Session } from "../connect/session.js"
import { sqlRelation } from "../relations.js"
import { smallTable } from "../results.js"

/** A table as its catalog describes it. */
export interface TableDefinition {
  /** In lower case. A view has none. */
  readonly format: string | undefined
  /** Names of columns, or transforms such as `bucket(8, id)`. */
  readonly partitionBy: readonly string[]
  /** The options of its format, by their names in lower case. */
  readonly options: ReadonlyMap<string, string>
  /** Such as `Type` and `Location`. */
  readonly details: ReadonlyMap<string, string>
}

/** Runs a statement, and gives its answer as text. */
export const runSql = (session: Session, sql: string): Effect.Effect<string[][], SparkError> =>
  Effect.map(smallTable(session, sqlRelation(sql, {})), (table) =>
    table.toArray().map((row) => row.toArray().map(String)),
  )

/** The first two columns of the rows under a heading, which end at a blank row or another heading. */
function section(rows: readonly string[][], heading: string): [string, string][] {
  const start = rows.findIndex(([name, type]) => name === heading && type === "")
  const rest = start < 0 ? [] : rows.slice(start + 1).filter(([name]) => name !== "# col_name")
  const end = rest.findIndex(([name, type]) => type === "" && /^(?:$|# )/.test(name))
  return rest.slice(0, end < 0 ? undefined : end).map(([name, value]) => [name, value])
}

const unquoted = (name: string): string =>
  /^`.*`$/s.test(name) ? name.slice(1, -1).replaceAll("``", "`") : name

function definitionOf(rows: readonly string[][]): TableDefinition {
  const details = new Map(section(rows, "# Detailed Table Information"))
  const partitionBy = [
    ...section(rows, "# Partition Information").map(([name]) => name),
    ...section(rows, "# Partitioning").map(([, transform]) => transform),
  ].map(unquoted)
  const stored = (details.get("Storage Properties") ?? "").matchAll(
    /(\w+)=(.*?)(?:, (?=[\w.]+=)|\]$)/g,
  )
  const options = new Map(Array.from(stored, ([, name, value]) => [name.toLowerCase(), value]))
  return { format: details.get("Provider")?.toLowerCase(), partitionBy, options, details }
}

/** Delta has its own words for a path that holds no table. */
const NO_TABLE = /^(?:TABLE_OR_VIEW_NOT_FOUND|DELTA_MISSING_DELTA_TABLE|DELTA_PATH_DOES_NOT_EXIST)$/

/** Gives nothing if there is no such table. `table` is quoted. */
export const describeTable = (
  session: Session,
  table: string,
): Effect.Effect<TableDefinition | undefined, SparkError> =>
  runSql(session, `DESCRIBE TABLE EXTENDED ${table}`).pipe(
    Effect.map(definitionOf),
    Effect.catchIf(
      ({ errorClass = "" }) => NO_TABLE.test(errorClass),
      () => Effect.undefined,
    ),
  )
