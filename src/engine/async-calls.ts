import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { Fiber } from "effect/Fiber"
import type { UdfDefinition } from "../plan/expression.js"
import type { Task } from "./row-window.js"

/** For each UDF, how many of its calls are in flight, and those that wait for one of them to end. */
export type Permits = Map<UdfDefinition, { taken: number; readonly waiting: (() => void)[] }>

type Fork = (effect: Effect.Effect<unknown, unknown>) => Fiber<unknown, unknown>

/** The last argument of a call. Its signal is made only if it is read, as that is slow. */
class CallSignal {
  #controller: AbortController | undefined

  static readonly #property: PropertyDescriptor = {
    enumerable: true,
    get(this: CallSignal): AbortSignal {
      return (this.#controller ??= new AbortController()).signal
    },
  }

  constructor() {
    // An own property, so that it survives `{ ...call }`.
    Object.defineProperty(this, "signal", CallSignal.#property)
  }

  static abort(call: CallSignal): void {
    ;(call.#controller ??= new AbortController()).abort()
  }
}

/** How many rows to work on at once, for each of these UDFs to have all its calls in flight. */
export const widthOf = (udfs: readonly UdfDefinition[]): number =>
  [...new Set(udfs)].reduce((sum, { concurrency = 0 }) => sum + concurrency, 0)

/** Makes calls of async UDFs. All that share `turns` share each UDF's concurrency. */
export class AsyncCalls {
  readonly #permits: Permits
  readonly #fork: Fork
  /** The Effects in flight. */
  readonly fibers = new Set<Fiber<unknown, unknown>>()

  constructor(permits: Permits, fork: Fork) {
    this.#permits = permits
    this.#fork = fork
  }

  /** Rejects if the task is aborted, so that nothing more is done for its row. */
  async call(udf: UdfDefinition, task: Task, values: readonly unknown[]): Promise<unknown> {
    task.hasCalled = true
    if (!this.#permits.has(udf)) this.#permits.set(udf, { taken: 0, waiting: [] })
    const permits = this.#permits.get(udf)!
    if (permits.taken < udf.concurrency!) permits.taken++
    else await new Promise<void>((resolve) => permits.waiting.push(resolve))
    try {
      if (task.isAborted) throw task
      const call = new CallSignal()
      task.stopCall = () => CallSignal.abort(call)
      const given = (udf.fn as (...values: unknown[]) => unknown).call(undefined, ...values, call)
      const result: unknown = await (Effect.isEffect(given) ? this.#run(given, task) : given)
      if (task.isAborted) throw task
      return result
    } finally {
      task.stopCall = undefined
      const next = permits.waiting.shift()
      if (next) next()
      else permits.taken--
    }
  }

  #run(effect: Effect.Effect<unknown, unknown, unknown>, task: Task): Promise<unknown> {
    const [fiber, abort] = [this.#fork(effect as Effect.Effect<unknown, unknown>), task.stopCall]
    this.fibers.add(fiber)
    task.stopCall = () => (abort?.(), fiber.interruptUnsafe())
    // The Effect's own first steps may have ended the action.
    if (task.isAborted) task.stopCall()
    return new Promise((resolve, reject) =>
      fiber.addObserver((exit) => {
        this.fibers.delete(fiber)
        if (Exit.isSuccess(exit)) resolve(exit.value)
        else reject(Cause.squash(exit.cause))
      }),
    )
  }
}
