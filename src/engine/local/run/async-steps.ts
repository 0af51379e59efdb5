import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import type { Batch } from "../../../data/batch.js"
import type { Filter, Join, Plan, Project } from "../../../plan/plan.js"
import { asyncCallsOf } from "../../../plan/traverse.js"
import type { Fields } from "../../../schema/data-type.js"
import { AsyncCalls, widthOf, type Permits } from "../../async-calls.js"
import { RowWindow } from "../../row-window.js"
import { compileAsyncRows, type AsyncRows, type Computed } from "../compile/async-row.js"
import { actual } from "../compile/parameters.js"
import { AsyncStepBuffer, selectAsync } from "../operators/async-step-buffer.js"
import type { AsyncPredicate } from "../operators/join/pair-filter.js"
import { buffered } from "./buffered.js"
import { after, stateOf, type Cursor, type Open, type Running } from "./cursor.js"

/** What one node needs to call its async UDFs. */
interface Caller {
  readonly calls: AsyncCalls
  readonly width: number
  /** Takes the place of the last window, which must have no calls in flight. */
  readonly openWindow: (changed: () => void) => RowWindow<Computed>
}

/** Calls that are in flight when the node is closed are aborted, and their Effects awaited. */
function withCaller(
  node: Plan,
  running: Running,
  open: (caller: Caller) => Cursor<Batch>,
): Cursor<Batch> {
  const width = widthOf(asyncCallsOf(node).map((call) => actual(call, running.parameters).udf))
  const permits = stateOf<Permits>(running, AsyncCalls, () => new Map())
  return after(Effect.context(), (context) => {
    const calls = new AsyncCalls(permits, Effect.runForkWith(context))
    let window: RowWindow<Computed> | undefined
    const cursor = open({
      calls,
      width,
      openWindow: (changed) => (window = new RowWindow(width, changed)),
    })
    const close = Effect.suspend(() => (window?.stop(), Fiber.awaitAll([...calls.fibers])))
    return after(Scope.addFinalizer(running.scope, close), () => cursor)
  })
}

/** A filter or a projection that calls an async UDF. `fields` are its input's. */
export function asyncStep(step: Filter | Project, input: Open<Batch>, fields: Fields): Open<Batch> {
  let rowsFor: ReturnType<typeof compileAsyncRows> | undefined
  return (running) =>
    withCaller(step, running, ({ calls, openWindow }) => {
      const { parameters } = running
      let own: AsyncRows | undefined
      // Compiled with the first batch, where an error fails the action and is no defect.
      const rows: AsyncRows = (batch, origin) => {
        own ??= (rowsFor ??= compileAsyncRows(step, fields, parameters))(parameters, calls)
        return own(batch, origin)
      }
      return buffered(
        input,
        (changed) => new AsyncStepBuffer(step, fields, rows, openWindow(changed)),
      )(running)
    })
}

/** A join whose condition calls an async UDF. */
export const asyncJoin =
  (node: Join, open: (predicate: AsyncPredicate) => Open<Batch>): Open<Batch> =>
  (running) =>
    withCaller(node, running, ({ calls, width, openWindow }) => {
      const { parameters } = running
      const compile: AsyncPredicate["compile"] = (condition, fields) => {
        const step = { _tag: "Filter", condition, hidesRow: true } as const
        const rows = compileAsyncRows(step, fields, parameters)(parameters, calls)
        return (pairs) => selectAsync(pairs, rows, openWindow)
      }
      return open({ width, compile })({ ...running, scope: Scope.forkUnsafe(running.scope) })
    })
