import { toBase64 } from "../../data/base64.js"
import { formatDate } from "../../data/calendar.js"
import type { Cell } from "../../data/cell.js"
import { formatDecimal } from "../../data/decimal.js"
import type { Entries } from "../../data/map-entries.js"
import type { DataType } from "../../schema/data-type.js"
import { doubleText } from "../cast/text.js"
import { compileFormat } from "../patterns/format.js"

/** Spark writes the hex digits of an escape in upper case. */
export const jsonString = (text: string): string =>
  JSON.stringify(text).replace(/\\u(....)|\\./g, (escape, hex?: string) =>
    hex ? `\\u${hex.toUpperCase()}` : escape,
  )

/** JSON has no NaN or infinities, so they become strings. */
export const jsonDouble = (value: number): string =>
  Number.isFinite(value) ? doubleText(value) : `"${value}"`

/** As Java's `BigDecimal` does: with an exponent below 10^-6. */
function jsonDecimal(unscaled: bigint, scale: number): string {
  const digits = String(unscaled).replace("-", "").length
  const exponent = digits - 1 - scale
  return exponent < -6
    ? `${formatDecimal(unscaled, digits - 1)}E${exponent}`
    : formatDecimal(unscaled, scale)
}

/** Spark names a member by the key as it holds it, so a date is its number of days. */
function keyWriter(type: DataType): (cell: never) => string {
  if (type.kind === "double") return doubleText
  return type.kind === "decimal" ? valueWriter(type) : String
}

function valueWriter(type: DataType): (cell: never) => string {
  switch (type.kind) {
    case "string":
      return jsonString
    case "double":
      return jsonDouble
    case "decimal":
      return (unscaled: bigint) => jsonDecimal(unscaled, type.scale)
    case "binary":
      return (bytes: Uint8Array) => `"${toBase64(bytes)}"`
    case "date":
      return (days: number) => `"${formatDate(days)}"`
    case "timestamp":
      return compileFormat(`"yyyy-MM-dd'T'HH:mm:ss.SSSXXX"`)
    case "array": {
      const element = jsonWriter(type.element.type)
      return (items: readonly Cell[]) => `[${items.map(element).join()}]`
    }
    case "struct": {
      const members = type.fields.map((field) => ({
        key: jsonString(field.name),
        write: jsonWriter(field.type),
      }))
      return (items: readonly Cell[]) =>
        `{${members.flatMap(({ key, write }, at) => (items[at] === null ? [] : `${key}:${write(items[at])}`)).join()}}`
    }
    case "map": {
      const [name, write] = [keyWriter(type.key.type), jsonWriter(type.value.type)]
      return (entries: Entries) =>
        `{${entries.map(([key, value]) => `${jsonString(name(key as never))}:${write(value)}`).join()}}`
    }
    case "null":
    case "boolean":
    case "int":
    case "long":
    case "bigint":
      return String
  }
}

/** Spark's JSON for a cell of this type. The null fields of a struct are left out. */
export function jsonWriter(type: DataType): (cell: Cell) => string {
  const ofValue = valueWriter(type) as (cell: Cell) => string
  return (cell) => (cell === null ? "null" : ofValue(cell))
}
