import { Effect } from "effect"
import { DataFrame, F, Local, schema, udf } from "nullframe"
import * as DuckDb from "nullframe/duckdb"
import { expect, test } from "vitest"
import { failure, rowsOf, run } from "../../support/run.js"

const numbers = (count, name = "n") =>
  DataFrame.fromRows(
    schema({ [name]: "int" }),
    Array.from({ length: count }, (_, n) => ({ [name]: n })),
  )

const longText = udf(["int"], "string", (n) => `${n}`.padStart(10_000, "x"))
const texts = (count) => numbers(count).select((c) => ({ text: longText(c.n) }))
const within = (memoryLimit) => Effect.provide(Local.layer({ memoryLimit }))

test.each(["collect", "toArrow"])("%s stops a join that repeats long strings", async (action) => {
  const pairs = numbers(50).crossJoin(texts(100))
  expect(await failure(pairs[action]().pipe(within(20e6)))).toMatchObject({ reason: "memoryLimit" })
})

test("one long row among short ones counts once against the limit", async () => {
  const rows = Array.from({ length: 500 }, (_, at) => ({ text: at === 0 ? "x".repeat(1e6) : "x" }))
  const frame = DataFrame.fromRows(schema({ text: "string" }), rows)
  expect(await run(frame.collect().pipe(within(2e6)))).toHaveLength(500)
})

test("groups with long keys come out in short batches", async () => {
  const groups = texts(1500)
    .groupBy("text")
    .agg((c) => ({ n: F.count(), same: F.max(c.text) }))
  const table = await run(groups.toArrow())
  expect(Math.max(...table.batches.map(({ numRows }) => numRows))).toBeLessThan(500)
  expect(table.toArray().filter(({ text, n, same }) => text === same && n === 1n)).toHaveLength(
    1500,
  )
})

test("equalities in a callback are hashed, so only the pairs that pass them are tested", async () => {
  let calls = 0
  const counted = udf(["int", "int"], "boolean", () => ++calls > 0)
  const [left, right] = [numbers(2000), numbers(2000, "m")]
  const on = (l, r) => counted(l.n, r.m).and(l.n.eq(r.m)).and(r.m.eqNullSafe(l.n))
  expect(await rowsOf(left.join(right, { on }))).toHaveLength(2000)
  expect(calls).toBe(2000)
})

test("the event loop runs in the middle of a join's slow condition", async () => {
  let calls = 0
  const slow = udf(["int", "int"], "boolean", () => {
    for (const until = performance.now() + 0.2; performance.now() < until;);
    return ++calls < 0
  })
  const seen = new Set()
  const timer = setInterval(() => seen.add(calls), 0)
  await rowsOf(numbers(40).join(numbers(50, "m"), { on: (l, r) => slow(l.n, r.m) }))
  clearInterval(timer)
  expect([...seen].filter((count) => count > 0 && count < 2000).length).toBeGreaterThan(5)
})

test("the row that an error names does not depend on which plans ran before", async () => {
  const options = { concurrency: 1 }
  const matches = udf.async(["int", "int"], "boolean", async () => true, options)
  const failsOnTwo = udf.async(
    ["int"],
    "int",
    async (n) => (n === 2 ? Promise.reject(n) : n),
    options,
  )
  const frame = numbers(3)
    .join(numbers(1, "k"), { on: (l, r) => matches(l.n, r.k) })
    .withColumn("m", (c) => failsOnTwo(c.n))
  // DuckDB hands the local engine the same steps, marked to name no row because a sort follows.
  const sorted = await failure(frame.orderBy("m").collect().pipe(Effect.provide(DuckDb.layer())))
  expect([sorted._tag, sorted.row]).toEqual(["UdfError", undefined])
  expect(await failure(frame.collect())).toMatchObject({ _tag: "UdfError", row: 2 })
})

test("Local.layer refuses an onProgress that is no function", () => {
  expect(() => Local.layer({ onProgress: 5 })).toThrow(/onProgress must be a function/)
})
