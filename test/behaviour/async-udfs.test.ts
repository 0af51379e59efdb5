import { BigDecimal } from "effect"
import { DataFrame, F, schema, udf } from "nullframe"
import { expect, test } from "vitest"
import { columnOf, failure, rowsOf, unordered } from "../support/run.js"
import * as udfs from "./async-udfs.udfs.js"
import { fields } from "./udfs.udfs.js"

const { crowd, doubled, half, plusOne, positive } = udfs

const numbers = (values) =>
  DataFrame.fromRows(
    schema({ n: "int?" }),
    values.map((n) => ({ n })),
  )
const upTo = (length) => Array.from({ length }, (_, n) => n)
const signed = numbers([4, -1, null, 3, 0])
const computed = (frame, compute) => columnOf(frame.withColumn("x", compute), "x")

test("every type and its null pass through", async () => {
  const present = {
    boolean: true,
    int: -1,
    long: 2 ** 40,
    bigint: 2n ** 60n,
    double: 0.5,
    string: "a\tb\né",
    binary: Uint8Array.of(0, 255),
    date: "2024-02-29",
    timestamp: new Date(1e12),
    decimal: BigDecimal.make(125n, 2),
    array: [1, null],
    struct: { name: "x", tags: null },
  }
  const each = (make) => Object.fromEntries(Object.keys(fields).map((name) => [name, make(name)]))
  const rows = [present, each(() => null)]
  const frame = DataFrame.fromRows(
    schema(each((name) => ({ type: fields[name], nullable: true }))),
    rows,
  )
  expect(await rowsOf(frame.select((c) => each((name) => udfs.same[name](c[name]))))).toEqual(rows)
})

test("rows keep their order, and the columns beside them, whichever call ends first", async () => {
  const rows = await rowsOf(numbers(upTo(3000)).withColumn("x", (c) => doubled(c.n)))
  expect(rows).toEqual(upTo(3000).map((n) => ({ n, x: 2 * n })))
})

test("Effects, thenables and plain UDFs nest in each other", async () => {
  expect(await computed(signed, (c) => doubled(plusOne(half(c.n))))).toEqual([
    6,
    null,
    null,
    null,
    2,
  ])
  expect(await computed(signed, (c) => udfs.thenable(c.n))).toEqual([1, 1, null, 1, 1])
})

test.for([
  ["when", (c) => F.when(c.n.gt(0), positive(c.n)), [4, null, null, 3, null]],
  ["and", (c) => c.n.gt(0).and(positive(c.n).gt(3)), [true, false, null, false, false]],
  ["or", (c) => c.n.lte(0).or(positive(c.n).gt(3)), [true, true, null, false, true]],
  ["coalesce", (c) => F.coalesce(F.when(c.n.lte(0), 9), positive(c.n)), [4, 9, null, 3, 9]],
  ["another call", (c) => F.when(doubled(c.n).gt(0), positive(c.n)), [4, null, null, 3, null]],
])("%s guards a call", async ([, compute, expected]) => {
  expect(await computed(signed, compute)).toEqual(expected)
})

test("it goes in filters, sort keys, groups and windows", async () => {
  const kept = signed.filter((c) => c.n.gt(0)).filter((c) => positive(c.n).gt(3))
  expect(await columnOf(kept, "n")).toEqual([4])
  expect(
    await columnOf(
      signed.orderBy((c) => doubled(c.n).desc()),
      "n",
    ),
  ).toEqual([4, 3, 0, -1, null])
  const groups = signed
    .withColumn("odd", (c) => half(c.n).isNull())
    .groupBy("odd")
    .agg((c) => ({ x: doubled(F.max(doubled(c.n))) }))
  expect(await columnOf(groups.orderBy("odd"), "x")).toEqual([16, 12])
  const running = signed.withColumn("x", (c) =>
    F.sum(doubled(c.n)).over({ orderBy: [doubled(c.n)] }),
  )
  expect(await columnOf(running.orderBy("n"), "x")).toEqual([null, -2, -2, 4, 12])
})

test.for(["inner", "full", "semi", "anti"])(
  "it goes in the condition of a %s join",
  async (how) => {
    const right = numbers([8, 0, 0, 5]).rename({ n: "m" })
    const joined = (twice) =>
      rowsOf(signed.join(right, { on: (l, r) => twice(l.n.plus(r.m).minus(r.m)).eq(r.m), how }))
    expect(unordered(await joined(doubled))).toEqual(unordered(await joined((n) => n.times(2))))
  },
)

test("concurrency bounds the calls of all of a step's uses together, and is reached", async () => {
  const crowds = await computed(numbers(upTo(200)), (c) =>
    F.greatest(crowd(c.n), crowd(c.n.plus(1))),
  )
  expect(Math.max(...crowds)).toBe(3)
})

test.for([
  ["rejects", "Error: no route"],
  ["throws", "Error: no route"],
  ["dies", "Error: no route"],
  ["fails", "It threw NotFound."],
  ["failsPlainly", "Busy: try later"],
  ["misfits", 'Expected an int, but found the string "seven"'],
  ["givesNull", "Declare it nullable"],
])("a function that %s is a UdfError", async ([name, text]) => {
  const error = await failure(signed.withColumn("x", (c) => udfs.failing[name](c.n)).collect())
  expect(error).toMatchObject({ _tag: "UdfError", udf: name, column: "x" })
  expect(error.message).toContain(text)
})

test.for(["promise", "effect", "thenable"])(
  "a plain UDF's %s points to udf.async",
  async (name) => {
    for (const plain of Object.values(udfs.plain).map((byName) => byName[name])) {
      const error = await failure(signed.withColumn("x", (c) => plain(c.n)).collect())
      expect(error).toMatchObject({ _tag: "UdfError", udf: name })
      expect(error.message).toContain("Use udf.async")
    }
  },
)

test("bad options are refused", () => {
  for (const concurrency of [0, -1, 1.5, Infinity, "4", null]) {
    expect(() => udf.async([], "int", async () => 1, { concurrency })).toThrow(/concurrency must/)
  }
  expect(() => udf([], "int", () => 1, { concurrency: 2 })).toThrow(/concurrency/)
  expect(() => udf.async([], "int", Promise.resolve(1))).toThrow(/udf.async takes.*a Promise/)
})
