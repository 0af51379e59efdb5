import { runInNewContext } from "node:vm"
import { BigDecimal, Stream } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { generateRows } from "nullframe/testing"
import { describe, expect, test } from "vitest"
import { failure, rowsOf, run } from "../support/run.js"

const coerced = (field, ...values) =>
  DataFrame.fromRows(
    schema({ x: field }),
    values.map((x) => ({ x })),
    { coerce: true },
  )

/** As Prisma's Decimal is. */
class Decimal {
  constructor(digits) {
    this.toFixed = () => digits
  }
}

const spellings = [
  ["int", ["7", "-0", "+7.00", 7n, "7e2", new Decimal("7")], [7, 0, 7, 7, 700, 7]],
  ["long", ["9007199254740991", -9007199254740991n], [9007199254740991, -9007199254740991]],
  ["bigint", ["9223372036854775807", 5, "-1.0"], ["9223372036854775807", "5", "-1"]],
  [
    "double",
    ["0.1", "12.5000000000000000", 3n, "1e-7", new Decimal("2.5")],
    [0.1, 12.5, 3, 1e-7, 2.5],
  ],
  [
    "decimal(30,2)",
    ["1234567890123456789012345678.90", "-.5", "3.1000", 19.99, 4n, new Decimal("0.07")],
    ["1234567890123456789012345678.90", "-0.50", "3.10", "19.99", "4.00", "0.07"],
  ],
  ["boolean", [0, 1n], [false, true]],
  ["string", [{ a: [1, null] }, [], 5, true], ['{"a":[1,null]}', "[]", "5", "true"]],
  ["binary", [Uint8Array.of(1, 255).buffer, "Af8="], ["Af8=", "Af8="]],
  ["date", [new Date("2024-03-05"), "2024-03-05T00:00:00.000Z"], ["2024-03-05", "2024-03-05"]],
  [
    "timestamp",
    ["2024-03-05 10:00:00.123456+01", "2024-03-05T10:00-05:30", "1969-12-31 23:59:59.999999"],
    ["2024-03-05T09:00:00.123456Z", "2024-03-05T15:30:00.000Z", "1969-12-31T23:59:59.999999Z"],
  ],
  [{ array: "long?" }, [["1", null]], [[1, null]]],
  [
    { struct: { at: "timestamp", price: "decimal(5,2)" } },
    [{ at: "2024-03-05T10:00:00+00:00", price: 1.5, other: 1 }],
    [{ at: "2024-03-05T10:00:00.000Z", price: "1.50" }],
  ],
]

describe.each(spellings)("a driver's %j", (field, given, expected) => {
  test("is read exactly with coerce", async () => {
    const rows = await run(coerced(field, ...given).collectJson())
    expect(rows.map(({ x }) => x)).toEqual(expected)
  })

  test("is refused without it, by an error that points to it", async () => {
    for (const x of given) {
      const error = await failure(DataFrame.fromRows(schema({ x: field }), [{ x }]).collect())
      expect(error.message).toContain("{ coerce: true }")
    }
  })
})

const cyclic = {}
cyclic.self = cyclic

test.each([
  ["int", "1.5", "tooPrecise"],
  ["int", "2147483648", "outOfRange"],
  ["int", "", "wrongType"],
  ["int", " 1", "wrongType"],
  ["int", "0x10", "wrongType"],
  ["int", true, "wrongType"],
  ["long", "9007199254740993", "outOfRange"],
  ["long", "1e999", "outOfRange"],
  ["bigint", 2 ** 53, "outOfRange"],
  ["bigint", "9223372036854775808", "outOfRange"],
  ["double", "33.3333333333333333", "tooPrecise"],
  ["double", 9007199254740993n, "tooPrecise"],
  ["double", "1e-999", "tooPrecise"],
  ["double", "1e999", "outOfRange"],
  ["decimal(10,2)", "1.005", "tooPrecise"],
  ["decimal(10,2)", 0.1 + 0.2, "tooPrecise"],
  ["decimal(4,2)", "100", "outOfRange"],
  ["decimal(10,2)", "NaN", "wrongType"],
  ["decimal(10,2)", "$1,000.00", "wrongType"],
  ["boolean", 2, "wrongType"],
  ["string", new Date(0), "wrongType"],
  ["string", { n: 1n }, "wrongType"],
  ["string", { n: NaN }, "wrongType"],
  ["string", new Map(), "wrongType"],
  ["string", cyclic, "wrongType"],
  ["binary", "not base64", "wrongType"],
  ["date", new Date("2024-03-05T10:07:00Z"), "tooPrecise"],
  ["date", "2024-03-04T23:00:00.000Z", "tooPrecise"],
  ["date", Infinity, "wrongType"],
  ["timestamp", "2024-03-05T10:00:00.1234567Z", "tooPrecise"],
  ["timestamp", "2024-02-30T10:00:00Z", "wrongType"],
  ["timestamp", 1709632800, "wrongType"],
])("coerce refuses %s case %#, by its cause", async (field, x, reason) => {
  const bad = []
  const options = { coerce: true, onBadRow: (row) => bad.push(row) }
  expect(await rowsOf(DataFrame.fromRows(schema({ x: field }), [{ x }], options))).toEqual([])
  expect(bad).toMatchObject([{ faults: [{ column: "x", reason, expected: field }] }])
  expect(bad[0].faults[0].value).toBe(x)
  expect(bad[0].error.message).not.toContain("coerce")
})

test("fromStream coerces too, and a plan of the same shape without coerce does not", async () => {
  const counted = (options) => DataFrame.fromStream(schema({ n: "long" }), [{ n: "1" }], options)
  expect(await rowsOf(counted({ coerce: true }))).toEqual([{ n: 1 }])
  expect(await failure(counted({}).collectNullable())).toMatchObject({ _tag: "DecodeError" })
})

test("onBadRow gets every fault of a row", async () => {
  const bad = []
  const Orders = schema({ id: "int", note: "string?", quantity: "int", tags: { array: "string" } })
  const rows = [{ id: 1.5, note: "fine", tags: [2] }, "no row", { id: 2, quantity: 1, tags: [] }]
  const frame = DataFrame.fromRows(Orders, rows, { onBadRow: (row) => bad.push(row) })
  expect(await run(frame.count())).toBe(1)
  expect(bad.map(({ faults }) => faults)).toMatchObject([
    [
      { column: "id", reason: "tooPrecise", expected: "int", value: 1.5, error: bad[0].error },
      {
        column: "quantity",
        reason: "missing",
        value: null,
        error: { _tag: "NullViolation", row: 0 },
      },
      { column: "tags", reason: "wrongType", expected: "array<string>", value: 2 },
    ],
    [{ reason: "malformed", value: "no row" }],
  ])
})

describe("rows for JSON", () => {
  const Everything = schema({
    flag: "boolean?",
    int: "int?",
    long: "long",
    big: "bigint?",
    price: "decimal(38,9)?",
    text: "string?",
    bytes: "binary?",
    day: "date?",
    at: "timestamp?",
    parts: { array: { struct: { big: "bigint", at: "timestamp?" } } },
  })

  test("come back whole from JSON through coerce", async () => {
    const frame = DataFrame.fromRows(
      Everything,
      generateRows(Everything, { randomRows: 200, seed: 1 }),
    )
    const rows = await run(frame.collectJson())
    const parsed = JSON.parse(JSON.stringify(rows))
    expect(parsed).toEqual(rows)
    const again = DataFrame.fromRows(Everything, parsed, { coerce: true })
    expect(await rowsOf(again)).toEqual(await rowsOf(frame))
  })

  test("stream as they are collected, and so do nullable rows", async () => {
    const frame = coerced("decimal(5,2)?", "1.5", null)
    expect(await run(Stream.runCollect(frame.streamJson()))).toEqual([{ x: "1.50" }, { x: null }])
    expect(await run(Stream.runCollect(frame.streamNullable()))).toEqual([
      { x: BigDecimal.make(150n, 2) },
      { x: null },
    ])
  })

  test("hold long binary values", async () => {
    const bytes = Buffer.alloc(300_000, "nullframe")
    expect(await run(coerced("binary", bytes).collectJson())).toEqual([
      { x: bytes.toString("base64") },
    ])
  })

  test.each(["NaN", "-Infinity"])("refuse %s, which JSON would turn into null", async (text) => {
    const error = await failure(coerced("double", 1, text).collectJson())
    expect(error).toMatchObject({ _tag: "EvaluationError", column: "x" })
    expect(error.message).toContain(`JSON has no ${text}`)
  })
})

test("values of another realm are what they seem", async () => {
  const [at, bytes, json] = runInNewContext("[new Date(0), Uint8Array.of(1), { a: [{}] }]")
  const frame = DataFrame.fromRows(schema({ at: "timestamp", bytes: "binary?" }), [{ at, bytes }])
    .filter((c) =>
      c.at
        .eq(at)
        .and(c.at.isIn([at]))
        .and(c.bytes.eqNullSafe(bytes)),
    )
    .withColumn("again", () => F.lit(at))
  expect(await run(frame.collect())).toEqual([
    { at: new Date(0), bytes: Uint8Array.of(1), again: new Date(0) },
  ])
  expect(await rowsOf(coerced("date", at))).toEqual([{ x: "1970-01-01" }])
  expect(await rowsOf(coerced("string", json))).toEqual([{ x: '{"a":[{}]}' }])
})

test("the advice to coerce comes after the type's own spelling", async () => {
  const frame = DataFrame.fromRows(schema({ day: "date" }), [{ day: new Date(0) }])
  const { message } = await failure(frame.collect())
  expect(message).toMatch(/found a Date\. Write a day .* "YYYY-MM-DD"\. .*\{ coerce: true \}/)
})
