import { Buffer } from "#platform"
import { hasMethods } from "./duck-typing.js"

/** What is used of a Node `Readable`, and of the kinds that need special care. */
interface NodeReadable {
  on(event: string, listener: (value: never) => void): unknown
  removeListener(event: string, listener: (value: never) => void): unknown
  pause(): unknown
  resume(): unknown
  destroy?(): unknown
  readonly destroyed?: boolean
  readonly errored?: unknown
  readonly readableEnded?: boolean
  readonly readableEncoding?: BufferEncoding | null
  /** A string on a request that a server has received. */
  readonly method?: unknown
  /** On a file of a multipart form: whether a size limit has cut it. */
  readonly truncated?: boolean
}

export const isNodeReadable = (value: unknown): value is NodeReadable =>
  hasMethods(value, "on", "removeListener", "pause", "resume", "pipe")

/** Until an action reads it, a stream must neither lose bytes nor crash the process by failing. */
export function reserve(stream: NodeReadable): void {
  stream.on("error", () => undefined)
  stream.pause()
}

/** Destroying one of these would cost the client its answer, or stall the form's other parts. */
const isUpload = (stream: NodeReadable): boolean =>
  typeof stream.method === "string" || "truncated" in stream || hasMethods(stream, "respond")

const CUT_OFF = "it was closed before its end"

/** The stream's own iterator cannot be stopped while it waits, and destroys a request's socket. */
export function nodeChunks(stream: NodeReadable): AsyncIterator<unknown> {
  const queue: unknown[] = []
  let outcome: { readonly error?: unknown } | undefined
  let wake = (): void => {}
  const end = (error?: unknown): void => {
    outcome ??= { error }
    wake()
  }
  const onData = (chunk: unknown): void => {
    // Undoing `setEncoding` gives the bytes back. UTF-8 is text like any other.
    const encoding = stream.readableEncoding ?? "utf8"
    queue.push(
      typeof chunk === "string" && encoding !== "utf8" ? Buffer.from(chunk, encoding) : chunk,
    )
    stream.pause()
    wake()
  }
  reserve(stream)
  stream.on("data", onData)
  stream.on("end", () => end(stream.truncated ? "it was cut off at a size limit" : undefined))
  stream.on("error", (error: unknown) => end(error ?? CUT_OFF))
  // An HTTP/2 request that is cut off still ends as a whole one does.
  stream.on("aborted", () => end(CUT_OFF))
  stream.on("close", () => end(CUT_OFF))
  if (stream.destroyed) end(stream.errored ?? CUT_OFF)
  return {
    async next() {
      while (queue.length === 0 && !outcome) {
        await new Promise<void>((resolve) => {
          wake = resolve
          stream.resume()
        })
      }
      if (queue.length > 0) return { value: queue.shift() }
      if (outcome?.error !== undefined) throw outcome.error
      return { done: true, value: undefined }
    },
    async return() {
      stream.removeListener("data", onData)
      if (isUpload(stream)) stream.resume()
      // A duplex stream that has been read to its end may still be written to.
      else if (!stream.readableEnded) stream.destroy?.()
      return { done: true, value: undefined }
    },
  }
}
