import { Effect, Stream } from "effect"
import { DataFrame, F, Local, schema, udf } from "nullframe"
import { expect, test } from "vitest"
import { failure, rowsOf, run, unordered } from "../support/run.js"

const left = DataFrame.fromRows(schema({ id: "int", n: "int?", s: "string?" }), [
  { id: 1, n: 0, s: "a" },
  { id: 2, n: 5, s: null },
  { id: 3, n: null, s: "c" },
  { id: 4, n: 2, s: "d" },
])
const right = DataFrame.fromRows(schema({ id: "int", m: "int" }), [
  { id: 2, m: 1 },
  { id: 4, m: 2 },
])

function recording() {
  const seen = []
  return { seen, watch: udf(["int"], "int", (n) => (seen.push(n), n)) }
}

test("a column that nothing uses is not computed, unless the optimiser is off", async () => {
  const { seen, watch } = recording()
  const frame = left.withColumn("w", (c) => watch(c.id)).select("s")
  await rowsOf(frame)
  expect(seen).toEqual([])
  await run(frame.collect().pipe(Effect.provide(Local.layer({ optimize: false }))))
  expect(seen).toEqual([1, 2, 3, 4])
})

test("a harmless filter runs before a UDF, through a rename, a sort and a join", async () => {
  const { seen, watch } = recording()
  const frame = left
    .withColumn("w", (c) => watch(c.id))
    .rename({ n: "k" })
    .orderBy("s")
    .join(right, { on: ["id"], how: "left" })
    .filter((c) => c.k.gt(2.5))
  expect(await rowsOf(frame)).toEqual([{ id: 2, k: 5, s: null, w: 2, m: 1 }])
  expect(seen).toEqual([2])
})

test("a limit runs before a UDF", async () => {
  const { seen, watch } = recording()
  const frame = left.select((c) => ({ w: watch(c.id) }))
  expect(await rowsOf(frame.offset(1).limit(5).limit(2))).toEqual([{ w: 2 }, { w: 3 }])
  expect(seen).toEqual([2, 3])
})

test("a UDF or a division in a filter stays behind the join that guards it", async () => {
  const { seen, watch } = recording()
  const frame = left
    .join(right, { on: ["id"] })
    .filter((c) => F.lit(10).div(c.n).gt(1).and(watch(c.id).gt(0)))
  expect(await run(frame.count())).toBe(2)
  expect(seen).toEqual([2, 4])
})

test("a filter on a narrowed column still handles nulls below the narrowing", async () => {
  const frame = left.filter((c) => c.s.isNotNull()).filter((c) => c.s.lt("d"))
  expect((await run(frame.collect())).map((row) => row.s)).toEqual(["a", "c"])
})

test("a filter stays above the padded side of a join", async () => {
  const frame = left.join(right, { on: ["id"], how: "left" }).filter((c) => c.m.isNull())
  expect(unordered(await rowsOf(frame.select("id")))).toEqual([{ id: 1 }, { id: 3 }])
})

test("neither a filter nor pruning hides a null from assertNotNull", async () => {
  const frame = left.assertNotNull("n").filter((c) => c.id.eq(1))
  expect(await failure(frame.count())).toMatchObject({ _tag: "NullViolation", column: "n", row: 2 })
})

test("two readers of one frame each get their columns", async () => {
  const shared = left.withColumn("twice", (c) => c.id.times(2)).orderBy("id")
  const frame = shared.select("id", "s").join(
    shared.select((c) => ({ id: c.twice, n: c.n })),
    { on: ["id"] },
  )
  expect(unordered(await rowsOf(frame))).toEqual([
    { id: 2, s: null, n: 0 },
    { id: 4, s: "d", n: 5 },
  ])
  expect(await run(Stream.runCount(frame.stream()))).toBe(2)
})
