import type { Cell } from "../../data/cell.js"
import type { Entries } from "../../data/map-entries.js"
import {
  entriesType,
  isWrittenAsObject,
  type DataType,
  type Fields,
  type MapType,
} from "../../schema/data-type.js"
import type { FormatWriter } from "../format.js"
import { flag, type OptionRules, type WriteOptions } from "../option-rules.js"
import { printerFor, type Printer } from "../text/cell-printer.js"
import { textWriter } from "../text/text-writer.js"

/** The options of `write.json`. */
export interface JsonWriteOptions extends WriteOptions {
  /** By default each row is an object on its own line, as Spark writes. `false` gives one array. */
  readonly lines?: boolean | undefined
}

export const jsonWriteRules: OptionRules<JsonWriteOptions> = { overwrite: flag, lines: flag }

function objectPrinter(fields: Fields): (cellAt: (index: number) => Cell) => string {
  const keys = fields.map(({ name }, index) => `${index > 0 ? "," : ""}${JSON.stringify(name)}:`)
  const printers = fields.map(({ type }) => valuePrinter(type))
  return (cellAt) => {
    let text = "{"
    for (let index = 0; index < keys.length; index++) {
      text += keys[index] + printers[index](cellAt(index))
    }
    return `${text}}`
  }
}

function mapPrinter(type: MapType): Printer {
  if (!isWrittenAsObject(type)) return presentPrinter(entriesType(type))
  const [printKey, printValue] = [printerFor(type.key.type), valuePrinter(type.value.type)]
  return (cell) =>
    `{${(cell as Entries).map(([key, value]) => `${JSON.stringify(printKey(key))}:${printValue(value)}`).join(",")}}`
}

function presentPrinter(type: DataType): Printer {
  const print = printerFor(type)
  switch (type.kind) {
    case "boolean":
    case "int":
    case "long":
    case "bigint":
    case "decimal":
      return print
    case "double":
      // JSON has no NaN or infinity; Spark writes them as strings.
      return (cell) => (Number.isFinite(cell) ? print(cell) : `"${print(cell)}"`)
    case "string":
      return (cell) => JSON.stringify(cell)
    case "null":
    case "binary":
    case "date":
    case "timestamp":
      return (cell) => `"${print(cell)}"`
    case "array": {
      const printElement = valuePrinter(type.element.type)
      return (cell) => `[${(cell as readonly Cell[]).map(printElement).join(",")}]`
    }
    case "struct": {
      const printObject = objectPrinter(type.fields)
      return (cell) => printObject((index) => (cell as readonly Cell[])[index])
    }
    case "map":
      return mapPrinter(type)
  }
}

function valuePrinter(type: DataType): Printer {
  const print = presentPrinter(type)
  return (cell) => (cell === null ? "null" : print(cell))
}

export function jsonWriter(fields: Fields, options: JsonWriteOptions, path: string): FormatWriter {
  const printObject = objectPrinter(fields)
  const isArray = options.lines === false
  const line = (columns: readonly (readonly Cell[])[], index: number, row: number): string => {
    const object = printObject((column) => columns[column][index])
    return isArray ? `${row > 0 ? "," : ""}\n${object}` : `${object}\n`
  }
  return textWriter({ start: isArray ? "[" : "", line, end: isArray ? "\n]\n" : "" }, path)
}
