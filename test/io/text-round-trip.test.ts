import { readFileSync } from "node:fs"
import { join } from "node:path"
import { BigDecimal } from "effect"
import fc from "fast-check"
import { DataFrame, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { expect, test } from "vitest"
import { rowsOf, run } from "../support/run.js"
import { folderWith, logged } from "./support.js"
import { flatTable, nestedTable, runs } from "./text-tables.js"

async function expectRoundTrip(format, { spec, rows }, path, writeOptions, readOptions) {
  const frame = DataFrame.fromRows(schema(spec), rows)
  await run(write[format](frame, path, { overwrite: true, ...writeOptions }))
  const { result } = await logged(read[format](schema(spec), path, readOptions).collectNullable())
  expect(result).toEqual(await rowsOf(frame))
}

test("CSV", { tags: "long" }, async () => {
  const folder = folderWith()
  const names = fc.constantFrom("t.csv", "t.tsv", "t.csv.gz")
  await fc.assert(
    fc.asyncProperty(flatTable, names, fc.boolean(), (table, name, header) => {
      const options = [
        { header, spreadsheet: false },
        { header, keepEmptyStrings: true },
      ]
      return expectRoundTrip("csv", table, join(folder, name), ...options)
    }),
    runs(300),
  )
})

test("CSV, with the options that wrote it", { tags: "long" }, async () => {
  const path = join(folderWith(), "t.csv")
  const options = fc.record({
    delimiter: fc.constantFrom(..."\t;,| :.-#e1"),
    header: fc.boolean(),
    nullValue: fc.constantFrom("NULL", "\\N", "?"),
  })
  const fractions = fc
    .array(fc.integer({ min: -999_999, max: 999_999 }), { maxLength: 3 })
    .map((values) => ({
      spec: { k: "string", x: "double", d: "decimal(6,3)" },
      rows: values.map((value) => ({
        k: "1,5",
        x: value / 1000,
        d: BigDecimal.make(BigInt(value), 3),
      })),
    }))
  await fc.assert(
    fc.asyncProperty(fc.oneof(flatTable, fractions), options, (table, both) => {
      // The writer refuses a value that would read back as null.
      fc.pre(!table.rows.some((row) => Object.values(row).includes(both.nullValue)))
      return expectRoundTrip("csv", table, path, { ...both, spreadsheet: false }, both)
    }),
    runs(500),
  )
})

test.each([
  [{ 0: "int", 1: "int" }, { 0: 0, 1: 1 }, {}, '"0","1"'],
  [{ true: "boolean", false: "boolean" }, { true: true, false: false }, {}, '"true","false"'],
  [
    { none: "string?", true: "boolean" },
    { none: null, true: true },
    { nullValue: "none" },
    '"none","true"',
  ],
  [{ "a,b": "string", true: "boolean" }, { "a,b": "a,b", true: true }, {}, '"a,b","true"'],
])("a row of %j that spells the header is no repeat of it", async (spec, row, options, line) => {
  const path = join(folderWith(), "t.csv")
  await expectRoundTrip("csv", { spec, rows: [row, row] }, path, options, options)
  expect(readFileSync(path, "utf8").split("\n").slice(1)).toEqual([line, line, ""])
})

test("JSON", { tags: "long" }, async () => {
  const path = join(folderWith(), "t.json")
  await fc.assert(
    fc.asyncProperty(nestedTable, fc.boolean(), (table, lines) =>
      expectRoundTrip("json", table, path, { lines }),
    ),
    runs(300),
  )
})

test.each([
  [
    "csv",
    "at\n1969-12-31T23:59:59.999999Z\n2024-03-25T10:00:00.000001Z\n9999-12-31T23:59:59.999999Z\n",
  ],
  ["json", '{"at":"1969-12-31T23:59:59.999999Z"}\n{"at":"0001-01-01T00:00:00.000001Z"}\n'],
])("microseconds pass through %s", async (format, text) => {
  const path = join(folderWith(), "t")
  await run(write[format](read[format](schema({ at: "timestamp" }), Buffer.from(text)), path))
  expect(readFileSync(path, "utf8")).toBe(text)
})
