import { unreadable } from "../../data/stored/decode-errors.js"
import type { DecodeError } from "../../errors.js"
import type { TextInput } from "../text/encoding.js"
import { MAX_RECORD_BYTES } from "../text/text-limits.js"
import { databaseOf } from "./backslashes.js"
import { DELIMITERS, isDelimiter, type CsvReadOptions } from "./csv-options.js"
import { takeSample, type Position, type Sample, type SampleRecord } from "./sample.js"
import type { Dialect } from "./splitter.js"

/** The start of a file, and the ways of splitting it that the options leave open. */
export interface Opening {
  readonly file: string
  readonly sample: Sample
  /** After any `sep=` line, skipped lines, and blank lines and comments at the top. */
  readonly start: Position
  readonly dialects: readonly Dialect[]
  readonly options: CsvReadOptions
}

/** The first record of a table: its header, if it has one. */
export interface Top {
  readonly dialect: Dialect
  readonly record: SampleRecord
}

/** How far down a header is looked for, and how many records show what a table is like. */
export const LOOK_AHEAD = 100

export const openCsv = async (text: TextInput, options: CsvReadOptions): Promise<Opening> =>
  openingOf(text.input.name, await takeSample(text, options), options)

/** Neither database quotes by default, and MySQL is asked to only along with another delimiter. */
function dialectOf(delimiter: string, options: CsvReadOptions): Dialect {
  const database = databaseOf(options)
  const { comment, quotes = !database || (database === "mysql" && delimiter !== "\t") } = options
  const escape = database ? "\\" : (options.escape ?? '"')
  return { delimiter, quotes, escape, trim: false, comment, database }
}

export function openingOf(file: string, sample: Sample, options: CsvReadOptions): Opening {
  const { skipLines = 0, comment } = options
  let start: Position = { offset: 0, line: 1 }
  const [, named] = /^"?sep=(.)"?[,;\t ]*$/i.exec(sample.lineText(start)) ?? []
  const hasSepLine = isDelimiter(named)
  const skipped = Math.max(skipLines, Number(hasSepLine))
  // With no header, a blank line may be a null.
  const saysNothing = (line: string): boolean =>
    line === "" ? options.header !== false : comment !== undefined && line.startsWith(comment)
  const isPassed = (at: Position): boolean => at.line <= skipped || saysNothing(sample.lineText(at))
  while (start.offset < sample.bytes.length && isPassed(start)) start = sample.after(start)
  const given = options.delimiter ?? (hasSepLine ? named : undefined)
  const delimiters = given === undefined ? DELIMITERS : [given]
  const dialects = delimiters.map((delimiter) => dialectOf(delimiter, options))
  return { file, sample, start, dialects, options }
}

export const layoutError = ({ file }: Opening, line: number, message: string): DecodeError =>
  unreadable({ file, line }, message)

/** For a file in which no record could be split. */
export function noTableError(opening: Opening): DecodeError {
  const { sample, start, dialects } = opening
  const [first] = sample.filledRecords(start, dialects[dialects.length - 1], 1)
  const tooLong = `A quote is never closed, or a record is past the limit of ${MAX_RECORD_BYTES >> 20} MiB.`
  const blank = sample.isWhole
    ? "It is empty, with no header."
    : "It starts with too many blank lines for a header to be found."
  const [line, message] = sample.isBlankFrom(start) ? [1, blank] : [start.line, tooLong]
  return layoutError(opening, first?.at.line ?? line, first?.problem ?? message)
}

/** A header that the right delimiter cannot split passes for one field under a wrong one. */
export function checkSplits(opening: Opening, { record }: Top): void {
  if (record.cells.length > 1) return
  const { sample, dialects } = opening
  const splits = dialects.flatMap((dialect) => sample.filledRecords(record.at, dialect, 1))
  const problem = splits.find((each) => each.problem !== undefined)?.problem
  if (problem !== undefined) throw layoutError(opening, record.at.line, problem)
}
