import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { action } from "../actions/action.js"
import type { Batch } from "../data/batch.js"
import type { WriteTarget } from "../engine/engine.js"
import type { FrameError } from "../errors.js"
import { writeAtomically } from "../formats/atomic.js"
import { writeFailure } from "../formats/failure.js"
import type { Chunks, FormatWriter } from "../formats/format.js"
import { warner } from "../formats/warn.js"
import type { Plan } from "../plan/plan.js"

/** Called anew for each run of the write. */
type MakeWriter = (warn: (message: string) => void) => FormatWriter

function encode(
  batches: Stream.Stream<Batch, FrameError>,
  writer: FormatWriter,
  path: string,
): Stream.Stream<Uint8Array, FrameError> {
  async function* lazily(chunks: () => Chunks): AsyncGenerator<Uint8Array> {
    yield* chunks()
  }
  const streamOf = (chunks: () => Chunks): Stream.Stream<Uint8Array, FrameError> =>
    Stream.fromAsyncIterable(lazily(chunks), (cause) => writeFailure(path, cause))
  return Stream.concat(
    Stream.flatMap(batches, (batch) => streamOf(() => writer.push(batch))),
    streamOf(() => writer.finish()),
  )
}

/** An engine that writes where it runs does so; any other hands its batches to our writer. */
export const writePlan = (
  plan: Plan,
  target: WriteTarget,
  makeWriter: MakeWriter,
): Effect.Effect<void, FrameError> =>
  action(`write.${target.format}`, (engine) => {
    if (engine.write) return engine.write(plan, target)
    const { path, options } = target
    return Effect.gen(function* () {
      const warn = yield* warner
      const writer = yield* Effect.try({
        try: () => makeWriter(warn),
        catch: (cause) => writeFailure(path, cause),
      })
      const chunks = encode(engine.batches(plan), writer, path)
      yield* writeAtomically(path, chunks, options.overwrite === true)
    })
  })
