import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Batch } from "../../../data/batch.js"
import type { FrameError } from "../../../errors.js"
import { types, type Fields } from "../../../schema/data-type.js"
import { columnIndex } from "../../local/kernels/columns.js"
import type { Query } from "../../sql/query.js"
import { named, type Step } from "../../sql/step.js"
import { appenderTo, readBatches } from "../chunks/transfer.js"
import type { Database } from "../database.js"
import { sqlType } from "../dialect/duckdb-syntax.js"
import { nativeFailure, type NativeError } from "../failures.js"

/** Checked rows that DuckDB holds, and spills as it must. Its columns go by position. */
export interface StoredTable {
  readonly database: Database
  readonly name: string
  readonly columns: Fields
  /** Whether the order in which the rows came was promised. */
  readonly isOrdered: boolean
}

export const dropTable = (database: Database, name: string): Effect.Effect<void> =>
  Effect.ignore(database.run(`DROP TABLE IF EXISTS ${name}`))

/** An empty table, which is dropped with the scope. */
export const createTable = Effect.fnUntraced(function* (
  database: Database,
  columns: Fields,
  isOrdered: boolean,
): Effect.fn.Return<StoredTable, FrameError, Scope.Scope> {
  const name = `rows${database.freshSuffix()}`
  const list = columns.map(({ type }, at) => `c${at} ${sqlType(type)}`).join(", ") || "c0 BOOLEAN"
  yield* Effect.addFinalizer(() => dropTable(database, name))
  yield* Effect.mapError(database.run(`CREATE TABLE ${name} (${list})`), nativeFailure)
  return { database, name, columns, isOrdered }
})

export const appendTo = (
  { database, name }: StoredTable,
  batches: Stream.Stream<Batch, FrameError>,
): Effect.Effect<void, FrameError> =>
  Effect.gen(function* () {
    const appender = yield* Effect.mapError(appenderTo(database, name), nativeFailure)
    const append = (batch?: Batch): Effect.Effect<void, FrameError> =>
      Effect.mapError(appender(batch), nativeFailure)
    yield* Stream.runForEach(batches, append)
    yield* append()
  }).pipe(Effect.scoped)

export const insertInto =
  ({ database, name }: StoredTable) =>
  (select: string): Stream.Stream<void, NativeError> =>
    Stream.fromEffect(database.run(`INSERT INTO ${name} ${select}`))

const columnSql = ({ columns }: StoredTable, name: string): string =>
  `c${columnIndex(columns, name)}`

export function tableStep(query: Query, table: StoredTable, wanted: Fields): Step {
  const outputs = wanted.map((field) => ({ field, sql: columnSql(table, field.name) }))
  if (!table.isOrdered) return query.select(named(table.name), outputs)
  const field = { name: query.freshName("_order"), type: types.long, nullable: false }
  const step = query.select(named(table.name), [...outputs, { field, sql: "rowid" }])
  return { ...step, order: [{ name: field.name, descending: false, nullsFirst: false }] }
}

export function readTable(table: StoredTable, wanted: Fields): Stream.Stream<Batch, FrameError> {
  const list = wanted.map(({ name }) => columnSql(table, name)).join(", ") || "0"
  const sql = `SELECT ${list} FROM ${table.name}`
  return Stream.mapError(readBatches(table.database, sql, wanted), nativeFailure)
}
