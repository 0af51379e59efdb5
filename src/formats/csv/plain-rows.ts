import { Buffer } from "#platform"
import { viewOf } from "../../data/views.js"
import { BACKSLASH, CR, LF, nextLine, QUOTE, SPACE, spells } from "../text/ascii.js"
import { ABSENT, BARE, QUOTED, type Records } from "../text/records.js"
import { everyByte, findByte, WORD_BYTES } from "../text/word-search.js"
import type { Layout } from "./layout.js"
import { endOfLines } from "./splitter.js"

const QUOTES = everyByte(QUOTE)
const BACKSLASHES = everyByte(BACKSLASH)
const UNUSED = -1

/**
 * The fast path for most of a file: rows of one line and the right width, with no escapes or
 * padding. It adds what the `Splitter` would find, and stops at the first row that is not so plain.
 */
export class PlainRows {
  readonly #records: Records
  readonly #delimiter: number
  readonly #quotes: boolean
  readonly #trim: boolean
  readonly #escapesWithBackslash: boolean
  readonly #header: Uint8Array | undefined
  readonly #commentStart: number
  /** For each column of the file, where its spans start in the records. */
  readonly #bases: Int32Array
  #words = viewOf(new Uint8Array(0))
  #limit = 0

  constructor(records: Records, layout: Layout, slots: readonly number[], header?: Uint8Array) {
    this.#records = records
    this.#delimiter = layout.dialect.delimiter.charCodeAt(0)
    this.#quotes = layout.dialect.quotes
    this.#trim = layout.dialect.trim
    this.#escapesWithBackslash = layout.dialect.escape === "\\"
    this.#header = header
    this.#commentStart = Buffer.from(layout.dialect.comment ?? "").at(0) ?? UNUSED
    this.#bases = new Int32Array(layout.width).fill(UNUSED)
    for (const slot of slots) this.#bases[layout.columns[slot]] = slot * records.capacity
  }

  /** Call when the records have new bytes. */
  begin(bytes: Buffer): void {
    this.#words = viewOf(bytes)
    // The last line is left out, since a word read there could reach past the end.
    this.#limit = endOfLines(bytes.subarray(0, -WORD_BYTES), false)
  }

  /** Returns where it stopped. Each row that it adds is one line. */
  scan(from: number, line: number): number {
    const records = this.#records
    let at = from
    while (at < this.#limit && !records.isFull && records.bytes[at] !== this.#commentStart) {
      const end = this.#row(at)
      if (end === undefined) {
        records.abandon()
        break
      }
      records.add(at, end, line++)
      at = records.bytes[end] === LF ? end + 1 : nextLine(records.bytes, end)
    }
    return at
  }

  /** Sets the row's spans and gives its end, if it is plain. */
  #row(from: number): number | undefined {
    const { bytes, starts, ends, kinds, length: record } = this.#records
    const words = this.#words
    const bases = this.#bases
    const delimiter = this.#delimiter
    const delimiters = everyByte(delimiter)
    let at = from
    for (let column = 0; ; column++, at++) {
      let start = at
      let end: number
      let kind = QUOTED
      if (bytes[at] === QUOTE && this.#quotes) {
        end = findByte(words, ++start, QUOTES)
        if (bytes[end] !== QUOTE || this.#hasBackslash(start, end)) return undefined
        at = end + 1
      } else {
        if (bytes[at] === SPACE) return undefined
        end = at = findByte(words, at, delimiters)
        if (this.#trim && bytes[end - 1] === SPACE) return undefined
        kind = end === start ? ABSENT : BARE
      }
      if (bases[column] !== UNUSED) {
        const index = bases[column] + record
        starts[index] = start
        ends[index] = end
        kinds[index] = kind
      }
      if (column === bases.length - 1) break
      if (bytes[at] !== delimiter) return undefined
    }
    if (bytes[at] !== LF && bytes[at] !== CR) return undefined
    const isEmpty = at - from < bases.length
    const header = this.#header
    return isEmpty || (header && spells(bytes, at - header.length, at, header)) ? undefined : at
  }

  #hasBackslash(start: number, end: number): boolean {
    return this.#escapesWithBackslash && findByte(this.#words, start, BACKSLASHES) < end
  }
}
