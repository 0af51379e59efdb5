import { Effect } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { describe, expect, test } from "vitest"
import { expectRefusal } from "../../behaviour/verbs/support.js"
import { orders, shout, warningsOf } from "./support.js"

const rows = (frame) => Effect.runSync(frame.collectNullable())

describe("a column's name as a string", () => {
  test.each([
    () => F.count("status"),
    () => F.max("status"),
    () => F.sum("amount"),
    (c) => F.maxBy(c.tenant, "amount"),
    (c) => F.countDistinct(c.tenant, "status"),
    () => F.countIf(F.isnull("status")),
    (c) => F.max(F.coalesce("status", c.status)),
    (c) => F.max(F.nvl2("status", c.tenant, 0)),
    (c) => F.lag("status").over({ orderBy: [F.max(c.tenant)] }),
    () => F.count().over({ partitionBy: ["status"] }),
    () => F.rank().over({ orderBy: ["status"] }),
  ])("is refused in %s", (compute) => {
    expectRefusal(
      () => orders.agg((c) => ({ x: compute(c) })),
      /Write c\.\w+ for the column, or F\.lit/,
    )
  })

  test("is refused in a column that was built outside the callback", () => {
    const most = F.max("status")
    expectRefusal(() => orders.agg(() => ({ most })), "c.status")
    expect(rows(orders.select("tenant").agg(() => ({ most })))).toEqual([{ most: "status" }])
  })

  test("is refused on either side of a join", () => {
    const on = (l) => F.isnull("status").or(l.tenant.gt(1))
    expectRefusal(() => orders.select("tenant").join(orders, { on, how: "semi" }), "c.status")
  })

  test.each([
    [() => F.upper("status"), "F.upper"],
    [() => F.concat("status", " ", "tenant"), "F.concat"],
    [() => F.substring("status", 1, 2), "F.substring"],
    [() => shout("status"), "The UDF shout"],
  ])("is warned of in %s, once", (compute, taker) => {
    const warnings = warningsOf(() => orders.withColumn("x", compute).withColumn("y", compute))
    expect(warnings).toEqual([expect.stringContaining(`${taker} got the string "status"`)])
  })

  test("stays text where that is what it means", () => {
    const build = () =>
      orders.agg((c) => ({
        all: F.count("*"),
        text: F.max(F.lit("status")),
        other: F.max(F.upper("state")),
        fallback: F.max(F.coalesce(c.status, "status")),
        label: F.max(F.concat("tenant", c.status)),
        name: "amount",
      }))
    expect(warningsOf(build)).toEqual([])
    expect(rows(build())).toEqual([
      {
        all: 3,
        text: "status",
        other: "STATE",
        fallback: "status",
        label: "tenantpaid",
        name: "amount",
      },
    ])
  })
})

describe("a nullable column that no object has", () => {
  const warningsFor = (name, ...objects) =>
    warningsOf(() => DataFrame.fromRows(schema({ id: "int?", [name]: "int?" }), objects))

  test.each([
    ["ship_on", "shipOn"],
    ["Zip Code", "zip-code"],
    ["adress", "address"],
    ["ID2", "id2"],
  ])("%s is warned of when each has %s", (name, key) => {
    expect(warningsFor(name, { [key]: 1 }, { [key]: null })).toEqual([
      expect.stringMatching(`has "${name}".*each has "${key}"`),
    ])
  })

  test("is not, when it is only sparse", () => {
    expect(warningsFor("due_on", { dueOn: 1 }, { dueOn: 1, due_on: 2 })).toEqual([])
    expect(warningsFor("due_on", { dueOn: 1 }, {})).toEqual([])
    expect(warningsFor("phone2", { phone1: 1 })).toEqual([])
    expect(warningsFor("ID", { id: 1 })).toEqual([])
    expect(warningsFor("due_on")).toEqual([])
  })
})

describe("an undefined that the compiler cannot see", () => {
  const defaults = {}
  const lagged = (compute) =>
    orders.withColumn("x", (c) => compute(c).over({ orderBy: [c.tenant] }))

  test("is refused where it would leave a column nullable that is typed as non-null", () => {
    expectRefusal(() => orders.na.fill({ amount: defaults.amount }), "leave the key out")
    expectRefusal(() => lagged((c) => F.lag(c.tenant, 1, defaults.tenant)), "write null")
    const skipping = () =>
      lagged((c) => F.lead(c.amount, 1, defaults.amount, { ignoreNulls: true }))
    expect(warningsOf(skipping)).toEqual([expect.stringContaining("F.lead is undefined")])
  })

  test("but a key may be absent, and undefined may be spelt out or change nothing", () => {
    expect(rows(orders.na.fill({ ...defaults, tenant: undefined }))).toEqual(rows(orders))
    expect(rows(lagged((c) => F.lag(c.amount, 1, defaults.amount)))[0].x).toBe(null)
    const spelt = orders.withColumn("x", (c) =>
      F.lag(c.tenant, 1, undefined).over({ orderBy: [c.tenant] }),
    )
    expect(
      rows(spelt)
        .map(({ x }) => x)
        .toSorted(),
    ).toEqual([1, 1, null])
  })
})
