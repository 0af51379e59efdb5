import { nextTurn } from "#platform"

const TURN_MILLIS = 10

let lastTurn = 0

/** Gives the event loop a turn if it has not had one lately. Awaiting a promise does not. */
export async function yieldToEventLoop(): Promise<void> {
  if (performance.now() - lastTurn < TURN_MILLIS) return
  await nextTurn()
  lastTurn = performance.now()
}

/** Runs work that pauses between its steps. */
export async function runYielding<Result>(steps: Generator<unknown, Result>): Promise<Result> {
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
    await yieldToEventLoop()
  }
}
