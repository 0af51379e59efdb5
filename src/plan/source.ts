import type * as Effect from "effect/Effect"
import type * as Stream from "effect/Stream"
import type { Batch } from "../data/batch.js"
import type { Cell } from "../data/cell.js"
import type { Fault } from "../data/fault.js"
import type { Wait } from "../data/work.js"
import type { DecodeError, FrameError, NullViolation } from "../errors.js"
import type { Fields } from "../schema/data-type.js"

/** A row that does not fit the schema, as `onBadRow` receives it. */
export interface BadRow {
  /** Why it does not fit, and where it is. */
  readonly error: DecodeError | NullViolation
  /** The row as it was given: an object, or the text of a file's record. */
  readonly input: unknown
  /** Everything that is wrong with it, in the order of the schema's columns. */
  readonly faults: readonly Fault[]
}

/** What a file's statistics, or a folder's name, say of a column over some rows. */
export interface Bounds {
  /** No value is below `min` or above `max`. They are null where that is not known. */
  readonly min: Cell
  readonly max: Cell
  readonly mayHoldNull: boolean
  readonly mayHoldValue: boolean
}

export const boundsOfCell = (cell: Cell): Bounds => ({
  min: cell,
  max: cell,
  mayHoldNull: cell === null,
  mayHoldValue: cell !== null,
})

/** A test of rows that cannot fail, for a source to apply as early as it can. */
export interface RowFilter {
  readonly columns: Fields
  /** The selection vector of the rows that pass, given a batch of just those columns. */
  readonly select: (batch: Batch) => Int32Array
  /** Whether it may be left out, as it should be if it drops few rows. */
  readonly isOptional?: boolean
  /** False if no row can pass whose columns are within these bounds. */
  readonly mayPass: (bounds: readonly (Bounds | undefined)[]) => boolean
}

/** For a source that takes filters. */
export interface ScanOptions {
  readonly filters: readonly RowFilter[]
  /** Told how many rows each piece has before it is filtered. */
  readonly onRead?: ((rows: number) => void) | undefined
}

/**
 * Reads the given columns, some or none of the source's, in the given order. Every value has
 * been checked against them, and no batch is longer than `BATCH_ROWS`. The rows before a fault
 * are delivered. Batches come in runs, such as one for each file, which is open while it is read.
 */
export type ReadBatches = (
  columns: Fields,
  options: ScanOptions,
) => Stream.Stream<Iterable<Batch | Wait>, FrameError>

interface ReadsBatches {
  readonly read: ReadBatches
  /** Whether `read` may be given filters. It then yields only the rows that pass them all. */
  readonly takesFilters?: boolean
  /** Whether reading calls the user's code, such as `onBadRow`, or uses up a stream. */
  readonly hasCallback?: boolean
  /** Roughly how many rows it has. */
  readonly estimateRows?: Effect.Effect<number>
}

/** JavaScript objects, not yet checked. They stay objects so that one loop can run from end to end. */
export interface RowsSource {
  readonly _tag: "Rows"
  /** Every column of a row is checked, whichever the plan uses. */
  readonly fields: Fields
  readonly rows: readonly unknown[] | Stream.Stream<unknown, FrameError>
  /** Whether values may be in the spellings of database drivers. */
  readonly coerce: boolean
  readonly onBadRow?: ((bad: BadRow) => void) | undefined
}

/** Data that only this process has: an Arrow table, uploaded bytes, a stream, a cached result. */
export interface BatchesSource extends ReadsBatches {
  readonly _tag: "Batches"
  readonly label: string
}

export type FileFormat = "csv" | "json" | "parquet" | "arrow"

/** Files, which a cluster reads for itself. */
export interface FilesSource extends ReadsBatches {
  readonly _tag: "Files"
  readonly format: FileFormat
  readonly paths: readonly string[]
  /** Every declared column, each of which the files must hold, whichever the plan uses. */
  readonly fields: Fields
  /** The reader's options as the user gave them. */
  readonly options: Readonly<Record<string, unknown>>
}

/** A table or view in a cluster's catalog. */
interface TableSource {
  readonly _tag: "Table"
  readonly name: string
}

/** A query in a cluster's own SQL. */
interface QuerySource {
  readonly _tag: "Query"
  /** As it was written, without the values of its parameters. */
  readonly text: string
  readonly sql: string
}

/** What only a cluster can read. */
export type CatalogSource = TableSource | QuerySource

export type Source = RowsSource | BatchesSource | FilesSource | CatalogSource

export const isInCatalog = (source: Source): source is CatalogSource =>
  source._tag === "Table" || source._tag === "Query"

export const takesFilters = (source: Source): boolean =>
  "takesFilters" in source && source.takesFilters === true

/** Whether a second read gives the same rows, and calls none of the user's code again. */
export const isRepeatable = (source: Source): boolean =>
  source._tag === "Rows"
    ? Array.isArray(source.rows) && !source.onBadRow
    : !("hasCallback" in source && source.hasCallback)
