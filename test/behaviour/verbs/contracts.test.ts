import { BigDecimal } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { describe, expect, test } from "vitest"
import { failure, rowsOf } from "../../support/run.js"
import { columns, expectFrame, expectRefusal, table } from "./support.js"

const decimal = BigDecimal.fromStringUnsafe
const people = table({ name: "string", age: "int?", id: "int" }, ["ada", 36, 1], ["bo", null, 2])

describe("to", () => {
  test("selects, orders and widens", async () => {
    const Report = schema({ id: "double?", age: "long?" })
    const report = people.filter((c) => c.age.gt(0)).to(Report)
    await expectFrame(report, "id: double?, age: long?", [1, 36])
    expect(report.whyNullable("age")).toContain("the schema given to `to`")
  })

  test("a column that it makes nullable is filtered, grouped and joined as one", async () => {
    const loose = people.to(schema({ id: "int?" }))
    const counts = loose
      .filter((c) => c.id.isNotNull())
      .groupBy("id")
      .agg(() => ({ n: F.count() }))
    await expectFrame(
      loose.join(counts, { on: ["id"], how: "left" }),
      "id: int?, n: long?",
      [1, 1],
      [2, 1],
    )
  })

  test("widens inside arrays and structs, and orders their fields", async () => {
    const nested = people.select((c) => ({
      ids: F.array(c.id),
      who: F.struct({ id: c.id, age: c.age }),
    }))
    const Wanted = schema({
      ids: { array: "double?" },
      who: { struct: { age: "long?", id: "int?" } },
    })
    const result = nested.to(Wanted).orderBy("ids")
    expect(String(result.schema)).toBe(String(Wanted))
    expect(JSON.stringify((await rowsOf(result))[0])).toBe('{"ids":[1],"who":{"age":36,"id":1}}')
  })

  const prices = (...texts) =>
    table({ price: "decimal(38,4)?" }, ...texts.map((text) => [text && decimal(text)]))
  const inside = (frame) => frame.select((c) => ({ price: F.array(F.struct({ net: c.price })) }))
  const Nested = schema({ price: { array: { struct: { net: "decimal(38,2)?" } } } })

  test("a decimal takes the declared digits when it loses none", async () => {
    const frame = prices("1.2500", null)
    await expectFrame(
      frame.to(schema({ price: "decimal(4,2)?" })),
      "price: decimal(4,2)?",
      [decimal("1.25")],
      [null],
    )
    const [{ price }] = await rowsOf(inside(prices("1.2500")).to(Nested))
    expect(price[0].net.scale).toBe(2)
    await expectFrame(
      people.to(schema({ id: "decimal(3,1)" })),
      "id: decimal(3,1)",
      [decimal("1.0")],
      [decimal("2.0")],
    )
  })

  test.each([
    [prices("1.2550").to(schema({ price: "decimal(38,2)?" })), "cast", "1.2550 would lose digits"],
    [inside(prices("1.2550")).to(Nested), "cast", "would lose digits"],
    [prices("123.0000").to(schema({ price: "decimal(4,2)?" })), "overflow", "123"],
    [prices("123.0000").to(schema({ price: "decimal(6,4)?" })), "overflow", "123"],
  ])("a decimal that would lose digits fails the action (%#)", async (frame, reason, message) => {
    expect(await failure(frame.collect())).toMatchObject({
      _tag: "EvaluationError",
      reason,
      message: expect.stringContaining(message),
    })
  })

  test.each([
    [{ email: "string?" }, 'no column "email"'],
    [{ age: "int" }, '"age" is nullable'],
    [{ name: "int" }, 'string column "name" does not widen to int'],
    [{ half: "decimal(9,2)" }, 'double column "half"'],
    [{ ages: { array: "int" } }, '"ages[]" is nullable'],
    [{ who: { struct: { id: "int" } } }, 'lacks "who.age"'],
  ])("%j is refused", (spec, advice) => {
    const frame = people.withColumns((c) => ({
      half: c.id.div(2),
      ages: F.array(c.age),
      who: F.struct({ id: c.id, age: c.age }),
    }))
    expectRefusal(() => frame.dynamic().to(schema(spec)), advice)
  })
})

test("a schema's spec makes it again, and goes into others", () => {
  const spec = {
    ["__proto__"]: "decimal(5,2)?",
    home: { type: { struct: { tags: { array: "date?" } } }, nullable: true },
  }
  expect(Object.entries(schema(spec).spec)).toEqual(Object.entries(spec))
  const Staff = schema({ ...people.schema.spec, boss: { struct: schema({ id: "int" }).spec } })
  expect(String(Staff)).toBe(
    '{ "name": string, "age": int?, "id": int, "boss": struct<"id": int> }',
  )
  expect(schema.for()(spec).fields).toEqual(schema(spec).fields)
})

test("a dynamic frame takes names from a request, and refuses those that it lacks", async () => {
  const Sales = schema.dynamic(JSON.parse('{ "region": "string?", "total": "int" }'))
  const sales = DataFrame.fromRows(Sales, [
    { region: "N", total: 1 },
    { region: "N", total: 2 },
    { total: 4 },
  ])
  const by = (query) =>
    sales.groupBy(...new URLSearchParams(query).getAll("by")).agg((c) => ({ sum: F.sum(c.total) }))
  await expectFrame(by("by=region"), "region: string?, sum: long", ["N", 3], [null, 4])
  await expectFrame(by(""), "sum: long?", [7])
  for (const name of ["regoin", "__proto__", "constructor"])
    expectRefusal(() => by(`by=${name}`), "no column")
  expectRefusal(() => schema.dynamic({ total: "money" }), "Unknown type")
})

test("mapColumns replaces each column in place, from the frame as it was", async () => {
  const mapped = people.mapColumns(["id", "age"], (column, c) => F.coalesce(column, 0).plus(c.id))
  await expectFrame(mapped, "name: string, age: int, id: int", ["ada", 37, 2], ["bo", 2, 4])
  expect(columns(people.mapColumns([], F.upper))).toBe(columns(people))
  await expectFrame(table({ s: "string" }, [" a "]).mapColumns(["s"], F.trim), "s: string", ["a"])
  expectRefusal(() => people.mapColumns(["email"], F.upper), 'no column "email"')
})

test("a list of one or no operands", async () => {
  const lists = people.select("id", (c) => ({
    all: F.and(),
    any: F.or(),
    most: F.greatest(c.age),
    first: F.coalesce(c.age),
    text: F.concat(c.name),
  }))
  await expectFrame(
    lists,
    "id: int, all: boolean, any: boolean, most: int?, first: int?, text: string",
    [1, true, false, 36, 36, "ada"],
    [2, true, false, null, null, "bo"],
  )
  for (const fn of [F.coalesce, F.greatest, F.concat]) expectRefusal(() => fn(), /takes/)
})

test("an overflow by a plain number that happened to be whole points to F.lit", async () => {
  const cents = table({ cents: "int" }, [2_000_000_000])
  const times = (rate) => cents.select((c) => ({ x: c.cents.times(rate) }))
  expect((await failure(times(2).collect())).message).toContain('F.lit(rate, "double")')
  await expectFrame(times(F.lit(2, "double")), "x: double", [4e9])
})
