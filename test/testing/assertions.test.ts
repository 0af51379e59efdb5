import { BigDecimal, Option } from "effect"
import fc from "fast-check"
import { DataFrame, Local, schema } from "nullframe"
import {
  assertColumnEqual,
  assertFrameEqual,
  assertSchemaEqual,
  generateFrame,
  MismatchError,
} from "nullframe/testing"
import { describe, expect, test } from "vitest"
import { everyType } from "../arrow/every-type.js"

const frame = (spec, ...rows) =>
  DataFrame.fromRows(
    schema(spec),
    rows.map((row) => Object.fromEntries(Object.keys(spec).map((name, at) => [name, row[at]]))),
  )
const column = (field, ...values) => frame({ a: field }, ...values.map((value) => [value]))
const people = (...rows) => frame({ name: "string", age: "int?" }, ...rows)

/** The diff that an assertion fails with, or nothing if it passes. */
async function diffOf(assertion) {
  try {
    await assertion()
  } catch (error) {
    if (!(error instanceof MismatchError)) throw error
    return `\n${error.message}`
  }
}
const frameDiff = (...args) => diffOf(() => assertFrameEqual(...args))
const areEqual = async (...args) => (await frameDiff(...args)) === undefined

describe("assertFrameEqual", () => {
  test("passes for every type, in any order, and fails for other rows", async () => {
    const rows = generateFrame(schema(everyType))
    expect(await areEqual(rows.orderBy("label", "count"), rows)).toBe(true)
    expect(await areEqual(rows.orderBy("count"), rows, { atol: 1e-9 })).toBe(true)
    expect(await areEqual(rows, generateFrame(schema(everyType), { seed: 1 }))).toBe(false)
  })

  test.each([
    ["double?", NaN, NaN, true],
    ["double?", null, null, true],
    ["double?", 0, -0, true],
    ["double?", NaN, null, false],
    ["double?", 0.3, 0.1 + 0.2, false],
    ["string?", "null", null, false],
    ["string?", "", null, false],
    ["binary?", new Uint8Array(), null, false],
    ["decimal(5,2)", BigDecimal.make(15n, 1), BigDecimal.make(150n, 2), true],
    [{ array: "double?" }, [NaN, null], [NaN, null], true],
    [{ array: "string" }, ["a,b"], ["a", "b"], false],
    [{ array: "binary" }, [Uint8Array.of(1, 2)], [Uint8Array.of(1), Uint8Array.of(2)], false],
  ])("%j: %o and %o", async (field, left, right, expected) => {
    for (const options of [{}, { checkRowOrder: true }]) {
      expect(await areEqual(column(field, left), column(field, right), options)).toBe(expected)
    }
  })

  test("counts duplicates", async () => {
    expect(await areEqual(column("int", 1, 1, 2), column("int", 1, 2, 2))).toBe(false)
  })

  test("sees microseconds", async () => {
    const at = (text) => column("string", text).select((c) => ({ a: c.a.cast("timestamp") }))
    const diff = await frameDiff(at("2024-01-01 00:00:00.000001"), at("2024-01-01 00:00:00"))
    expect(diff).toContain("»2024-01-01 00:00:00.000001«")
  })

  test("marks the cells that differ, beside the most similar row", async () => {
    const actual = people(["zoe", 40], ["luisa", 21], ["miguel", null], ["ana ", 30])
    expect(await frameDiff(actual, people(["ana", 30], ["miguel", 0], ["luisa", 21]))).toBe(`
The rows differ: 3 not expected and 2 missing (4 rows, expected 3).

actual                | expected
row  name      age    | row  name      age
0    »"zoe"«   »40«   | -
2    "miguel"  »null« | 1    "miguel"  »0«
3    »"ana "«  30     | 0    »"ana"«   30`)
  })

  test("with checkRowOrder compares by position, and says when only the order differs", async () => {
    const ordered = (left, right) => frameDiff(left, right, { checkRowOrder: true })
    expect(await ordered(column("int", 1, 2), column("int", 2, 1))).toContain("in another order")
    expect(await ordered(column("int", 1, 2), column("int", 1, 3, 4))).toBe(`
The rows differ in 2 places (2 rows, expected 3).

actual   | expected
row  a   | row  a
1    »2« | 1    »3«
-        | 2    »4«`)
  })

  test("keeps a large diff short, and its differences in view", async () => {
    const spec = Object.fromEntries(Array.from("abcdefghij", (name) => [name, "string"]))
    const rows = (middle) =>
      Array.from({ length: 500 }, (_, at) => [
        ...Array(9).fill(String(at)),
        `${"x".repeat(200)}${middle}${"y".repeat(200)}`,
      ])
    const diff = await frameDiff(frame(spec, ...rows(" ")), frame(spec, ...rows("\u00a0")))
    expect(diff).toMatch(/»…x+ y+…« +\| .*»…x+\\u\{a0\}y+…«/)
    expect(diff).toContain("Not shown: further rows that differ, and 7 columns.")
    expect(diff.split("\n").length).toBeLessThan(30)
  })

  test("takes the expected rows as objects, and checks all their keys", async () => {
    const actual = people(["ana", null], ["luisa", 21])
    expect(await areEqual(actual, [{ name: "luisa", age: Option.some(21) }, { name: "ana" }])).toBe(
      true,
    )
    expect(await areEqual(actual, [])).toBe(false)
    expect(await frameDiff(actual, [{ name: "ana", aeg: 1 }])).toContain(
      '"aeg", which is not a column',
    )
    expect(await frameDiff(actual, [{ name: null }])).toContain("The expected row 0 does not fit")
  })

  test("checks nullability and column order unless told not to", async () => {
    expect(await frameDiff(column("int", 1), column("int?", 1))).toContain("ignoreNullable")
    expect(await areEqual(column("int", 1), column("int?", 1), { ignoreNullable: true })).toBe(true)
    expect(await areEqual(column("int", 0), column("int?", null), { ignoreNullable: true })).toBe(
      false,
    )
    const ana = people(["ana", 1])
    expect(await frameDiff(ana, ana.select("age", "name"))).toContain("ignoreColumnOrder")
    expect(await areEqual(ana, ana.select("age", "name"), { ignoreColumnOrder: true })).toBe(true)
  })

  test("matches the fields of structs by name", async () => {
    const points = (struct, x) => column({ array: { struct } }, [{ x, y: 2 }])
    const actual = points({ x: "int", y: "int" }, 1)
    expect(await areEqual(actual, points({ y: "int", x: "int" }, 1))).toBe(true)
    expect(await frameDiff(actual, points({ y: "int", x: "int" }, 3))).toContain("»[{x: 3, y: 2}]«")
  })

  test.each([
    [100, 101, { rtol: 0.01 }, true],
    [100, 102, { rtol: 0.01 }, false],
    [0, 1e-9, { atol: 1e-9 }, true],
    [1, Infinity, { rtol: 0.5 }, false],
    [Infinity, Infinity, { rtol: 0.5 }, true],
    [NaN, 1, { atol: 1e300 }, false],
  ])("tolerance: %d and %d with %j", async (left, right, options, expected) => {
    const nested = (value) => column({ array: "double" }, [value])
    expect(await areEqual(nested(left), nested(right), options)).toBe(expected)
  })

  test("a tolerance is for doubles alone", async () => {
    expect(await areEqual(column("int", 1), column("int", 2), { atol: 5 })).toBe(false)
  })

  test("within a tolerance, passes exactly when some pairing of the rows fits", async () => {
    const canPair = ([row, ...rest], others) =>
      !row ||
      others.some(
        (other, at) =>
          other.every((value, part) => Math.abs(value - row[part]) <= 1) &&
          canPair(rest, others.toSpliced(at, 1)),
      )
    const rows = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 5, maxLength: 5 })
    const points = (all) => frame({ x: "double", y: "double" }, ...all)
    const outcomes = new Set()
    const property = fc.asyncProperty(rows, rows, async (left, right) => {
      outcomes.add(canPair(left, right))
      expect(await areEqual(points(left), points(right), { atol: 1 })).toBe(canPair(left, right))
    })
    await fc.assert(property, { seed: 1, numRuns: 300 })
    expect(outcomes.size).toBe(2)
  })

  test("rejects with the pipeline's own error, on the given engine", async () => {
    const sorted = generateFrame(schema({ a: "string" })).orderBy("a")
    const layer = Local.layer({ memoryLimit: 1 })
    await expect(assertFrameEqual(sorted, [], { layer })).rejects.toMatchObject({
      reason: "memoryLimit",
    })
  })

  test("refuses a misspelt option and a tolerance that is no number", async () => {
    const one = column("int", 1)
    await expect(assertFrameEqual(one, one, { checkOrder: true })).rejects.toThrow("checkRowOrder")
    await expect(assertFrameEqual(one, one, { atol: NaN })).rejects.toThrow("finite")
  })
})

describe("assertColumnEqual", () => {
  const cases = frame(
    { got: "double?", want: "double?", n: "int" },
    [null, null, 0],
    [NaN, NaN, 0],
    [1, 1.5, 0],
  )
  const columnDiff = (...args) => diffOf(() => assertColumnEqual(cases, ...args))

  test("compares two columns row by row", async () => {
    expect(await columnDiff("got", "want", { atol: 0.5 })).toBeUndefined()
    expect(await columnDiff("got", "want")).toBe(`
The rows differ in 1 place (3 rows, expected 3).

actual   | expected
row  got | row  want
2    »1« | 2    »1.5«`)
  })

  test("compares a column with a list, in order", async () => {
    expect(await columnDiff("got", [Option.none(), NaN, 1])).toBeUndefined()
    expect(await columnDiff("got", [NaN, null, 1])).toContain("another order")
    expect(await columnDiff("got", [null, NaN])).toContain("3 rows, expected 2")
    expect(await columnDiff("n", [0, null, 0])).toContain("The expected value 1 does not fit int")
  })

  test("needs two columns of one type", async () => {
    expect(await columnDiff("got", "n")).toContain('"got" is double?, and "n" is int')
    await expect(columnDiff("got", "got")).rejects.toThrow("always equals itself")
    await expect(columnDiff("got", "wnat")).rejects.toThrow("no column")
  })
})

describe("assertSchemaEqual", () => {
  const schemaDiff = (left, right, options) =>
    diffOf(() => assertSchemaEqual(schema(left), schema(right), options))

  test("takes both spellings as one", async () => {
    expect(await schemaDiff({ a: "int?" }, { a: { type: "int", nullable: true } })).toBeUndefined()
  })

  test("marks each name and type that differs", async () => {
    const actual = { id: "int", age: "int", "first name": "string" }
    expect(await schemaDiff(actual, { id: "int", age: "int?", city: "string" })).toBe(`
The schemas differ.

actual                 | expected
column          type   | column  type
id              int    | id      int
age             »int«  | age     »int?«
»"first name"«  string | -
-                      | »city«  string`)
  })

  test("ignores nullability at every depth when told to, and nothing else", async () => {
    const nested = (field) => ({ a: { array: { struct: { b: field } } } })
    const options = { ignoreNullable: true }
    expect(await schemaDiff(nested("int"), nested("int?"))).toContain("Only nullability differs")
    expect(await schemaDiff(nested("int"), nested("int?"), options)).toBeUndefined()
    expect(await schemaDiff(nested("int"), nested("long"), options)).toContain("The schemas differ")
  })
})

test("enums are equal if their members are, in any order", async () => {
  const open = column({ enum: ["open", "paid"] }, "open")
  expect(await areEqual(open, column({ enum: ["paid", "open"] }, "open"))).toBe(true)
  expect(await frameDiff(open, column("string", "open"))).toContain('enum<"open", "paid">')
  expect(await frameDiff(open, column({ enum: ["paid", "open"] }, "paid"))).toContain('"paid"')
})
