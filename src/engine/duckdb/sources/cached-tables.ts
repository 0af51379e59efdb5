import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { FrameError } from "../../../errors.js"
import type { Source } from "../../../plan/source.js"
import { readTable, type StoredTable } from "./stored-table.js"

const tables = new WeakMap<Source, StoredTable>()

const unused = new FinalizationRegistry<Scope.Closeable>((scope) =>
  Effect.runFork(Scope.close(scope, Exit.void)),
)

export const cachedTable = (source: Source): StoredTable | undefined => tables.get(source)

/** Keeps a table until its frame is collected. Any engine can read it while its layer lasts. */
export const keepAsSource = Effect.fnUntraced(function* (
  storing: Effect.Effect<StoredTable, FrameError, Scope.Scope>,
): Effect.fn.Return<Source, FrameError> {
  const scope = yield* Scope.make()
  const table = yield* Scope.provide(storing, scope).pipe(
    Effect.onError(() => Scope.close(scope, Exit.void)),
  )
  const source: Source = {
    _tag: "Batches",
    label: "rows cached in DuckDB",
    read: (wanted) => Stream.map(readTable(table, wanted), (batch) => [batch]),
  }
  tables.set(source, table)
  unused.register(source, scope)
  return source
})
