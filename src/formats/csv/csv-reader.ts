import { Buffer } from "#platform"
import { shortQuote } from "../../data/describe-value.js"
import { describePlace } from "../../errors.js"
import type { Fields } from "../../schema/data-type.js"
import { namesOf } from "../../schema/fields.js"
import type { Format, FormatReader, Input } from "../format.js"
import { scannerOf } from "../scanners.js"
import { StreamInput } from "../streams/stream-input.js"
import { cellReader } from "../text/cells.js"
import { Conventions, type MarkHabit } from "../text/conventions.js"
import type { TextInput } from "../text/encoding.js"
import { shortList } from "../text/short-quote.js"
import { readText, warnerIn, type TextFile } from "../text/text-reader.js"
import type { CsvReadOptions } from "./csv-options.js"
import { CsvStream } from "./csv-stream.js"
import { NO_COLUMN } from "./find-header.js"
import { HeaderError } from "./header-error.js"
import { declaredLayout, guessedLayout, type CsvTable } from "./layout.js"
import { LOOK_AHEAD, openCsv, type Opening } from "./opening.js"
import { CsvScanner, type RowRules } from "./csv-scanner.js"
import { csvText } from "./splitter.js"

const isWord = (name: string): boolean => /^[\p{L}\d_]+$/u.test(name)

export const commaFraction = /^\s*-?\d[\d.]*,(?:\d\d?|\d{4,})\s*$/

/** Whether a column that will not be read has numbers with decimal commas. */
function hasUnreadCommas({ opening: { sample }, layout }: CsvTable): boolean {
  const { dialect, firstRow, columns, width } = layout
  const declared = new Set(columns.filter((column) => column !== NO_COLUMN))
  if (declared.size === width) return false
  const isSign = (cell: string, column: number): boolean =>
    !declared.has(column) && commaFraction.test(cell)
  return sample.filledRecords(firstRow, dialect, LOOK_AHEAD).some(({ cells }) => cells.some(isSign))
}

/** Semicolons go with decimal commas, except where `write.csv` was asked for them. */
function markHabit(table: CsvTable, { input, warn }: TextInput): MarkHabit {
  if (table.layout.dialect.delimiter !== ";") return { usual: hasUnreadCommas(table) ? "," : "." }
  if (!table.opening.options.delimiter || hasUnreadCommas(table)) return { usual: "," }
  const onLoneFraction = (value: string): void =>
    warn(
      `${shortQuote(value)} in ${input.name} was read as a fraction, as write.csv means it. ` +
        'If the point parts thousands, pass decimalMark: ",", and to confirm the fraction, ".".',
    )
  return { usual: ",", onLoneFraction }
}

/** A schema is written as an object, and an object lists keys such as "2024" before the others. */
function warnOfOrder(names: readonly string[], warn: (message: string) => void): void {
  const numbered = names.filter((name) => /^(?:0|[1-9]\d*)$/.test(name))
  if (numbered.length === 0 || numbered.length === names.length) return
  warn(
    `JavaScript puts names that are numbers first, so the columns are read as ${shortList(names)}.`,
  )
}

/** Without `fields`, each column is taken for a nullable string. */
export function csvFile(text: TextInput, table: CsvTable, fields?: Fields): TextFile {
  const { sample, options } = table.opening
  const { top, width, dialect } = table.layout
  const headerText = sample.lineText(top.at)
  // Whether a line with the header's bytes must be a repeat of it. With one column it may be a
  // value. A row of several names is written with quotes, so it differs unless every name needs them.
  const isDistinct = width > 1 && (!headerText.startsWith('"') || top.cells.some(isWord))
  const rules: RowRules = {
    options,
    // In a database's export, an empty row is always a real one.
    keepsEmptyRows:
      !fields || dialect.database !== undefined || fields.every(({ nullable }) => nullable),
    isText: (slot) => !fields || fields[slot].type.kind === "string",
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
      conventions: new Conventions(options, markHabit(table, text)),
      textOf: (span) => csvText(span, table.layout.dialect),
      isEmptyNull: !options.keepEmptyStrings && !dialect.database,
      warn: warnerIn(text),
    },
  }
}

const csvReader = (options: CsvReadOptions): FormatReader =>
  async function* (input: Input, request) {
    const { fields, warn } = request
    const text = { input, encoding: options.encoding, warn }
    const names = namesOf(fields)
    const nullable = new Set(namesOf(fields.filter((field) => field.nullable)))
    const find = (opening: Opening): CsvTable => ({
      opening,
      layout: declaredLayout(opening, names, nullable),
    })
    if (options.header === false) warnOfOrder(names, warn)
    if (!(input instanceof StreamInput)) {
      const table = find(await openCsv(text, options))
      return yield* readText(csvFile(text, table, fields), request)
    }
    const stream = new CsvStream(text, options, find)
    try {
      const table = await stream.start()
      const file = csvFile(text, table, fields)
      const chunks = stream.chunks((settled) => {
        Object.assign(table, settled)
        file.context.conventions.habit = markHabit(table, text)
      })
      yield* readText(file, request, chunks)
    } finally {
      stream.close()
    }
  }

function missingNames(opening: Opening, names: readonly string[]): readonly string[] {
  try {
    // With no header there is only the width to go by.
    if (opening.options.header === false)
      return guessedLayout(opening).width < names.length ? names : []
    declaredLayout(opening, names)
    return []
  } catch (error) {
    if (error instanceof HeaderError) return error.missing
    throw error
  }
}

export const csvFormat = (options: CsvReadOptions): Format => ({
  scan: scannerOf(csvReader(options)),
  gapsIn: async (input, fields) =>
    missingNames(
      await openCsv({ input, encoding: options.encoding, warn() {} }, options),
      namesOf(fields),
    ),
})
