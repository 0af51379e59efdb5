import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { BATCH_ROWS, sliceBatch, type Batch } from "../../../data/batch.js"
import { concatBatches } from "../../../data/concat.js"
import { flatVector } from "../../../data/vector.js"
import { emptyBitmap } from "../../../data/validity.js"
import { types, type Fields } from "../../../schema/data-type.js"
import type { Database } from "../database.js"
import type { NativeError } from "../failures.js"
import { CHUNK_ROWS } from "./layout.js"
import { readVector } from "./read-vector.js"
import { writeVector } from "./write-vector.js"

function joined(fields: Fields, parts: readonly Batch[]): Batch {
  const work = concatBatches(fields, parts)
  for (;;) {
    const { done, value } = work.next()
    if (done) return value
  }
}

/** The rows of a SELECT of exactly these types. DuckDB runs only a few megabytes ahead. */
export const readBatches = (
  { native, connect }: Database,
  sql: string,
  fields: Fields,
): Stream.Stream<Batch, NativeError> =>
  Stream.fromPull(
    Effect.gen(function* () {
      const { handle, wait } = yield* connect
      const releases: (() => void)[] = []
      yield* Effect.addFinalizer(() =>
        Effect.sync(() => {
          native.interrupt(handle)
          for (const release of releases.toReversed()) release()
        }),
      )
      const result = yield* wait(async () => {
        const statement = await native.prepare(handle, sql)
        releases.push(() => native.destroy_prepare_sync(statement))
        const started = await native.execute_prepared_streaming(statement)
        releases.push(() => native.destroy_result_sync(started))
        return started
      })
      let hasEnded = false
      const nextParts = wait(async () => {
        const parts: Batch[] = []
        for (let rows = 0; !hasEnded && rows + CHUNK_ROWS <= BATCH_ROWS;) {
          const chunk = await native.fetch_chunk(result)
          const length = chunk ? native.data_chunk_get_size(chunk) : 0
          hasEnded = length === 0
          if (!chunk || hasEnded) break
          const columns = fields.map(({ type }, at) =>
            readVector(native, native.data_chunk_get_vector(chunk, at), type, length),
          )
          parts.push({ length, columns })
          rows += length
        }
        return parts
      })
      return Effect.flatMap(nextParts, (parts) =>
        parts.length > 0 ? Effect.succeed([joined(fields, parts)] as const) : Cause.done(),
      )
    }),
  ).pipe(Stream.scoped)

/** Gives a function that adds a batch to the table, and with none, commits what is pending. */
export const appenderTo = Effect.fnUntraced(function* (
  { native, connect }: Database,
  table: string,
): Effect.fn.Return<(batch?: Batch) => Effect.Effect<void, NativeError>, NativeError, Scope.Scope> {
  const { handle } = yield* connect
  const attempt = <Result>(run: () => Result): Effect.Effect<Result, NativeError> =>
    Effect.try({ try: run, catch: (cause) => cause as NativeError })
  const appender = yield* Effect.acquireRelease(
    attempt(() => native.appender_create(handle, null, table)),
    (opened) =>
      Effect.ignore(
        attempt(() => {
          native.appender_clear(opened)
          native.appender_close_sync(opened)
        }),
      ),
  )
  const chunk = native.create_data_chunk(
    Array.from({ length: native.appender_column_count(appender) }, (_, at) =>
      native.appender_column_type(appender, at),
    ),
  )
  function append({ length, columns }: Batch): void {
    // A table has at least one column.
    const vectors =
      columns.length > 0 ? columns : [flatVector(types.null, length, [], emptyBitmap(length))]
    native.data_chunk_reset(chunk)
    native.data_chunk_set_size(chunk, length)
    vectors.forEach((each, at) =>
      writeVector(native, native.data_chunk_get_vector(chunk, at), each),
    )
    native.append_data_chunk(appender, chunk)
  }
  return (batch) =>
    attempt(() => {
      if (!batch) return native.appender_flush_sync(appender)
      for (let start = 0; start < batch.length; start += CHUNK_ROWS) {
        append(sliceBatch(batch, start, Math.min(start + CHUNK_ROWS, batch.length)))
      }
    })
})
