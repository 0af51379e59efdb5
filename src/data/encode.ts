import * as BigDecimal from "effect/BigDecimal"
import * as Option from "effect/Option"
import type { DataType, Field, StructType } from "../schema/data-type.js"
import { floorDivide, formatDate } from "./calendar.js"
import { CellError, type Cell } from "./cell.js"

/** How a row shows a nullable value: as an `Option`, or as the value or `null`. */
export type NullStyle = "option" | "null"

/** Gives the JavaScript value of a cell. */
export type Encoder = (cell: Cell) => unknown

function encodeTimestamp(micros: bigint): Date {
  const date = new Date(Number(floorDivide(micros, 1000n)))
  if (!Number.isNaN(date.getTime())) return date
  throw new CellError("overflow", "The timestamp is outside a Date's range. Cast it to a string.")
}

function structEncoder({ fields }: StructType, style: NullStyle): (cells: Cell[]) => object {
  const encoders = fields.map((field) => encoderFor(field, style))
  // `fromEntries` defines its keys, so a field named `__proto__` is an ordinary one.
  return (cells) =>
    Object.fromEntries(fields.map(({ name }, index) => [name, encoders[index](cells[index])]))
}

/** For cells that are not null. `null` where the cell is the value itself. */
export function presentEncoder(
  type: DataType,
  style: NullStyle,
): ((cell: never) => unknown) | null {
  switch (type.kind) {
    case "date":
      return formatDate
    case "timestamp":
      return encodeTimestamp
    case "decimal":
      return (unscaled: bigint) => BigDecimal.make(unscaled, type.scale)
    case "binary":
      // A copy, so that a change to a row cannot reach the frame.
      return (bytes: Uint8Array) => new Uint8Array(bytes)
    case "struct":
      return structEncoder(type, style)
    case "array": {
      const encodeElement = encoderFor(type.element, style)
      return (cells: Cell[]) => cells.map((cell) => encodeElement(cell))
    }
    case "null":
    case "boolean":
    case "int":
    case "long":
    case "bigint":
    case "double":
    case "string":
      return null
  }
}

export function encoderFor({ type, nullable }: Field, style: NullStyle): Encoder {
  const encode = (presentEncoder(type, style) ?? ((cell: Cell) => cell)) as Encoder
  if (!nullable) return encode
  if (style === "null") return (cell) => (cell === null ? null : encode(cell))
  return (cell) => (cell === null ? Option.none() : Option.some(encode(cell)))
}
