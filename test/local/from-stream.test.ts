import { runInNewContext } from "node:vm"
import { Readable } from "node:stream"
import { setImmediate } from "node:timers/promises"
import { Data, Effect, Fiber, Stream } from "effect"
import { DataFrame, F, IoError, schema } from "nullframe"
import { expect, test, vi } from "vitest"
import { columnOf, failure, run } from "../support/run.js"

const Numbers = schema({ n: "int" })
const rows = [{ n: 1 }, { n: 2 }, { n: 3 }]

/** A cursor that counts what it has given, and knows whether it was closed. */
function cursor(length = Infinity) {
  const state = { given: 0, closed: false }
  async function* open() {
    try {
      while (state.given < length) yield { n: state.given++ }
    } finally {
      state.closed = true
    }
  }
  return [open(), state]
}

async function* generate() {
  yield* rows
}

const once = {
  "an async generator": generate,
  "a generator": () => rows.values(),
  "a Node stream": () => Readable.from(rows),
  "a web stream": () => ReadableStream.from(rows),
}

test.for(Object.entries(once))("%s is read once, and a second read says so", async ([, open]) => {
  const frame = DataFrame.fromStream(Numbers, open())
  expect(await columnOf(frame, "n")).toEqual([1, 2, 3])
  const error = await failure(frame.count())
  expect(error).toBeInstanceOf(IoError)
  expect(error.message).toMatch(/read already.*a function.*cache\(\)/)
})

test("so does a second read through another frame", async () => {
  const [source] = cursor()
  await run(DataFrame.fromStream(Numbers, source).first())
  expect((await failure(DataFrame.fromStream(Numbers, source).first()))._tag).toBe("IoError")
})

test.for([
  ["a function", generate],
  ["an async function", async () => generate()],
  ["an Effect Stream", Stream.fromIterable(rows)],
  ["an array", rows],
  ["a Set", new Set(rows)],
])("%s can be read again", async ([, source]) => {
  const frame = DataFrame.fromStream(Numbers, source)
  expect(await columnOf(frame.union(frame), "n")).toEqual([1, 2, 3, 1, 2, 3])
})

test("a cached cursor can be read again", async () => {
  const frame = await run(DataFrame.fromStream(Numbers, generate()).cache())
  expect([await run(frame.count()), await run(frame.count())]).toEqual([3, 3])
})

test("nothing is read until an action runs, and then little ahead of a slow consumer", async () => {
  const [source, state] = cursor(20_000)
  const stream = DataFrame.fromStream(Numbers, source).stream()
  await setImmediate()
  expect(state.given).toBe(0)
  let lead = 0
  const consume = ({ n }) => {
    lead = Math.max(lead, state.given - n)
    return n % 1000 === 0 ? Effect.promise(() => setImmediate()) : Effect.void
  }
  await run(Stream.runForEach(stream, consume))
  expect(state.given).toBe(20_000)
  expect(lead).toBeLessThanOrEqual(2048)
})

test("the cursor is closed after a limit, a failure and an interruption", async () => {
  const [[limited, first], [failing, second], [endless, third]] = [cursor(), cursor(), cursor()]
  await run(DataFrame.fromStream(Numbers, limited).limit(5).collect())
  await failure(
    DataFrame.fromStream(Numbers, failing)
      .select((c) => ({ x: F.lit(1).div(c.n) }))
      .collect(),
  )
  await failure(DataFrame.fromStream(Numbers, endless).count().pipe(Effect.timeout("20 millis")))
  await vi.waitFor(() =>
    expect([first.closed, second.closed, third.closed]).toEqual([true, true, true]),
  )
})

test("a source that fails is an IoError with the cause", async () => {
  const cause = new Error("connection lost")
  async function* broken() {
    yield* rows
    throw cause
  }
  const unopened = () => {
    throw cause
  }
  for (const source of [broken, unopened, () => Promise.reject(cause), Stream.fail(cause)]) {
    const error = await failure(DataFrame.fromStream(Numbers, source).collect())
    expect(error).toMatchObject({ _tag: "IoError", cause })
    expect(error.message).toContain("connection lost")
  }
})

test("rows are checked, and numbered across the whole stream", async () => {
  async function* oneBad() {
    for (let n = 0; n < 3000; n++) yield { n: n === 2500 ? null : n }
  }
  expect(await failure(DataFrame.fromStream(Numbers, oneBad).count())).toMatchObject({
    _tag: "NullViolation",
    row: 2500,
  })
  const bad = []
  const onBadRow = ({ error }) => bad.push(error.row)
  expect(await run(DataFrame.fromStream(Numbers, oneBad, { onBadRow }).count())).toBe(2999)
  expect(bad).toEqual([2500])
})

const never = new Promise(() => {})

async function* goingQuiet() {
  yield* rows.slice(0, 2)
  await never
}

test.for([
  ["an iterable", goingQuiet],
  [
    "a Stream",
    Stream.concat(Stream.fromIterable(rows.slice(0, 2), { chunkSize: 1 }), Stream.never),
  ],
])("%s that goes quiet holds back no row, and not the action's end", async ([, source]) => {
  const frame = DataFrame.fromStream(Numbers, source)
  expect(await columnOf(frame.limit(2), "n")).toEqual([1, 2])
  expect(await run(Stream.runCollect(Stream.take(frame.stream(), 2)))).toEqual(rows.slice(0, 2))
})

test("a cursor that was quiet at the end is closed when it wakes, and asked for no more", async () => {
  const state = { asked: 0, closed: false }
  let wake
  async function* open() {
    try {
      for (;;)
        yield ++state.asked === 3 ? await new Promise((resolve) => (wake = resolve)) : rows[0]
    } finally {
      state.closed = true
    }
  }
  await run(DataFrame.fromStream(Numbers, open).limit(2).collect())
  wake(rows[0])
  await vi.waitFor(() => expect(state).toEqual({ asked: 3, closed: true }))
})

test.for([1, 2, 5, 1500])("a cursor has closed when a limit of %i ends", async (count) => {
  let isClosed = false
  async function* open() {
    try {
      for (;;) yield rows[0]
    } finally {
      await setImmediate()
      isClosed = true
    }
  }
  await run(DataFrame.fromStream(Numbers, open).limit(count).collect())
  expect(isClosed).toBe(true)
})

test("a cursor that opens after the action has ended is closed", async () => {
  const [source, state] = cursor()
  let opened
  const open = () => new Promise((resolve) => (opened = resolve))
  const fiber = Effect.runFork(DataFrame.fromStream(Numbers, open).count())
  await vi.waitFor(() => expect(opened).toBeDefined())
  await run(Fiber.interrupt(fiber))
  opened(source)
  await vi.waitFor(() => expect(state.closed).toBe(true))
})

test("a source's failure keeps its tag in the message, and a defect stays one", async () => {
  class PoolClosed extends Data.TaggedError("PoolClosed") {}
  const read = (source) => DataFrame.fromStream(Numbers, source).collect()
  for (const [cause, text] of [
    [new PoolClosed(), "failed: PoolClosed"],
    [runInNewContext('new Error("of another realm")'), "failed: of another realm"],
    [new PoolClosed({ message: "at night" }), "failed: PoolClosed: at night"],
    [{ _tag: "Busy" }, "failed: Busy"],
  ]) {
    expect((await failure(read(Stream.fail(cause)))).message).toContain(text)
  }
  expect(await run(Effect.catchDefect(read(Stream.die("bug")), Effect.succeed))).toBe("bug")
})
