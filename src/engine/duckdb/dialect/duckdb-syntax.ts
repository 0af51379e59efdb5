import { MAX_INT64, type Cell } from "../../../data/cell.js"
import { formatDecimal } from "../../../data/decimal.js"
import { entriesType, isNested, type DataType } from "../../../schema/data-type.js"

/** JSON's escapes give a spelling to what DuckDB takes in no name, such as U+0000. */
export const sqlIdentifier = (name: string): string =>
  `"${(JSON.stringify(name).slice(1, -1) || "\\0").replaceAll('"', '""')}"`

export function sqlString(text: string): string {
  const parts = text.split("\0").map((part) => `'${part.replaceAll("'", "''")}'`)
  return parts.length > 1 ? `(${parts.join(" || chr(0) || ")})` : parts[0]
}

export const onlyIf = (condition: string, value: string): string =>
  `(CASE WHEN ${condition} THEN ${value} END)`

export const simpleTypes = {
  null: "BOOLEAN",
  boolean: "BOOLEAN",
  int: "INTEGER",
  long: "BIGINT",
  bigint: "BIGINT",
  double: "DOUBLE",
  string: "VARCHAR",
  binary: "BLOB",
  date: "DATE",
  timestamp: "TIMESTAMP",
} as const

/** A struct's fields go by position, as DuckDB's names ignore case. A map is a list of entries. */
export function sqlType(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `DECIMAL(${type.precision}, ${type.scale})`
    case "array":
      return `${sqlType(type.element.type)}[]`
    case "map":
      return sqlType(entriesType(type))
    case "struct":
      return `STRUCT(${type.fields.map((field, at) => `f${at} ${sqlType(field.type)}`).join(", ")})`
    default:
      return simpleTypes[type.kind]
  }
}

export const sqlCast = (sql: string, type: DataType): string => `CAST(${sql} AS ${sqlType(type)})`

export const sqlTryCast = (sql: string, type: DataType): string =>
  `TRY_CAST(${sql} AS ${sqlType(type)})`

/** The days or microseconds that DuckDB takes for infinity, and their negatives for −infinity. */
export const INFINITE = { date: 2 ** 31 - 1, timestamp: MAX_INT64 }

function literalText(cell: Cell, type: DataType): string {
  if (type.kind === "decimal") return formatDecimal(cell as bigint, type.scale)
  if (cell instanceof Uint8Array) {
    return Array.from(cell, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("")
  }
  return Object.is(cell, -0) ? "-0" : String(cell)
}

export function sqlLiteral(cell: Cell, type: DataType): string {
  if (cell === null) return `NULL::${sqlType(type)}`
  if (type.kind !== "date" && type.kind !== "timestamp") {
    return `${sqlString(literalText(cell, type))}::${sqlType(type)}`
  }
  if (cell === INFINITE[type.kind]) return `'infinity'::${sqlType(type)}`
  if (cell === -INFINITE[type.kind]) return `'-infinity'::${sqlType(type)}`
  return type.kind === "date"
    ? `(DATE '1970-01-01' + '${cell}'::INTEGER)`
    : `make_timestamp('${cell}'::BIGINT)`
}

/** Half of a surrogate pair has no form in UTF-8. */
export const hasLiteral = (cell: Cell, type: DataType): boolean =>
  cell === null || !(isNested(type) || (typeof cell === "string" && /\p{Surrogate}/u.test(cell)))
