import { schema } from "nullframe"
import { HeaderError, read } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { rowsOf } from "../support/run.js"
import { csv, folderWith, json } from "./support.js"

const summary = ({ faults }) =>
  faults.map(({ column, reason, expected, value }) => [column, reason, expected, value])

describe("the faults of a bad row", () => {
  const Order = { id: "int", qty: "int", price: "decimal(4,2)", day: "date", note: "string" }

  test.for([
    [csv, "note,day,price,qty,id\n,2024-01-02 10:00,123,1.5,x\nok,2024-01-02,1,1,1\n"],
    [json, '{"day":"2024-01-02 10:00","price":123,"qty":1.5,"id":"x"}'],
  ])("are all given, in the schema's order: %#", async ([format, text]) => {
    const { bad } = await format.sorted(Order, text)
    expect(bad.map(summary)).toEqual([
      [
        ["id", "wrongType", "int", "x"],
        ["qty", "tooPrecise", "int", "1.5"],
        ["price", "outOfRange", "decimal(4,2)", "123"],
        ["day", "tooPrecise", "date", "2024-01-02 10:00"],
        ["note", "missing", "string", null],
      ],
    ])
    expect(bad[0].error).toBe(bad[0].faults[0].error)
  })

  test.for([
    ["int", "3000000000", "outOfRange"],
    ["double", "1e999", "outOfRange"],
    ["decimal(4,2)", "0.1234", "tooPrecise"],
    ["date", "2024-02-30", "wrongType"],
    ["boolean", "maybe", "wrongType"],
  ])("%s %s is %s", async ([type, value, reason]) => {
    const { bad } = await csv.sorted({ a: type }, `a\n${value}\n`)
    expect(bad.map(summary)).toEqual([[["a", reason, type, value]]])
  })

  test("are one, if it cannot be split", async () => {
    const { bad } = await csv.sorted({ a: "int", b: "int" }, "a,b\nx,y,z\n")
    expect(bad.map(summary)).toEqual([[[undefined, "malformed", undefined, "x,y,z"]]])
  })

  test("settle nothing for the good rows, and stop nothing", async () => {
    const text = "id,day\nx,01/02/2024\nx,02/25/2024\n1,25/02/2024\n"
    const { rows, bad } = await csv.sorted({ id: "int", day: "date" }, text)
    expect(rows).toEqual([{ id: 1, day: "2024-02-25" }])
    expect(bad.map(({ faults }) => faults.length)).toEqual([1, 1])
  })
})

describe("lineColumn", () => {
  const options = { lineColumn: "line", onBadRow() {} }

  test("gives the line on which each record starts", async () => {
    const text = 'Title\r\n\r\na,line\r\n1,"two\r\nlines"\r\n\r\nx,bad\r\n2,\r\n'
    expect(await csv.rows({ a: "int" }, text, options)).toEqual([
      { a: 1, line: 4 },
      { a: 2, line: 8 },
    ])
    const objects = json.frame({ a: "int" }, '[\n{\n"a": 1\n},\n{"a": 2, "line": 0}]', options)
    expect(await rowsOf(objects.filter((c) => c.line.gt(2)).select("line"))).toEqual([{ line: 5 }])
  })

  test("counts in each file, whatever its folder is called", async () => {
    const folder = folderWith({ "line=7/a.csv": "a\n1\n", "line=8/a.csv": "a\n2\n" })
    const rows = await rowsOf(read.csv(schema({ a: "int" }), folder, { lineColumn: "line" }))
    expect(rows.map(({ line }) => line)).toEqual([2, 2])
  })

  test("cannot be a declared column", () => {
    expect(() => csv.frame({ line: "int" }, "", options)).toThrow("Choose another lineColumn")
  })
})

describe("a header that lacks columns", () => {
  const Stock = { sku: "string", note: "string?", qty: "int", cost: "double?" }
  const allowing = { allowMissingColumns: true }

  test("says which, and what it has", async () => {
    const error = await csv.error(Stock, "SKU,Qty,Kost\na,1,2\n")
    expect(error).toBeInstanceOf(HeaderError)
    expect(JSON.parse(JSON.stringify(error))).toMatchObject({
      _tag: "DecodeError",
      column: "note",
      missing: ["note", "cost"],
      found: ["SKU", "Qty", "Kost"],
    })
    expect(error.message).toContain("pass allowMissingColumns: true")
  })

  test("names only those that it may not lack, though it has none at all", async () => {
    expect((await csv.error(Stock, "a,b\n1,2\n", allowing)).missing).toEqual(["sku", "qty"])
  })

  test("gives null for nullable ones on request", async () => {
    expect(await csv.rows(Stock, 'Stock\nqty;x;sku\n1;y;a\n2;y;"b""c"\n3;y;d\n', allowing)).toEqual(
      [
        { sku: "a", note: null, qty: 1, cost: null },
        { sku: 'b"c', note: null, qty: 2, cost: null },
        { sku: "d", note: null, qty: 3, cost: null },
      ],
    )
  })

  test("still fails for a non-null one, or if no name is there", async () => {
    expect((await csv.error(Stock, "sku\na\n", allowing)).missing).toEqual(["qty"])
    expect((await csv.error({ a: "int?" }, "x,y\n1,2\n", allowing)).found).toEqual(["x", "y"])
  })
})

describe("plainNumbers", () => {
  const plain = { plainNumbers: true }

  test.for(["int", "double", "decimal(9,2)"])(
    "refuses every other spelling of %s",
    async (type) => {
      const others = [
        "(5)",
        "5-",
        "−5",
        "1,234",
        "1 234",
        "1'234",
        "1,5",
        "NaN",
        "Infinity",
        "-",
        ".",
      ]
      const { rows, bad } = await csv.sorted(
        { a: type, b: "int" },
        `a;b\n${others.join(";0\n")};0\n`,
        plain,
      )
      expect(rows).toEqual([])
      expect(bad.map(summary)).toEqual(others.map((text) => [["a", "wrongType", type, text]]))
    },
  )

  test("reads the rest without a doubt, with a point or the given mark", async () => {
    const values = async (text, options) =>
      (await csv.rows({ a: "double?" }, text, { ...plain, delimiter: ";", ...options })).map(
        ({ a }) => a,
      )
    expect(await values("a\n1.234\n+5\n -.5 \n1e3\nNA\n")).toEqual([1.234, 5, -0.5, 1000, null])
    expect(await values("a\n1,234\n", { decimalMark: "," })).toEqual([1.234])
    const { rows, bad } = await json.sorted(
      { a: "double" },
      '{"a":1.5e0}{"a":"2.5"}{"a":"(5)"}',
      plain,
    )
    expect([rows, bad.length]).toEqual([[{ a: 1.5 }, { a: 2.5 }], 1])
  })
})

test.each([
  ["the usual mark", "n,price\nx,1.005\n", ["n", "price"]],
  ["the column's own mark", "n;price\n1;2,5\nx;1,005\n", ["n", "price"]],
  ["no mark that is in doubt", "n;price\nx;1.005\n", ["n"]],
])("a bad row's other numbers are judged by %s", async (_, text, columns) => {
  const { bad } = await csv.sorted({ n: "int", price: "decimal(8,2)" }, text)
  expect(bad.map(({ faults }) => faults.map(({ column }) => column))).toEqual([columns])
})
