import type { Buffer } from "#platform"
import { BACKSLASH, endsLine, HASH, isLineBreak, SPACE, spells, TAB } from "../text/ascii.js"
import type { Scanner } from "../text/blocks.js"
import { rawText, Records } from "../text/records.js"
import { firstWithBackslash, formatAdvice, formatShownBy } from "./backslashes.js"
import type { CsvReadOptions } from "./csv-options.js"
import { NO_COLUMN } from "./find-header.js"
import type { Layout } from "./layout.js"
import { PlainRows } from "./plain-rows.js"
import { endOfLines, Splitter, UNFINISHED } from "./splitter.js"

export interface RowRules {
  /** Whether a row of only separators is a row of nulls, and is not skipped. */
  readonly keepsEmptyRows: boolean
  readonly options: CsvReadOptions
  /** Whether a slot's values are kept as text. */
  readonly isText: (slot: number) => boolean
  /** The header's own bytes, to recognise it further down. */
  readonly header: Uint8Array | undefined
  readonly warn: (line: number, message: string) => void
}

const BYTE_ORDER_MARK = Uint8Array.of(0xef, 0xbb, 0xbf)

export const looksLikeTotals = (row: string): boolean =>
  /^[\s",;|]*(?:grand )?totals?:?[\s"]*[,;|\t]/i.test(row)

export class CsvScanner implements Scanner {
  readonly records: Records
  line: number
  readonly #layoutOf: () => Layout
  readonly #rules: RowRules
  #layout: Layout | undefined
  #splitter!: Splitter
  #plainRows: PlainRows | undefined
  readonly #slots: readonly number[]
  #toSkip: number
  #totalsLine: number | undefined
  #hasSeenBackslash = false

  /** Only the given `slots` are filled. The layout of a stream may yet change its escape. */
  constructor(layoutOf: () => Layout, rules: RowRules, slots: readonly number[], fileSize: number) {
    const layout = layoutOf()
    this.records = new Records(layout.columns.length, fileSize / 4)
    this.line = layout.firstRow.line
    this.#layoutOf = layoutOf
    this.#rules = rules
    this.#slots = slots.filter((slot) => layout.columns[slot] !== NO_COLUMN)
    this.#toSkip = layout.firstRow.offset
  }

  scan(start: number, isLast: boolean): number {
    const { records } = this
    const { bytes } = records
    this.#follow(this.#layoutOf())
    const splitter = this.#splitter
    const limit = endOfLines(bytes, isLast)
    let at = Math.min(start + this.#toSkip, bytes.length)
    this.#toSkip -= at - start
    this.#plainRows?.begin(bytes)
    const { width, dialect } = this.#layoutOf()
    // For MySQL, a CR may start a value.
    const skipsBlankLines =
      (width > 1 || !this.#rules.keepsEmptyRows) && dialect.database !== "mysql"
    for (;;) {
      if (skipsBlankLines) at = this.#pastEmptyLines(bytes, at, limit)
      const before = records.length
      at = this.#plainRows?.scan(at, this.line) ?? at
      this.line += records.length - before
      if (at >= limit || records.isFull) break
      const next = splitter.split(bytes, at, limit, isLast)
      if (next === UNFINISHED) break
      this.#take(bytes, at)
      this.line += splitter.lines
      at = next
    }
    if (records.length > 0) this.#noteTotals(records.length - 1)
    if (!this.#hasSeenBackslash) this.#noteBackslashes(bytes.subarray(start, at))
    return at
  }

  finish(): void {
    if (this.#totalsLine === undefined) return
    this.#rules.warn(this.#totalsLine, "The last row looks like totals, and was read as data")
  }

  #follow(layout: Layout): void {
    if (layout === this.#layout) return
    this.#layout = layout
    this.#splitter = new Splitter(layout.dialect)
    if (layout.dialect.database) return
    this.#plainRows = new PlainRows(this.records, layout, this.#slots, this.#rules.header)
  }

  #pastEmptyLines(bytes: Buffer, at: number, limit: number): number {
    let lines = 0
    for (; at < limit && isLineBreak(bytes[at]); at++) if (endsLine(bytes, at)) lines++
    this.line += lines
    return at
  }

  #take(bytes: Buffer, start: number): void {
    const { records, line } = this
    const splitter = this.#splitter
    const { count, fields, end } = splitter
    if (splitter.problem !== undefined) return this.#addBad(start, splitter.problem)
    const { width, columns, dialect } = this.#layoutOf()
    const isBlankLine = count === 1 && isBlank(bytes, start, end)
    if (splitter.isComment || (isBlankLine && width > 1)) return
    if (!dialect.database && (isBlankLine || splitter.isEmptyFrom(0))) {
      return this.#rules.keepsEmptyRows ? records.add(start, end, line) : undefined
    }
    const problem = count === width ? this.#repeatsHeader(bytes, start) : this.#widthProblem()
    if (problem !== undefined) return this.#addBad(start, problem)
    for (const slot of this.#slots) {
      if (columns[slot] >= count) continue
      const index = 3 * columns[slot]
      records.set(slot, fields[index], fields[index + 1], fields[index + 2])
    }
    records.add(start, end, line)
  }

  /** Adds the option that would make sense of the row, if it looks as if one would. */
  #addBad(start: number, problem: string): void {
    const { records, line } = this
    const { end } = this.#splitter
    const text = records.bytes.subarray(start, end + 1)
    const format = formatShownBy(text, this.#layoutOf().dialect, this.#rules.options)
    const advice =
      text[0] === HASH
        ? ' If such lines are comments, pass comment: "#".'
        : format && ` ${formatAdvice(format)}.`
    records.add(start, end, line, problem + (advice ?? ""))
  }

  /** Warns if backslashes look like a database's escapes. Only the first block with one is judged. */
  #noteBackslashes(block: Buffer): void {
    if (!block.includes(BACKSLASH)) return
    const { records } = this
    const record = firstWithBackslash(records, this.#slots.filter(this.#rules.isText))
    if (record === undefined) return
    this.#hasSeenBackslash = true
    const format = formatShownBy(block, this.#layoutOf().dialect, this.#rules.options)
    if (!format) return
    this.#rules.warn(records.lineOf(record), `${formatAdvice(format)}, or "csv" to keep them`)
  }

  #repeatsHeader(bytes: Buffer, start: number): string | undefined {
    const { header } = this.#rules
    const first = spells(bytes, start, start + BYTE_ORDER_MARK.length, BYTE_ORDER_MARK)
      ? start + BYTE_ORDER_MARK.length
      : start
    const isRepeat = header && spells(bytes, first, this.#splitter.end, header)
    return isRepeat ? "It repeats the header, as files joined end to end do." : undefined
  }

  #widthProblem(): string | undefined {
    const { width, leastWidth, hasEmptyTail } = this.#layoutOf()
    const { count } = this.#splitter
    const counts = `It has ${count} ${count === 1 ? "field" : "fields"} where ${width} ${width === 1 ? "is" : "are"} expected.`
    if (count > width) {
      if (hasEmptyTail && this.#splitter.isEmptyFrom(width)) return undefined
      return `${counts} A value that holds the separator needs quotes.`
    }
    if (count >= leastWidth || this.#rules.options.padShortRows) return undefined
    return `${counts} To read the missing ones as null, pass padShortRows: true.`
  }

  #noteTotals(record: number): void {
    const extent = this.records.extent(record)
    const opening = rawText({ ...extent, end: Math.min(extent.end, extent.start + 100) })
    const isTotals = looksLikeTotals(opening) && !this.records.malformed.has(record)
    this.#totalsLine = isTotals ? this.records.lineOf(record) : undefined
  }
}

function isBlank(bytes: Buffer, start: number, end: number): boolean {
  while (start < end && (bytes[start] === SPACE || bytes[start] === TAB)) start++
  return start === end
}
