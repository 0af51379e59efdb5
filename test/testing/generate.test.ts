import { DataFrame, schema } from "nullframe"
import { generateFrame, generateRows } from "nullframe/testing"
import { expect, test } from "vitest"
import { everyType } from "../arrow/every-type.js"
import { rowsOf } from "../support/run.js"

const People = schema({ id: "int", name: "string?", age: "int?" })
const edgesOf = (field) => generateRows(schema({ a: field }), { randomRows: 0 }).map(({ a }) => a)

test.each([0, 1, 2])("the rows of seed %i fit their schema", async (seed) => {
  const Everything = schema({ ...everyType, ["__proto__"]: "decimal(1,1)?" })
  const rows = generateRows(Everything, { seed })
  expect(await rowsOf(DataFrame.fromRows(Everything, rows))).toEqual(rows)
  expect(await rowsOf(generateFrame(Everything, { seed }))).toEqual(rows)
})

test("the all-null row is first, and each column is also null alone", () => {
  const rows = generateRows(People, { randomRows: 0 })
  expect(rows[0]).toEqual({ id: 0, name: null, age: null })
  expect(rows).toContainEqual({ id: 1, name: null, age: 1 })
  expect(rows).toContainEqual({ id: 1, name: " ", age: null })
})

test.each([
  ["int", [0, -1, 2 ** 31 - 1, -(2 ** 31)]],
  ["long?", [null, Number.MAX_SAFE_INTEGER]],
  ["bigint", [-(2n ** 63n)]],
  ["double", [NaN, -0, Infinity, -Infinity, 5e-324]],
  ["string", ["", " ", "null", "éß中😀"]],
  ["date", ["0001-01-01", "1969-12-31", "2024-02-29", "9999-12-31"]],
  ["timestamp", [new Date(-1), new Date("9999-12-31T23:59:59.999Z")]],
  [{ array: "boolean?" }, [[], [null], [false, true]]],
  [
    { struct: { x: "int?", y: "int?" } },
    [
      { x: null, y: null },
      { x: 1, y: null },
    ],
  ],
])("%j always has its edge values", (field, values) => {
  expect(edgesOf(field)).toEqual(expect.arrayContaining(values))
})

test("a seed fixes the random rows, whatever other columns there are", () => {
  const random = (fields, seed) => generateRows(fields, { seed, randomRows: 50 }).slice(-50)
  expect(random(People, 7)).toEqual(random(People, 7))
  expect(random(People, 7)).not.toEqual(random(People, 8))
  expect(random(schema({ age: "int?" }), 7)).toEqual(random(People, 7).map(({ age }) => ({ age })))
})

test("random rows have nulls and repeated keys, and vary", () => {
  const ages = generateRows(People, { randomRows: 1000 }).map(({ age }) => age)
  expect(ages.filter((age) => age === null).length).toBeGreaterThan(150)
  expect(ages.filter((age) => age === 7).length).toBeGreaterThan(20)
  expect(new Set(ages).size).toBeGreaterThan(300)
})

test.each([0, 100])("given values are all used, and no others (%i random rows)", (randomRows) => {
  const age = Array.from({ length: 30 }, (_, at) => at + 100)
  const rows = generateRows(People, { randomRows, values: { age } })
  expect(new Set(rows.map((row) => row.age))).toEqual(new Set([null, ...age]))
})

test.each([
  [{ values: { age: [1.5] } }, "do not fit"],
  [{ values: { age: [] } }, "empty"],
  [{ values: { aeg: [1] } }, '"aeg"'],
  [{ randomRows: -1 }, "whole number"],
  [{ count: 5 }, "randomRows"],
])("%j is refused", (options, message) => {
  expect(() => generateRows(People, options)).toThrow(message)
})

test("an enum takes each of its members, and nothing else", () => {
  const Status = { enum: ["open", "paid", "lost"], nullable: true }
  expect(edgesOf(Status)).toEqual([null, "open", "paid", "lost"])
  const random = generateRows(schema({ a: { array: Status } })).slice(-100)
  expect(new Set(random.flatMap(({ a }) => a))).toEqual(new Set([null, ...Status.enum]))
})
