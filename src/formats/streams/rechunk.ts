import { yieldToEventLoop } from "../event-loop.js"
import { CHUNK_BYTES } from "../input.js"
import { SIGNATURE_BYTES } from "../file-signature.js"
import { Deadline } from "./deadline.js"

/** The longest that bytes which have come wait for more. */
const PATIENCE_MILLIS = 10

/**
 * The same bytes in new chunks of `CHUNK_BYTES`, whatever their size was. If they are `live`,
 * a chunk that is slow to fill goes on as it is, and so does one that a failure cuts short.
 */
export async function* rechunk(
  source: AsyncIterable<Uint8Array>,
  live: boolean,
): AsyncGenerator<Uint8Array> {
  const parts = source[Symbol.asyncIterator]()
  const buffer = new Uint8Array(CHUNK_BYTES)
  let size = 0
  // The first chunk must show the format and the encoding.
  let least = SIGNATURE_BYTES
  let deadline: Deadline | undefined
  function flush(): Uint8Array {
    const chunk = buffer.slice(0, size)
    deadline?.cancel()
    ;[size, least, deadline] = [0, 1, undefined]
    return chunk
  }
  try {
    for (let next = parts.next(); ;) {
      const step = await (deadline?.race(next) ?? next)
      if (!step) {
        yield flush()
        continue
      }
      if (step.done) break
      for (let rest = step.value; rest.length > 0;) {
        const fitting = rest.subarray(0, CHUNK_BYTES - size)
        buffer.set(fitting, size)
        size += fitting.length
        rest = rest.subarray(fitting.length)
        if (size === CHUNK_BYTES) yield flush()
      }
      if (live && size >= least) deadline ??= new Deadline(PATIENCE_MILLIS)
      await yieldToEventLoop()
      next = parts.next()
    }
    if (size > 0) yield flush()
  } catch (error) {
    if (deadline) yield flush()
    throw error
  } finally {
    deadline?.cancel()
    // A read may be pending, so this does not wait.
    parts.return?.().catch(() => undefined)
  }
}
