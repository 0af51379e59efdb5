import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { writeAtomically, writeFolder } from "#files"
import { action, streamAction } from "../actions/action.js"
import type { Batch } from "../data/batch.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import { planOf } from "../dsl/frame-builder.js"
import type { Engine } from "../engine/engine.js"
import { refuse, type FrameError } from "../errors.js"
import { writeFailure } from "../formats/failure.js"
import type { Chunks } from "../formats/format.js"
import { checkOptions, type OptionRules, type WriteOptions } from "../formats/option-rules.js"
import { pathOf } from "../formats/origin.js"
import { folderWrite } from "../formats/part-files.js"
import { dataColumns } from "../formats/partition-by.js"
import { splitPartitions } from "../formats/split-partitions.js"
import { isNodeWritable, muteErrors, type NodeWritable } from "../formats/streams/node-writable.js"
import { STREAM_NAME } from "../formats/streams/stream-failure.js"
import { isByteSink, writeToStream, type WebWritable } from "../formats/streams/writable.js"
import { warner } from "../formats/warn.js"
import type { Plan } from "../plan/plan.js"
import type { Fields } from "../schema/data-type.js"
import { folderRules, type FolderOptions } from "./folder-options.js"
import type { Output } from "./outputs.js"

/** A path, or a Node or web writable stream. */
export type WriteDestination = string | URL | NodeWritable | WebWritable

/** A checked call of a writer. */
interface Job<Options> {
  readonly output: Output<Options>
  readonly plan: Plan
  /** The columns that go into files: all but those of `partitionBy`. */
  readonly fields: Fields
  readonly name: string
  readonly options: Options & FolderOptions & Record<string, unknown>
}

function jobOf<Options extends WriteOptions>(
  caller: string,
  output: Output<Options>,
  frame: AnyFrame,
  name: string,
  given: Options & FolderOptions,
): Job<Options> {
  const plan = planOf(frame)
  const rules = { ...output.rules, ...folderRules } as OptionRules<Options & FolderOptions>
  const checked = checkOptions(caller, given, rules)
  const { partitionBy, append, overwrite } = checked
  if (append && overwrite) refuse(`${caller} takes append or overwrite, but not both.`)
  const fields = dataColumns(caller, plan.schema, partitionBy ?? [])
  const options = Object.assign(checked, partitionBy && { partitionBy: [...partitionBy] })
  output.check?.(caller, fields, name, options)
  return { output, plan, fields, name, options }
}

const isFolder = ({ partitionBy, append }: FolderOptions): boolean =>
  partitionBy !== undefined || append === true

function streamJobOf<Options extends WriteOptions>(
  ...call: Parameters<typeof jobOf<Options>>
): Job<Options> {
  const job = jobOf(...call)
  if (isFolder(job.options)) {
    refuse(
      `A stream is one file, so ${call[0]} cannot take partitionBy or append. Write to a path.`,
    )
  }
  return job
}

async function* nonEmpty(chunks: () => Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks()) if (chunk.length > 0) yield chunk
}

/** The batches through our writer. Nothing comes before the first batch, or the end. */
const encodeBatches = <Options>(
  { output, fields, name, options }: Job<Options>,
  batches: Stream.Stream<Batch, FrameError>,
  warn: (message: string) => void,
): Effect.Effect<Stream.Stream<Uint8Array, FrameError>, FrameError> =>
  Effect.gen(function* () {
    const failed = (cause: unknown): FrameError => writeFailure(name, cause)
    const writer = yield* Effect.try({
      try: () => output.writer(fields, options, name, warn),
      catch: failed,
    })
    const streamOf = (chunks: () => Chunks): Stream.Stream<Uint8Array, FrameError> =>
      Stream.fromAsyncIterable(nonEmpty(chunks), failed)
    return Stream.concat(
      Stream.flatMap(batches, (batch) => streamOf(() => writer.push(batch))),
      streamOf(() => writer.finish()),
    )
  })

const encodedBytes = <Options>(
  job: Job<Options>,
  engine: Engine,
): Effect.Effect<Stream.Stream<Uint8Array, FrameError>, FrameError> =>
  Effect.flatMap(warner, (warn) => encodeBatches(job, engine.batches(job.plan), warn))

const writeParts = <Options>(job: Job<Options>, engine: Engine): Effect.Effect<void, FrameError> =>
  Effect.flatMap(warner, (warn) => {
    const { output, plan, name, options } = job
    const write = folderWrite(name, output.format, options)
    const isGzipped = /^(?:csv|json)$/.test(output.format) && /\.gz$/i.test(name)
    const parts = Stream.map(
      splitPartitions(engine.batches(plan), plan.schema, write),
      ({ folder, batches }) => ({
        folder,
        chunks: Stream.unwrap(encodeBatches(job, batches, warn)),
      }),
    )
    return writeFolder(write, `.${output.format}${isGzipped ? ".gz" : ""}`, parts)
  })

export function encodeFrame<Options extends WriteOptions>(
  output: Output<Options>,
  frame: AnyFrame,
  options: Options,
): Stream.Stream<Uint8Array, FrameError> {
  const caller = `encode.${output.format}`
  const job = streamJobOf(caller, output, frame, "the encoded stream", options)
  return streamAction(caller, (engine) => Stream.unwrap(encodedBytes(job, engine)))
}

/** An engine that writes files where it runs does so; a stream always goes through our writer. */
export function writeFrame<Options extends WriteOptions>(
  output: Output<Options>,
  frame: AnyFrame,
  destination: WriteDestination,
  options: Options,
): Effect.Effect<void, FrameError> {
  const { format } = output
  const caller = `write.${format}`
  if (isByteSink(destination)) {
    const job = streamJobOf(caller, output, frame, STREAM_NAME, options)
    if (isNodeWritable(destination)) muteErrors(destination)
    return action(caller, (engine) =>
      writeToStream(destination, Stream.unwrap(encodedBytes(job, engine))),
    )
  }
  const path = pathOf(destination, `${caller} needs a path or a writable stream.`)
  const job = jobOf(caller, output, frame, path, options)
  return action(
    caller,
    (engine) =>
      engine.write?.(job.plan, { format, path, options: job.options }) ??
      (isFolder(job.options)
        ? writeParts(job, engine)
        : Effect.flatMap(encodedBytes(job, engine), (bytes) =>
            writeAtomically(path, bytes, job.options.overwrite === true),
          )),
  )
}
