import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { writeAtomically } from "#files"
import { action, spanOptions } from "../actions/action.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import { planOf } from "../dsl/frame-builder.js"
import type { Engine } from "../engine/engine.js"
import { CurrentEngine } from "../engine/service.js"
import type { FrameError } from "../errors.js"
import { writeFailure } from "../formats/failure.js"
import type { Chunks } from "../formats/format.js"
import { checkOptions, type WriteOptions } from "../formats/option-rules.js"
import { pathOf } from "../formats/origin.js"
import { isNodeWritable, muteErrors } from "../formats/streams/node-writable.js"
import { STREAM_NAME } from "../formats/streams/stream-failure.js"
import { isByteSink, writeToStream, type ByteSink } from "../formats/streams/writable.js"
import { warner } from "../formats/warn.js"
import type { Plan } from "../plan/plan.js"
import type { Output } from "./outputs.js"

/** A path, or a Node or web writable stream. */
export type WriteDestination = string | URL | ByteSink

/** A checked call of a writer. */
interface Job<Options> {
  readonly output: Output<Options>
  readonly plan: Plan
  readonly name: string
  readonly options: Options & Record<string, unknown>
}

function jobOf<Options extends object>(
  caller: string,
  output: Output<Options>,
  frame: AnyFrame,
  name: string,
  given: Options,
): Job<Options> {
  const plan = planOf(frame)
  const options = checkOptions(caller, given, output.rules)
  output.check?.(caller, plan.schema, name, options)
  return { output, plan, name, options }
}

async function* filled(chunks: () => Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks()) if (chunk.length > 0) yield chunk
}

/** The engine's batches through our writer. Nothing comes before the first batch, or the end. */
const bytesOf = <Options>(
  { output, plan, name, options }: Job<Options>,
  engine: Engine,
): Effect.Effect<Stream.Stream<Uint8Array, FrameError>, FrameError> =>
  Effect.gen(function* () {
    const failed = (cause: unknown): FrameError => writeFailure(name, cause)
    const warn = yield* warner
    const writer = yield* Effect.try({
      try: () => output.writer(plan.schema, options, name, warn),
      catch: failed,
    })
    const streamOf = (chunks: () => Chunks): Stream.Stream<Uint8Array, FrameError> =>
      Stream.fromAsyncIterable(filled(chunks), failed)
    return Stream.concat(
      Stream.flatMap(engine.batches(plan), (batch) => streamOf(() => writer.push(batch))),
      streamOf(() => writer.finish()),
    )
  })

export function encodeFrame<Options extends object>(
  output: Output<Options>,
  frame: AnyFrame,
  options: Options,
): Stream.Stream<Uint8Array, FrameError> {
  const caller = `encode.${output.format}`
  const job = jobOf(caller, output, frame, "the encoded stream", options)
  return Stream.unwrap(
    CurrentEngine.useSync((engine) =>
      Stream.withSpan(
        Stream.unwrap(bytesOf(job, engine)),
        `nullframe.${caller}`,
        spanOptions(engine),
      ),
    ),
  )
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
    const job = jobOf(caller, output, frame, STREAM_NAME, options)
    if (isNodeWritable(destination)) muteErrors(destination)
    return action(caller, (engine) =>
      writeToStream(destination, Stream.unwrap(bytesOf(job, engine))),
    )
  }
  const path = pathOf(destination, `${caller} needs a path or a writable stream.`)
  const job = jobOf(caller, output, frame, path, options)
  return action(
    caller,
    (engine) =>
      engine.write?.(job.plan, { format, path, options: job.options }) ??
      Effect.flatMap(bytesOf(job, engine), (bytes) =>
        writeAtomically(path, bytes, job.options.overwrite === true),
      ),
  )
}
