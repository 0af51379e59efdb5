import * as BigDecimal from "effect/BigDecimal"
import * as Option from "effect/Option"
import {
  entriesType,
  isWrittenAsObject,
  type DataType,
  type Field,
  type MapType,
  type StructType,
} from "../schema/data-type.js"
import { toBase64 } from "./base64.js"
import { floorDivide, formatDate } from "./calendar.js"
import { CellError, type Cell } from "./cell.js"
import { formatDecimal } from "./decimal.js"

/** How a row shows its values: with `Option`, with `null`, or with `null` and only what JSON has. */
export type RowStyle = "option" | "null" | "json"

/** Gives the JavaScript value of a cell. */
export type Encoder = (cell: Cell) => unknown

function encodeTimestamp(micros: bigint): Date {
  const date = new Date(Number(floorDivide(micros, 1000n)))
  if (!Number.isNaN(date.getTime())) return date
  throw new CellError("overflow", "The timestamp is outside a Date's range. Cast it to a string.")
}

/** As a `Date` writes itself, with three digits more where there are microseconds. */
function isoTimestamp(micros: bigint): string {
  const text = encodeTimestamp(micros).toISOString()
  const rest = micros - floorDivide(micros, 1000n) * 1000n
  return rest === 0n ? text : text.replace("Z", `${String(rest).padStart(3, "0")}Z`)
}

/** `JSON.stringify` would write null, even in a non-null column. */
function finite(value: number): number {
  if (Number.isFinite(value)) return value
  const advice = 'Replace it with F.nanvl or F.when, or cast the column to "string".'
  throw new CellError("cast", `JSON has no ${value}. ${advice}`)
}

function structEncoder({ fields }: StructType, style: RowStyle): (cells: Cell[]) => object {
  const encoders = fields.map((field) => encoderFor(field, style))
  // `fromEntries` defines its keys, so a field named `__proto__` is an ordinary one.
  return (cells) =>
    Object.fromEntries(fields.map(({ name }, index) => [name, encoders[index](cells[index])]))
}

/** The text of a key without parts, which is its name in a JSON object. */
export function keyPrinter(type: DataType): (key: Cell) => string {
  if (type.kind === "double") return String
  const encode = encoderFor({ type, nullable: false }, "json")
  return (key) => String(encode(key))
}

function mapEncoder(type: MapType, style: RowStyle): (entries: Cell[][]) => unknown {
  const isJson = style === "json"
  if (isJson && !isWrittenAsObject(type)) return presentEncoder(entriesType(type), style) as Encoder
  const encodeKey = isJson ? keyPrinter(type.key.type) : encoderFor(type.key, style)
  const encodeValue = encoderFor(type.value, style)
  return (entries) => {
    const pairs = entries.map(([key, value]) => [encodeKey(key), encodeValue(value)] as const)
    return isJson ? Object.fromEntries(pairs) : new Map(pairs)
  }
}

/** For cells that are not null. `null` where the cell is the value itself. */
export function presentEncoder(type: DataType, style: RowStyle): ((cell: never) => unknown) | null {
  const isJson = style === "json"
  switch (type.kind) {
    case "date":
      return formatDate
    case "timestamp":
      return isJson ? isoTimestamp : encodeTimestamp
    case "decimal":
      return (unscaled: bigint) => (isJson ? formatDecimal : BigDecimal.make)(unscaled, type.scale)
    case "binary":
      // A copy, so that a change to a row cannot reach the frame.
      return isJson ? toBase64 : (bytes: Uint8Array) => new Uint8Array(bytes)
    case "bigint":
      return isJson ? String : null
    case "double":
      return isJson ? finite : null
    case "struct":
      return structEncoder(type, style)
    case "map":
      return mapEncoder(type, style)
    case "array": {
      const encodeElement = encoderFor(type.element, style)
      return (cells: Cell[]) => cells.map((cell) => encodeElement(cell))
    }
    case "null":
    case "boolean":
    case "int":
    case "long":
    case "string":
      return null
  }
}

export function encoderFor({ type, nullable }: Field, style: RowStyle): Encoder {
  const encode = (presentEncoder(type, style) ?? ((cell: Cell) => cell)) as Encoder
  if (!nullable) return encode
  if (style !== "option") return (cell) => (cell === null ? null : encode(cell))
  return (cell) => (cell === null ? Option.none() : Option.some(encode(cell)))
}
