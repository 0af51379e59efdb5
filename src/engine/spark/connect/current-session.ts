import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import { SparkError } from "../../../errors.js"
import { isBadCertificate, isUnauthorized, type CallFailure } from "./call-failure.js"
import type { Connection } from "./connection.js"
import { summarizeFailure } from "./server-error.js"
import { openSession, type WatchedSession } from "./session.js"
import { isRenewable } from "./token.js"

type OpeningFailure = CallFailure | SparkError

/** Whether the layer's own options are at fault, so that no later try can succeed. */
const isHopeless = ({ address }: Connection, failure: OpeningFailure): boolean =>
  failure instanceof SparkError ||
  isBadCertificate(failure) ||
  (isUnauthorized(failure) && !isRenewable(address.token)) ||
  (failure.errorClass === "INVALID_HANDLE.SESSION_CLOSED" && address.sessionId !== undefined)

/**
 * Gives the effect that finds the session, and opens one if there is none or it is lost. The first
 * is opened at once. If that fails for a reason that may pass, it is left to the first action, as a
 * `ManagedRuntime` would keep the layer's failure for good.
 */
export const currentSession = Effect.fnUntraced(function* (
  connection: Connection,
): Effect.fn.Return<Effect.Effect<WatchedSession, SparkError>, SparkError, Scope.Scope> {
  const { address, channel, retry } = connection
  const layerScope = yield* Effect.scope
  const lock = yield* Semaphore.make(1)
  let held: { readonly session: WatchedSession; readonly scope: Scope.Closeable } | undefined
  const usable = (): Effect.Effect<WatchedSession> | undefined =>
    held && !held.session.loss() ? Effect.succeed(held.session) : undefined

  const replace = Effect.gen(function* () {
    if (held) {
      const { scope } = held
      held = undefined
      yield* Effect.logWarning(
        `The Spark session at ${address.endpoint} was lost. Opening another.`,
      )
      yield* Effect.uninterruptible(Scope.close(scope, Exit.void))
    }
    const scope = yield* Scope.fork(layerScope)
    const session = yield* openSession(connection).pipe(
      Scope.provide(scope),
      Effect.onError(() => Scope.close(scope, Exit.void)),
    )
    held = { session, scope }
    return session
  })
  // Actions wait for the server side by side, and then one of them opens the session for all.
  const open: Effect.Effect<WatchedSession, OpeningFailure> = Effect.andThen(
    channel.connected,
    lock.withPermit(Effect.suspend(() => usable() ?? replace)),
  )
  const explain = (failure: OpeningFailure): SparkError =>
    failure instanceof SparkError ? failure : summarizeFailure(address, failure)

  yield* Effect.catch(open, (failure) =>
    isHopeless(connection, failure)
      ? Effect.fail(explain(failure))
      : Effect.logWarning(`${explain(failure).message} The first action will try again.`),
  )
  const persistently = Effect.mapError(Effect.retry(open, retry), explain)
  return Effect.suspend(() => usable() ?? persistently)
})
