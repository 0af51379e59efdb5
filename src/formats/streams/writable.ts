import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Stream from "effect/Stream"
import type { FrameError, IoError } from "../../errors.js"
import { isNodeWritable, nodeOutlet, type NodeWritable } from "./node-writable.js"
import { hasMethods } from "./duck-typing.js"
import { streamFailure } from "./stream-failure.js"

/** What is used of a web `WritableStream`. */
export interface WebWritable {
  /** Locks the stream to one writer. */
  getWriter(): {
    readonly closed: Promise<unknown>
    write(chunk: Uint8Array<ArrayBuffer>): Promise<void>
    close(): Promise<void>
    abort(reason?: unknown): Promise<void>
  }
}

/** A Node or web writable stream, such as an HTTP response. */
type ByteSink = NodeWritable | WebWritable

export const isByteSink = (value: unknown): value is ByteSink =>
  isNodeWritable(value) || hasMethods(value, "getWriter")

/** Either kind of stream, open for one file. */
export interface Outlet {
  /** Rejects when the stream fails or its reader goes away. */
  readonly lost: Promise<never>
  /** Settles when there is room for more. */
  write(chunk: Uint8Array): Promise<void>
  end(): Promise<void>
  /** Makes sure that what was written cannot pass for a whole file. */
  abort(reason: unknown): void
}

function webOutlet(stream: WebWritable): Outlet {
  const writer = stream.getWriter()
  return {
    lost: writer.closed.then(() => new Promise<never>(() => {})),
    write: (chunk) => writer.write(chunk as Uint8Array<ArrayBuffer>),
    end: () => writer.close(),
    // It waits for a pending write, which may never end.
    abort: (reason) => void writer.abort(reason).catch(() => undefined),
  }
}

const failed = (cause: unknown): IoError => streamFailure("write", cause ?? "it was cancelled")

const attempt = (action: () => Promise<void>): Effect.Effect<void, IoError> =>
  Effect.tryPromise({ try: action, catch: failed })

function open(sink: ByteSink): Outlet {
  const outlet = isNodeWritable(sink) ? nodeOutlet(sink) : webOutlet(sink)
  // It may reject after the write is over.
  outlet.lost.catch(() => undefined)
  return outlet
}

/** The stream gets all of the bytes and is ended, or else it is aborted. */
export const writeToStream = (
  sink: ByteSink,
  chunks: Stream.Stream<Uint8Array, FrameError>,
): Effect.Effect<void, FrameError> =>
  Effect.acquireUseRelease(
    Effect.try({ try: () => open(sink), catch: failed }),
    (outlet) =>
      Effect.raceFirst(
        attempt(() => outlet.lost),
        Stream.runForEach(chunks, (chunk) => attempt(() => outlet.write(chunk))).pipe(
          Effect.andThen(attempt(() => outlet.end())),
        ),
      ),
    (outlet, exit) =>
      Effect.sync(() => {
        if (Exit.isSuccess(exit)) return
        const isInterrupt = Cause.hasInterruptsOnly(exit.cause)
        outlet.abort(isInterrupt ? failed("the write was interrupted") : Cause.squash(exit.cause))
      }),
  )
