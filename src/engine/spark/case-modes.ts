import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import * as Stream from "effect/Stream"
import type { SparkError } from "../../errors.js"
import { bestEffort } from "./connect/execute.js"
import type { Session } from "./connect/session.js"

// Spark has one setting for the case of names, and its Parquet reader follows it too. A table's
// files often spell a name otherwise than its catalog does, so the setting is off, as is usual.
// It is on only while a statement starts that has `a` and `A` in one struct or one file.

/** One session, with a view for each state of that setting. */
export interface CaseModes {
  /** For statements that mean the same either way. */
  readonly session: Session
  readonly sensitive: Session
  readonly insensitive: Session
}

const ALL_PERMITS = 2 ** 30

/** Holds what `acquire` takes until the first rows come, by when Spark has planned every stage. */
const holding = (
  session: Session,
  acquire: Effect.Effect<unknown, SparkError, Scope.Scope>,
): Session => ({
  ...session,
  execute: (operation) =>
    Stream.unwrap(
      Effect.gen(function* () {
        const held = yield* Scope.fork(yield* Effect.scope)
        yield* Scope.provide(acquire, held)
        return Stream.tap(session.execute(operation), ({ arrowBatch }) =>
          arrowBatch ? Scope.close(held, Exit.void) : Effect.void,
        )
      }),
    ),
})

export function caseModes(session: Session): CaseModes {
  const lock = Semaphore.makeUnsafe(ALL_PERMITS)
  const take = (permits: number): Effect.Effect<unknown, never, Scope.Scope> =>
    Effect.acquireRelease(lock.take(permits), () => lock.release(permits), { interruptible: true })
  const set = (isOn: boolean): Effect.Effect<void, SparkError> =>
    Stream.runDrain(
      session.execute({ root: { sql: { query: `SET spark.sql.caseSensitive=${isOn}` } } }),
    )

  // Turning it off may fail with the connection. The next statement that minds then tries again.
  let mayBeOn = false
  const turnOff = Effect.suspend(() =>
    mayBeOn ? Effect.map(set(false), () => (mayBeOn = false)) : Effect.void,
  )
  const turnOn = Effect.gen(function* () {
    yield* Effect.addFinalizer(() => bestEffort(turnOff))
    mayBeOn = true
    yield* set(true)
  })
  return {
    session,
    sensitive: holding(session, Effect.andThen(take(ALL_PERMITS), turnOn)),
    insensitive: holding(session, Effect.andThen(take(1), turnOff)),
  }
}
