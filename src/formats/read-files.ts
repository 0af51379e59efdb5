import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Batch, RowOrigin } from "../data/batch.js"
import type { IoWork, Wait } from "../data/work.js"
import type { FrameError } from "../errors.js"
import type { ReadBatches, RowFilter } from "../plan/source.js"
import type { Fields } from "../schema/data-type.js"
import { readFailure } from "./failure.js"
import type { Format, ReadRequest } from "./format.js"
import type { Origin } from "./origin.js"
import { PartitionColumns } from "./partition.js"
import { gapCheck, partsAt, type Part } from "./parts.js"
import { warner } from "./warn.js"

/** A rough guess, for rows of text and for compressed columns alike. */
const BYTES_PER_ROW = 50

/** A path that cannot be listed is left for the read to report. */
export function estimateRows(origin: Origin): Effect.Effect<number> {
  if (!("paths" in origin)) return Effect.succeed(origin.size / BYTES_PER_ROW)
  return Effect.match(
    Effect.forEach(origin.paths, (path) => partsAt(path)),
    {
      onSuccess: (groups) =>
        groups.flatMap(({ parts }) => parts).reduce((bytes, { size }) => bytes + size, 0) /
        BYTES_PER_ROW,
      onFailure: () => 0,
    },
  )
}

const rulesOut = (filter: RowFilter): boolean =>
  filter.columns.length === 0
    ? filter.select({ length: 1, columns: [] }).length === 0
    : !filter.mayPass(filter.columns.map(() => undefined))

/** Rows are numbered across files, except in partitions: a filter may skip those uncounted. */
const originInSource = (
  { name, partition }: Part,
  rowsBefore: number,
  inFile: RowOrigin,
): RowOrigin =>
  partition.size > 0
    ? (row) => ({ ...inFile(row), file: name })
    : (row) => ({ row: rowsBefore + inFile(row).row! })

/** Reads one file at a time, and closes it however the stream ends. `fields` are the declared ones. */
export function readBatches(
  listing: Effect.Effect<readonly Part[], FrameError>,
  format: Format,
  fields: Fields,
): ReadBatches {
  return (columns, { filters: given, onRead }) => {
    let rowsBefore = 0
    function* batchesOf(
      part: Part,
      constants: PartitionColumns,
      batches: IoWork<number, Batch>,
    ): IoWork<void, Batch> {
      try {
        let step = batches.next()
        for (; !step.done; step = batches.next()) {
          const batch = step.value
          yield !batch || batch instanceof Promise
            ? batch
            : {
                ...constants.completed(columns, batch),
                origin: originInSource(part, rowsBefore, batch.origin!),
              }
        }
        if (part.partition.size === 0) rowsBefore += step.value
      } catch (cause) {
        throw readFailure(part.name, cause)
      }
    }
    const open = Effect.fnUntraced(function* (
      part: Part,
      allowGaps: ReadRequest["allowGaps"],
    ): Effect.fn.Return<Stream.Stream<Iterable<Batch | Wait>>, FrameError, Scope.Scope> {
      const constants = new PartitionColumns(part.partition, fields, part.name)
      const filters = given.map((filter) => constants.bound(filter))
      const isSkipped = (): boolean => part.partition.size > 0 && filters.some(rulesOut)
      if (yield* Effect.try({ try: isSkipped, catch: (cause) => readFailure(part.name, cause) })) {
        return Stream.empty
      }
      const finalizers: (() => Promise<unknown>)[] = []
      // Added first, to run last: closing the file is what stops a read that is under way.
      yield* Effect.addFinalizer(() =>
        Effect.promise(() => Promise.allSettled(finalizers.map((each) => each()))),
      )
      const batches = format.scan(yield* part.open, {
        columns: constants.inFile(columns),
        fields: constants.inFile(fields),
        filters: filters.filter((filter) => filter.columns.length > 0),
        onRead,
        allowGaps,
        warn: yield* warner,
        onClose: (finalizer) => finalizers.push(finalizer),
      })
      return Stream.succeed(batchesOf(part, constants, batches))
    })
    return Stream.flatMap(Stream.fromEffect(listing), (parts) => {
      const allowGaps = gapCheck(parts, format, fields)
      return Stream.flatMap(Stream.fromIterable(parts), (part) =>
        Stream.unwrap(open(part, allowGaps)),
      )
    })
  }
}
