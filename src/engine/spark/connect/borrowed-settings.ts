import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import type { CallFailure } from "./call-failure.js"
import { bestEffort } from "./execute.js"
import type { SessionConfig } from "./session-config.js"

interface Loan {
  borrowers: number
  /** The owner's values. A key without one was unset. */
  readonly originals: Map<string, string | undefined>
  readonly lock: Semaphore.Semaphore
}

/** Layers of this process may share a session, and only the last to leave may put anything back. */
const loans = new Map<string, Loan>()

/** The same settings, but what is set through them is put back when the scope closes. */
export const borrowSettings = Effect.fnUntraced(function* (
  config: SessionConfig,
  session: string,
): Effect.fn.Return<SessionConfig, never, Scope.Scope> {
  const loan = loans.get(session) ?? {
    borrowers: 0,
    originals: new Map<string, string | undefined>(),
    lock: Semaphore.makeUnsafe(1),
  }
  const { originals, lock } = loan
  // If this fails, the originals stay known, and the next layer to leave puts them back.
  const restore = Effect.gen(function* () {
    if (loan.borrowers > 0) return
    yield* config.set(originals)
    originals.clear()
    if (loan.borrowers === 0) loans.delete(session)
  })
  yield* Effect.acquireRelease(
    Effect.sync(() => (loans.set(session, loan), loan.borrowers++)),
    () => (loan.borrowers--, bestEffort(lock.withPermit(restore))),
  )

  const remember = Effect.fnUntraced(function* (
    keys: readonly string[],
  ): Effect.fn.Return<void, CallFailure> {
    const untouched = keys.filter((key) => !originals.has(key))
    const { values } = yield* config.getExplicit(untouched)
    for (const key of untouched) originals.set(key, values.get(key))
  })
  return {
    ...config,
    get: (keys) => lock.withPermit(config.get(keys)),
    set: (values) =>
      lock.withPermit(Effect.andThen(remember([...values.keys()]), config.set(values))),
  }
})
