import type { Cell } from "../../../data/cell.js"
import {
  entriesType,
  holdsMap,
  isNested,
  isWrittenAsObject,
  type DataType,
  type Field,
  type Fields,
  type Kind,
  type NamedField,
  type NestedType,
} from "../../../schema/data-type.js"
import type { WriteTarget } from "../../engine.js"
import { sqlLiteral } from "../dialect/literal-sql.js"
import { fieldOf, mapEntries, mapParts, structOf, unlessNull } from "../dialect/nested-sql.js"
import { raise, sqlIdentifier, sqlString } from "../dialect/spark-syntax.js"
import { TIMESTAMP_FORMAT, writeFault } from "../writing.js"
import type { Honoured } from "./honoured-options.js"

/** How Spark is told to write what our own writer of a format would. */
interface WriteFormat {
  readonly honoured: Honoured
  readonly options: (target: WriteTarget) => Record<string, string>
  /** SQL for the value to write. */
  readonly valueOf: (field: NamedField, fields: Fields, target: WriteTarget) => string
}

const common: Honoured = { overwrite: true, append: true, partitionBy: true }

const textOptions = ({ path }: WriteTarget): Record<string, string> => ({
  compression: /\.gz$/i.test(path) ? "gzip" : "none",
  timestampFormat: TIMESTAMP_FORMAT,
})

const csv: WriteFormat = {
  honoured: {
    ...common,
    delimiter: true,
    header: true,
    nullValue: true,
    spreadsheet: [false],
  },
  options: (target) => ({
    ...textOptions(target),
    sep: String(target.options.delimiter ?? (/\.tsv(?:\.gz)?$/i.test(target.path) ? "\t" : ",")),
    header: String(target.options.header ?? true),
    nullValue: String(target.options.nullValue ?? ""),
    escape: '"',
    ignoreLeadingWhiteSpace: "false",
    ignoreTrailingWhiteSpace: "false",
  }),
  valueOf({ name, type, nullable }, fields, { path, options: { nullValue = "" } }) {
    const column = sqlIdentifier(name)
    const fail = (reason: string): string => writeFault(name, path, sqlString(reason))
    if (nullValue !== "") {
      const fault = fail("A value would read back as null. Choose another nullValue.")
      return `IF(string(${column}) = ${sqlString(String(nullValue))}, ${fault}, ${column})`
    }
    if (fields.length > 1 || !nullable) return column
    // Spark leaves out a line that would be blank. For a string, `""` is taken: it is the empty one.
    const forNull =
      type.kind === "string"
        ? fail("Spark would leave out the blank line for a null. Pass the option nullValue.")
        : "''"
    return `coalesce(string(${column}), ${forNull})`
  },
}

function keyText(key: string, { kind }: DataType): string {
  if (kind === "timestamp") return `date_format(${key}, ${sqlString(TIMESTAMP_FORMAT)})`
  if (kind === "binary") return `replace(base64(${key}), '\\r\\n')`
  return kind === "string" ? key : `string(${key})`
}

/** Spark would name a member by the key as it holds it, such as the address of its bytes. */
function withTextKeys(sql: string, type: DataType): string {
  if (!isNested(type) || !holdsMap(type)) return sql
  if (type.kind !== "map")
    return mapParts(sql, type, (part, field) => withTextKeys(part, field.type))
  if (!isWrittenAsObject(type)) return withTextKeys(`map_entries(${sql})`, entriesType(type))
  return mapEntries(
    sql,
    (key) => keyText(key, type.key.type),
    (value) => withTextKeys(value, type.value.type),
  )
}

const json: WriteFormat = {
  honoured: { ...common, lines: [true] },
  options: (target) => ({ ...textOptions(target), ignoreNullFields: "false" }),
  valueOf: ({ name, type }) => withTextKeys(sqlIdentifier(name), type),
}

const anyValue: Readonly<Record<Exclude<Kind, NestedType["kind"]>, Cell>> = {
  null: null,
  boolean: false,
  int: 0,
  long: 0,
  bigint: 0n,
  double: 0,
  decimal: 0n,
  string: "",
  binary: new Uint8Array(),
  date: 0,
  timestamp: 0n,
}

/**
 * Parquet gets the nullability that Spark believes in. A literal after the check, which is never
 * reached, makes it believe in ours; a condition that it cannot see through does the reverse.
 */
function withNullability(sql: string, { type, nullable }: Field, column: string): string {
  const missing = raise("null", { column: sqlString(column) })
  if (type.kind === "struct") {
    const parts = type.fields.map(
      (field) => [field.name, withNullability(fieldOf(sql, field.name), field, column)] as const,
    )
    return nullable ? unlessNull(sql, structOf(parts)) : structOf(parts)
  }
  if (isNested(type)) {
    const present = nullable ? sql : `coalesce(${sql}, ${missing}, ${type.kind}())`
    const items = mapParts(present, type, (part, field) => withNullability(part, field, column))
    return nullable ? unlessNull(sql, items) : items
  }
  return nullable
    ? unlessNull(sql, sql)
    : `coalesce(${sql}, ${missing}, ${sqlLiteral(anyValue[type.kind], type)})`
}

const codecs: Readonly<Record<string, string>> = { lz4: "lz4_raw", none: "uncompressed" }

const parquet: WriteFormat = {
  honoured: { ...common, compression: true, rowGroupSize: true },
  options: ({ options: { compression = "snappy" } }) => ({
    compression: codecs[String(compression)] ?? String(compression),
  }),
  valueOf: (field) => withNullability(sqlIdentifier(field.name), field, field.name),
}

export const writeFormats = { csv, json, parquet }
