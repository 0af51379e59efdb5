import type { Cell } from "../../data/cell.js"
import { shortQuote } from "../../data/describe-value.js"
import { describePlace, IoError, refuse, type Place } from "../../errors.js"
import type { Fields, NamedField } from "../../schema/data-type.js"
import type { FormatWriter } from "../format.js"
import { printerFor } from "../text/cell-printer.js"
import { textWriter } from "../text/text-writer.js"
import { DELIMITERS, type CsvWriteOptions } from "./csv-options.js"

const formula = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`

/** Matches text that must be quoted: also the empty string, padding, and what looks like a mark. */
function needsQuotes(delimiters: readonly string[]): RegExp {
  const escaped = delimiters.map((each) => `\\x${each.charCodeAt(0).toString(16).padStart(2, "0")}`)
  return new RegExp(`["\\r\\n${escaped.join("")}]|^(?:$|\\s|sep=)|\\s$`, "i")
}

/** Gives text as a spreadsheet should get it, under the option `spreadsheet`. */
function formulaGuard(
  spreadsheet: boolean | undefined,
  warn: (message: string) => void,
): (text: string, column: string, row?: number) => string {
  let hasWarned = spreadsheet === false
  return (text, column, row) => {
    if (hasWarned || !formula.test(text)) return text
    if (spreadsheet) return `'${text}`
    hasWarned = true
    const place = row === undefined ? "the header" : describePlace({ column, row })
    warn(
      `A spreadsheet would run ${shortQuote(text)} in ${place} as a formula. ` +
        "Pass spreadsheet: true to escape such text, or spreadsheet: false to keep it as it is.",
    )
    return text
  }
}

function readsAsNull(path: string, text: string, place: Place): IoError {
  const message =
    `Cannot write ${path}: ${JSON.stringify(text)} in ${describePlace(place)} ` +
    "would read back as null. Choose another nullValue."
  return new IoError({ path, message })
}

const delimiterFor = (path: string, { delimiter }: CsvWriteOptions): string =>
  delimiter ?? (/\.tsv(?:\.gz)?$/i.test(path) ? "\t" : ",")

export function checkCsvWrite(
  caller: string,
  fields: Fields,
  path: string,
  options: CsvWriteOptions,
): void {
  if (fields.length === 0) refuse("CSV cannot hold a frame with no columns. Use JSON.")
  if (options.nullValue?.includes(delimiterFor(path, options))) {
    refuse(`The option nullValue of ${caller} cannot hold the delimiter.`)
  }
}

export function csvWriter(
  fields: Fields,
  options: CsvWriteOptions,
  path: string,
  warn: (message: string) => void,
): FormatWriter {
  const { header = true, nullValue = "", spreadsheet } = options
  const delimiter = delimiterFor(path, options)
  const guard = formulaGuard(spreadsheet, warn)
  // Wherever a reader or a spreadsheet may have to guess the delimiter, none is left bare.
  const inHeader = needsQuotes([delimiter, ...DELIMITERS])
  const inRow = fields.length === 1 || !header || spreadsheet ? inHeader : needsQuotes([delimiter])

  function cellPrinter({ name, type }: NamedField): (cell: Cell, row: number) => string {
    const print = printerFor(type)
    const isText = type.kind === "string"
    // Many readers skip a blank line. For a string, `""` is taken: it is the empty one.
    const nullText = fields.length === 1 && nullValue === "" && !isText ? '""' : nullValue
    const mayNeedQuotes = isText || !DELIMITERS.includes(delimiter)
    return (cell, row) => {
      if (cell === null) return nullText
      const text = isText ? guard(cell as string, name, row) : print(cell)
      if (text === nullValue && text !== "") throw readsAsNull(path, text, { column: name, row })
      // A row that spells the header is quoted, so that it is not taken for a repeat of it.
      return mayNeedQuotes && (text === name || inRow.test(text)) ? quote(text) : text
    }
  }

  const printers = fields.map(cellPrinter)
  const names = header ? fields.map(({ name }) => guard(name, name)) : []
  const headerLine = names.map((name) => (inHeader.test(name) ? quote(name) : name)).join(delimiter)
  // Numbers, booleans and nulls can spell the header too, as 0,1 does under those names.
  const quotedRow = names.length > 1 ? names.map(quote).join(delimiter) : undefined
  const line = (columns: readonly (readonly Cell[])[], index: number, row: number): string => {
    let text = printers[0](columns[0][index], row)
    for (let column = 1; column < printers.length; column++) {
      text += delimiter + printers[column](columns[column][index], row)
    }
    return `${quotedRow !== undefined && text === headerLine ? quotedRow : text}\n`
  }
  const start = (spreadsheet ? "\ufeff" : "") + (header ? `${headerLine}\n` : "")
  return textWriter({ start, line, end: "" }, path)
}
