import { setImmediate } from "node:timers/promises"
import { Context, Effect, Fiber, Stream } from "effect"
import { DataFrame, F, Local, schema, udf } from "nullframe"
import { describe, expect, test, vi } from "vitest"
import { columnOf, failure, rowsOf, run } from "../support/run.js"

const Numbers = schema({ n: "int" })
const upTo = (length) => Array.from({ length }, (_, n) => n)
const numbers = (length) =>
  DataFrame.fromRows(
    Numbers,
    upTo(length).map((n) => ({ n })),
  )
const until = (check) => vi.waitFor(check, { interval: 1, timeout: 20_000 })

/** Gives everything that can still happen the turns to. */
async function settle() {
  for (let turn = 0; turn < 20; turn++) await setImmediate()
}

/** A UDF whose calls on the numbers that `isHeld` picks end only when the test says. */
function gated(concurrency, isHeld = () => true) {
  const calls = []
  const fn = (n, { signal }) =>
    new Promise((resolve, reject) => {
      calls.push({ n, signal, reject, resolve: () => resolve(n) })
      if (!isHeld(n)) resolve(n)
    })
  return [udf.async(["int"], "int", fn, { concurrency, name: "gated" }), calls]
}

/** Runs a frame in the background, and notes each `n` as it comes out. */
function watched(frame) {
  const seen = []
  const all = Stream.runForEach(frame.stream(), ({ n }) => Effect.sync(() => seen.push(n)))
  return [seen, Effect.runFork(all)]
}

const through = (frame, call) => frame.withColumn("n", (c) => call(c.n))
const aborted = (calls) => calls.filter(({ signal }) => signal.aborted).map(({ n }) => n)

describe("the window", () => {
  test("starts a call as each ends, and delivers rows as soon as they are in order", async () => {
    const [call, calls] = gated(3)
    const [seen, fiber] = watched(through(numbers(50_000), call))
    await until(() => expect(calls.length).toBe(3))
    calls[1].resolve()
    await settle()
    expect([calls.length, seen]).toEqual([4, []])
    calls[0].resolve()
    await until(() => expect(seen).toEqual([0, 1]))
    await run(Fiber.interrupt(fiber))
    expect(aborted(calls)).toEqual([2, 3, 4])
  })

  test("goes on past a slow call, but only so far", async () => {
    const [call, calls] = gated(4, (n) => n === 0)
    const result = columnOf(through(numbers(5000), call), "n")
    await until(() => expect(calls.length).toBe(260))
    await settle()
    expect(calls.length).toBe(260)
    calls[0].resolve()
    expect(await result).toEqual(upTo(5000))
    expect(aborted(calls)).toEqual([])
  })

  test("fills when only one row in hundreds reaches the call", async () => {
    const [call, calls] = gated(4)
    const sparse = numbers(9000).withColumn("x", (c) => F.when(c.n.mod(900).eq(0), call(c.n)))
    const [, fiber] = watched(sparse)
    await until(() => expect(calls.map(({ n }) => n)).toEqual([0, 900, 1800, 2700]))
    await run(Fiber.interrupt(fiber))
  })

  test("fills from a cursor's single rows, and delivers while that is quiet", async () => {
    async function* quiet() {
      for (const n of upTo(20)) yield await setImmediate({ n })
      await new Promise(() => {})
    }
    const [call, calls] = gated(32)
    const [seen, fiber] = watched(through(DataFrame.fromStream(Numbers, quiet), call))
    await until(() => expect(calls.length).toBe(20))
    for (const { resolve } of calls) resolve()
    await until(() => expect(seen).toEqual(upTo(20)))
    await run(Fiber.interrupt(fiber))
  })

  test("stays a bounded way ahead of a slow reader", async () => {
    let [called, lead] = [0, 0]
    const call = udf.async(["int"], "int", async (n) => (called++, n))
    const read = ({ n }) => {
      lead = Math.max(lead, called - n)
      return n % 500 === 0 ? Effect.promise(settle) : Effect.void
    }
    await run(Stream.runForEach(through(numbers(30_000), call).stream(), read))
    expect(called).toBe(30_000)
    expect(lead).toBeLessThanOrEqual(2 * (1024 + 8))
  })

  test("is one for a UDF's uses in an action, and another for each UDF and each action", async () => {
    const counts = { a: { now: 0, most: 0 }, b: { now: 0, most: 0 } }
    const counting = (count, concurrency) =>
      udf.async(
        ["int"],
        "int",
        async (n) => {
          count.most = Math.max(count.most, ++count.now)
          await setImmediate()
          count.now--
          return n
        },
        { concurrency },
      )
    const [a, b] = [counting(counts.a, 2), counting(counts.b, 5)]
    const frame = through(
      through(numbers(300), (n) => a(b(n))),
      (n) => b(a(n)),
    )
    await rowsOf(frame)
    expect([counts.a.most, counts.b.most]).toEqual([2, 5])
    await Promise.all([rowsOf(frame), rowsOf(frame)])
    expect(counts.a.most).toBe(4)
  })
})

describe("calls", () => {
  test("are made for just the rows of a limit, and few more under a filter or in a join", async () => {
    const [call, calls] = gated(4, () => false)
    const callsOf = async (frame) => (await rowsOf(frame.limit(2)), calls.splice(0).length)
    const many = numbers(50_000)
    expect(await callsOf(through(many, call))).toBe(2)
    expect(await callsOf(through(many, call).withRowIndex("i"))).toBe(2)
    expect(await callsOf(many.filter((c) => call(c.n).gte(0)))).toBeLessThan(20)
    const on = (l, r) => call(l.n.plus(r.m)).gte(0)
    expect(await callsOf(many.join(numbers(9).rename({ n: "m" }), { on }))).toBeLessThan(20)
  })

  test("are made once for one written call, and not at all for an unused column", async () => {
    const [call, calls] = gated(4, () => false)
    expect(
      await run(
        numbers(9)
          .filter((c) => call(c.n).between(2, 4))
          .count(),
      ),
    ).toBe(3)
    expect(Effect.runSync(through(numbers(9), call).count())).toBe(9)
    expect(calls.map(({ n }) => n)).toEqual(upTo(9))
  })

  test("are made once for a shared frame, though one reader stops while it is being read", async () => {
    const [first, calls] = gated(4, (n) => n === 3)
    const second = udf.async(["int"], "int", async (n) => n)
    const shared = through(numbers(2000), first)
    const head = shared.filter((c) => second(c.n).gte(0)).limit(3)
    const [seen, fiber] = watched(head.union(through(shared, second)))
    await until(() => expect(seen).toEqual([0, 1, 2, 0, 1, 2]))
    calls[3].resolve()
    await run(Fiber.join(fiber))
    expect(seen.slice(3)).toEqual(upTo(2000))
    expect(calls.map(({ n }) => n)).toEqual(upTo(2000))
  })

  test("do not take a prepared plan from a plain UDF of the same text", async () => {
    const [same, later] = [(n) => n, async (n) => n].map((fn) => fn.bind(null))
    const options = { name: "same" }
    for (const call of [
      udf(["int"], "int", same, options),
      udf.async(["int"], "int", later, options),
    ]) {
      expect(await columnOf(through(numbers(3), call), "n")).toEqual([0, 1, 2])
    }
  })
})

describe("a failure", () => {
  test("is the earliest row's, comes after the rows before it, and aborts the later calls", async () => {
    const [call, calls] = gated(6)
    const [seen, fiber] = watched(through(numbers(100), call))
    await until(() => expect(calls.length).toBe(6))
    const cause = new Error("second")
    calls[4].reject(new Error("first"))
    await settle()
    expect(aborted(calls)).toEqual([5])
    calls[2].reject(cause)
    calls[5].reject(new Error("ignored"))
    await settle()
    calls[1].resolve()
    calls[0].resolve()
    const error = await failure(Fiber.join(fiber))
    expect(error).toMatchObject({ _tag: "UdfError", udf: "gated", column: "n", row: 2, cause })
    expect([seen, aborted(calls), calls.length]).toEqual([[0, 1], [3, 5], 6])
  })

  test("past a limit does not count, and one of the source waits for the calls before it", async () => {
    const call = udf.async(["int"], "int", (n) => (n > 1 ? Promise.reject(n) : setImmediate(n)))
    const kept = numbers(9).filter((c) => call(c.n).gte(0))
    expect(await columnOf(kept.limit(2), "n")).toEqual([0, 1])
    const bad = DataFrame.fromRows(Numbers, [{ n: 0 }, { n: 1 }, { n: null }])
    const [seen, fiber] = watched(through(bad, call))
    expect(await failure(Fiber.join(fiber))).toMatchObject({ _tag: "NullViolation", row: 2 })
    expect(seen).toEqual([0, 1])
  })
})

describe("stopping", () => {
  test("a limit aborts its calls while the action goes on, and nothing more is done for them", async () => {
    const [call, calls] = gated(4, (n) => n > 1)
    const [later, laterCalls] = gated(1)
    const check = vi.fn(() => true)
    const head = numbers(99)
      .filter((c) => udf(["int"], "boolean", check)(call(c.n)))
      .limit(2)
    const result = columnOf(head.union(through(numbers(1), later)), "n")
    await until(() => expect(laterCalls.length).toBe(1))
    expect(aborted(calls)).toEqual([2, 3, 4, 5])
    for (const { resolve } of [...calls, ...laterCalls]) resolve()
    expect(await result).toEqual([0, 1, 0])
    expect([check.mock.calls.length, calls.length]).toEqual([2, 6])
  })

  test("an interrupt aborts the calls of a join's condition", async () => {
    const [call, calls] = gated(2)
    const on = (l, r) => call(l.n.plus(r.m)).gt(0)
    const [, fiber] = watched(numbers(1).join(numbers(9).rename({ n: "m" }), { on, how: "left" }))
    await until(() => expect(calls.length).toBe(2))
    await run(Fiber.interrupt(fiber))
    expect(aborted(calls)).toEqual([0, 1])
  })

  test("an Effect is interrupted, and has cleaned up when the action ends", async () => {
    let open = 0
    const close = Effect.promise(async () => void (await settle(), open--))
    const call = udf.async(["int"], "int", () => (open++, Effect.ensuring(Effect.never, close)))
    const [, fiber] = watched(through(numbers(99), call))
    await until(() => expect(open).toBe(8))
    await run(Fiber.interrupt(fiber))
    expect(open).toBe(0)
  })

  test("a cursor that was being read ahead is closed before the action ends", async () => {
    for (const count of [1, 2, 3, 5, 8, 13, 40]) {
      let isClosed = false
      async function* rows() {
        try {
          for (let n = 0; ; n++) yield { n }
        } finally {
          await settle()
          isClosed = true
        }
      }
      const call = udf.async(["int"], "boolean", async () => true)
      await rowsOf(
        DataFrame.fromStream(Numbers, rows)
          .filter((c) => call(c.n))
          .limit(count),
      )
      expect(isClosed).toBe(true)
    }
  })
})

test("an Effect has the context of the action", async () => {
  const Factor = Context.Reference("Factor", { defaultValue: () => 1 })
  const scaled = udf.async(["int"], "int", (n) => Effect.map(Factor, (factor) => factor * n))
  const span = udf.async([], "string", () => Effect.map(Effect.currentSpan, ({ name }) => name))
  const frame = numbers(3).agg((c) => ({ sum: F.sum(scaled(c.n)), span: F.max(span()) }))
  const action = Effect.provideService(frame.collectNullable(), Factor, 10)
  expect(await run(action)).toEqual([{ sum: 30, span: "nullframe.collectNullable" }])
})

test("each call has a signal of its own, which survives a spread", async () => {
  const signals = new Set()
  const call = udf.async(
    ["int"],
    "int",
    async (n, context) => (signals.add({ ...context }.signal), n),
  )
  await rowsOf(through(numbers(50), call))
  expect([...signals].filter((signal) => signal instanceof AbortSignal).length).toBe(50)
})

test("neither it nor withRowIndex holds rows against the memory limit", async () => {
  const call = udf.async(["long"], "long", async (n) => n)
  const last = numbers(50_000)
    .withRowIndex("i")
    .agg((c) => ({ i: F.max(call(c.i)) }))
  const action = Effect.provide(last.collectNullable(), Local.layer({ memoryLimit: 50_000 }))
  expect(await run(action)).toEqual([{ i: 49_999 }])
})
