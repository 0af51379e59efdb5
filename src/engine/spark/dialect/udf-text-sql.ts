import type { DataType } from "../../../schema/data-type.js"
import { fieldOf, structOf, unlessNull } from "./nested-sql.js"
import { sqlType } from "./spark-syntax.js"

// Spark's side of the text that goes to a UDF runner and back; ../udf/cell-text.ts is the other.
// TRANSFORM escapes nothing, so each value becomes text that holds no tab or line break.
// An array or struct becomes JSON whose leaves are such text.

/** The type that TRANSFORM itself reads the runner's text as. */
export function wireType({ kind }: DataType): string {
  if (kind === "int" || kind === "date") return "INT"
  if (kind === "long" || kind === "bigint" || kind === "timestamp") return "BIGINT"
  return kind === "boolean" || kind === "double" ? kind.toUpperCase() : "STRING"
}

const isNested = ({ kind }: DataType): boolean => kind === "array" || kind === "struct"

function leafToWire(sql: string, { kind }: DataType): string {
  if (kind === "string" || kind === "binary") return `hex(${sql})`
  if (kind === "date") return `unix_date(${sql})`
  return kind === "timestamp" ? `unix_micros(${sql})` : sql
}

function leafFromWire(sql: string, type: DataType): string {
  if (type.kind === "binary") return `unhex(${sql})`
  if (type.kind === "string") return `string(unhex(${sql}))`
  if (type.kind === "date") return `date_from_unix_date(${sql})`
  if (type.kind === "timestamp") return `timestamp_micros(${sql})`
  if (type.kind === "null") return "NULL"
  return type.kind === "decimal" ? `CAST(${sql} AS ${sqlType(type)})` : sql
}

/** Struct fields go by position, as `_0`, `_1` and so on. */
function jsonType(type: DataType): string {
  if (type.kind === "array") return `ARRAY<${jsonType(type.element.type)}>`
  if (type.kind !== "struct") return "STRING"
  return `STRUCT<${type.fields.map((field, at) => `_${at}: ${jsonType(field.type)}`).join(", ")}>`
}

function toJsonTree(sql: string, type: DataType): string {
  if (type.kind === "array")
    return `transform(${sql}, _v -> ${toJsonTree("_v", type.element.type)})`
  if (type.kind !== "struct") return `string(${leafToWire(sql, type)})`
  const fields = type.fields.map(
    (field, at) => [`_${at}`, toJsonTree(fieldOf(sql, field.name), field.type)] as const,
  )
  return unlessNull(sql, structOf(fields))
}

function fromJsonTree(sql: string, type: DataType): string {
  if (type.kind === "array") {
    return `transform(${sql}, _v -> ${fromJsonTree("_v", type.element.type)})`
  }
  if (type.kind !== "struct") return leafFromWire(`CAST(${sql} AS ${wireType(type)})`, type)
  const fields = type.fields.map(
    (field, at) => [field.name, fromJsonTree(`${sql}._${at}`, field.type)] as const,
  )
  return unlessNull(sql, structOf(fields))
}

/** Different values, −0 and 0 among them, give different text. */
export const toWire = (sql: string, type: DataType): string =>
  isNested(type)
    ? `to_json(transform(array(${sql}), _v -> ${toJsonTree("_v", type)}))`
    : leafToWire(sql, type)

export function fromWire(sql: string, type: DataType): string {
  if (!isNested(type)) return leafFromWire(sql, type)
  const parsed = `from_json(${sql}, 'ARRAY<${jsonType(type)}>', map('mode', 'FAILFAST'))`
  return `transform(${parsed}, _v -> ${fromJsonTree("_v", type)})[0]`
}
