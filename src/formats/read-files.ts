import { fileURLToPath } from "node:url"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { splitBatch, type Batch } from "../data/batch.js"
import { refuse, type FrameError } from "../errors.js"
import type { Fields } from "../schema/data-type.js"
import { readFailure } from "./failure.js"
import type { FormatReader, Input, ReadRequest } from "./format.js"
import { openBytes, openFile, type OpenInput } from "./input.js"
import { listFiles, type Partition } from "./listing.js"
import { partitionColumn } from "./partition.js"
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

export function partsOf(origin: Origin): Effect.Effect<Part[], FrameError> {
  if ("data" in origin) {
    const name = origin.data instanceof File ? origin.data.name : BYTES_NAME
    return Effect.succeed([{ open: openBytes(name, origin.data), partition: new Map() }])
  }
  return Effect.forEach(origin.paths, (path) =>
    Effect.tryPromise({ try: () => listFiles(path), catch: (cause) => readFailure(path, cause) }),
  ).pipe(
    Effect.map((files) =>
      files.flat().map(({ path, partition }) => ({ open: openFile(path), partition })),
    ),
  )
}

async function* readPart(
  reader: FormatReader,
  input: Input,
  partition: Partition,
  { columns, fields, warn }: ReadRequest,
): AsyncGenerator<Batch> {
  const inFile = (all: Fields): Fields => all.filter(({ name }) => !partition.has(name))
  const constants = columns.map((field) => {
    const value = partition.get(field.name)
    return value === undefined ? undefined : partitionColumn(field, value, input.name)
  })
  for await (const read of reader(input, {
    columns: inFile(columns),
    fields: inFile(fields),
    warn,
  })) {
    for (const { length, columns: vectors } of splitBatch(read)) {
      let next = 0
      yield { length, columns: constants.map((constant) => constant?.(length) ?? vectors[next++]) }
    }
  }
}

/** Reads one file at a time, and closes it however the stream ends. */
export function readBatches(
  origin: Origin,
  reader: FormatReader,
  fields: Fields,
  columns: Fields,
): Stream.Stream<Batch, FrameError> {
  const batchesOf = ({ open, partition }: Part): Stream.Stream<Batch, FrameError> =>
    Stream.unwrap(
      Effect.zipWith(open, warner, (input, warn) =>
        Stream.fromAsyncIterable(
          readPart(reader, input, partition, { columns, fields, warn }),
          (cause) => readFailure(input.name, cause),
        ),
      ),
    )
  return Stream.flatMap(Stream.fromIterableEffect(partsOf(origin)), batchesOf)
}
