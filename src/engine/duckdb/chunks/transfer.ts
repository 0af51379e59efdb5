import type * as Bindings from "@duckdb/node-bindings"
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
import type { Native } from "../native.js"
import { CHUNK_ROWS } from "./vector-layout.js"
import { readVector } from "./read-vector.js"
import { writeVector } from "./write-vector.js"

/** Concatenates without pausing for the event loop. */
export function concatAtOnce(fields: Fields, parts: readonly Batch[]): Batch {
  const work = concatBatches(fields, parts)
  for (;;) {
    const { done, value } = work.next()
    if (done) return value
  }
}

/** Copies the chunks, and frees their strings without waiting for the collector. */
function batchOf(native: Native, chunks: readonly Bindings.DataChunk[], fields: Fields): Batch {
  const parts = chunks.map((chunk) => {
    const length = native.data_chunk_get_size(chunk)
    const columns = fields.map(({ type }, at) =>
      readVector(native, native.data_chunk_get_vector(chunk, at), type, length),
    )
    return { length, columns }
  })
  // It is the concatenation that copies, so a lone part gets an empty one beside it.
  const batch = concatAtOnce(
    fields,
    parts.length > 1 ? parts : [parts[0], sliceBatch(parts[0], 0, 0)],
  )
  for (const chunk of chunks) native.data_chunk_reset(chunk)
  return batch
}

/** The rows of a SELECT of exactly these types. DuckDB runs only a few megabytes ahead. */
export const readBatches = (
  { native, connect }: Database,
  sql: string,
  fields: Fields,
): Stream.Stream<Batch, NativeError> =>
  Stream.fromPull(
    Effect.gen(function* () {
      const { handle, wait, stop } = yield* connect
      const statement = yield* Effect.acquireRelease(
        // A prepared statement that reads files is planned twice. Through `query` it is planned once.
        wait(() => native.prepare(handle, "FROM query($1)")),
        (prepared) => Effect.sync(() => native.destroy_prepare_sync(prepared)),
        { interruptible: true },
      )
      native.bind_varchar(statement, 1, sql)
      let result: Bindings.Result | undefined
      let hasEnded = false
      const nextChunk = async (): Promise<Bindings.DataChunk | undefined> => {
        result ??= await native.execute_prepared_streaming(statement)
        hasEnded = true
        const chunk = await native.fetch_chunk(result)
        hasEnded = !chunk || native.data_chunk_get_size(chunk) === 0
        return hasEnded ? undefined : chunk!
      }
      // To destroy a running query would block this thread, which its callbacks may be waiting for.
      const drain = async (): Promise<void> => {
        while (!hasEnded) await nextChunk()
      }
      yield* Effect.addFinalizer(() =>
        Effect.promise(async () => {
          if (!result) return
          await stop(drain)
          native.destroy_result_sync(result)
        }),
      )
      const nextChunks = wait(async () => {
        const chunks: Bindings.DataChunk[] = []
        for (let rows = 0; !hasEnded && rows + CHUNK_ROWS <= BATCH_ROWS;) {
          const chunk = await nextChunk()
          if (!chunk) break
          chunks.push(chunk)
          rows += native.data_chunk_get_size(chunk)
        }
        return chunks
      })
      return Effect.flatMap(nextChunks, (chunks) =>
        chunks.length > 0
          ? Effect.succeed([batchOf(native, chunks, fields)] as const)
          : Cause.done(),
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
