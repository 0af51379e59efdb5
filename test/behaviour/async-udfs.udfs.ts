import { setImmediate, setTimeout } from "node:timers/promises"
import { Data, Effect, Option } from "effect"
import { udf } from "nullframe"
import { fields } from "./udfs.udfs.js"

export const same = Object.fromEntries(
  Object.entries(fields).map(([name, type]) => [name, udf.async([type], type, async (v) => v)]),
)

/** Later rows tend to answer first. */
export const doubled = udf.async(["int"], "int", (n) => setTimeout(3 - (n & 3), 2 * n))

export const half = udf.async(["int"], "int?", (n) =>
  Effect.as(Effect.yieldNow, n % 2 === 0 ? Option.some(n / 2) : Option.none()),
)

export const plusOne = udf(["int"], "int", (n) => n + 1)

export const positive = udf.async(
  ["int"],
  "int",
  async (n) => {
    await setImmediate()
    if (n <= 0) throw new RangeError(`${n} is not positive`)
    return n
  },
  { name: "positive" },
)

let inFlight = 0

/** How many of its calls were in flight when this one began. */
export const crowd = udf.async(
  ["int"],
  "int",
  async () => {
    const found = ++inFlight
    await setTimeout(1)
    inFlight--
    return found
  },
  { concurrency: 3 },
)

class NotFound extends Data.TaggedError("NotFound") {}

const named = (make, functions) =>
  Object.fromEntries(Object.entries(functions).map(([name, fn]) => [name, make(fn, { name })]))

export const failing = named((fn, options) => udf.async(["int"], "int", fn, options), {
  rejects: () => Promise.reject(new Error("no route")),
  throws: () => {
    throw new Error("no route")
  },
  fails: () => Effect.fail(new NotFound()),
  failsPlainly: () => Effect.fail({ _tag: "Busy", message: "try later" }),
  dies: () => Effect.die(new Error("no route")),
  misfits: async () => "seven",
  givesNull: async () => null,
})

const pending = {
  promise: () => Promise.reject(new Error("nobody awaits this")),
  effect: () => Effect.succeed(1),
  thenable: () => ({
    // oxlint-disable-next-line unicorn/no-thenable
    then: (resolve) => resolve(1),
  }),
}

export const plain = {
  array: named(
    (fn, options) => udf(["int"], { array: "int" }, () => [fn(), fn()], options),
    pending,
  ),
  int: named((fn, options) => udf(["int"], "int?", fn, options), pending),
  struct: named((fn, options) => udf(["int"], { struct: { a: "int?" } }, fn, options), pending),
}

export const thenable = udf.async(["int"], "int", pending.thenable)
