import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { listFiles, openFile } from "#files"
import type { Batch, RowOrigin } from "../data/batch.js"
import type { IoWork, Wait } from "../data/work.js"
import type { FrameError } from "../errors.js"
import type { ReadBatches, RowFilter } from "../plan/source.js"
import type { Fields } from "../schema/data-type.js"
import { readFailure } from "./failure.js"
import type { FormatScanner } from "./format.js"
import { type OpenInput } from "./input.js"
import type { Origin } from "./origin.js"
import { PartitionColumns, type Partition } from "./partition.js"
import { warner } from "./warn.js"

/** One file of a source, not yet open. */
export interface Part {
  readonly open: OpenInput
  readonly partition: Partition
}

interface ListedPart extends Part {
  readonly name: string
  readonly size: number
}

export function partsOf(origin: Origin): Effect.Effect<ListedPart[], FrameError> {
  if (!("paths" in origin)) return Effect.succeed([{ ...origin, partition: new Map() }])
  return Effect.forEach(origin.paths, (path) =>
    Effect.tryPromise({ try: () => listFiles(path), catch: (cause) => readFailure(path, cause) }),
  ).pipe(
    Effect.map((files) =>
      files.flat().map(({ path, size, partition }) => ({
        name: path,
        size,
        open: openFile(path),
        partition,
      })),
    ),
  )
}

/** A rough guess, for rows of text and for compressed columns alike. */
const BYTES_PER_ROW = 50

/** A path that cannot be listed is left for the read to report. */
export const estimateRows = (origin: Origin): Effect.Effect<number> =>
  Effect.match(partsOf(origin), {
    onSuccess: (parts) => parts.reduce((bytes, { size }) => bytes + size, 0) / BYTES_PER_ROW,
    onFailure: () => 0,
  })

const rulesOut = (filter: RowFilter): boolean =>
  filter.columns.length === 0
    ? filter.select({ length: 1, columns: [] }).length === 0
    : !filter.mayPass(filter.columns.map(() => undefined))

/** Folders may be skipped unopened, so the files in them count their own rows. */
const placed = (
  { name, partition }: ListedPart,
  rowsBefore: number,
  inFile: RowOrigin,
): RowOrigin =>
  partition.size > 0
    ? (row) => ({ ...inFile(row), file: name })
    : (row) => ({ row: rowsBefore + inFile(row).row! })

/** Reads one file at a time, and closes it however the stream ends. `fields` are the declared ones. */
export function readBatches(origin: Origin, scan: FormatScanner, fields: Fields): ReadBatches {
  return (columns, { filters: given, onRead }) => {
    let rowsBefore = 0
    function* batchesOf(
      part: ListedPart,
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
                origin: placed(part, rowsBefore, batch.origin!),
              }
        }
        if (part.partition.size === 0) rowsBefore += step.value
      } catch (cause) {
        throw readFailure(part.name, cause)
      }
    }
    const open = Effect.fnUntraced(function* (
      part: ListedPart,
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
      const batches = scan(yield* part.open, {
        columns: constants.inFile(columns),
        fields: constants.inFile(fields),
        filters: filters.filter((filter) => filter.columns.length > 0),
        onRead,
        warn: yield* warner,
        onClose: (finalizer) => finalizers.push(finalizer),
      })
      return Stream.succeed(batchesOf(part, constants, batches))
    })
    return Stream.flatMap(Stream.fromIterableEffect(partsOf(origin)), (part) =>
      Stream.unwrap(open(part)),
    )
  }
}
