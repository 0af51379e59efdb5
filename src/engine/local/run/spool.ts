import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import type { Batch } from "../../../data/batch.js"
import { batchBytes } from "../../../data/size.js"
import { isFrameError, type FrameError } from "../../../errors.js"
import {
  after,
  branchOf,
  drain,
  failureAsItem,
  lazily,
  stateOf,
  type Cursor,
  type Open,
  type Running,
} from "./cursor.js"

/** A frame that several steps read, and that runs once for them all. */
interface SharedFrame {
  readonly open: Open<Batch>
  readonly readers: number
  /** Whether running it again would go unnoticed. */
  readonly isRepeatable: boolean
  /** Whether its readers may be on several fibers, as under a step that calls an async UDF. */
  readonly isContended: boolean
}

/** Past this share of the memory limit, a reader that has not begun runs the frame for itself. */
const REPEAT_SHARE = 1 / 8

/** Holds each batch of a shared frame until every reader has had it. */
class Spool {
  readonly #frame: SharedFrame
  readonly #running: Running
  readonly #upstream: Cursor<Batch | FrameError>
  readonly #close: Effect.Effect<void>
  /** How many batches each reader has had; Infinity once it wants no more. */
  readonly #positions: number[]
  readonly #begun = new Set<number>()
  /** Runs a read of the frame, which has one reader at a time and outlasts any that is stopped. */
  readonly #inTurn: (read: Cursor<Batch>) => Cursor<Batch>
  readonly #held = new Map<number, { readonly batch: Batch; readonly bytes: number }>()
  #bytes = 0
  #count = 0
  #end: Cursor<Batch> | undefined

  constructor(frame: SharedFrame, root: Running) {
    const { running, close } = branchOf(root)
    this.#frame = frame
    this.#running = root
    this.#upstream = failureAsItem(
      lazily(frame.open, { ...running, scope: Scope.forkUnsafe(running.scope) }),
    )
    this.#close = close
    const turn = frame.isContended && Semaphore.makeUnsafe(1)
    this.#inTurn = (read) =>
      turn ? Effect.flatMap(Effect.forkIn(turn.withPermit(read), running.scope), Fiber.join) : read
    this.#positions = new Array<number>(frame.readers).fill(0)
  }

  cursorFor(reader: number, running: Running): Cursor<Batch> {
    if (this.#positions[reader] === Infinity) {
      return lazily(this.#frame.open, { ...running, root: undefined, state: new Map() })
    }
    this.#begun.add(reader)
    const next: Cursor<Batch> = Effect.suspend(() => {
      if (this.#positions[reader] === Infinity) return Effect.undefined
      const held = this.#held.get(this.#positions[reader])
      if (!held)
        return this.#end ?? Effect.flatMap(this.#upstream, (item) => this.#add(item, reader))
      this.#moveOn(reader, this.#positions[reader] + 1)
      return Effect.succeed(held.batch)
    })
    const inTurn = this.#inTurn(next)
    return Effect.suspend(() => (this.#held.has(this.#positions[reader]) ? next : inTurn))
  }

  release(reader: number): Effect.Effect<void> {
    this.#moveOn(reader, Infinity)
    return this.#positions.every((position) => position === Infinity) ? this.#close : Effect.void
  }

  #add(item: Batch | FrameError | undefined, reader: number): Cursor<Batch> {
    if (item === undefined) return (this.#end = Effect.undefined)
    if (isFrameError(item)) return (this.#end = Effect.fail(item))
    const [{ memory }, bytes] = [this.#running, batchBytes(item)]
    this.#positions[reader] = Math.max(this.#positions[reader], ++this.#count)
    if (this.#frame.isRepeatable && this.#bytes + bytes > memory.limit * REPEAT_SHARE) {
      this.#positions.forEach((_, other) => this.#begun.has(other) || this.#moveOn(other, Infinity))
    }
    if (this.#positions.every((position) => position >= this.#count)) return Effect.succeed(item)
    this.#held.set(this.#count - 1, { batch: item, bytes })
    this.#bytes += bytes
    return drain(() => (memory.reserve(bytes, "frame that is used twice"), [item]), this.#running)
  }

  #moveOn(reader: number, position: number): void {
    this.#positions[reader] = position
    const slowest = this.#positions.reduce((least, each) => Math.min(least, each))
    for (const [at, { bytes }] of this.#held) {
      if (at >= slowest) break
      this.#held.delete(at)
      this.#bytes -= bytes
      this.#running.memory.release(bytes)
    }
  }
}

/** One of the steps that read a shared frame. */
export interface SpoolReader {
  readonly frame: SharedFrame
  readonly index: number
}

const spoolOf = (frame: SharedFrame, running: Running): Spool =>
  stateOf(running, frame, () => new Spool(frame, running.root ?? running))

export const readSpool =
  ({ frame, index }: SpoolReader): Open<Batch> =>
  (running) =>
    spoolOf(frame, running).cursorFor(index, running)

/** Tells the spools that these readers want no more rows. */
export const releaseReaders = (
  readers: readonly SpoolReader[],
  running: Running,
): Effect.Effect<void> =>
  Effect.forEach(
    readers,
    ({ frame, index }) => Effect.suspend(() => spoolOf(frame, running).release(index)),
    { discard: true },
  )

/** Releases the readers within a part of the plan when it is closed, so that no spool waits for one. */
export const releaseOnClose = (readers: readonly SpoolReader[], open: Open<Batch>): Open<Batch> =>
  readers.length === 0
    ? open
    : (running) =>
        after(Scope.addFinalizer(running.scope, releaseReaders(readers, running)), () =>
          open(running),
        )
