import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { describeValue } from "../../data/describe-value.js"
import { isFrameError } from "../../errors.js"
import type { OpenInput } from "../input.js"
import { isNodeReadable, nodeChunks } from "./node-readable.js"
import { asBytes, hasMethods } from "./duck-typing.js"
import { STREAM_NAME, streamFailure } from "./stream-failure.js"
import { StreamInput, type ByteSource } from "./stream-input.js"

/** What is used of a web `ReadableStream`, such as the body of a `Request` or a `Response`. */
export interface WebReadable {
  /** Locks the stream to one reader. */
  getReader(): {
    read(): Promise<{ readonly done: boolean; readonly value?: Uint8Array | string | undefined }>
    cancel(): Promise<void>
  }
}

/** The bytes or the text of one file: a Node or web stream, an async iterable or an Effect `Stream`. */
export type ByteStream =
  AsyncIterable<Uint8Array | string> | WebReadable | Stream.Stream<Uint8Array | string, unknown>

export const isByteStream = (value: unknown): value is ByteStream =>
  Stream.isStream(value) ||
  isNodeReadable(value) ||
  hasMethods(value, "getReader") ||
  hasMethods(value, Symbol.asyncIterator)

/** A stream that is read again gives no bytes, or only the rest of them, and no error of its own. */
const alreadyRead = new WeakSet<object>()

const READ_ONCE =
  "it has been read already, and a stream cannot start again. " +
  "Pass a function that opens it, or use cache() to run several actions on its rows"

interface Opened {
  readonly chunks: AsyncIterator<unknown>
  /** Whether `return` stops a pending `next`. A generator's only queues up behind it. */
  readonly canStop: boolean
}

function webChunks(stream: WebReadable): AsyncIterator<unknown> {
  const reader = stream.getReader()
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    async return() {
      // One branch of a `tee` is not done cancelling until the other is.
      reader.cancel().catch(() => undefined)
      return { done: true, value: undefined }
    },
  }
}

function opened(stream: unknown, context: Context.Context<never>): Opened {
  if (!isByteStream(stream)) throw `its function gave ${describeValue(stream)}, which is no stream`
  if (Stream.isStream(stream)) {
    const iterable = Stream.toAsyncIterableWith(stream as Stream.Stream<unknown, unknown>, context)
    return { chunks: iterable[Symbol.asyncIterator](), canStop: true }
  }
  if (alreadyRead.has(stream) || (isNodeReadable(stream) && stream.readableEnded)) throw READ_ONCE
  alreadyRead.add(stream)
  if (isNodeReadable(stream)) return { chunks: nodeChunks(stream), canStop: true }
  if ("getReader" in stream) return { chunks: webChunks(stream), canStop: true }
  return { chunks: (stream as AsyncIterable<unknown>)[Symbol.asyncIterator](), canStop: false }
}

const BYTE_ORDER_MARK = "\ufeff"

/** Turns chunks into bytes. Text is marked as UTF-8, so that no `encoding` decodes it again. */
function chunkEncoder(takesText: boolean): (chunk: unknown) => Uint8Array {
  const encoder = new TextEncoder()
  let isFirst = true
  let halfPair = ""
  return (chunk) => {
    const bytes = asBytes(chunk)
    if (bytes) {
      isFirst &&= bytes.length === 0
      return bytes
    }
    if (typeof chunk !== "string") {
      throw `it gave ${describeValue(chunk)}, and not bytes. For rows, use DataFrame.fromStream`
    }
    if (!takesText) throw "it gave text, and this format is binary. Do not call setEncoding on it"
    const needsMark = isFirst && chunk !== "" && !chunk.startsWith(BYTE_ORDER_MARK)
    const text = (needsMark ? BYTE_ORDER_MARK : halfPair) + chunk
    isFirst &&= chunk === ""
    halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : ""
    return encoder.encode(halfPair ? text.slice(0, -1) : text)
  }
}

/** Any kind of stream as one that fails with tagged errors, and can be closed while it waits. */
class OpenStream implements ByteSource {
  readonly #opening: Promise<Opened>
  readonly #encode: (chunk: unknown) => Uint8Array
  #opened: Opened | undefined
  #isClosed = false
  /** Set while a read is pending. */
  #abandon: ((reason: unknown) => void) | undefined

  constructor(opening: Promise<Opened>, takesText: boolean) {
    this.#opening = opening
    this.#encode = chunkEncoder(takesText)
    opening.then(
      (stream) => (this.#opened = stream),
      () => undefined,
    )
  }

  checkOpen(): void {
    if (this.#isClosed) throw streamFailure("read", "it has been closed")
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    try {
      for (;;) {
        this.checkOpen()
        const step = await new Promise<IteratorResult<unknown>>((resolve, reject) => {
          this.#abandon = reject
          this.#opening.then(({ chunks }) => chunks.next()).then(resolve, reject)
        })
        this.#abandon = undefined
        if (step.done) return
        yield this.#encode(step.value)
      }
    } catch (cause) {
      throw isFrameError(cause) ? cause : streamFailure("read", cause)
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true
    const canWait = this.#opened && (this.#opened.canStop || !this.#abandon)
    this.#abandon?.("it has been closed")
    const closing = this.#opening.then(({ chunks }) => chunks.return?.()).catch(() => undefined)
    if (canWait) await closing
  }
}

/** `source` is a stream, or a function that opens one. */
export const openStream = (source: ByteStream | (() => unknown), takesText: boolean): OpenInput =>
  Effect.acquireRelease(
    Effect.map(Effect.context<never>(), (context) => {
      const open = async (): Promise<Opened> =>
        opened(isByteStream(source) ? source : await source(), context)
      return new OpenStream(open(), takesText)
    }),
    (stream) => Effect.promise(() => stream.close()),
  ).pipe(Effect.map((stream) => new StreamInput(STREAM_NAME, stream)))
