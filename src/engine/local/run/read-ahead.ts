import * as Effect from "effect/Effect"
import type { Batch } from "../../../data/batch.js"
import { batchBytes } from "../../../data/size.js"
import { isFrameError, type FrameError } from "../../../errors.js"
import { failureAsItem, lazily, type Cursor, type Open, type Running } from "./cursor.js"

/** The first batches of a join's side, held to find out whether they are all of it. */
export class ReadAhead {
  readonly #upstream: Cursor<Batch>
  readonly batches: Batch[] = []
  rows = 0
  bytes = 0
  #isWhole = false
  /** Ended the side. It is raised only once the rows before it have been used. */
  failure: FrameError | undefined

  constructor(open: Open<Batch>, running: Running) {
    this.#upstream = lazily(open, running)
  }

  /** Reads until the side ends, or is larger than this. Gives whether it has ended. */
  fill(bytes: number, rows = Infinity): Effect.Effect<boolean, FrameError> {
    const rest: Effect.Effect<boolean, FrameError> = Effect.suspend(() =>
      this.#isWhole || this.bytes > bytes || this.rows > rows
        ? Effect.succeed(this.#isWhole)
        : Effect.flatMap(failureAsItem(this.#upstream), (item) => (this.#add(item), rest)),
    )
    return rest
  }

  /** The whole side, from its first row. Each batch is let go as it is given. */
  readonly open: Open<Batch> = () =>
    Effect.suspend(() => {
      if (this.batches.length > 0) return Effect.succeed(this.batches.shift())
      if (this.failure) return Effect.fail(this.failure)
      return this.#isWhole ? Effect.undefined : this.#upstream
    })

  #add(item: Batch | FrameError | undefined): void {
    if (item === undefined || isFrameError(item)) {
      this.#isWhole = true
      this.failure = item
    } else {
      this.batches.push(item)
      this.rows += item.length
      // A batch with no column has rows all the same.
      this.bytes += Math.max(batchBytes(item), item.length)
    }
  }
}
