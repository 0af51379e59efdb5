import { F } from "nullframe"
import { describe, expect, test } from "vitest"
import { expectFrame, table, valuesIn } from "./support.js"

describe("NaN is one value above all others, and −0 is 0", () => {
  const numbers = table(
    { id: "int", x: "double?" },
    [1, -0],
    [2, NaN],
    [3, 0],
    [4, NaN],
    [5, null],
    [6, Infinity],
  )
  const others = table({ x: "double", name: "string" }, [0, "zero"], [NaN, "nan"])

  test("in groups", () =>
    expectFrame(
      numbers.groupBy("x").agg(() => ({ n: F.count() })),
      "x: double?, n: long",
      [0, 2],
      [NaN, 2],
      [null, 1],
      [Infinity, 1],
    ))

  test("in keys inside arrays and structs", () =>
    expectFrame(
      numbers
        .where((c) => c.id.lt(5))
        .select((c) => ({ a: F.array(c.x), s: F.struct({ x: c.x }) }))
        .distinct(),
      'a: array<double?>, s: struct<"x": double?>',
      [[0], { x: 0 }],
      [[NaN], { x: NaN }],
    ))

  test("in the keys of dropDuplicates", () =>
    expectFrame(
      numbers
        .where((c) => c.id.eq(1))
        .withColumn("xs", (c) => F.array(c.x))
        .dropDuplicates(["x", "xs"]),
      "id: int, x: double?, xs: array<double?>",
      [1, 0, [0]],
    ))

  test("but a value that is only carried keeps its sign", async () => {
    const carried = numbers
      .where((c) => c.id.eq(1))
      .select((c) => ({ id: c.id, x: c.x, xs: F.array(c.x), s: F.struct({ x: c.x }) }))
    const row = [1, -0, [-0], { x: -0 }]
    const ranked = carried
      .withColumn("n", (c) => F.rowNumber().over({ partitionBy: [c.id], orderBy: [c.id] }))
      .where((c) => c.n.lte(1))
    expect(await valuesIn(carried.dropDuplicates(["id"]))).toEqual([row])
    expect(await valuesIn(ranked.drop("n"))).toEqual([row])
    expect(await valuesIn(carried.orderBy("id").limit(1))).toEqual([row])
    const picks = [
      (value) => F.first(value),
      (value) => F.last(value),
      (value) => F.first(value, { ignoreNulls: true }),
      (value) => F.last(value, { ignoreNulls: true }),
      (value, id) => F.minBy(value, id),
      (value, id) => F.maxBy(value, id),
    ]
    for (const frame of [carried, carried.orderBy("id")]) {
      for (const pick of picks) {
        const picked = frame
          .groupBy("id")
          .agg((c) => ({ x: pick(c.x, c.id), xs: pick(c.xs, c.id), s: pick(c.s, c.id) }))
        expect(await valuesIn(picked), String(pick)).toEqual([row])
      }
      const lists = frame.agg((c) => ({ x: F.collectList(c.x), xs: F.collectList(c.xs) }))
      expect(await valuesIn(lists)).toEqual([[[-0], [[-0]]]])
    }
  })

  test("in joins on keys, where a row keeps its own zero", () =>
    expectFrame(
      numbers.join(others, { on: ["x"] }),
      "x: double, id: int, name: string",
      [-0, 1, "zero"],
      [NaN, 2, "nan"],
      [0, 3, "zero"],
      [NaN, 4, "nan"],
    ))

  test("in joins that test every pair", () =>
    expectFrame(
      numbers.join(others, { on: (l, r) => l.x.between(r.x, r.x), how: "anti" }).select("id"),
      "id: int",
      [5],
      [6],
    ))

  test("in set operations", async () => {
    const [left, right] = [numbers.where((c) => c.id.neq(3)).select("x"), others.select("x")]
    await expectFrame(left.intersect(right), "x: double", [0], [NaN])
    await expectFrame(left.exceptAll(right), "x: double?", [NaN], [null], [Infinity])
  })

  test("in window partitions", () =>
    expectFrame(
      numbers.select((c) => ({ id: c.id, first: F.min(c.id).over({ partitionBy: [c.x] }) })),
      "id: int, first: int",
      [1, 1],
      [2, 2],
      [3, 1],
      [4, 2],
      [5, 5],
      [6, 6],
    ))

  test("in sorts", async () => {
    const sorted = numbers.orderBy((c) => [c.x, c.id.desc()]).select("id")
    expect((await valuesIn(sorted)).flat()).toEqual([5, 3, 1, 6, 4, 2])
  })

  test("in short and long lists of isIn", () => {
    const padding = Array.from({ length: 50 }, (_, at) => at + 0.5)
    return expectFrame(
      numbers.where((c) => c.x.isIn([0, NaN]).and(c.x.isIn([0, NaN, ...padding]))).select("id"),
      "id: int",
      [1],
      [2],
      [3],
      [4],
    )
  })
})
