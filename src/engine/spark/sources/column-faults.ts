import { NULL_KEY } from "../../../data/map-entries.js"
import type { EnumType, Field, MapType } from "../../../schema/data-type.js"
import { listNames } from "../../../schema/fields.js"
import { mapOfEntries } from "../dialect/map-sql.js"
import { withValue } from "../dialect/nested-sql.js"
import { normalized } from "../dialect/normalized-sql.js"
import { raise, sqlMemberOr, sqlString } from "../dialect/spark-syntax.js"

/** SQL that fails the job for a fault in one column. */
export interface Faults {
  /** `value` is SQL, and `reason` says what is wrong with it and what to do. */
  readonly misfit: (value: string, reason: string) => string
  /** `path` leads to the null inside a nested value. */
  readonly missing: (path?: string) => string
}

/** The column that `withFileName` adds. */
export const FILE_COLUMN = "nullframe_file"

export function faultsOf(name: string, fromFiles: boolean): Faults {
  const place = { column: sqlString(name), ...(fromFiles && { file: FILE_COLUMN }) }
  return {
    misfit: (value, reason) =>
      raise("decode", {
        ...place,
        value: `left(string(${value}), 200)`,
        reason: sqlString(reason),
      }),
    missing: (path) => raise("null", { ...place, ...(path && { path: sqlString(path) }) }),
  }
}

/** A part of a nested value, with its nulls refused if it is declared non-null. */
export const requiredPart = (
  sql: string,
  { nullable }: Field,
  faults: Faults,
  path: string,
): string => (nullable ? sql : `coalesce(${sql}, ${faults.missing(path)})`)

export const notListed = ({ members }: EnumType): string =>
  `Expected one of ${listNames(members)}. Mend the value, add it to the enum, or declare the type "string".`

/** Text that is declared an enum, with what the enum does not list refused. */
export const requiredMember = (text: string, type: EnumType, faults: Faults): string =>
  sqlMemberOr(text, type.members, faults.misfit(text, notListed(type)))

/** The map of an array of `{ key, value }`, with a key that is null or comes twice refused. */
export function requiredMap(
  entries: string,
  type: MapType,
  faults: Faults,
  advice: string,
): string {
  const keys = `transform(_entries, _entry -> ${normalized("_entry.key", type.key.type)})`
  const fault = (problem: string): string => faults.misfit(keys, `${problem} ${advice}`)
  return withValue(
    "_entries",
    entries,
    `CASE WHEN exists(_entries, _entry -> _entry.key IS NULL) THEN ${fault(NULL_KEY)} ` +
      `WHEN size(array_distinct(${keys})) < size(_entries) THEN ${fault("The map has a key twice.")} ` +
      `ELSE ${mapOfEntries("_entries", type)} END`,
  )
}
