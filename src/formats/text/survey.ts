import { unreadable } from "../../data/stored/decode-errors.js"
import type { Conventions } from "./conventions.js"
import { MAX_HELD_BYTES } from "./text-limits.js"
import type { Records } from "./records.js"
import { BlockFaults, type Doubt } from "./text-errors.js"
import { decodeColumn, type TextColumn } from "./decode-column.js"

/** The blocks of one read, with a way to see those that it has not reached. */
interface Blocks extends AsyncIterable<Records> {
  /** Gives the block in use in a form that outlasts any `peek`. */
  keep(records: Records): Records
  /** A block that has not been peeked at, or why there is none. */
  peek(): Promise<Records | "end" | "limit">
  close(): Promise<unknown>
}

/** A file is looked through in a second pass, which holds nothing. */
export function twoPasses(
  read: AsyncIterable<Records>,
  again: () => AsyncGenerator<Records>,
): Blocks {
  let ahead: AsyncGenerator<Records> | undefined
  return {
    [Symbol.asyncIterator]: () => read[Symbol.asyncIterator](),
    keep: (records) => records,
    peek: async () => (await (ahead ??= again()).next()).value ?? "end",
    close: async () => ahead?.return(undefined),
  }
}

/** A stream has one pass, so what is peeked at is held until the read reaches it. */
export function onePass(blocks: AsyncGenerator<Records>): Blocks {
  const held: Records[] = []
  let weight = 0
  /** The block in use, until it has been peeked at. */
  let unseen: Records | undefined
  let isKept = false
  return {
    async *[Symbol.asyncIterator]() {
      for (;;) {
        const waiting = held.shift()
        const records: Records | undefined = waiting ?? (await blocks.next()).value
        if (!records) return
        weight -= waiting?.weight ?? 0
        isKept = waiting !== undefined
        yield records
      }
    },
    keep(records) {
      if (isKept) return records
      isKept = true
      return (unseen = records.copy())
    },
    async peek() {
      const current = unseen
      unseen = undefined
      if (current) return current
      if (weight > MAX_HELD_BYTES) return "limit"
      const next = await blocks.next()
      if (next.done) return "end"
      const records = next.value.copy()
      held.push(records)
      weight += records.weight
      return records
    },
    close: () => blocks.return(undefined),
  }
}

const PAST_LIMIT =
  `A stream is searched only ${MAX_HELD_BYTES >> 20} MiB ahead for such a value, ` +
  "while a file or bytes are searched to the end."

/** Looks ahead of the read for a value that settles a column's decimal mark or order of dates. */
export class Survey {
  readonly #blocks: Blocks
  readonly #file: string
  readonly #conventions: Conventions

  constructor(blocks: Blocks, file: string, conventions: Conventions) {
    this.#blocks = blocks
    this.#file = file
    this.#conventions = conventions
  }

  /** Rules out at least one reading, or throws. */
  async narrow({ unsettled, error, place }: Doubt, columns: readonly TextColumn[]): Promise<void> {
    const { convention, message, value } = unsettled
    const { possible } = convention
    while (convention.possible === possible) {
      const next = await this.#blocks.peek()
      if (typeof next !== "string") this.observe(next, columns)
      else if (!this.#conventions.settleByDefault(unsettled)) {
        throw next === "end" ? error : unreadable(place, `${message} ${PAST_LIMIT}`, { value })
      }
    }
  }

  /** Lets the values of these columns settle what they can. */
  observe(records: Records, columns: readonly TextColumn[]): void {
    // The read itself reports any faults, when it reaches them.
    const faults = new BlockFaults(records, this.#file, true)
    this.#conventions.setSurveying(true)
    for (const column of columns) decodeColumn(column, records, faults)
    this.#conventions.setSurveying(false)
  }
}
