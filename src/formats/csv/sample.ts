import { Buffer } from "#platform"
import { CR, isLineBreak, LF, nextLine } from "../text/ascii.js"
import { utf8Chunks, type TextInput } from "../text/encoding.js"
import { MAX_RECORD_BYTES } from "../text/text-limits.js"
import { ABSENT } from "../text/records.js"
import type { CsvReadOptions } from "./csv-options.js"
import { csvText, endOfLines, Splitter, UNFINISHED, type Dialect } from "./splitter.js"

/** A place in the file's UTF-8 text at which a line starts. */
export interface Position {
  readonly offset: number
  readonly line: number
}

export interface SampleRecord {
  readonly at: Position
  readonly next: Position
  readonly cells: readonly string[]
  readonly problem: string | undefined
}

const SAMPLE_BYTES = 1 << 18
/** A sample has at least this many lines, however long they are. */
const SAMPLE_LINES = 4
/** Enough to judge by, and quick to split several ways. */
const MAX_CELLS = 5000

/** The start of a file, from which its layout is found. */
export class Sample {
  readonly bytes: Buffer
  readonly isWhole: boolean
  readonly #limit: number

  constructor(bytes: Buffer, isWhole: boolean) {
    this.bytes = bytes
    this.isWhole = isWhole
    this.#limit = endOfLines(bytes, isWhole)
  }

  /** Whether it holds nothing but white space from here on. */
  isBlankFrom({ offset }: Position): boolean {
    return this.bytes.subarray(offset).every((byte) => byte <= 0x20)
  }

  hasOnlySeparatorsFrom({ offset }: Position): boolean {
    return /^[\s,;|"]*$/.test(this.bytes.toString("latin1", offset, this.#limit))
  }

  /** The starts of up to `count` lines, whatever quotes they hold. */
  *lines(from: Position, count: number): Generator<Position> {
    for (let at = from; at.offset < this.#limit && at.line < from.line + count;) {
      yield at
      at = this.after(at)
    }
  }

  after({ offset, line }: Position): Position {
    return { offset: nextLine(this.bytes, offset), line: line + 1 }
  }

  lineText(at: Position): string {
    return this.bytes.toString("utf8", at.offset, this.after(at).offset).replace(/\r{0,2}\n?$/, "")
  }

  *records(from: Position, dialect: Dialect): Generator<SampleRecord> {
    const splitter = new Splitter(dialect)
    for (let at = from; at.offset < this.#limit;) {
      const offset = splitter.split(this.bytes, at.offset, this.#limit, this.isWhole)
      if (offset === UNFINISHED) return
      const next = { offset, line: at.line + splitter.lines }
      const spans = Array.from({ length: splitter.count }, (_, i) => splitter.span(this.bytes, i))
      const cells = spans.map((span) => (span.kind === ABSENT ? "" : csvText(span, dialect)))
      if (!splitter.isComment) yield { at, next, cells, problem: splitter.problem }
      at = next
    }
  }

  /** The lines that the dialect passes over as comments. */
  *commentLines(from: Position, dialect: Dialect): Generator<Position> {
    const splitter = new Splitter(dialect)
    for (let at = from; at.offset !== UNFINISHED && at.offset < this.#limit;) {
      const offset = splitter.split(this.bytes, at.offset, this.#limit, this.isWhole)
      if (splitter.isComment) yield at
      at = { offset, line: at.line + splitter.lines }
    }
  }

  /** Whether every record is valid and, unless it is empty, has as many fields as the first. */
  splitsEvenly(from: Position, dialect: Dialect): boolean {
    const splitter = new Splitter(dialect)
    let width: number | undefined
    for (let at = from.offset; at !== UNFINISHED && at < this.#limit;) {
      at = splitter.split(this.bytes, at, this.#limit, this.isWhole)
      if (splitter.problem !== undefined) return false
      if (at === UNFINISHED || splitter.isEmptyFrom(0)) continue
      if (splitter.count !== (width ??= splitter.count)) return false
    }
    return true
  }

  /** Up to `count` records that hold something. */
  filledRecords(from: Position, dialect: Dialect, count: number): SampleRecord[] {
    const records: SampleRecord[] = []
    let seen = 0
    for (const record of this.records(from, dialect)) {
      if (record.problem !== undefined || record.cells.some(isFilled)) records.push(record)
      seen += record.cells.length
      if (records.length === count || (seen > MAX_CELLS && records.length > 1)) break
    }
    return records
  }
}

export const isFilled = (cell: string): boolean => cell.trim() !== ""

/** Gathers a sample, which is the same however the text is cut into chunks. */
export class Sampler {
  readonly #parts: Uint8Array[] = []
  #size = 0
  #lines: number
  /** Where the sample ends, once its lines have been seen. */
  #end = MAX_RECORD_BYTES + SAMPLE_BYTES
  #last = LF
  readonly #commentStart: number | undefined

  /** Skipped lines and comments do not count, since they say nothing of the table. */
  constructor({ skipLines = 0, comment = "" }: CsvReadOptions) {
    this.#lines = -skipLines
    this.#commentStart = Buffer.from(comment).at(0)
  }

  get isFull(): boolean {
    return this.#size > this.#end
  }

  /** Whether long lines have taken it past the usual size. */
  get isLong(): boolean {
    return this.#size > SAMPLE_BYTES
  }

  /** Gives the copy that it keeps. */
  add(chunk: Uint8Array): Uint8Array {
    let at = this.#last === CR && chunk[0] === LF ? 1 : 0
    while (this.#lines < SAMPLE_LINES && at < chunk.length) {
      if (chunk[at] === this.#commentStart && (at > 0 || isLineBreak(this.#last))) this.#lines--
      at = nextLine(chunk, at)
      if (isLineBreak(chunk[at - 1]) && ++this.#lines === SAMPLE_LINES) {
        this.#end = Math.ceil((this.#size + at + 1) / SAMPLE_BYTES) * SAMPLE_BYTES
      }
    }
    const copy = new Uint8Array(chunk)
    this.#parts.push(copy)
    this.#size += chunk.length
    this.#last = chunk.at(-1) ?? this.#last
    return copy
  }

  /** `isWhole` says that the file has no more than was added. */
  sample(isWhole: boolean): Sample {
    if (!isWhole) return new Sample(Buffer.concat(this.#parts).subarray(0, this.#end), false)
    const isEnded = isLineBreak(this.#last)
    return new Sample(
      Buffer.concat(isEnded ? this.#parts : [...this.#parts, Uint8Array.of(LF)]),
      true,
    )
  }
}

export async function takeSample(text: TextInput, options: CsvReadOptions): Promise<Sample> {
  const sampler = new Sampler(options)
  for await (const chunk of utf8Chunks(text)) {
    sampler.add(chunk)
    if (sampler.isFull) break
  }
  return sampler.sample(!sampler.isFull)
}
