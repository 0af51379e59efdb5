import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Dictionary, Int32, makeVector, Table, Utf8, vectorFromArray } from "apache-arrow"
import { DataFrame, F, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { afterAll, describe, expect, test } from "vitest"
import { columnOf, failure, rowsOf, run } from "../../support/run.js"

const folder = mkdtempSync(join(tmpdir(), "nullframe-enums-"))
afterAll(() => rmSync(folder, { recursive: true }))
let count = 0

const Status = { enum: ["open", "paid"], nullable: true }

const frameOf = (field, values) =>
  DataFrame.fromRows(
    schema({ x: field }),
    values.map((x) => ({ x })),
  )

async function written(format, frame) {
  const path = join(folder, `${count++}.${format}`)
  await run(write[format](frame, path))
  return path
}

const sources = {
  parquet: async (frame, declared) => read.parquet(declared, await written("parquet", frame)),
  arrow: async (frame, declared) => read.arrow(declared, await written("arrow", frame)),
  fromArrow: async (frame, declared) => DataFrame.fromArrow(declared, await run(frame.toArrow())),
}

const bytes = (text) => text && new TextEncoder().encode(text)

/** How a text is stored, the field that it is declared as, and the value that is then read. */
const layouts = {
  strings: ["string?", Status, (text) => text],
  bytes: ["binary?", Status, bytes, (text) => text],
  arrays: [{ array: "string?" }, { array: Status }, (text) => ["open", text]],
  structs: [{ struct: { s: "string?" } }, { struct: { s: Status } }, (s) => ({ s })],
}

describe.for(Object.entries(sources))("%s", ([, sourceOf]) => {
  describe.for(Object.entries(layouts))("of %s", ([, [stored, field, store, value = store]]) => {
    const from = (texts) => sourceOf(frameOf(stored, texts.map(store)), schema({ x: field }))
    const texts = Array.from({ length: 300 }, (_, at) => ["open", null, "paid"][at % 3])

    test("gives members and nulls", async () => {
      expect(await columnOf(await from(texts), "x")).toEqual(texts.map(value))
    })

    test("names the first row that holds other text", async () => {
      const error = await failure((await from([...texts, "over", "open", "z"])).collect())
      expect(error).toMatchObject({ _tag: "DecodeError", column: "x", row: 300 })
      expect(error.message).toContain('Expected one of "open", "paid", but found the string "over"')
    })
  })

  test("an enum is written as a string, and is checked again when it is read", async () => {
    const frame = frameOf(Status, ["paid", null, "open"])
    const readAs = (field) => sourceOf(frame, schema({ x: field }))
    expect(await rowsOf(await readAs("string?"))).toEqual(await rowsOf(frame))
    const error = await failure((await readAs({ enum: ["paid"], nullable: true })).collect())
    expect(error).toMatchObject({ _tag: "DecodeError", row: 2 })
  })

  test("what is read can be filtered, grouped and written again", async () => {
    const frame = await sourceOf(
      frameOf(Status, ["paid", null, "open", "paid"]),
      schema({ x: Status }),
    )
    const counts = frame.filter((c) => c.x.neq("open")).groupBy("x")
    expect(await rowsOf(counts.agg(() => ({ n: F.count() })))).toEqual([{ x: "paid", n: 2 }])
    expect(await rowsOf(await sourceOf(frame, frame.schema))).toEqual(await rowsOf(frame))
  })

  test("numbers are no enum", async () => {
    const error = await failure(
      (await sourceOf(frameOf("int", [1]), schema({ x: Status }))).collect(),
    )
    expect(error).toMatchObject({
      _tag: "DecodeError",
      message: expect.stringContaining("holds int"),
    })
  })
})

test("an Arrow dictionary may list other text, if no row has it", async () => {
  const dictionary = vectorFromArray(["gone", "paid", "open"], new Utf8())
  const type = new Dictionary(new Utf8(), new Int32())
  const from = (...indices) =>
    DataFrame.fromArrow(
      schema({ x: Status }),
      new Table({ x: makeVector({ type, dictionary, data: Int32Array.from(indices) }) }),
    )
  expect(await columnOf(from(2, 1), "x")).toEqual(["open", "paid"])
  expect(await failure(from(2, 0).collect())).toMatchObject({ _tag: "DecodeError", row: 1 })
})

test.for([
  ["csv", "x\nopen\n"],
  ["json", '{"x":"open"}\n'],
])("%s gets plain text", async ([format, text]) => {
  expect(readFileSync(await written(format, frameOf(Status, ["open"])), "utf8")).toContain(
    text.trim(),
  )
})

test("an enum of thousands of members tells each from its neighbours", async () => {
  const members = ["", ...Array.from({ length: 3000 }, (_, at) => `é${at}`)]
  const from = (texts) =>
    DataFrame.fromArrow(
      schema({ x: { enum: members } }),
      new Table({ x: vectorFromArray(texts, new Utf8()) }),
    )
  expect(await columnOf(from(members.toReversed()), "x")).toEqual(members.toReversed())
  expect(await failure(from(["é1", "é3000"]).collect())).toMatchObject({ row: 1, value: "é3000" })
})
