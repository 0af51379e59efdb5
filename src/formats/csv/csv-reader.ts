import { Buffer } from "#platform"
import { describePlace } from "../../errors.js"
import type { FormatReader, Input } from "../format.js"
import { StreamInput } from "../streams/stream-input.js"
import { cellReader } from "../text/cells.js"
import { Conventions } from "../text/conventions.js"
import type { TextInput } from "../text/encoding.js"
import { listNames } from "../text/names.js"
import type { DecimalMark } from "../text/text-options.js"
import { readText, type TextFile } from "../text/text-reader.js"
import type { CsvReadOptions } from "./csv-options.js"
import { CsvStream } from "./csv-stream.js"
import { NO_COLUMN } from "./find-header.js"
import { declaredLayout, type Table } from "./layout.js"
import { LOOK_AHEAD, openCsv, type Opening } from "./opening.js"
import { CsvScanner, type RowRules } from "./scanner.js"
import { csvText } from "./splitter.js"

const isWord = (name: string): boolean => /^[\p{L}\d_]+$/u.test(name)

const commaFraction = /^\s*-?\d[\d.]*,(?:\d\d?|\d{4,})\s*$/

/** Semicolons go with decimal commas. So do such numbers in a column that will not be read. */
function usualMark({ opening: { sample }, layout }: Table): DecimalMark {
  const { dialect, firstRow, columns, width } = layout
  if (dialect.delimiter === ";") return ","
  const declared = new Set(columns.filter((column) => column !== NO_COLUMN))
  if (declared.size === width) return "."
  const isSign = (cell: string, column: number): boolean =>
    !declared.has(column) && commaFraction.test(cell)
  const rows = sample.filledRecords(firstRow, dialect, LOOK_AHEAD)
  return rows.some(({ cells }) => cells.some(isSign)) ? "," : "."
}

/** A schema is written as an object, and an object lists keys such as "2024" before the others. */
function warnOfOrder(names: readonly string[], warn: (message: string) => void): void {
  const numbered = names.filter((name) => /^(?:0|[1-9]\d*)$/.test(name))
  if (numbered.length === 0 || numbered.length === names.length) return
  warn(
    `JavaScript puts names that are numbers first, so the columns are read as ${listNames(names)}.`,
  )
}

export function csvFile(text: TextInput, table: Table, keepsEmptyRows: boolean): TextFile {
  const { sample, options } = table.opening
  const { top, width } = table.layout
  const headerText = sample.lineText(top.at)
  // A row may well spell a lone name. One that spells several is set apart by quotes that the
  // header lacks, unless every name needs them too.
  const isDistinct = width > 1 && (!headerText.startsWith('"') || top.cells.some(isWord))
  const rules: RowRules = {
    keepsEmptyRows,
    padShortRows: options.padShortRows ?? false,
    header: options.header !== false && isDistinct ? Buffer.from(headerText) : undefined,
    warn: (line, message) =>
      text.warn(`${message} (${describePlace({ file: text.input.name, line })}).`),
  }
  return {
    text,
    cellReader,
    newScanner: (slots) => new CsvScanner(() => table.layout, rules, slots, text.input.size),
    context: {
      options,
      conventions: new Conventions(options, usualMark(table)),
      textOf: (span) => csvText(span, table.layout.dialect),
      isEmptyNull: !options.keepEmptyStrings,
    },
  }
}

export const csvReader = (options: CsvReadOptions): FormatReader =>
  async function* (input: Input, request) {
    const { fields, warn } = request
    const text = { input, encoding: options.encoding, warn }
    const names = fields.map(({ name }) => name)
    const nullable = new Set(fields.filter((field) => field.nullable).map(({ name }) => name))
    const keepsEmptyRows = nullable.size === names.length
    const find = (opening: Opening): Table => ({
      opening,
      layout: declaredLayout(opening, names, nullable),
    })
    if (options.header === false) warnOfOrder(names, warn)
    if (!(input instanceof StreamInput)) {
      const table = find(await openCsv(text, options))
      return yield* readText(csvFile(text, table, keepsEmptyRows), request)
    }
    const stream = new CsvStream(text, options, find)
    try {
      const table = await stream.start()
      const file = csvFile(text, table, keepsEmptyRows)
      const chunks = stream.chunks((settled) => {
        Object.assign(table, settled)
        file.context.conventions.usualMark = usualMark(table)
      })
      yield* readText(file, request, chunks)
    } finally {
      stream.close()
    }
  }
