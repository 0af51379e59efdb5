import { Buffer } from "#platform"
import { formatDate } from "../../data/calendar.js"
import type { Cell } from "../../data/cell.js"
import { formatDecimal } from "../../data/decimal.js"
import { timestampText } from "../../functions/cast/text.js"
import type { DataType } from "../../schema/data-type.js"

/** Gives the text of a cell that is not null. */
export type Printer = (cell: Cell) => string

/** A whole double keeps its point, so that other tools infer a double too. */
function printDouble(value: number): string {
  if (Object.is(value, -0)) return "-0.0"
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value)
}

function printerOfCells(type: DataType): (cell: never) => string {
  switch (type.kind) {
    case "double":
      return printDouble
    case "date":
      return formatDate
    case "timestamp":
      return (micros: bigint) => `${timestampText(micros).replace(" ", "T")}Z`
    case "decimal":
      return (unscaled: bigint) => formatDecimal(unscaled, type.scale)
    case "binary":
      return (bytes: Uint8Array) => Buffer.from(bytes).toString("base64")
    case "null":
    case "boolean":
    case "int":
    case "long":
    case "bigint":
    case "string":
    case "array":
    case "struct":
    case "map":
      return String
  }
}

/** For a type that has no parts. The text reads back as the same cell. */
export const printerFor = (type: DataType): Printer => printerOfCells(type) as Printer
