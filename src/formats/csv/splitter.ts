import { Buffer } from "#platform"
import {
  BACKSLASH,
  countLines,
  CR,
  endsLine,
  isLineBreak,
  LF,
  nextLine,
  openBreakLength,
  POINT,
  QUOTE,
  SPACE,
  spells,
} from "../text/ascii.js"
import { MAX_COLUMNS } from "../text/text-limits.js"
import { ABSENT, BARE, ESCAPED, QUOTED, rawText, type Span } from "../text/records.js"
import { unescaped, type DatabaseFormat } from "./backslashes.js"

export interface Dialect {
  readonly delimiter: string
  readonly quotes: boolean
  readonly escape: '"' | "\\"
  readonly trim: boolean
  readonly comment?: string | undefined
  readonly database?: DatabaseFormat | undefined
}

/** What `split` returns when the record goes on past the bytes at hand. */
export const UNFINISHED = -1

const QUOTES_ADVICE = "If this file does not quote its fields, pass quotes: false."
const NEVER_CLOSED = `A quote is never closed. ${QUOTES_ADVICE}`
const NEVER_ENDED = "The file ends in the middle of a value."

const DATABASE_NULL = Buffer.from("\\N")

export function csvText(span: Span, { escape, database }: Dialect): string {
  if (database && span.kind === ESCAPED) return unescaped(span, database)
  const text = rawText(span)
  if (span.kind !== ESCAPED) return text
  return escape === '"' ? text.replaceAll('""', '"') : text.replace(/\\(["\\])|"(")/g, "$1$2")
}

/** Where the last whole line ends. */
export function endOfLines(bytes: Buffer, isLast: boolean): number {
  let end = bytes.length - (isLast ? 0 : openBreakLength(bytes))
  while (end > 0 && !isLineBreak(bytes[end - 1])) end--
  return end
}

/** Finds the fields of one record at a time. */
export class Splitter {
  /** Start, end and kind, for each of `count` fields. */
  fields = new Int32Array(3 * 64)
  count = 0
  /** Where the record's text ends, before its line break. */
  end = 0
  /** How many lines it takes. */
  lines = 0
  /** Why it is not valid CSV. It then ends with the line on which the faulty field starts. */
  problem: string | undefined
  /** A comment line has no fields. */
  isComment = false
  #hasEscapes = false
  readonly #delimiter: number
  readonly #quotes: boolean
  readonly #escape: number
  readonly #trim: boolean
  readonly #comment: Buffer | undefined
  readonly #database: DatabaseFormat | undefined
  readonly #endsField = new Uint8Array(256)

  constructor({ delimiter, quotes, escape, trim, comment, database }: Dialect) {
    this.#comment = comment === undefined ? undefined : Buffer.from(comment)
    this.#database = database
    this.#quotes = quotes
    this.#delimiter = delimiter.charCodeAt(0)
    this.#escape = escape.charCodeAt(0)
    this.#trim = trim
    this.#endsField[this.#delimiter] = this.#endsField[LF] = this.#endsField[CR] = 1
  }

  /** Returns where the next record starts. `limit` is from `endOfLines`. */
  split(bytes: Buffer, from: number, limit: number, isLast: boolean): number {
    const delimiter = this.#delimiter
    const endsField = this.#endsField
    let at = from
    this.count = 0
    this.lines = 1
    this.problem = undefined
    this.isComment = this.#startsComment(bytes, at)
    if (this.isComment) return nextLine(bytes, at)
    do {
      if (this.count === MAX_COLUMNS) {
        return this.#giveUp(bytes, from, at, `It is past the limit of ${MAX_COLUMNS} fields.`)
      }
      const start = at
      if (bytes[at] === SPACE) at = this.#pastSpaces(bytes, at)
      if (bytes[at] === QUOTE && this.#quotes) {
        const open = at
        const close = this.#closingQuote(bytes, open + 1, limit)
        if (close === UNFINISHED) {
          return isLast ? this.#giveUp(bytes, from, open, NEVER_CLOSED) : UNFINISHED
        }
        at = this.#pastSpaces(bytes, close + 1)
        if (endsField[bytes[at]] === 0)
          return this.#giveUp(bytes, from, open, strayText(bytes, close))
        this.#add(open + 1, close, this.#hasEscapes ? ESCAPED : QUOTED)
      } else if (this.#database) {
        at = this.#addEscaped(bytes, start, limit)
        if (at === UNFINISHED) return isLast ? this.#giveUp(bytes, from, start, NEVER_ENDED) : at
      } else {
        const first = this.#trim ? at : start
        // A line break always comes before the limit.
        while (endsField[bytes[at]] === 0) at++
        let end = at
        if (this.#trim) while (end > first && bytes[end - 1] === SPACE) end--
        this.#add(first, end, end === first ? ABSENT : BARE)
      }
    } while (bytes[at++] === delimiter)
    this.end = at - 1
    return nextLine(bytes, this.end)
  }

  span(bytes: Buffer, field: number): Span {
    const [start, end, kind] = this.fields.subarray(3 * field, 3 * field + 3)
    return { bytes, start, end, kind }
  }

  /** Whether the fields from this one on are all empty. */
  isEmptyFrom(field: number): boolean {
    while (field < this.count && this.fields[3 * field + 2] === ABSENT) field++
    return field >= this.count
  }

  /** PostgreSQL's dumps end their data with a line `\.`, which is passed as a comment is. */
  #startsComment(bytes: Buffer, at: number): boolean {
    const comment = this.#comment
    if (comment && spells(bytes, at, at + comment.length, comment)) return true
    if (this.#database !== "postgres") return false
    return bytes[at] === BACKSLASH && bytes[at + 1] === POINT && isLineBreak(bytes[at + 2])
  }

  /** Adds a field in which a backslash may hide a delimiter or a line break, and gives its end. */
  #addEscaped(bytes: Buffer, start: number, limit: number): number {
    let kind = BARE
    let at = start
    for (; at < limit; at++) {
      if (bytes[at] === BACKSLASH) at += bytes[at + 1] === CR && bytes[at + 2] === LF ? 2 : 1
      else if (this.#endsField[bytes[at]] === 0) continue
      // MySQL does not escape a CR in a value.
      else if (bytes[at] !== CR || bytes[at + 1] === LF || this.#database !== "mysql") break
      kind = ESCAPED
    }
    if (at >= limit) return UNFINISHED
    if (kind === ESCAPED) this.lines += countLines(bytes, start, at)
    this.#add(start, at, spells(bytes, start, at, DATABASE_NULL) ? ABSENT : kind)
    return at
  }

  #pastSpaces(bytes: Buffer, at: number): number {
    if (this.#delimiter !== SPACE) while (bytes[at] === SPACE) at++
    return at
  }

  #closingQuote(bytes: Buffer, start: number, limit: number): number {
    const escape = this.#escape
    this.#hasEscapes = false
    for (let at = start; at < limit; at++) {
      const byte = bytes[at]
      if (byte === QUOTE || byte === escape) {
        if (bytes[at + 1] === QUOTE || bytes[at + 1] === byte) {
          this.#hasEscapes = true
          at++
        } else if (byte === QUOTE) return at
        else this.#hasEscapes ||= this.#database !== undefined
      } else if (byte <= CR && endsLine(bytes, at)) this.lines++
    }
    return UNFINISHED
  }

  #add(start: number, end: number, kind: number): void {
    const index = 3 * this.count++
    if (index === this.fields.length) {
      const grown = new Int32Array(2 * index)
      grown.set(this.fields)
      this.fields = grown
    }
    this.fields[index] = start
    this.fields[index + 1] = end
    this.fields[index + 2] = kind
  }

  #giveUp(bytes: Buffer, from: number, at: number, problem: string): number {
    while (!isLineBreak(bytes[at])) at++
    this.problem = problem
    this.end = at
    this.lines = countLines(bytes, from, at) + 1
    return nextLine(bytes, at)
  }
}

const strayText = (bytes: Buffer, close: number): string =>
  bytes[close - 1] === BACKSLASH
    ? 'Text follows a closing quote. If a backslash escapes quotes here, pass escape: "\\\\".'
    : `Text follows a closing quote: a quote is left open, or one inside a field is not doubled (""). ${QUOTES_ADVICE}`
