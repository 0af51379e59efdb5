import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { FrameError } from "../../../errors.js"
import { after, drain, lazily, type Cursor, type Open } from "./cursor.js"

/** Rows on their way from an input that may go quiet, to a reader that must not wait for that. */
export interface RowBuffer<In, Out> {
  /** How many rows `take` would give now. */
  readonly ready: number
  /** Whether more rows will become ready without more input. */
  readonly isWorking: boolean
  /** Whether the rows that are ready cannot be joined by more. */
  readonly isComplete: boolean
  /** `isAwaited` is whether the reader is waiting for more rows than are ready. */
  hasRoom(isAwaited: boolean): boolean
  add(item: In): void
  /** Called when rows are ready or complete. It throws a fault that lies ahead of all of them. */
  take(): Out | undefined
}

const MAX_GATHERED_ROWS = 1024

/** How long rows that are ready wait for others to fill their batch. */
const LINGER_MILLIS = 2

/** Where one fiber waits for a condition. Whoever may have made that true calls `check`. */
class Gate {
  readonly #isOpen: () => boolean
  #resume: ((effect: Effect.Effect<void>) => void) | undefined

  constructor(isOpen: () => boolean) {
    this.#isOpen = isOpen
  }

  readonly wait: Effect.Effect<void> = Effect.suspend(() =>
    this.#isOpen() ? Effect.void : this.#blocked,
  )

  readonly #blocked = Effect.callback<void>((resume) => {
    this.#resume = resume
    this.check()
  })

  check(): void {
    const resume = this.#resume
    if (!resume || !this.#isOpen()) return
    this.#resume = undefined
    resume(Effect.void)
  }
}

/**
 * Reads the input on a fiber of its own, and hands on what the buffer makes of it. Batches start
 * small and double, so little is read ahead of a reader that stops early. `makeBuffer` gets the
 * function to call when the buffer changes by itself.
 */
export const buffered =
  <In, Out>(input: Open<In>, makeBuffer: (changed: () => void) => RowBuffer<In, Out>): Open<Out> =>
  (running) => {
    // Made before the fiber, so that the sources close only once it has stopped.
    const upstream = lazily(input, { ...running, scope: Scope.forkUnsafe(running.scope) })
    const buffer = makeBuffer(changed)
    let end: Exit.Exit<undefined, FrameError> | undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    let [wanted, isAsked, isOverdue, isPulling] = [1, false, false, false]

    const hasEnough = (): boolean =>
      buffer.ready >= wanted || buffer.isComplete || isOverdue || (!!end && !buffer.isWorking)
    const rows = new Gate(hasEnough)
    const room = new Gate(() => buffer.hasRoom(isAsked && !hasEnough()))

    function changed(): void {
      if (isAsked && buffer.ready > 0 && !hasEnough()) {
        timer ??= setTimeout(() => ((isOverdue = true), rows.check()), LINGER_MILLIS)
      }
      rows.check()
      room.check()
    }

    function add(item: In): never[] {
      buffer.add(item)
      changed()
      return []
    }

    const feed: Effect.Effect<undefined, FrameError> = Effect.flatMap(room.wait, () => {
      isPulling = true
      return Effect.flatMap(upstream, (item) => {
        isPulling = false
        if (item === undefined) return Effect.undefined
        return Effect.flatMap(
          drain(() => add(item), running),
          () => feed,
        )
      })
    })
    const feeder = Effect.onExit(feed, (exit) => {
      // A source that is about to answer gets a turn to, so that the action waits for it to close.
      if (running.scope.state._tag === "Closed") return isPulling ? Effect.yieldNow : Effect.void
      end = exit
      return Effect.sync(changed)
    })

    const ask = Effect.suspend(() => ((isAsked = true), changed(), rows.wait))
    const stopAsking = Effect.sync(() => {
      clearTimeout(timer)
      timer = undefined
      isAsked = isOverdue = false
    })
    function take(): Out[] {
      if (buffer.ready >= wanted) wanted = Math.min(2 * wanted, MAX_GATHERED_ROWS)
      const item = buffer.take()
      room.check()
      return item === undefined ? [] : [item]
    }
    const next: Cursor<Out> = Effect.flatMap(Effect.ensuring(ask, stopAsking), () =>
      end && buffer.ready === 0 && !buffer.isWorking
        ? end
        : Effect.flatMap(drain(take, running), (item) => (item ? Effect.succeed(item) : next)),
    )
    return after(Effect.forkIn(feeder, running.scope, { startImmediately: true }), () => next)
  }
