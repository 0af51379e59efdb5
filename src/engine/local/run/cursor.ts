import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Pull from "effect/Pull"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Wait } from "../../../data/work.js"
import { isFrameError, type FrameError } from "../../../errors.js"
import type { Parameters } from "../compile/parameters.js"
import type { MemoryBudget } from "../kernels/memory-budget.js"
import type { Pacer } from "../kernels/pacer.js"
import type { Operator } from "../operators/operator.js"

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
  /** Closes the sources that are opened under it. */
  readonly scope: Scope.Scope
  readonly pacer: Pacer
  /** What one part of the plan leaves for another, such as a shared frame's rows. */
  readonly state: Map<unknown, unknown>
  /** The action's own, if this is a branch of it. */
  readonly root?: Running | undefined
}

export function stateOf<Value>({ state }: Running, key: unknown, make: () => Value): Value {
  if (!state.has(key)) state.set(key, make())
  return state.get(key) as Value
}

/** Starts at the beginning each time. */
export type Open<Item> = (running: Running) => Cursor<Item>

/** For a part of the plan that may be stopped early: `close` frees its sources and its memory. */
export function branchOf(running: Running): { running: Running; close: Effect.Effect<void> } {
  const [scope, memory] = [Scope.forkUnsafe(running.scope), running.memory.branch()]
  return {
    running: { ...running, scope, memory, root: running.root ?? running },
    close: Effect.andThen(
      Scope.close(scope, Exit.void),
      Effect.sync(() => memory.releaseAll()),
    ),
  }
}

/** Opens on first use: that keeps opening from recursing, and a union's later files closed. */
export function lazily<Item>(open: Open<Item>, running: Running): Cursor<Item> {
  let cursor: Cursor<Item> | undefined
  return Effect.suspend(() => (cursor ??= open(running)))
}

/** The cursor that `open` makes of the effect's result. The effect runs once, on first use. */
export function after<Result, Item>(
  effect: Effect.Effect<Result, FrameError>,
  open: (result: Result) => Cursor<Item>,
): Cursor<Item> {
  let current: Cursor<Item> = Effect.flatMap(effect, (result) => (current = open(result)))
  return Effect.suspend(() => current)
}

/**
 * Runs a generator up to its next item, and hands the thread back when a slice is spent.
 * `start` is called in here too, so that what it throws is caught.
 */
export function drain<Item>(start: () => Iterable<Item | Wait>, { pacer }: Running): Cursor<Item> {
  let items: Iterator<Item | Wait> | undefined
  const next: Cursor<Item> = Effect.suspend(() => {
    try {
      while (!pacer.isDue()) {
        const step = (items ??= start()[Symbol.iterator]()).next()
        if (step.done) return Effect.undefined
        const { value } = step
        if (value instanceof Promise)
          return Effect.flatMap(
            Effect.promise(() => value),
            () => next,
          )
        if (value !== undefined) return Effect.succeed(value)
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
      const step = (): Iterable<Out | Wait> => {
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

/** As {@link through}, and closes its input as soon as the operator is done with it. */
export const throughUntilDone =
  <In, Out>(input: Open<In>, makeOperator: (running: Running) => Operator<In, Out>): Open<Out> =>
  (running) => {
    const branch = branchOf(running)
    let operator: Operator<In, Out> | undefined
    const upstream = lazily(input, branch.running)
    const untilDone = Effect.suspend(() => (operator?.isDone ? Effect.undefined : upstream))
    const output = through(
      () => untilDone,
      () => (operator = makeOperator(running)),
    )(running)
    return Effect.tap(output, (item) => (item && !operator?.isDone ? Effect.void : branch.close))
  }

export const mapped =
  <In, Out>(input: Open<In>, transform: (item: In) => Out): Open<Out> =>
  (running) =>
    Effect.map(lazily(input, running), (item) => (item === undefined ? undefined : transform(item)))

/** Makes a failure the last item, for a reader that holds rows from before it. */
export const failureAsItem = <Item>(cursor: Cursor<Item>): Cursor<Item | FrameError> =>
  Effect.catch(cursor, Effect.succeed)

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
    return after(Scope.provide(Stream.toPull(stream), scope), (pull) =>
      Pull.catchDone(pull, () => close),
    )
  }

function* flattened<Item>(chunk: readonly Iterable<Item>[]): Iterable<Item> {
  for (const items of chunk) yield* items
}

/** The items of a stream of generators. Each is run to its end before the next is pulled. */
export const itemsOf = <Item>(
  stream: Stream.Stream<Iterable<Item | Wait>, FrameError>,
): Open<Item> =>
  through<readonly Iterable<Item | Wait>[], Item>(chunksOf(stream), () => ({
    push: flattened,
    finish: () => [],
  }))
