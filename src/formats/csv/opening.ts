import { DecodeError, describePlace } from "../../errors.js"
import type { TextInput } from "../text/encoding.js"
import { MAX_RECORD_BYTES } from "../text/limits.js"
import { DELIMITERS, isDelimiter, type CsvReadOptions } from "./csv-options.js"
import { takeSample, type Position, type Sample, type SampleRecord } from "./sample.js"
import type { Dialect } from "./splitter.js"

/** The start of a file, and the ways of splitting it that the options leave open. */
export interface Opening {
  readonly file: string
  readonly sample: Sample
  /** After any `sep=` line and skipped lines. */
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
  openingOf(text.input.name, await takeSample(text, options.skipLines ?? 0), options)

export function openingOf(file: string, sample: Sample, options: CsvReadOptions): Opening {
  const { skipLines = 0, quotes = true, escape = '"' } = options
  let start: Position = { offset: 0, line: 1 }
  const [, named] = /^"?sep=(.)"?[,;\t ]*$/i.exec(sample.lineText(start)) ?? []
  const hasSepLine = isDelimiter(named)
  const skipped = Math.max(skipLines, Number(hasSepLine))
  while (start.line <= skipped && start.offset < sample.bytes.length) start = sample.after(start)
  const given = options.delimiter ?? (hasSepLine ? named : undefined)
  const delimiters = given === undefined ? DELIMITERS : [given]
  const dialects = delimiters.map((delimiter) => ({ delimiter, quotes, escape, trim: false }))
  return { file, sample, start, dialects, options }
}

export function layoutError({ file }: Opening, line: number, message: string): DecodeError {
  const place = { file, line }
  return new DecodeError({ ...place, message: `Cannot read ${describePlace(place)}. ${message}` })
}

/** For a file in which no record could be split. */
export function noTableError(opening: Opening): DecodeError {
  const { sample, start, dialects } = opening
  const [first] = sample.filledRecords(start, dialects[dialects.length - 1], 1)
  const tooLong = `A quote is never closed, or a record is past the limit of ${MAX_RECORD_BYTES >> 20} MiB.`
  const message = sample.isBlankFrom(start) ? "It is empty, with no header." : tooLong
  return layoutError(opening, first?.at.line ?? start.line, first?.problem ?? message)
}
