// Long work is written as plain generators, which know nothing of Effect. Whoever runs one hands
// the thread back to the event loop, and notices an interrupt, where it pauses.

/** Work that pauses every few milliseconds, by yielding nothing. */
export type Work<Result> = Generator<undefined, Result, unknown>

/** A pause that may also be a wait for a promise, which never rejects. */
export type Wait = Promise<void> | undefined

/** Work that also waits, as for a file, and may yield items on the way. */
export type IoWork<Result, Item = never> = Generator<Item | Wait, Result, unknown>

/** The `await` of an {@link IoWork}. */
export function* waitFor<Value>(promise: Promise<Value>): IoWork<Value> {
  let outcome!: PromiseSettledResult<Value>
  yield Promise.allSettled([promise]).then(([settled]) => void (outcome = settled))
  if (outcome.status === "rejected") throw outcome.reason
  return outcome.value
}
