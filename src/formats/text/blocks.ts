import { Buffer } from "#platform"
import { DecodeError, describePlace } from "../../errors.js"
import { checkOpen, CHUNK_BYTES } from "../input.js"
import { isLineBreak, LF } from "./ascii.js"
import { utf8Chunks, type TextInput } from "./encoding.js"
import { MAX_RECORD_BYTES } from "./text-limits.js"
import type { Records } from "./records.js"

/** Finds the records of one file, from its start to its end. */
export interface Scanner {
  readonly records: Records
  /** The line at which the last scan stopped. */
  readonly line: number
  /**
   * Adds the whole records of `records.bytes` from `start` on, while there is room, and returns
   * where it stopped. The last bytes of a file always end with a line break.
   */
  scan(start: number, isLast: boolean): number
  /** Called when all of the file has been scanned. */
  finish(): void
}

/** The longest that blocks follow each other before the event loop has a turn. */
const TURN_MILLIS = 8

async function* withLast(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<readonly [Uint8Array, boolean]> {
  let last = LF
  for await (const chunk of chunks) {
    last = chunk.at(-1) ?? last
    yield [chunk, false]
  }
  yield [isLineBreak(last) ? new Uint8Array(0) : Uint8Array.of(LF), true]
}

function recordTooLong(file: string, line: number): DecodeError {
  const message =
    `A record is longer than the limit of ${MAX_RECORD_BYTES >> 20} MiB ` +
    `(${describePlace({ file, line })}). Look there for a quote or a bracket that is never closed, ` +
    "or for one JSON object that wraps all the rows."
  return new DecodeError({ file, line, message })
}

/** The bytes not yet scanned. One buffer serves the whole file, so that little garbage is made. */
class Pending {
  #buffer = Buffer.alloc(0)
  #size = 0

  /** Gives all that is pending. */
  append(chunk: Uint8Array): Buffer {
    const size = this.#size + chunk.length
    if (size > this.#buffer.length) {
      this.#buffer = Buffer.concat([this.#buffer.subarray(0, this.#size)], size + (size >> 1))
    }
    this.#buffer.set(chunk, this.#size)
    this.#size = size
    return this.#buffer.subarray(0, size)
  }

  /** Gives how many bytes remain. */
  drop(count: number): number {
    this.#buffer.copyWithin(0, count, this.#size)
    return (this.#size -= count)
  }
}

/** Each block is valid until the next is asked for. */
export async function* blocksOf(
  text: TextInput,
  scanner: Scanner,
  chunks: AsyncIterable<Uint8Array> = utf8Chunks(text),
): AsyncGenerator<Records> {
  const { records } = scanner
  const pending = new Pending()
  let needed = 0
  let turnStart = performance.now()
  for await (const [chunk, isLast] of withLast(chunks)) {
    const bytes = pending.append(chunk)
    if (bytes.length < needed && !isLast) continue
    let at = 0
    do {
      records.reset(bytes)
      at = scanner.scan(at, isLast)
      if (records.length > 0) yield records
      if (performance.now() - turnStart > TURN_MILLIS) {
        await checkOpen(text.input)
        turnStart = performance.now()
      }
    } while (records.isFull)
    const size = pending.drop(at)
    if (size > MAX_RECORD_BYTES) throw recordTooLong(text.input.name, scanner.line)
    // An unfinished record is scanned again from its start, so wait until a long one has doubled.
    needed = size < CHUNK_BYTES ? 0 : Math.min(2 * size, MAX_RECORD_BYTES + 1)
  }
  scanner.finish()
}
