import * as Effect from "effect/Effect"
import { hasProperty, isIterable, isObjectKeyword } from "effect/Predicate"
import * as Stream from "effect/Stream"
import { describeValue } from "../data/describe-value.js"
import { IoError, isFrameError, refuse, type FrameError } from "../errors.js"
import { describeTagged } from "../data/describe-thrown.js"

type Rows = Stream.Stream<unknown, FrameError>

/** A cursor that is read again gives no rows, or only the rest of them, and no error of its own. */
const alreadyRead = new WeakSet<object>()

const describeFailure = (cause: unknown): string =>
  describeTagged(cause) ??
  (hasProperty(cause, "message") ? String(cause.message) : describeValue(cause))

const failed = (cause: unknown): FrameError =>
  isFrameError(cause)
    ? cause
    : new IoError({
        message: `The source of fromStream failed: ${describeFailure(cause)}`,
        cause,
      })

const isReadable = (source: unknown): source is AsyncIterable<unknown> | Iterable<unknown> =>
  isObjectKeyword(source) && (Symbol.asyncIterator in source || isIterable(source))

async function* asAsync(rows: Iterable<unknown>): AsyncIterable<unknown> {
  yield* rows
}

function opened(source: unknown): Rows {
  if (Stream.isStream(source)) return Stream.mapError(source as Rows, failed)
  if (Array.isArray(source) || source instanceof Set) return Stream.fromIterable(source)
  if (!isReadable(source)) {
    return Stream.fail(failed(new TypeError(`${describeValue(source)} is not an async iterable.`)))
  }
  if (alreadyRead.has(source)) {
    const message =
      "The source of fromStream has been read already, and an iterator cannot start again. " +
      "Pass a function that opens it, as in fromStream(schema, () => cursor()), or use cache()."
    return Stream.fail(new IoError({ message }))
  }
  alreadyRead.add(source)
  return Stream.fromAsyncIterable(Symbol.asyncIterator in source ? source : asAsync(source), failed)
}

/** Opens the source anew for each read. */
export function rowStream(source: unknown): Rows {
  if (typeof source !== "function" && !Stream.isStream(source) && !isReadable(source)) {
    refuse(
      "fromStream takes an async iterable, an Effect Stream or a function that gives one, " +
        `not ${describeValue(source)}.`,
    )
  }
  async function open(signal: AbortSignal): Promise<unknown> {
    if (typeof source !== "function") return source
    const rows: unknown = await source()
    // The action ended while it was opening. Only an iterator that has begun runs its clean-up.
    if (signal.aborted && isReadable(rows)) for await (const _ of rows) break
    return rows
  }
  return Stream.unwrap(Effect.map(Effect.tryPromise({ try: open, catch: failed }), opened))
}
