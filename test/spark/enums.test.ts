import { randomUUID } from "node:crypto"
import { DataFrame, F, schema } from "nullframe"
import { read, write } from "nullframe/io"
import * as Spark from "nullframe/spark"
import { describe, expect, test } from "vitest"
import { failure, rowsOf, run, unordered } from "../support/run.js"
import { rawSql } from "./raw-sql.js"
import { locally, scratch } from "./support.js"

const file = scratch()
const Status = { enum: ["open", "it's"], nullable: true }

/** Only the query can find the fault here, as no value of the column comes back. */
async function expectMisfit(frame, column) {
  const error = await failure(frame.agg((c) => ({ n: F.countDistinct(c[column]) })).collect())
  expect(error).toMatchObject({ _tag: "DecodeError", column, value: "over" })
  expect(error.message).toContain(`Expected one of "open", "it's"`)
}

describe.for([
  ["csv", "string?", Status, (text) => text],
  ["json", "string?", Status, (text) => text],
  ["parquet", "string?", Status, (text) => text],
  ["json", { array: "string?" }, { array: Status }, (text) => [text]],
  ["parquet", { struct: { s: "string?" } }, { struct: { s: Status } }, (s) => ({ s })],
])("Spark reads %s of %j", ([format, stored, field, valueOf]) => {
  const declared = schema({ id: "int", x: field })
  const rowsFor = (texts) => texts.map((text, id) => ({ id, x: valueOf(text) }))
  async function frameOf(texts) {
    const path = file(`${randomUUID()}.${format}`)
    const frame = DataFrame.fromRows(schema({ id: "int", x: stored }), rowsFor(texts))
    await locally(write[format](frame, path))
    return read[format](declared, path)
  }

  test("as an enum, and writes it back", async () => {
    const texts = ["open", null, "it's"]
    const copy = file(randomUUID())
    await run(write[format](await frameOf(texts), copy))
    expect(unordered(await rowsOf(read[format](declared, copy)))).toEqual(rowsFor(texts))
  })

  test("and refuses other text", async () => expectMisfit(await frameOf(["open", "over"]), "x"))
})

test("a folder's name is checked", async () => {
  file("parts/x=open/p.csv", "id,b\n1,a\n")
  const parts = read.csv(schema({ id: "int", x: Status }), file("parts"))
  expect(await rowsOf(parts)).toEqual([{ id: 1, x: "open" }])
  file("parts/x=over/p.csv", "id,b\n2,a\n")
  await expectMisfit(parts, "x")
})

test("padding in a text file is dropped, unless it is the member's own", async () => {
  const path = file("padded.csv", "n,s\n1,a \n2, a\n3,\tb \n")
  const frame = read.csv(schema({ n: "int", s: { enum: ["a", " a", "b"] } }), path, { trim: false })
  expect((await rowsOf(frame.orderBy("n"))).map(({ s }) => s)).toEqual(["a", " a", "b"])
})

test("a table is checked", async ({ onTestFinished }) => {
  const name = `enums_${randomUUID().replaceAll("-", "")}`
  await rawSql(`CREATE TABLE ${name} USING parquet AS SELECT 'open' AS good, 'over' AS bad`)
  onTestFinished(() => rawSql(`DROP TABLE ${name}`))
  expect(await rowsOf(Spark.table(schema({ good: Status }), name))).toEqual([{ good: "open" }])
  await expectMisfit(Spark.table(schema({ bad: Status }), name), "bad")
})
