import { hasMethods } from "./duck-typing.js"
import type { Outlet } from "./writable.js"

/** What is used of a Node `Writable`, such as a `ServerResponse` or `process.stdout`. */
export interface NodeWritable {
  /** Gives false when the writer should wait for `"drain"`. */
  write(chunk: Uint8Array, done?: (error?: Error | null) => void): boolean
  /** Says that no more will be written. */
  end(): unknown
  /** Listens for `"drain"`, `"finish"`, `"error"` and `"close"`. */
  on(event: string, listener: (error?: unknown) => void): unknown
  /** Stops listening. */
  removeListener(event: string, listener: (error?: unknown) => void): unknown
}

/** What only some kinds have. */
interface Traits {
  destroy?(reason: unknown): unknown
  resetAndDestroy?(): unknown
  readonly destroyed?: boolean
  readonly errored?: unknown
  readonly writableEnded?: boolean
  /** On an HTTP message. */
  readonly headersSent?: boolean
  readonly statusCode?: number
  readonly chunkedEncoding?: boolean
  readonly socket?: Traits | null
  /** Under an HTTP/2 response. */
  readonly stream?: { readonly destroyed?: boolean }
}

export const isNodeWritable = (value: unknown): value is NodeWritable =>
  hasMethods(value, "write", "end", "on", "removeListener")

/** The process's own outputs outlive a write, as they do under `pipe`. */
const isStandard = (stream: unknown): boolean =>
  stream === globalThis.process?.stdout || stream === globalThis.process?.stderr

/** The action reports the stream's failure, which must not also crash the process. */
export function muteErrors(stream: NodeWritable): void {
  if (!isStandard(stream)) stream.on("error", () => undefined)
}

const CLOSED = "it was closed before the end, as when a client hangs up"

function destroy(stream: NodeWritable & Traits, reason: unknown): void {
  try {
    // On a bare socket, and in HTTP/1.0, a plain close is how a whole file ends.
    ;(stream.chunkedEncoding === false ? stream.socket : stream)?.resetAndDestroy?.()
  } catch {
    // Only plain TCP can be reset.
  }
  stream.destroy?.(reason)
}

export function nodeOutlet(stream: NodeWritable & Traits): Outlet {
  if (stream.writableEnded) throw "it has been ended already"
  if (stream.destroyed || stream.stream?.destroyed) throw stream.errored ?? CLOSED
  let wake = (): void => {}
  let lose: (reason: unknown) => void
  let isEnding = false
  const lost = new Promise<never>((_, reject) => (lose = reject))
  const listeners = Object.entries({
    drain: () => !isEnding && wake(),
    finish: () => (isEnding ? (detach(), wake()) : lose(CLOSED)),
    error: (error: unknown) => lose(error),
    close: () => lose(CLOSED),
  })
  function detach(): void {
    for (const [event, listener] of listeners) stream.removeListener(event, listener)
  }
  for (const [event, listener] of listeners) stream.on(event, listener)
  return {
    lost,
    // Not by the write's callback, which Express's compression never calls.
    write: (chunk) =>
      new Promise((resolve) => {
        wake = resolve
        if (stream.write(chunk)) resolve()
      }),
    end: () =>
      new Promise((resolve) => {
        isEnding = true
        wake = resolve
        if (!isStandard(stream)) stream.end()
        else
          stream.write(new Uint8Array(0), (error) => (error ? lose(error) : (detach(), resolve())))
      }),
    abort(reason) {
      detach()
      const canStillAnswer = stream.headersSent === false && stream.statusCode !== undefined
      if (!canStillAnswer && !isStandard(stream)) destroy(stream, reason)
    },
  }
}
