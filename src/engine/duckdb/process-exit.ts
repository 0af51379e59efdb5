import { spawn } from "node:child_process"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"

const cleanUps = new Set<() => void>()

const cleanUpAll = (): void => cleanUps.forEach((cleanUp) => cleanUp())

/** Runs `cleanUp` if the process exits while the scope is open, as no finalizer then runs. */
export const onExit = (cleanUp: () => void): Effect.Effect<unknown, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => cleanUps.add(cleanUp).size === 1 && process.on("exit", cleanUpAll)),
    () =>
      Effect.sync(() => {
        cleanUps.delete(cleanUp)
        if (cleanUps.size === 0) process.off("exit", cleanUpAll)
      }),
  )

/**
 * An exiting Node waits for its threads, and one that is waiting for a callback never ends. This
 * kills the process if it is still there in a second, which leaves it time to print an error.
 */
export function killIfStuck(): void {
  const kill = `setTimeout(() => process.kill(${process.pid}, "SIGKILL"), 1000).unref()`
  // The pipe closes when this process ends, and that ends the other.
  spawn(process.execPath, ["-e", `${kill}; process.stdin.resume()`], {
    stdio: ["pipe", "ignore", "ignore"],
  })
}
