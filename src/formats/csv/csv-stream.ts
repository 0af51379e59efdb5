import { DecodeError } from "../../errors.js"
import { Deadline } from "../streams/deadline.js"
import { BACKSLASH, QUOTE } from "../text/ascii.js"
import { utf8Chunks, type TextInput } from "../text/encoding.js"
import { databaseOf } from "./backslashes.js"
import type { CsvReadOptions } from "./csv-options.js"
import type { Layout, CsvTable } from "./layout.js"
import { layoutError, LOOK_AHEAD, openingOf, type Opening } from "./opening.js"
import { Sampler } from "./sample.js"

/** How long the first rows wait for a full sample. */
const PATIENCE_MILLIS = 100

/** All of a layout that decides how rows without backslashes are read. */
const layoutKey = ({ dialect, firstRow, columns, width, hasEmptyTail }: Layout): string =>
  JSON.stringify([dialect.delimiter, dialect.trim, firstRow, columns, width, hasEmptyTail])

/**
 * Finds the layout of a stream from the same sample as a file's. If the sample is slow to fill,
 * reading starts on an early layout, found from what has come, which the full sample must confirm.
 */
export class CsvStream {
  readonly #file: string
  readonly #options: CsvReadOptions
  readonly #find: (opening: Opening) => CsvTable
  readonly #source: AsyncGenerator<Uint8Array>
  readonly #sampler: Sampler
  /** Sampled, and not yet handed on. */
  readonly #unread: Uint8Array[] = []
  #adding: Promise<true> | undefined
  #isWhole = false
  #lastByte = 0
  #needsEscape = false
  #early: Layout | undefined

  constructor(text: TextInput, options: CsvReadOptions, find: (opening: Opening) => CsvTable) {
    this.#file = text.input.name
    this.#options = options
    this.#find = find
    this.#source = utf8Chunks(text)
    this.#sampler = new Sampler(options)
  }

  async start(): Promise<CsvTable> {
    await this.#add()
    while (!this.#isSampled) {
      const deadline = new Deadline(PATIENCE_MILLIS)
      try {
        while (!this.#isSampled && (await deadline.race(this.#add())));
      } finally {
        deadline.cancel()
      }
      // Trying a long sample at every pause would let a slow client keep the processor busy.
      const table = this.#isSampled || this.#sampler.isLong ? undefined : this.#earlyTable()
      this.#early = table?.layout
      if (table) return table
      await this.#add()
    }
    return this.#table()
  }

  /** The text from its start. `onSettled` gets the table that replaces an early one. */
  async *chunks(onSettled: (table: CsvTable) => void): AsyncGenerator<Uint8Array> {
    if (this.#early) {
      while (!this.#isSampled) {
        if (this.#unread.length > 0 && !this.#needsEscape) yield this.#unread.shift()!
        else await this.#add()
      }
      onSettled(this.#confirmed(this.#early))
    }
    yield* this.#unread.splice(0)
    yield* this.#source
  }

  /** A read may be pending, so this does not wait. */
  close(): void {
    this.#source.return(undefined).catch(() => undefined)
  }

  get #isSampled(): boolean {
    return this.#isWhole || this.#sampler.isFull
  }

  /** Samples one more chunk. A call that outlasts its deadline is taken up by the next. */
  #add(): Promise<true> {
    if (this.#isSampled) return Promise.resolve(true)
    return (this.#adding ??= this.#source.next().then((step) => {
      this.#adding = undefined
      if (step.done) this.#isWhole = true
      else this.#keep(this.#sampler.add(step.value))
      return true
    }))
  }

  /** The two escapes differ only where a quote or a backslash follows a backslash. */
  #keep(chunk: Uint8Array): void {
    this.#unread.push(chunk)
    const { escape, quotes } = this.#options
    if (escape !== undefined || quotes === false || databaseOf(this.#options)) return
    for (const byte of chunk) {
      if (this.#lastByte === BACKSLASH && (byte === QUOTE || byte === BACKSLASH)) {
        this.#needsEscape = true
      }
      this.#lastByte = byte
    }
  }

  #table(): CsvTable {
    return this.#find(openingOf(this.#file, this.#sampler.sample(this.#isWhole), this.#options))
  }

  #earlyTable(): CsvTable | undefined {
    try {
      const table = this.#table()
      const { firstRow, dialect, hasEmptyTail, width, top } = table.layout
      const rows = table.opening.sample.filledRecords(firstRow, dialect, LOOK_AHEAD)
      // Until a row fits it, the top line may be a title. An empty tail counts only if all have it.
      const fits = top.cells.length === width && rows.some(({ cells }) => cells.length === width)
      return fits || (rows.length === LOOK_AHEAD && hasEmptyTail) ? table : undefined
    } catch (error) {
      if (error instanceof DecodeError) return undefined
      throw error
    }
  }

  #confirmed(early: Layout): CsvTable {
    const table = this.#table()
    if (layoutKey(table.layout) === layoutKey(early)) return table
    const message =
      "The stream paused, and its first rows were read with a header or a delimiter that " +
      "later rows do not bear out. Pass skipLines and delimiter, or read it from a file or bytes."
    throw layoutError(table.opening, table.layout.top.at.line, message)
  }
}
