import { parseBase64 } from "../../data/base64.js"
import { fitsInt64, type Cell } from "../../data/cell.js"
import { fitsPrecision } from "../../data/decimal.js"
import { withDistinctKeys } from "../../data/map-entries.js"
import {
  isEnum,
  type DataType,
  type DecimalType,
  type Field,
  type MapType,
  type StructType,
} from "../../schema/data-type.js"
import { atScale, parseDecimal, trimControls } from "../cast/parse-number.js"
import { parseDate, parseTimestamp } from "../cast/parse-time.js"
import { escapeSurrogates } from "./json-path.js"
import {
  atomNumber,
  isIntegerAtom,
  nonFinite,
  parseJson,
  writeJson,
  type Json,
} from "./json-tree.js"

/**
 * The cell of a JSON value, or `undefined` for a misfit: one that Spark cannot read as the type. A
 * misfit spoils each array and map around it, up to a struct, where it is a null member.
 */
type Reader = (json: Json) => Cell | undefined

/** Spark has no way to store half of a surrogate pair. */
const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, "?")

const textOf = (json: Json): string =>
  json.kind === "string" ? wellFormed(json.value) : escapeSurrogates(writeJson(json))

const digitsOf = (json: Json): string | undefined =>
  json.kind === "atom" && isIntegerAtom(json.text) ? json.text : undefined

function bigintOf(json: Json): bigint | undefined {
  const digits = digitsOf(json)
  const value = digits === undefined ? undefined : BigInt(digits)
  return value !== undefined && fitsInt64(value) ? value : undefined
}

function intOf(json: Json): number | undefined {
  const value = Number(digitsOf(json))
  return (value | 0) === value ? value | 0 : undefined
}

/** Spark reads a long as a bigint, so one that is only too large for a long is no misfit. */
function longOf(json: Json): Cell | undefined {
  const value = Number(digitsOf(json))
  if (Number.isSafeInteger(value)) return value + 0
  return bigintOf(json) === undefined ? undefined : null
}

function doubleOf(json: Json): number | undefined {
  if (json.kind === "string") return nonFinite.get(json.value)
  return json.kind === "atom" ? atomNumber(json.text) : undefined
}

function decimalOf(json: Json, { precision, scale }: DecimalType): bigint | undefined {
  const text =
    json.kind === "string" ? json.value.replaceAll(",", "") : json.kind === "atom" ? json.text : ""
  const value = trimControls(text) === text ? parseDecimal(text) : undefined
  const unscaled = value && atScale(value, scale)
  return unscaled !== undefined && fitsPrecision(unscaled, precision) ? unscaled : undefined
}

/** An integer counts seconds. */
function timestampOf(json: Json): bigint | undefined {
  if (json.kind === "string") return parseTimestamp(json.value)
  const seconds = bigintOf(json)
  return seconds === undefined ? undefined : BigInt.asIntN(64, seconds * 1_000_000n)
}

const bytesOf = (json: Json): Uint8Array | null => parseBase64(textOf(json)) ?? null

/** Reads an array's or a map's parts. One misfit makes a misfit, and a forbidden null makes a null. */
function partsReader(field: Field): (parts: readonly Json[]) => Cell[] | null | undefined {
  const read = readerOf(field.type)
  return (parts) => {
    const cells = parts.map(read)
    if (cells.includes(undefined)) return undefined
    return field.nullable || !cells.includes(null) ? (cells as Cell[]) : null
  }
}

/** Of a key that comes twice, the first counts, as it does when Spark looks one up. */
function mapReader({ value }: MapType): Reader {
  const readValues = partsReader({ ...value, nullable: true })
  return (json) => {
    if (json.kind !== "object") return undefined
    const values = readValues(json.entries.map(([, part]) => part))
    if (!values) return undefined
    const entries = withDistinctKeys(json.entries.map(([key], at) => [wellFormed(key), values[at]]))
    return value.nullable || entries.every(([, cell]) => cell !== null) ? entries : null
  }
}

/** Of a key that comes twice, the last that is no misfit counts. */
function structReader({ fields }: StructType): Reader {
  const positions = new Map(fields.map(({ name }, at) => [name, at]))
  const readers = fields.map(({ type }) => readerOf(type))
  return (json) => {
    if (json.kind !== "object") return undefined
    const cells: Cell[] = fields.map(() => null)
    for (const [key, value] of json.entries) {
      const at = positions.get(key)
      const cell = at === undefined ? undefined : readers[at](value)
      if (cell !== undefined) cells[at!] = cell
    }
    return fields.every(({ nullable }, at) => nullable || cells[at] !== null) ? cells : null
  }
}

function valueReader(type: DataType): Reader {
  switch (type.kind) {
    case "null":
      return () => null
    case "boolean":
      return (json) =>
        json.kind === "atom" && /^[tf]/.test(json.text) ? json.text === "true" : undefined
    case "int":
      return intOf
    case "long":
      return longOf
    case "bigint":
      return bigintOf
    case "double":
      return doubleOf
    case "decimal":
      return (json) => decimalOf(json, type)
    case "string":
      return isEnum(type)
        ? (json) => (type.members.includes(textOf(json)) ? textOf(json) : null)
        : textOf
    case "binary":
      return bytesOf
    case "date":
      return (json) => (json.kind === "string" ? parseDate(json.value) : undefined)
    case "timestamp":
      return timestampOf
    case "array": {
      const readItems = partsReader(type.element)
      return (json) => (json.kind === "array" ? readItems(json.items) : undefined)
    }
    case "map":
      return mapReader(type)
    case "struct":
      return structReader(type)
  }
}

function readerOf(type: DataType): Reader {
  const read = valueReader(type)
  return (json) => (json.kind === "atom" && json.text === "null" ? null : read(json))
}

const noMembers: Json = { kind: "object", entries: [] }

/** Reads text as `from_json` does, and then gives up each part that its declaration does not admit. */
export function jsonReader(type: DataType): (text: string) => Cell {
  const read = readerOf(type)
  const holdsStructs = type.kind === "array" && type.element.type.kind === "struct"
  return (text) => {
    const json = parseJson(text, "fromJson")
    if (json?.kind === "object") {
      return read(holdsStructs ? { kind: "array", items: [json] } : json) ?? null
    }
    // For any other text but a blank one, Spark gives a struct whose members are all null.
    if (type.kind === "struct") return /[^ \t\n\r]/.test(text) ? (read(noMembers) ?? null) : null
    return (json && read(json)) ?? null
  }
}
