import { fileURLToPath } from "node:url"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Batch, RowOrigin } from "../data/batch.js"
import type { IoWork, Wait } from "../data/work.js"
import { refuse, type FrameError } from "../errors.js"
import type { ReadBatches, RowFilter } from "../plan/source.js"
import type { Fields } from "../schema/data-type.js"
import { readFailure } from "./failure.js"
import type { FormatScanner } from "./format.js"
import { openBytes, openFile, type OpenInput } from "./input.js"
import { listFiles, type Partition } from "./listing.js"
import { PartitionColumns } from "./partition.js"
import { warner } from "./warn.js"

/** A path, a glob or a folder; several of them; or the bytes of one file, such as an upload. */
export type ReadSource = string | URL | readonly (string | URL)[] | Uint8Array | ArrayBuffer | Blob

/** A source in one of its two forms. */
type Origin = { readonly paths: readonly string[] } | { readonly data: Uint8Array | Blob }

/** One file of a source, not yet open. */
export interface Part {
  readonly open: OpenInput
  readonly partition: Partition
}

interface ListedPart extends Part {
  readonly name: string
  readonly size: number
}

const BYTES_NAME = "the given bytes"

export function pathOf(path: unknown, complaint: string): string {
  if (path instanceof URL) return path.protocol === "file:" ? fileURLToPath(path) : path.href
  if (typeof path === "string" && path !== "" && !/[\n\0]/.test(path)) return path
  return refuse(complaint)
}

export function originOf(source: ReadSource, caller: string): Origin {
  if (source instanceof ArrayBuffer) return { data: new Uint8Array(source) }
  if (source instanceof Uint8Array || source instanceof Blob) return { data: source }
  const paths: readonly unknown[] = Array.isArray(source) ? source : [source]
  if (paths.length === 0) refuse(`${caller} needs at least one path.`)
  const complaint = `${caller} needs a path or bytes. To read text, pass Buffer.from(text).`
  return { paths: paths.map((path) => pathOf(path, complaint)) }
}

export function partsOf(origin: Origin): Effect.Effect<ListedPart[], FrameError> {
  if ("data" in origin) {
    const name = origin.data instanceof File ? origin.data.name : BYTES_NAME
    const size = origin.data instanceof Blob ? origin.data.size : origin.data.length
    return Effect.succeed([
      { name, size, open: openBytes(name, origin.data), partition: new Map() },
    ])
  }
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

/** Reads one file at a time, and closes it however the stream ends. */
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
      const constants = new PartitionColumns(part.partition, part.name)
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
