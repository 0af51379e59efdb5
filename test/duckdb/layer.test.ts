import { spawnSync } from "node:child_process"
import { readdirSync } from "node:fs"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { Effect, Fiber, ManagedRuntime, Stream } from "effect"
import { DataFrame, F, schema, udf } from "nullframe"
import * as DuckDb from "nullframe/duckdb"
import { describe, expect, test } from "vitest"
import { folderWith } from "../io/support.js"
import { root } from "../support/process.js"
import { locally, onDuckDb, stored } from "./support.js"

const numbers = (count) => stored({ n: "int" }, `select i::int as n from range(${count}) rows(i)`)

/** Far more pairs than any test could wait for. */
async function pairs() {
  const some = await numbers(1_000_000)
  return some.crossJoin(some.rename({ n: "m" }))
}

const endless = async () => (await pairs()).agg((c) => ({ most: F.max(c.n.plus(c.m)) }))

function counting(millis = 0) {
  const counter = { calls: 0 }
  counter.udf = udf(["int"], "int", (n) => {
    for (const until = performance.now() + millis; performance.now() < until;);
    return (counter.calls++, n)
  })
  return counter
}

describe("an interrupt", () => {
  test("stops queries, which leave the event loop free and the database usable", async () => {
    const many = Effect.all(Array(6).fill((await endless()).collect()), { concurrency: 6 })
    const result = await onDuckDb(Effect.race(many, Effect.as(Effect.sleep(200), "timer")))
    expect(result).toBe("timer")
    expect(await onDuckDb((await numbers(3)).count())).toBe(3)
  })

  test("stops the calls of a slow UDF, between which the event loop runs", async () => {
    const counter = counting(0.2)
    const frame = (await numbers(1_000_000)).agg((c) => ({ most: F.max(counter.udf(c.n)) }))
    const fiber = await onDuckDb(Effect.forkDetach(frame.collect()))
    const seen = new Set()
    while (counter.calls < 2000) seen.add(await sleep(0, counter.calls))
    await locally(Fiber.interrupt(fiber))
    const atInterrupt = counter.calls
    await sleep(50)
    expect(counter.calls).toBe(atInterrupt)
    expect(seen.size).toBeGreaterThan(5)
  })
})

test("a slow reader holds a query back, and one that stops ends it", async () => {
  const counter = counting()
  const frame = (await pairs())
    .withColumn("n", (c) => counter.udf(c.n))
    .join(await numbers(1_000_000), { on: "n", how: "semi" })
  const untilStill = Effect.promise(async () => {
    for (let before; before !== counter.calls; await sleep(300)) before = counter.calls
  })
  await onDuckDb(
    frame.stream().pipe(
      Stream.take(1),
      Stream.runForEach(() => untilStill),
    ),
  )
  expect(counter.calls).toBeGreaterThan(0)
  expect(counter.calls).toBeLessThan(50_000_000)
})

test("a stream without end is read only as far as a limit needs, also by two steps", async () => {
  const ids = DataFrame.fromStream(schema({ n: "int" }), function* () {
    for (let n = 0; ; n++) yield { n }
  })
  const known = await numbers(10)
  expect(await onDuckDb(ids.join(known, { on: "n" }).limit(3).count())).toBe(3)
  expect(await onDuckDb(ids.limit(5).join(known, { on: "n" }).count())).toBe(5)
  const twice = ids.limit(5).distinct().union(ids.limit(3).orderBy("n"))
  expect(await onDuckDb(twice.count())).toBe(8)
})

test("a sort past the memory limit spills to a folder that goes with the layer", async () => {
  const tempDirectory = join(folderWith(), "new")
  const query = "select i::int as n, md5(i::varchar) as text from range(3000000) rows(i)"
  const sorted = (await stored({ n: "int", text: "string" }, query)).orderBy("text")
  const files = () => readdirSync(tempDirectory, { recursive: true })
  const seen = { count: 0, last: "", files: 0, disorder: 0 }
  const note = (rows) =>
    Effect.sync(() => {
      seen.files ||= files().length - 1
      for (const { text } of rows) {
        seen.disorder += Number(text < seen.last)
        seen.last = text
        seen.count++
      }
    })
  const layer = DuckDb.layer({ memoryLimit: "80MB", threads: 2, tempDirectory })
  await locally(Effect.provide(Stream.runForEachArray(sorted.stream(), note), layer))
  expect(seen).toMatchObject({ count: 3_000_000, disorder: 0 })
  expect(seen.files).toBeGreaterThan(0)
  expect(files()).toEqual([])
})

test("a limit that nothing fits in is a memoryLimit error", async () => {
  const action = (await numbers(1_000_000)).distinct().count()
  const layer = DuckDb.layer({ memoryLimit: 100_000 })
  expect(await locally(Effect.flip(Effect.provide(action, layer)))).toMatchObject({
    reason: "memoryLimit",
    message: expect.stringContaining("Raise memoryLimit"),
  })
})

test("a local step has the layer's limit", async () => {
  const action = (await numbers(1_000_000))
    .groupBy("n")
    .agg((c) => ({ spread: F.stddev(c.n) }))
    .agg((c) => ({ most: F.max(c.spread) }))
    .collect()
  const layer = DuckDb.layer({ memoryLimit: "20MB" })
  expect((await locally(Effect.flip(Effect.provide(action, layer)))).message).toContain("20000000")
})

test("a cached frame keeps its order, and lasts as long as its layer", async () => {
  const runtime = ManagedRuntime.make(DuckDb.layer())
  const cached = await runtime.runPromise(
    (await numbers(300_000)).orderBy((c) => c.n.desc()).cache(),
  )
  const top = cached
    .filter((c) => c.n.mod(2).eq(0))
    .limit(2)
    .collect()
  for (const run of [runtime.runPromise, onDuckDb, locally]) {
    expect(await run(top)).toEqual([{ n: 299_998 }, { n: 299_996 }])
  }
  await runtime.dispose()
  expect(await locally(Effect.flip(top))).toMatchObject({
    _tag: "IoError",
    message: expect.stringContaining("layer has ended"),
  })
})

test("the end of a layer stops a query that outlives it", async () => {
  const action = Effect.flip((await endless()).collect())
  const started = Effect.tap(Effect.forkDetach(action), () => Effect.sleep(100))
  const fiber = await locally(Effect.provide(started, DuckDb.layer()))
  expect((await locally(Fiber.join(fiber))).message).toContain("layer has ended")
})

test.each([
  ["ends by itself", "F.count()", 1, "", { status: 0 }],
  ["exits in a long query", "F.max(c.n.plus(c.m))", 1e6, "process.exit(3)", { status: 3 }],
  [
    "throws while a UDF is called",
    'F.max(udf(["int"], "int", (n) => n)(c.n))',
    1e6,
    'throw new Error("last words")',
    // It has to be killed only if a thread was waiting for the UDF at that moment.
    {
      status: expect.toBeOneOf([1, null]),
      signal: expect.toBeOneOf([null, "SIGKILL"]),
      stderr: expect.stringContaining("Error: last words"),
    },
  ],
])("a process that %s ends, and leaves no folder", (_, aggregate, length, later, ending) => {
  const tempDirectory = folderWith()
  const script = `
    import { Effect } from "effect"
    import { DataFrame, F, schema, udf } from "nullframe"
    import * as DuckDb from "nullframe/duckdb"
    const rows = Array.from({ length: ${length} }, (_, n) => ({ n }))
    const numbers = DataFrame.fromRows(schema({ n: "int" }), rows)
    const frame = numbers.crossJoin(numbers.rename({ n: "m" })).agg((c) => ({ v: ${aggregate} }))
    const later = Effect.sync(() => setTimeout(() => { ${later} }, 1000))
    const layer = DuckDb.layer(${JSON.stringify({ tempDirectory })})
    await Effect.runPromise(Effect.provide(Effect.andThen(later, frame.collect()), layer))`
  const options = { cwd: root, encoding: "utf8", timeout: 60_000 }
  const result = spawnSync(process.execPath, ["--input-type=module", "-e", script], options)
  expect(result).toMatchObject(ending)
  expect(readdirSync(tempDirectory)).toEqual([])
})

test.each([
  [{ memoryLimit: "lots" }, "memoryLimit is"],
  [{ memoryLimit: 0 }, "memoryLimit is"],
  [{ threads: 1.5 }, "threads is"],
  [{ tempDirectory: "" }, "tempDirectory is"],
  [{ thread: 1 }, 'no option "thread"'],
])("the options %j are refused", (options, message) => {
  expect(() => DuckDb.layer(options)).toThrow(message)
})

test("a tempDirectory that cannot be made is an IoError", async () => {
  const layer = DuckDb.layer({ tempDirectory: join(folderWith({ file: "" }), "file") })
  expect((await locally(Effect.flip(Effect.provide(Effect.void, layer))))._tag).toBe("IoError")
})
