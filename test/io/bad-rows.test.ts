import { schema } from "nullframe"
import { read } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { rowsOf, run } from "../support/run.js"
import { csv, json } from "./support.js"

const Pairs = { a: "int", b: "string?" }
const summary = ({ error, input }) => [error._tag, error.line, error.row, error.column, input]

describe("CSV", () => {
  const text = 'a,b\n1,"two\nlines"\nx,bad\n,null\n2\n3,y,z\n4,"open\n5,"ok"\na,b\n6,"never\n7,last'

  test("onBadRow gets each one in order, and the rest are read", async () => {
    const { rows, bad } = await csv.sorted(Pairs, text)
    expect(rows.map(({ a }) => a)).toEqual([1, 5, 7])
    expect(bad.map(summary)).toEqual([
      ["DecodeError", 4, 1, "a", "x,bad"],
      ["NullViolation", 5, 2, "a", ",null"],
      ["DecodeError", 6, 3, undefined, "2"],
      ["DecodeError", 7, 4, undefined, "3,y,z"],
      ["DecodeError", 8, 5, undefined, '4,"open'],
      ["DecodeError", 10, 7, undefined, "a,b"],
      ["DecodeError", 11, 8, undefined, '6,"never'],
    ])
  })

  test("the rows kept do not depend on the columns used", async () => {
    const frame = csv.frame(Pairs, text, { onBadRow() {} })
    expect(await run(frame.count())).toBe(3)
    expect(await rowsOf(frame.select("b"))).toEqual([
      { b: "two\nlines" },
      { b: "ok" },
      { b: "last" },
    ])
  })

  test("without it, the first bad row fails, and the rows before it can be had", async () => {
    const error = await csv.error({ a: "int", b: "int" }, "a,b\n1,2\n3,x\ny,4\n")
    expect(error).toMatchObject({ _tag: "DecodeError", line: 3, column: "b", value: "x" })
    expect(await rowsOf(csv.frame(Pairs, text).limit(1))).toEqual([{ a: 1, b: "two\nlines" }])
  })

  test("a column that the plan does not use is not decoded", async () => {
    expect(await rowsOf(csv.frame(Pairs, "a,b\nx,y\n").select("b"))).toEqual([{ b: "y" }])
  })

  test("short rows are null only on request", async () => {
    const message = expect.stringMatching(/padShortRows.*It reads "1"/)
    expect(await csv.error(Pairs, "a,b\n1\n")).toMatchObject({ line: 2, value: "1", message })
    expect(await csv.rows(Pairs, "a,b\n1\n", { padShortRows: true })).toEqual([{ a: 1, b: null }])
  })

  test("an empty extra field in only some rows is a value split in two", async () => {
    const error = await csv.error({ a: "string", b: "string?" }, "a,b\nAnn,x\nLi, Bo,\n")
    expect(error).toMatchObject({ line: 3, message: expect.stringContaining("needs quotes") })
  })
})

describe("JSON", () => {
  test("a broken line of JSON Lines is one bad row", async () => {
    const text = '{"a":1}\n{"a":\n{"a":2}\n[INFO] x\n{"a":"x"}\n{"a":1,"a":2}\n{"a":3}\n{"a":4'
    const { rows, bad } = await json.sorted({ a: "int" }, text)
    expect(rows).toEqual([{ a: 1 }, { a: 2 }, { a: 3 }])
    expect(bad.map(({ error, input }) => [error.line, input])).toEqual([
      [2, '{"a":'],
      [4, "[INFO] x"],
      [5, '{"a":"x"}'],
      [6, '{"a":1,"a":2}'],
      [8, '{"a":4'],
    ])
  })

  test("no part of a broken indented object passes for a row", async () => {
    const text = '{\n  "x": oops,\n  "list": [\n    {"a": 9}\n  ]\n}\n{\n  "a": 1\n}\n'
    const { rows, bad } = await json.sorted({ a: "int" }, text)
    expect([rows, bad.length]).toEqual([[{ a: 1 }], 1])
  })

  test("in an array, a wrong element is a bad row and broken syntax ends the read", async () => {
    const { rows, bad } = await json.sorted({ a: "int" }, '[{"a":1},null,[2],{"a":3}]')
    expect([rows, bad.map(({ input }) => input)]).toEqual([
      [{ a: 1 }, { a: 3 }],
      ["null", "[2]"],
    ])
    for (const text of ['[{"a":1},\n{"a":2},]', '[{"a":1},\n{"a":2}', '[{"a":1}\n{"a":2}]']) {
      const error = await json.error({ a: "int" }, text, { onBadRow() {} })
      expect(error).toMatchObject({ _tag: "DecodeError", line: 2 })
    }
  })
})

describe("limits", { tags: "long" }, () => {
  const long = "x".repeat(40 << 20)

  test("an unclosed quote stops at the limit, and a long field below it is read", async () => {
    for (const error of [
      await csv.error(Pairs, `a,b\n1,x\n2,"${long}`),
      await json.error(Pairs, `\n{"a":1}\n{"a":2,"b":"${long}`),
    ]) {
      expect(error).toMatchObject({ line: 3, message: expect.stringContaining("32 MiB") })
    }
    const [{ b }] = await csv.rows(Pairs, `a,b\n1,"${long.slice(0, 5 << 20)}"\n`)
    expect(b).toHaveLength(5 << 20)
  })

  test("columns and nesting", async () => {
    expect((await csv.error(Pairs, `a,b\n${"1,".repeat(200_000)}`)).message).toContain("100000")
    expect((await csv.error(Pairs, "a,".repeat(200_000))).message).toContain("100000")
    expect((await json.error(Pairs, `{"x":${"[".repeat(1e6)}`)).message).toContain("200 levels")
  })

  test("a file as wide as a spreadsheet", async () => {
    const names = Array.from({ length: 16_384 }, (_, index) => `c${index}`)
    const text = `${names}\n${[...names.keys()]}\n`
    expect(await csv.rows({ c16383: "int" }, text)).toEqual([{ c16383: 16_383 }])
  })
})

test.each([
  [() => read.csv(schema(Pairs), "x.csv", { delimeter: ";" }), /no option "delimeter"/],
  [() => read.csv(schema(Pairs), "x.csv", { delimiter: "::" }), /one ASCII character/],
  [() => read.json(schema(Pairs), "x.json", { encoding: "klingon" }), /encoding/],
  [() => read.parquet(schema(Pairs), "x", { header: true }), /no options/],
  [() => read.csv(schema(Pairs), "a,b\n1,2\n"), /Buffer\.from/],
  [() => read.csv(schema({ tags: { array: "int" } }), "x.csv"), /cannot hold column "tags"/],
])("a mistake in the call throws where it is made: %#", (build, message) => {
  expect(build).toThrow(message)
})
