import { readdirSync } from "node:fs"
import { join } from "node:path"
import fc from "fast-check"
import { DataFrame, schema } from "nullframe"
import { write } from "nullframe/io"
import { expect, test } from "vitest"
import { folderWith, logged, packageFile } from "../io/support.js"
import { flatTable, nestedTable, runs } from "../io/text-tables.js"
import { infer, inferColumn, inferText } from "./inference.js"

test.each([
  ["int", ["1", "-2147483648", "0"]],
  ["int", ["1,234,567", "1,000"]],
  ["int", ["3", "(7)", "8-"]],
  ["string", ["(1)", "(2)"]],
  ["long", ["1", "2147483648"]],
  ["bigint", ["1", "9007199254740993"]],
  ["decimal(38,0)", ["1", "9223372036854775808"]],
  ["decimal(22,2)", ["12345678901234567890.25"]],
  ["double", ["1", "2.0"]],
  ["double", ["1.234"]],
  ["double", ["1,234", "0,5"]],
  ["double", ["1", "NaN"]],
  ["int?", ["1", "NA", ""]],
  ["boolean", ["yes", "FALSE"]],
  ["date", ["01.02.2024", "25.03.2024"]],
  ["timestamp", ["2024-03-25", "2024-03-25 10:00"]],
  ["string", ["90210", "01234"]],
  ["string", ["+4930123", "+4412"]],
  ["string", ["NA", "DE"]],
  ["string", ["1", "true"]],
  ["string", ["12E345"]],
  ["string?", ["", ""]],
])("%s for %j", async (type, values) => {
  expect((await inferColumn(values)).types.x).toBe(type)
})

test.each([
  [["01/02/2024"], /dateOrder/, { dateOrder: "dmy" }, "date"],
  [["25-03-24", "01-02-03"], /dateOrder/, { dateOrder: "dmy" }, "date"],
  [["1-Jan-55"], /twoDigitYearsFrom/, { twoDigitYearsFrom: 1930 }, "date"],
  [["1", "2", "?"], /Mostly numbers.*"\?"/, { nullValues: ["?"] }, "int?"],
])(
  "%j stays a string, with a note, until an option settles it",
  async (values, note, options, type) => {
    const { types, notes } = await inferColumn(values)
    expect([types.x, notes]).toEqual(["string", [expect.stringMatching(note)]])
    expect((await inferColumn(values, options)).types.x).toBe(type)
  },
)

test.each(["$1,200.50", "12%", "9,90 €"])("%s stays a string, with a note", async (value) => {
  const { types, notes } = await inferColumn([value])
  expect([types.x, notes]).toEqual(["string", [expect.stringContaining("has a unit")]])
})

test("a blank line in a file of one column is a null, with a note", async () => {
  expect(await inferText("a\n1\n\n2\n")).toMatchObject({
    types: { a: "int?" },
    notes: [expect.stringContaining("blank line")],
  })
})

test("a table between a title and a footnote is not taken for one column", async () => {
  const text = "Sales\na,b\n1,2\n3,4\nSource: our books\n"
  await expect(inferText(text)).rejects.toThrow(/line 5.*Source: our books/)
  expect((await inferText(text, { onBadRow() {} })).types).toEqual({ a: "int", b: "int" })
})

test("the last row of a long file counts", async () => {
  const { types } = await inferText(`a,b,c\n${"1,1,1\n".repeat(100_000)},1.5,x\n`)
  expect(types).toEqual({ a: "int?", b: "double", c: "string" })
})

test.each([
  ["a;b\n1,5;x, y\n2,5;z, w\n", { a: "double", b: "string" }],
  ["a\n1,5\n2,5\n", { a: "double" }],
  [",a,a,\n0,1,2,\n", { _c0: "int", a1: "int", a2: "int" }],
  ["a,b\n1,2\n,\n", { a: "int", b: "int" }],
  ["[a],[b]\n1,2\n", { "[a]": "int", "[b]": "int" }],
  [
    '{"a":"1","b":[]}\n{"a":"2","b":[1,null],"c":{"d":"2024-03-25"}}',
    { a: "string", b: "array<int?>", c: 'struct<"d": date>?' },
  ],
  ['[{"a":1},{"a":[1]},{"a":"x"}]', { a: "string" }],
])("the table in %j", async (text, types) => {
  expect(await inferText(text)).toMatchObject({ types, warnings: [] })
})

test.each(["Report\n\n", "Report,,\n,,\n", "Exported,2024-01-01\nBy,sales\n\n"])(
  "lines above the header, %j, are passed over aloud",
  async (title) => {
    expect(await inferText(`${title}a,b,c\n1,2,3\n4,5,6\n7,8,9\n`)).toMatchObject({
      types: { a: "int", b: "int", c: "int" },
      warnings: [expect.stringContaining("skipLines")],
    })
  },
)

test("a folder adds its partitions, and each file has its own conventions", async () => {
  const folder = folderWith({
    "year=2023/a.csv": "day,n,only\n25/03/2023,1,x\n",
    "year=__HIVE_DEFAULT_PARTITION__/b.csv": "n;day\n1,5;03/25/2024\n",
  })
  const { types, notes } = await infer(folder)
  expect(types).toEqual({ day: "date", n: "double", only: "string?", year: "int?" })
  expect(notes).toEqual([expect.stringMatching(/"only".*allowMissingColumns/)])
})

test.each(["csv", "json", "parquet", "arrow"])(
  "any %s that we write is read by its inferred schema",
  { tags: "long" },
  (format) => {
    const path = join(folderWith(), `table.${format}`)
    const tables = (format === "csv" ? flatTable : nestedTable).filter(
      ({ spec, rows }) => rows.length > 0 && Object.keys(spec).every((name) => name.trim() !== ""),
    )
    return fc.assert(
      fc.asyncProperty(tables, async ({ spec, rows }) => {
        await logged(
          write[format](DataFrame.fromRows(schema(spec), rows), path, { overwrite: true }),
        )
        await infer(path)
      }),
      runs(100),
    )
  },
)

const data = packageFile("vega-datasets/data")

// The flights differ only in length.
const realFiles = readdirSync(data).filter((name) => !/\.png$|^flights-(?:\d+0k|3m)/.test(name))

test.each(realFiles)("the schema inferred from %s reads it", { tags: "long" }, async (name) => {
  const { warnings, rows } = await infer(join(data, name))
  expect([warnings, rows.length > 0]).toEqual([[], true])
})
