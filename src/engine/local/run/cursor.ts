import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Pull from "effect/Pull"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { isFrameError, type FrameError } from "../../../errors.js"
import type { Parameters } from "../compile/parameters.js"
import type { MemoryBudget } from "../kernels/memory.js"
import type { Pacer } from "../kernels/pacer.js"
import type { Operator, Output } from "../operators/operator.js"

// Cursors join operators into a running plan. They cost less to set up than a Stream for each
// step, and they nest on the fiber's own stack, so a plan may be thousands of nodes deep.

/** Gives the next item each time it is run, and `undefined` at the end. */
export type Cursor<Item> = Effect.Effect<Item | undefined, FrameError>

/** What sets one run of a wired plan apart from another. */
export interface Execution {
  readonly parameters: Parameters
  readonly memory: MemoryBudget
  /** Told how many rows each piece of input has. */
  readonly onRead: ((rows: number) => void) | undefined
}

/** What the cursors of one action share. */
export interface Running extends Execution {
  readonly scope: Scope.Scope
  readonly pacer: Pacer
}

/** Starts at the beginning each time, as a node that two others read is run for each. */
export type Open<Item> = (running: Running) => Cursor<Item>

/** Opens on first use: that keeps opening from recursing, and a union's later files closed. */
export function lazily<Item>(open: Open<Item>, running: Running): Cursor<Item> {
  let cursor: Cursor<Item> | undefined
  return Effect.suspend(() => (cursor ??= open(running)))
}

/**
 * Runs synchronous work up to its next item, and hands the thread back when a slice is spent.
 * `start` is called in here too, so that what it throws is caught.
 */
export function drain<Item>(start: () => Output<Item>, { pacer }: Running): Cursor<Item> {
  let items: Iterator<Item | undefined> | undefined
  const next: Cursor<Item> = Effect.suspend(() => {
    try {
      while (!pacer.isDue()) {
        const step = (items ??= start()[Symbol.iterator]()).next()
        if (step.done) return Effect.undefined
        if (step.value !== undefined) return Effect.succeed(step.value)
      }
    } catch (thrown) {
      return isFrameError(thrown) ? Effect.fail(thrown) : Effect.die(thrown)
    }
    return Effect.flatMap(Effect.yieldNow, () => {
      pacer.restart()
      return next
    })
  })
  return next
}

export const through =
  <In, Out>(input: Open<In>, makeOperator: (running: Running) => Operator<In, Out>): Open<Out> =>
  (running) => {
    const upstream = lazily(input, running)
    let operator: Operator<In, Out> | undefined
    let output: Cursor<Out> = Effect.undefined
    let finished = false
    const feed = (item: In | undefined): Cursor<Out> => {
      finished = item === undefined
      const step = (): Output<Out> => {
        operator ??= makeOperator(running)
        return item === undefined ? operator.finish() : operator.push(item)
      }
      output = drain(step, running)
      return next
    }
    const next: Cursor<Out> = Effect.flatMap(
      Effect.suspend(() => output),
      (item) =>
        item !== undefined || finished ? Effect.succeed(item) : Effect.flatMap(upstream, feed),
    )
    return next
  }

/** All of `first`, then all of `second`. */
export const concatenated =
  <Item>(first: Open<Item>, second: Open<Item>): Open<Item> =>
  (running) => {
    const rest = lazily(second, running)
    let current: Cursor<Item> = Effect.flatMap(lazily(first, running), (item) =>
      item === undefined ? (current = rest) : Effect.succeed(item),
    )
    return Effect.suspend(() => current)
  }

/** The stream's chunks. Its files close when it ends, or else with the action. */
export const chunksOf =
  <Item>(stream: Stream.Stream<Item, FrameError>): Open<readonly Item[]> =>
  (running) => {
    const scope = Scope.forkUnsafe(running.scope)
    const close = Effect.as(Scope.close(scope, Exit.void), undefined)
    let current: Cursor<readonly Item[]> = Effect.flatMap(
      Scope.provide(Stream.toPull(stream), scope),
      (pull) => (current = Pull.catchDone(pull, () => close)),
    )
    return Effect.suspend(() => current)
  }

export const itemsOf = <Item>(stream: Stream.Stream<Item, FrameError>): Open<Item> =>
  through(chunksOf(stream), () => ({ push: (chunk) => chunk, finish: () => [] }))
