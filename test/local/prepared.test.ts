import { setTimeout } from "node:timers/promises"
import { setFlagsFromString } from "node:v8"
import { runInNewContext } from "node:vm"
import { tableFromArrays } from "apache-arrow"
import { Effect, Option, Stream } from "effect"
import { DataFrame, F, Local, schema, udf } from "nullframe"
import { expect, test } from "vitest"
import { planOf } from "../../src/dsl/frame-builder.js"
import { prepare } from "../../src/engine/local/run/prepare.js"
import { columnOf, failure, rowsOf, run } from "../support/run.js"

const Items = schema({ n: "int?", m: "int", x: "double?", s: "string?" })
const someItems = [
  { n: 1, m: 3, x: 1.256, s: "a-b" },
  { n: null, m: 2, x: null, s: null },
  { n: 3, m: 2, x: -0, s: "b-c" },
  { n: 3, m: 1, x: 7.5, s: "c" },
]
const items = (rows = someItems, options) => DataFrame.fromRows(Items, rows, options)
const computing = (compute) => items().select((c) => ({ v: compute(c) }))
const others = (ks) =>
  DataFrame.fromRows(
    schema({ k: "int?" }),
    ks.map((k) => ({ k })),
  )
const adding = (step) => udf(["int"], "int", (n) => n + step)
const pipelineOf = (frame) => prepare(planOf(frame), true).pipeline

/** Each is given two settings, which make plans that are nearly the same. */
const parameters = {
  rows: [(rows) => items(rows), someItems, someItems.slice(1)],
  "a table": [
    (n) => DataFrame.fromArrow(schema({ n: "int" }), tableFromArrays({ n: Int32Array.of(n) })),
    1,
    2,
  ],
  "a literal": [(n) => items().filter((c) => c.n.gt(n)), 0, 2],
  "a literal that a kernel reads": [(digits) => computing((c) => F.round(c.x, digits)), 1, 2],
  "a pattern": [(pattern) => computing((c) => c.s.rlike(pattern)), "^a", "c$"],
  "a list": [(list) => computing((c) => c.n.isIn(list)), [1], [2, 3]],
  "what a UDF captures": [(step) => computing((c) => adding(step)(c.n)), 1, 2],
  "a literal in a join": [
    (gap) => items().join(others([1, 2]), { on: (l, r) => l.m.gt(r.k.plus(gap)) }),
    0,
    1,
  ],
  "one column for two": [
    (second) =>
      items().select((c) => {
        const one = c.m.plus(1)
        return { a: one, b: second === 1 ? one : c.m.plus(second) }
      }),
    1,
    2,
  ],
}

const shapes = {
  "a column": [(name) => computing((c) => F.coalesce(c[name], 0).plus(1)), "n", "m"],
  "a name": [(name) => items().select((c) => ({ [name]: c.n })), "a", "b"],
  "a function": [(name) => computing((c) => c.m[name](2)), "plus", "minus"],
  "a field": [(name) => computing((c) => F.struct({ a: c.m, b: 0 }).getField(name)), "a", "b"],
  "a null": [(value) => computing(() => F.lit(value, "int?")), 1, null],
  "a null in a list": [(item) => computing((c) => c.n.isIn([1, item])), 2, null],
  "an empty list": [(list) => computing((c) => c.n.isIn(list)), [1], []],
  lifting: [(make) => computing((c) => make(["int?"], "int?", () => 1)(c.n)), udf, udf.nullAware],
  "a direction": [(way) => items().orderBy((c) => c.m[way]()), "asc", "desc"],
  "the place of nulls": [(way) => items().orderBy((c) => c.n[way]()), "asc", "ascNullsLast"],
  "a limit": [(count) => items().limit(count), 1, 2],
  "a key": [(key) => items().dropDuplicates([key]), "n", "m"],
  "an aggregate": [(name) => items().agg((c) => ({ v: F[name](c.n) })), "min", "max"],
  "a percentile": [(share) => items().agg((c) => ({ v: F.percentile(c.m, share) })), 0, 1],
  "a frame": [
    (frame) => computing((c) => F.sum(c.m).over({ orderBy: [c.m, c.n], ...frame })),
    { rows: [0, 0] },
    { rows: [-1, 0] },
  ],
  "a kind of join": [
    (how) => items().join(others([1]), { on: (l, r) => l.n.eq(r.k), how }),
    "semi",
    "anti",
  ],
  "a set operation": [(name) => others([1, 1])[name](others([1])), "except", "exceptAll"],
  "one input for two": [
    (isShared) => {
      const first = others([1])
      return first.union(isShared ? first : others([2]))
    },
    true,
    false,
  ],
}

const asWritten = (frame) =>
  run(frame.collectNullable().pipe(Effect.provide(Local.layer({ optimize: false }))))

async function expectOwnRows(make, first, second) {
  const expected = [await asWritten(make(first)), await asWritten(make(second))]
  expect(expected[0]).not.toEqual(expected[1])
  expect([await rowsOf(make(first)), await rowsOf(make(second))]).toEqual(expected)
}

test.each(Object.entries(parameters))(
  "plans that differ in %s share a pipeline, and give their own rows",
  async (_, [make, first, second]) => {
    await expectOwnRows(make, first, second)
    expect(pipelineOf(make(first))).toBe(pipelineOf(make(second)))
  },
)

test.each(Object.entries(shapes))(
  "plans that differ in %s give their own rows",
  (_, [make, first, second]) => expectOwnRows(make, first, second),
)

test("runs of one pipeline that take turns keep their own values", async () => {
  async function* slowly(rows) {
    for (const row of rows) yield await setTimeout(1, row)
  }
  const query = (step) =>
    DataFrame.fromStream(Items, slowly(someItems)).select((c) => ({
      v: adding(step)(c.m).times(step),
    }))
  expect(await Promise.all([columnOf(query(1), "v"), columnOf(query(10), "v")])).toEqual([
    [4, 3, 3, 2],
    [130, 120, 120, 110],
  ])
})

test("each run has its own onBadRow, its own row numbers and its own memory limit", async () => {
  const seen = [[], []]
  for (const [at, bad] of seen.entries()) {
    const rows = someItems.with(at, { m: null })
    await rowsOf(items(rows, { onBadRow: ({ error }) => bad.push(error.row) }))
  }
  expect(seen).toEqual([[0], [1]])
  const sorted = items().orderBy("m").collect()
  const starved = sorted.pipe(Effect.provide(Local.layer({ memoryLimit: 1 })))
  expect(await failure(starved)).toMatchObject({ reason: "memoryLimit" })
  expect(await run(sorted)).toHaveLength(4)
})

test("a kept pipeline keeps no rows, lists, literals or callbacks alive", async () => {
  async function request() {
    const own = { row: { m: 1 }, captured: [1], bytes: Uint8Array.of(1), bad: [] }
    const frame = items([own.row], { onBadRow: (bad) => own.bad.push(bad) })
      .withColumn("u", (c) => udf(["int"], "int", (n) => n + own.captured[0])(c.m))
      .withColumn("b", () => F.lit(own.bytes).isIn([own.bytes]))
      .join(others([1]), { on: (l, r) => udf(["int"], "boolean", () => own.bad !== null)(r.k) })
    expect(await rowsOf(frame)).toMatchObject([{ u: 2, b: true }])
    await run(Stream.runDrain(frame.stream()))
    await run(frame.toArrow())
    return [pipelineOf(frame), Object.values(own).map((each) => new WeakRef(each))]
  }
  const [pipeline, references] = await request()
  setFlagsFromString("--expose-gc")
  const collectGarbage = runInNewContext("gc")
  for (let turn = 0; turn < 3; turn++) await setTimeout(0).then(() => collectGarbage())
  expect(references.filter((reference) => reference.deref())).toEqual([])
  expect((await request())[0]).toBe(pipeline)
})

test("the cache of pipelines is bounded, and keeps those in use", () => {
  const [idle, busy] = [pipelineOf(items().limit(0)), pipelineOf(items())]
  for (let count = 1; count < 500; count++) {
    pipelineOf(items().limit(count))
    pipelineOf(items())
  }
  expect(pipelineOf(items())).toBe(busy)
  expect(pipelineOf(items().limit(0))).not.toBe(idle)
})

test("a UDF's −0 in a Some is 0 in an integer column", async () => {
  const zero = udf(["int"], "int?", () => Option.some(-0))
  const [row] = await run(computing((c) => zero(c.m)).collect())
  expect(row.v.value).toBe(0)
})
