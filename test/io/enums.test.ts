import { schema } from "nullframe"
import { read } from "nullframe/io"
import { expect, test } from "vitest"
import { failure, rowsOf } from "../support/run.js"
import { csv, folderWith, json } from "./support.js"

const Status = { enum: ["open", "oven", "NA", 'a "b"', "é"] }
const Optional = { type: Status, nullable: true }
const reasons = (bad) => bad.map(({ faults: [{ reason, value }] }) => [reason, value])

test("CSV takes members only, and has the nulls that a string has", async () => {
  const text = 's,n\nopen,1\n"oven",1\nNA,1\n"a ""b""",1\né,1\n,1\n"",1\nNULL,1\nOpen,1\nolen,1\n'
  const members = ["open", "oven", "NA", 'a "b"', "é"]
  const strangers = [
    ["notInEnum", "NULL"],
    ["notInEnum", "Open"],
    ["notInEnum", "olen"],
  ]
  const optional = await csv.sorted({ s: Optional, n: "int" }, text)
  expect(optional.rows.map(({ s }) => s)).toEqual([...members, null, null])
  expect(reasons(optional.bad)).toEqual(strangers)
  const required = await csv.sorted({ s: Status, n: "int" }, text)
  expect(required.rows.map(({ s }) => s)).toEqual(members)
  expect(reasons(required.bad)).toEqual([["missing", null], ["notInEnum", ""], ...strangers])
})

test("the error lists the members, and nullValues win over them", async () => {
  expect(await csv.error({ s: Status }, "s\nopen\npayed\n")).toMatchObject({
    _tag: "DecodeError",
    line: 3,
    value: "payed",
    message: expect.stringContaining('one of "open", "oven"'),
  })
  expect(await csv.rows({ s: Optional }, "s\nNA\n", { nullValues: ["NA"] })).toEqual([{ s: null }])
})

test("JSON is checked at every depth", async () => {
  const spec = { s: Optional, o: { struct: { list: { array: Status } } } }
  const text = [
    '{"s":"\\u00e9","o":{"list":["open"]}}',
    '{"s":"shut","o":{"list":[]}}',
    '{"s":7,"o":{"list":[]}}',
    '{"s":null,"o":{"list":["open","shut"]}}',
  ]
  const { rows, bad } = await json.sorted(spec, text.join("\n"))
  expect(rows).toEqual([{ s: "é", o: { list: ["open"] } }])
  expect(reasons(bad)).toEqual(["shut", "7", "shut"].map((value) => ["notInEnum", value]))
})

test("a key=value folder must name a member", async () => {
  const frame = (name) =>
    read.csv(schema({ s: Status, n: "int" }), folderWith({ [`s=${name}/a.csv`]: "n\n1\n" }))
  expect(await rowsOf(frame("open"))).toEqual([{ s: "open", n: 1 }])
  expect(await failure(frame("shut").collect())).toMatchObject({ column: "s", value: "shut" })
})

test("padding is dropped, unless it is the member's own", async () => {
  const rows = await csv.rows(
    { n: "int", s: { enum: ["a", " a", "b"] } },
    "n,s\n1,a \n2, a\n3,\tb \n",
  )
  expect(rows.map(({ s }) => s)).toEqual(["a", " a", "b"])
})
