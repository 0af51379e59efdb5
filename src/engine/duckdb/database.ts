import { rmSync } from "node:fs"
import { mkdir, mkdtemp, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import type * as Bindings from "@duckdb/node-bindings"
import * as Effect from "effect/Effect"
import * as Semaphore from "effect/Semaphore"
import type * as Scope from "effect/Scope"
import { IoError } from "../../errors.js"
import { ioError } from "../../formats/failure.js"
import { Callbacks } from "./callbacks.js"
import { killIfStuck, onExit } from "./process-exit.js"
import type { NativeError } from "./failures.js"
import { loadNative, type Native } from "./native.js"

interface Settings {
  /** In bytes. */
  readonly memoryLimit: number | undefined
  readonly threads: number | undefined
  readonly tempDirectory: string | undefined
}

/** Runs one statement at a time. */
interface Connection {
  readonly handle: Bindings.Connection
  /** Waits for work that DuckDB does off the main thread. An interrupt stops it. */
  readonly wait: <Result>(start: () => Promise<Result>) => Effect.Effect<Result, NativeError>
  /** Starts work that is only there to be interrupted, and waits until it has been. */
  readonly stop: (start: () => Promise<unknown>) => Promise<void>
}

/** A database in memory, which spills to a folder of its own. */
export interface Database {
  readonly native: Native
  readonly callbacks: Callbacks
  readonly connect: Effect.Effect<Connection, NativeError, Scope.Scope>
  readonly run: (sql: string) => Effect.Effect<void, NativeError>
  /** Ends the names of tables, and is never given twice. */
  readonly freshSuffix: () => string
}

/** Each wait takes one of libuv's threads, and the rest of the process needs one for its files. */
const waits = Semaphore.makeUnsafe(Math.max(1, (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 1))

const ENDED: NativeError = {
  message:
    "IO Error: its layer has ended, and so have the frames that it cached. " +
    "Use them inside the same Effect.provide, or keep the layer in a ManagedRuntime.",
}

function configOf(
  native: Native,
  { memoryLimit, threads }: Settings,
  folder: string,
): Bindings.Config {
  const config = native.create_config()
  const values = {
    temp_directory: folder,
    memory_limit: memoryLimit && (memoryLimit === Infinity ? "-1" : `${Math.ceil(memoryLimit)}B`),
    threads,
    autoinstall_known_extensions: false,
    autoload_known_extensions: false,
    // It turns −0 into 0 in the rows that a filter on a row number keeps.
    disabled_optimizers: "top_n_window_elimination",
  }
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined) native.set_config(config, name, String(value))
  }
  return config
}

const spillFolder = (parent: string): Effect.Effect<string, IoError, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.tryPromise({
      try: () => mkdir(parent, { recursive: true }).then(() => mkdtemp(join(parent, "nullframe-"))),
      catch: (cause) => ioError("write", parent, cause),
    }),
    (folder) => Effect.promise(() => rm(folder, { recursive: true, force: true })),
  )

/** DuckDB forgets an interrupt that comes before its work starts, so it is repeated. */
async function stop(
  native: Native,
  handle: Bindings.Connection,
  start: () => Promise<unknown>,
): Promise<void> {
  native.interrupt(handle)
  const hasEnded = Promise.allSettled([start()])
  while (!(await Promise.race([hasEnded, sleep(5)]))) native.interrupt(handle)
}

export const openDatabase = Effect.fnUntraced(function* (
  settings: Settings,
): Effect.fn.Return<Database, IoError, Scope.Scope> {
  const native = yield* loadNative
  const folder = yield* spillFolder(resolve(settings.tempDirectory ?? tmpdir()))
  const working = new Map<Bindings.Connection, Promise<unknown>>()
  let [isOpen, suffixes] = [true, 0]
  const database = yield* Effect.acquireRelease(
    Effect.tryPromise({
      try: () => native.open(":memory:", configOf(native, settings, folder)),
      catch: (cause) => new IoError({ message: `DuckDB cannot start. ${cause}`, cause }),
    }),
    (opened) =>
      Effect.promise(async () => {
        isOpen = false
        await Promise.all([...working].map(([handle, work]) => stop(native, handle, () => work)))
        native.close_sync(opened)
      }),
  )
  const reasonOf = (cause: unknown): NativeError => (isOpen ? (cause as NativeError) : ENDED)

  const waitOn =
    (handle: Bindings.Connection): Connection["wait"] =>
    (start) =>
      Effect.callback<Awaited<ReturnType<typeof start>>, NativeError>((resume) => {
        if (!isOpen) return resume(Effect.fail(ENDED))
        const work = start().finally(() => working.delete(handle))
        working.set(handle, work)
        work.then(
          (result) => resume(Effect.succeed(result as never)),
          (cause) => resume(Effect.fail(reasonOf(cause))),
        )
        return Effect.promise(() => stop(native, handle, () => work))
      }).pipe(waits.withPermits(1))

  const connect = Effect.acquireRelease(
    Effect.tryPromise({ try: () => native.connect(database), catch: reasonOf }),
    (handle) => Effect.sync(() => native.disconnect_sync(handle)),
  ).pipe(
    Effect.map((handle) => ({
      handle,
      wait: waitOn(handle),
      stop: stop.bind(null, native, handle),
    })),
  )

  const run: Database["run"] = (sql) =>
    Effect.scoped(
      Effect.flatMap(connect, ({ handle, wait }) =>
        wait(() => native.query(handle, sql).then(native.destroy_result_sync)),
      ),
    )
  // These belong to extensions, which take no settings until the database is open.
  yield* Effect.orDie(
    run("SET GLOBAL TimeZone = 'UTC'; SET GLOBAL enable_geoparquet_conversion = false"),
  )
  const callbacks = new Callbacks(native, (yield* Effect.orDie(connect)).handle)
  yield* onExit(() => {
    for (const handle of working.keys()) native.interrupt(handle)
    if (working.size > 0 && callbacks.areInUse) killIfStuck()
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  })
  return { native, callbacks, connect, run, freshSuffix: () => `_${++suffixes}` }
})
