import { refuse } from "./errors.js"

/** Whether the last three arguments are an item, its key and their collection, as `map` passes them. */
export function isIteration(args: ArrayLike<unknown>): boolean {
  if (args.length < 3) return false
  const [item, key, collection] = Array.from(args).slice(-3)
  const isKey = typeof key === "number" || typeof key === "string"
  return isKey && typeof collection === "object" && Reflect.get(Object(collection), key) === item
}

/** Refuses arguments past the `most` that a method takes, which JavaScript drops without a word. */
export function checkCount(caller: string, args: ArrayLike<unknown>, most: number): void {
  if (args.length <= most) return
  const count = Array.from(args).findLastIndex((arg) => arg !== undefined) + 1
  if (count - (isIteration(args) ? 2 : 0) <= most) return
  const limit =
    most === 0 ? "no arguments" : most === 1 ? "one argument" : `at most ${most} arguments`
  refuse(`${caller} takes ${limit}, but was given ${count}.`)
}

/**
 * `Array.from` and Effect's `Array.map` pass one extra argument, the index. It is told from a mistake
 * by counting up from 0, so this holds the next index that the last caller may be given.
 */
let nextIteration = { caller: "", index: 0 }

/** As {@link checkCount}, for a function that may also be the callback of such a loop. */
export function checkArity(caller: string, args: ArrayLike<unknown>, most: number): void {
  if (args.length <= most) return
  const index = most > 0 && args.length === most + 1 ? args[most] : undefined
  if (index === 0 || (index === nextIteration.index && caller === nextIteration.caller)) {
    nextIteration = { caller, index: index + 1 }
  } else checkCount(caller, args, most)
}

/** The method, with a check of how many arguments it gets. */
export const withArity = <This, Args extends unknown[], Result>(
  caller: string,
  method: (this: This, ...args: Args) => Result,
  most = method.length,
): ((this: This, ...args: Args) => Result) =>
  function (...args) {
    checkCount(caller, args, most)
    return method.apply(this, args)
  }
