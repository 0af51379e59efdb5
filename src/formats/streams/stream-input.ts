import { unreadable } from "../../data/stored/decode-errors.js"
import type { DecodeError } from "../../errors.js"
import { yieldToEventLoop } from "../event-loop.js"
import type { Input } from "../format.js"
import { rechunk } from "./rechunk.js"

/** The most of a stream that is held for a format that must seek. */
const MAX_WHOLE_BYTES = 16 * 1024 * 1024

/** An open stream, as its reader sees it. */
export interface ByteSource extends AsyncIterable<Uint8Array> {
  /** Throws once it has been closed. */
  checkOpen(): void
}

/** Bytes that come once and in order. They are held from when they are asked for until released. */
export class StreamInput implements Input {
  readonly name: string
  size = Infinity
  readonly #source: ByteSource
  readonly #chunks: AsyncGenerator<Uint8Array>
  readonly #held: Uint8Array[] = []
  /** Where the held bytes start and end in the stream. */
  #start = 0
  #end = 0

  constructor(name: string, source: ByteSource) {
    this.name = name
    this.#source = source
    this.#chunks = rechunk(source, true)
  }

  async checkOpen(): Promise<void> {
    await yieldToEventLoop()
    this.#source.checkOpen()
  }

  /** Waits until the bytes before `end` have come, or else `size` is known. */
  async reach(end: number): Promise<void> {
    await this.checkOpen()
    while (this.#end < Math.min(end, this.size)) {
      const step = await this.#chunks.next()
      if (step.done) this.size = this.#end
      else {
        this.#held.push(step.value)
        this.#end += step.value.length
      }
    }
  }

  /** Takes in the rest of the stream. False if that is too much to hold. */
  async holdAll(): Promise<boolean> {
    const limit = this.#start + MAX_WHOLE_BYTES
    await this.reach(limit + 1)
    return this.size <= limit
  }

  async slice(start: number, end: number): Promise<Uint8Array> {
    if (start < this.#start) throw new RangeError("a stream cannot go back")
    await this.reach(end)
    const bytes = new Uint8Array(Math.max(0, Math.min(end, this.size) - start))
    let at = this.#start
    for (const chunk of this.#held) {
      if (at >= end) break
      const part = chunk.subarray(Math.max(0, start - at), end - at)
      if (part.length > 0) bytes.set(part, Math.max(0, at - start))
      at += chunk.length
    }
    return bytes
  }

  /** Says that the bytes before `position` will not be asked for again. */
  release(position: number): void {
    while (this.#held.length > 0 && this.#start + this.#held[0].length <= position) {
      this.#start += this.#held.shift()!.length
    }
  }

  /** All that has not been released, each chunk as soon as it has come. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    for (;;) {
      await this.reach(this.#start + 1)
      const chunk = this.#held.shift()
      if (!chunk) return
      this.#start += chunk.length
      yield chunk
    }
  }
}

export const tooLargeToHold = ({ name }: Input, why: string): DecodeError =>
  unreadable(
    { file: name },
    `${why}, so a stream of it is held whole, and this one is past the limit of ` +
      `${MAX_WHOLE_BYTES >> 20} MiB. Save it to a file and pass the path, or pass its bytes.`,
  )
