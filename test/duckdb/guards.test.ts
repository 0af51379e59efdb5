import { Effect, Option } from "effect"
import { DataFrame, F, schema, udf } from "nullframe"
import { beforeEach, describe, expect, test } from "vitest"
import { expectAsLocal, localSteps, onDuckDb, stored } from "./support.js"

let rows, others

beforeEach(async () => {
  rows = await stored(
    { id: "int", n: "int?", text: "string" },
    "from values (1, 0, 'x'), (2, 5, '5'), (3, null, ''), (4, 2, '2') rows(id, n, text)",
  )
  others = await stored({ id: "int", m: "int" }, "from values (2, 1), (4, 2) rows(id, m)")
})

const strict = udf(["int"], "double", (n) => {
  if (n === 0) throw new Error("zero")
  return 10 / n
})

describe.each([
  ["a division", (c) => F.lit(10).div(c.n)],
  ["an overflow", (c) => F.lit(2 ** 31 - 1).plus(F.lit(1).minus(c.n))],
  ["a cast", (c) => c.text.cast("int").plus(c.n)],
  ["a UDF", (c) => strict(c.n)],
])("%s", (_, risky) => {
  const isLarge = (c) => risky(c).gt(1)
  const isSafe = (c) => c.n.gt(0)

  test("fails as it does locally", async () => {
    const frame = rows.filter((c) => c.id.neq(3)).agg((c) => ({ most: F.max(risky(c)) }))
    expect(await localSteps(frame)).toEqual([])
    expect((await expectAsLocal(frame))._tag).toMatch(/^(Evaluation|Udf)Error$/)
  })

  test.each([
    ["a filter", () => rows.filter(isSafe).filter(isLarge)],
    ["and", () => rows.filter((c) => isSafe(c).and(c.id.neq(3)).and(isLarge(c)))],
    ["or", () => rows.filter((c) => c.id.isIn([1, 3]).or(isLarge(c)))],
    ["when", () => rows.withColumn("v", (c) => F.when(isSafe(c), risky(c)))],
    [
      "coalesce",
      () => rows.withColumn("v", (c) => F.coalesce(F.when(c.id.isIn([1, 3]), 0), risky(c))),
    ],
    ["a join", () => rows.join(others, { on: "id" }).filter(isLarge)],
    ["a semi join", () => rows.join(others, { on: "id", how: "semi" }).filter(isLarge)],
    [
      "a join's key",
      () =>
        rows.join(others.rename({ id: "key" }), {
          on: (l, r) => l.id.eq(r.key).and(isLarge(l)),
          how: "left",
        }),
    ],
    [
      "a sort and a limit",
      () =>
        rows
          .orderBy((c) => c.n.desc())
          .limit(2)
          .filter(isLarge),
    ],
    [
      "a window",
      () =>
        rows
          .withColumn("rank", (c) => F.rank().over({ orderBy: [c.n.desc()] }))
          .filter((c) => c.rank.lte(2))
          .filter(isLarge),
    ],
    [
      "a group's filter",
      () =>
        rows
          .groupBy("id", "n", "text")
          .agg((c) => ({ most: F.max(c.n) }))
          .filter((c) => c.most.gt(0))
          .filter(isLarge),
    ],
    ["except", () => rows.except(rows.filter((c) => c.id.isIn([1, 3]))).filter(isLarge)],
  ])("is shielded by %s", async (_, build) => {
    const frame = build().orderBy("id")
    expect(await localSteps(frame)).toEqual([])
    expect((await expectAsLocal(frame)).length).toBeGreaterThan(1)
  })

  test("is shielded by a limit", async () => {
    const frame = rows.union(rows).offset(1).limit(1).filter(isLarge).limit(1)
    expect(await expectAsLocal(frame)).toHaveLength(1)
  })
})

test("assertNotNull sees a null that a later filter would drop", async () => {
  const frame = rows
    .assertNotNull("n")
    .filter((c) => c.id.eq(1))
    .orderBy("id")
  expect(await localSteps(frame)).toEqual([])
  expect(await expectAsLocal(frame)).toMatchObject({ _tag: "NullViolation", column: "n" })
})

describe("a UDF runs once for each row", () => {
  test.each([
    ["when two columns use it", (frame) => frame.withColumn("u", (c) => c.v.plus(1)).orderBy("u")],
    [
      "when it is filtered on",
      (frame) => frame.filter((c) => c.v.gt(0).and(c.v.lt(9))).orderBy("v"),
    ],
    ["when its frame is read twice", (frame) => frame.join(frame.select("v"), { on: "v" })],
    ["when both engines read its frame", (frame) => frame.distinct().union(frame.sample(0.5, 1))],
  ])("%s", async (_, build) => {
    for (const make of [udf, udf.async]) {
      const seen = []
      const noted = (n) => (seen.push(n), n)
      const watch = make(["int"], "int", make === udf ? noted : async (n) => noted(n))
      await onDuckDb(build(rows.withColumn("v", (c) => watch(c.n))).collect())
      expect(seen.toSorted()).toEqual([0, 2, 5])
    }
  })

  test("of many, however slow it is", async () => {
    const many = await stored({ n: "int" }, "select i::int as n from range(6000) rows(i)")
    let calls = 0
    const slow = udf.nullAware(["int"], "string?", (n) => {
      for (const until = performance.now() + 0.05; performance.now() < until;);
      return (calls++, n % 3 ? Option.some(`the number ${n}`) : Option.none())
    })
    const frame = many.withColumn("text", (c) => slow(c.n)).orderBy("n")
    expect(
      await onDuckDb(Effect.map(frame.collectNullable(), (all) => all.map(({ text }) => text))),
    ).toEqual(Array.from({ length: 6000 }, (_, n) => (n % 3 ? `the number ${n}` : null)))
    expect(calls).toBe(6000)
  })
})

test("columns whose names differ only by case stay apart, though DuckDB ignores case", async () => {
  const both = rows.select((c) => ({ id: c.id, ID: c.text })).orderBy("id")
  expect(await localSteps(both)).toEqual([])
  expect((await expectAsLocal(both))[1]).toEqual({ id: 2, ID: "5" })
})

test("a function takes one column many times, in a frame that a join reads twice", async () => {
  const frame = rows
    .withColumns((c) => ({
      low: F.least(c.n, c.n, c.n),
      high: F.greatest(c.n, c.id, ...Array(2000).fill(c.n)),
      list: F.array(c.n, c.n, c.n),
      joined: F.concat(c.text, c.text, c.text),
    }))
    .join(others.select("m"), { on: (l, r) => l.id.div(r.m).gt(2), how: "left" })
    .orderBy("id")
  expect(await localSteps(frame)).toEqual([])
  expect(await expectAsLocal(frame)).toHaveLength(4)
})

test("rows in memory are checked by their own schema, though no column of them is used", async () => {
  for (const [spec, row] of [
    [{ a: "int" }, { a: 1 }],
    [{ b: "string" }, { b: "x" }],
  ]) {
    const frame = rows.crossJoin(DataFrame.fromRows(schema(spec), [row])).select("id")
    expect(await expectAsLocal(frame.orderBy("id"))).toHaveLength(4)
  }
})
