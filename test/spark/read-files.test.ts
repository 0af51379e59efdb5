import { gzipSync } from "node:zlib"
import { Effect } from "effect"
import { DataFrame, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { failure, rowsOf, run, unordered } from "../support/run.js"
import { locally, scratch, withLayer } from "./support.js"

const file = scratch()
let count = 0

/** `contents` is one file's, or an object of the files in a folder. */
function frameOf(format, fields, contents, options) {
  const name = `case${count++}`
  const isFolder = contents.constructor === Object
  if (isFolder) for (const [path, text] of Object.entries(contents)) file(`${name}/${path}`, text)
  const path = isFolder ? file(name) : file(`${name}.${format}`, contents)
  return read[format](schema(fields), path, options)
}

const pair = { a: "int?", b: "string?" }
const texts = { a: "string", b: "string" }
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le")

// prettier-ignore
const readAlike = [
  ["columns in another order, case and padding", "csv", pair, "x, B ,A\n1,one,2\n"],
  ["a byte-order mark", "csv", pair, "\ufeffa,b\r\n1,x\r\n"],
  ["a byte-order mark before a quote", "csv", pair, '\ufeff"a","b"\r\n1,x\r\n'],
  ["UTF-16 with tabs", "csv", pair, utf16("a\tb\r\n1\té漢\r\n")],
  ["semicolons and carriage returns", "csv", pair, "a;b\r1;x,y\r2;z\r"],
  ["quotes, line breaks and blank lines", "csv", pair, 'a,b\n\n1,"x\n\n""y"""\n\n2,5" disk\n3,c:\\\n'],
  ["an empty part beside a full one", "csv", pair, { "part-0.csv": "", "part-1.csv": "a,b\n1,x\n" }],
  ["a folder named in nullValues", "json", { a: "int", k: "string?" }, { "k=x/p.json": '{"a":1}\n' }, { nullValues: ["x"] }],
  ["a blank name in the header", "csv", pair, ",a,b\n0,1,x\n"],
  ["a quoted blank name in the header", "csv", pair, '"","a","b"\n0,1,x\n'],
  ["a quoted name after a space", "csv", pair, 'a,b, "c"\n1,x,y\n'],
  ["blank lines above the header", "csv", pair, "\n\na,b\n1,x\n"],
  ["blank names in several files", "csv", pair, { "p.csv": ",a,b\n0,1,x\n", "q.csv": ",a,b\n1,2,y\n" }],
  ["repeated names in the header", "csv", pair, "x,x,a,b\n0,0,1,x\n"],
  ["the spellings of null", "csv", { a: "int?", b: "string?", c: "string" }, 'a,b,c\nNA,NA,""\n,"",x\n \\N ,,y\n,,\n'],
  ["a row of only separators", "csv", pair, "a,b\n,\n1,x\n"],
  ["a one-column file with null rows", "csv", { b: "string?" }, 'b\nx\n\n"y\n\n""z"\n \n\nw\n'],
  ["numbers", "csv", { i: "int", d: "double", m: "decimal(5,2)", t: "boolean" }, "i,d,m,t\n12.0,1e3,1.5,yes\n 1e2 ,-inf,2.500,FALSE\n+7,NaN,1E-2,1\n"],
  ["dates", "csv", { d: "date", t: "timestamp" }, "d,t\n2024-03-25,2024-03-25\n2024/3/5,2024-03-25 10:00\n2024-03-25T00:00:00Z,2024-03-25T10:00:00.5+02:00\n"],
  ["delimiter", "csv", pair, "a:b\n1:x\n", { delimiter: ":" }],
  ["header", "csv", pair, "1|x\n2|y\n", { header: false }],
  ["escape", "csv", pair, 'a,b\n1,"x\\"y"\n', { escape: "\\" }],
  ["quotes", "csv", pair, 'a\tb\n1\t"x\n2\ty"\n', { quotes: false }],
  ["trim", "csv", pair, 'a , b\n 1 , x \n2," y "\n', { trim: true }],
  ["keepEmptyStrings", "csv", pair, 'a,b\n1,""\n2,\n', { keepEmptyStrings: true }],
  ["nullValues", "csv", pair, 'a,b\n-,"-"\n1,?\n2,x\n', { nullValues: ["-", "?"] }],
  ["encoding", "csv", pair, Buffer.from("a,b\n1,\x80 caf\xe9\n", "latin1"), { encoding: "latin1" }],
  ["decimalMark", "csv", { i: "long", d: "double" }, "i;d\n1.234;1.234,5\n5;0,25\n", { decimalMark: "," }],
  ["dateOrder", "csv", { d: "date", t: "timestamp" }, "d,t\n01.02.2024,3/4/2024 10:00:01\n", { dateOrder: "dmy" }],
  ["partitions", "csv", { ...pair, zip: "string?", year: "int" }, { "year=2024/zip=007/p.csv": "a,b\n1,x\n", "year=2025/zip=__HIVE_DEFAULT_PARTITION__/p.csv": "a,b\n2,y\n", _SUCCESS: "" }],
  ["subfolders and gzip", "csv", pair, { "p.csv": "a,b\n1,x\n", "more/q.csv.gz": gzipSync("a,b\n2,y\n") }],
  ["a required long", "csv", { a: "long", b: "string" }, "a,b\n1,x\n"],
  ["a required long in one column", "csv", { a: "long" }, "a\n1\n"],
  ["a required long in several files", "csv", { a: "long" }, { p: "a,b\n1,x\n", q: "a,b\n2,y\n" }],
  ["a padded header", "csv", pair, 'a, b\n1, x\n2, "y, z"\n'],
  ["spaces that are part of a value", "csv", pair, 'a,b\n1, x \n2," y" \n'],
  ["a row that quotes set apart from the header", "csv", texts, 'a,b\n"a",b\n'],
  ["a last field that ends in a whole row", "csv", pair, 'a,b\n1,"x\n2,y\n"\n'],
  ["a line of spaces, and separators at each row's end", "csv", pair, "a,b\n1,x,\n  \n2,y,\n"],
  ["odd rows in several files", "csv", pair, { "p.csv": "a,b,\n1,x\n  \n,,\n", "q.csv": 'a,b,\r\n2,"y\nz",\r\n' }],
  ["names that differ by case in several files", "csv", { A: "string" }, { "p.csv": "a,A\n1,x\n", "q.csv": "a,A\n2,y\n" }],
  ["blank lines above one column", "csv", { b: "string?" }, "\ufeff\n\nb\nx\nb\n"],
  ["several objects on a line", "json", pair, '{"a":1} {"a":2}{"b":"}"}\n{"a":3}\n'],
  ["values after an array", "json", pair, '\ufeff[{"a":1}]\n[{"a":2}] {"a":3}'],
  ["indented objects", "json", pair, '{\n "a":1\n}\n{\n "b":{"x": [1.50, "}"]}\n}'],
  ["a key in another case, far down", "json", pair, `${'{"a":1}\n'.repeat(40)}{"A":2," B ":"\\u00e9\\"\\n"}\n`],
  ["a key in another case beside the exact one", "json", pair, '{"a":1,"A":2}\n{"A":3}\n'],
  ["a key in another case above the exact one", "json", pair, '{"A":1,"inner":{"a":2}}\n'],
  ["nested keys in another case", "json", { t: { array: { struct: { k: "string" } } } }, '{"t":[{"k":"😀"},{"K":"x"}]}\n{"t":[]}\n'],
  ["NaN, an apostrophe and keys in any order", "json", { a: "double", b: "string" }, `{"a":NaN,"b":"x"}\n{"b":"it's","a":1}\n`],
  ["UTF-16", "json", pair, utf16('{"a":1,"b":"é漢"}\r\n{"b":"null"}\r\n')],
  ["encoding", "json", pair, Buffer.from('{"b":"caf\xe9"}\n', "latin1"), { encoding: "latin1" }],
  ["every digit in a gzipped array", "json", { m: "decimal(30,2)" }, { "p.json.gz": gzipSync('[{"m":12345678901234567890.12}]') }],
  ["lines with missing keys", "json", pair, '{"a":1,"b":""}\n\n{"b":1.50}\n{"a":"2","b":{"x": 1}}\n'],
  ["an array", "json", pair, '[\n {"a":1},\n {"b":"x"}\n]'],
  ["keys in another case", "json", pair, '{"A":1,"B":"x"}\n'],
  ["a large integer", "json", { n: "bigint" }, '{"n":9007199254740993}\n'],
  ["nested values", "json", { s: { struct: { xs: { array: "date?" } } } }, '{"s":{"xs":["2024-01-02",null,"-"]}}\n', { nullValues: ["-"] }],
  ["partitions", "json", { a: "int", day: "date" }, { "day=2024-01-02/p.json": '{"a":1}\n' }],
]

describe("both engines read", () => {
  test.each(readAlike)("%s (%s)", async (_, format, fields, contents, options) => {
    const frame = frameOf(format, fields, contents, options)
    const expected = await locally(frame.collectNullable())
    expect(expected).not.toEqual([])
    expect(unordered(await rowsOf(frame))).toEqual(unordered(expected))
  })

  test("a pattern over partition folders, and a count that reads no column", async () => {
    file("years/beside.json", '{"a":0}\n')
    for (const year of [1, 2]) file(`years/year=${year}/p.json`, `{"a":${year}}\n`)
    const frame = read.json(schema({ a: "int", year: "int" }), file("years/year=*"))
    expect(await rowsOf(frame.orderBy("a"))).toEqual([1, 2].map((a) => ({ a, year: a })))
    expect(await run(frame.count())).toBe(2)
  })

  test.each([
    ["csv", "a,b\n1,longer\n", 'c\n"'],
    ["json", '{"a":1,"b":"longer"}\n', "{"],
  ])("only the %s folders that a filter leaves", async (format, sound, broken) => {
    const folders = { "k=x/p": sound, "k=y/p": broken }
    const frame = frameOf(format, { ...pair, k: "string?" }, folders).filter((c) => c.k.eq("x"))
    expect(await rowsOf(frame)).toEqual([{ a: 1, b: "longer", k: "x" }])
  })

  test("a count of CSV rows, in one file and in several", async () => {
    const text = "a,b\n1,x\n2,y\n"
    expect(await run(frameOf("csv", pair, text).count())).toBe(2)
    expect(await run(frameOf("csv", pair, { p: text, q: text }).count())).toBe(4)
  })
})

// prettier-ignore
const failAlike = [
  ["a null", "csv", { a: "int", b: "string" }, "a,b\n1,\n", { _tag: "NullViolation", column: "b" }],
  ["a null inside an array", "json", { xs: { array: "int" } }, '{"xs":[1,null]}', { _tag: "NullViolation", column: "xs" }],
  ["a fraction in an int", "csv", pair, "a,b\n1.5,x\n", { _tag: "DecodeError", column: "a", value: "1.5" }],
  ["a long past 2^53", "json", { n: "long" }, '{"n":9007199254740993}', { _tag: "DecodeError", column: "n" }],
  ["a decimal with more digits", "json", { m: "decimal(5,2)" }, '{"m":1.005}', { _tag: "DecodeError", column: "m" }],
  ["a month for a date", "json", { d: "date" }, '{"d":"2024-03"}', { _tag: "DecodeError", column: "d" }],
  ["a point among semicolons", "csv", { a: "double", b: "string" }, "a;b\n1.234;x\n", { _tag: "DecodeError", column: "a" }],
  ["a column that the header lacks", "csv", pair, "a,c\n1,x\n", { _tag: "DecodeError", column: "b", line: 1 }],
  ["an empty file", "csv", pair, "", { _tag: "DecodeError", line: 1 }],
  ["a file of blank lines", "csv", pair, "\n\n", { _tag: "DecodeError" }],
  ["a short row", "csv", pair, "a,b\n1\n", { _tag: "DecodeError" }],
  ["a long row", "csv", pair, "a,b\n1,x,y\n", { _tag: "DecodeError" }],
  ["an unclosed quote", "csv", pair, 'a,b\n1,"x\n2,y\n', { _tag: "DecodeError" }],
  ["a file cut off inside quotes", "csv", pair, 'a,b\n1,"cut of', { _tag: "DecodeError" }],
  ["an unclosed quote in one column", "csv", { b: "string?" }, 'b\nx\n"y', { _tag: "DecodeError" }],
  ["a repeated header", "csv", texts, "a,b\r\n1,x\r\n\ufeffa,b\r\n", { _tag: "DecodeError" }],
  ["a repeated header in one of several files", "csv", texts, { "p.csv": "a,b\n1,x\n", "q.csv": "a,b\na,b\n" }, { _tag: "DecodeError" }],
  ["one column under two names", "csv", { b: "string" }, { "p.csv": "b\nlonger\n", "q.csv": "c\nx\n" }, { _tag: "DecodeError" }],
  ["text after an object", "json", pair, '{"a":1}\n{"a":1},{"a":2}\n', { _tag: "DecodeError" }],
  ["an array that is cut off", "json", pair, '[{"a":1},', { _tag: "DecodeError" }],
  ["a broken value of an undeclared key", "json", pair, '{"a":1,"c":{oops}}\n', { _tag: "DecodeError" }],
  ["single quotes", "json", { xs: { array: "string" } }, `{"xs":['x']}`, { _tag: "DecodeError" }],
  ["a repeated key", "json", pair, '{"a":1,"a":2}\n', { _tag: "DecodeError" }],
  ["rows inside a wrapper", "json", pair, '{"data":[{"a":1}]}\n', { _tag: "DecodeError" }],
  ["a string for an array", "json", { xs: { array: "int" } }, '{"xs":"[1]"}', { _tag: "DecodeError", column: "xs" }],
  ["broken JSON", "json", pair, '{"a":1}\n{"a":\n', { _tag: "DecodeError" }],
]

describe("both engines refuse", () => {
  test.each(failAlike)("%s (%s)", async (_, format, fields, contents, expected) => {
    const rows = frameOf(format, fields, contents).collect()
    const local = await locally(Effect.flip(rows))
    expect(local).toMatchObject(expected)
    expect(await failure(rows)).toMatchObject({ ...expected, file: local.file })
  })

  test("a missing file", async () => {
    const path = file("none.csv")
    expect(await failure(read.csv(schema(pair), path).count())).toMatchObject({
      _tag: "IoError",
      path,
    })
  })
})

// prettier-ignore
const onlyLocal = [
  ["Windows-1252 that no option names", pair, Buffer.from("a,b\n1,caf\xe9\n", "latin1"), /option encoding/],
  ["a decimal comma", { a: "double", b: "string" }, "a;b\n2,5;x\n", /option decimalMark/],
  ["a day before its month", { a: "date", b: "string" }, "a,b\n25.03.2024,x\n", /option dateOrder/],
  ["a title line", pair, "Report\na,b\n1,x\n", /must be the first line/],
  ["a line of spaces above the header", pair, " \n,a,b\n0,1,x\n", /must be the first line/],
  ["backslash escapes", pair, 'a,b\n1,"x\\"y\\",z"\n', /quote/i],
  ["a space before a quote", pair, 'a,b\n1, "x"\n', /trim: true/],
  ["LF and then CR LF", pair, "a,b\n1,x\r\n", /must end alike/],
  ["CR LF and then LF", pair, "a,b\r\n1,x\n2,y\n", /must end alike/],
  ["headers that differ only by case", { A: "string" }, { "1.csv": "a,A\nx,y\n", "2.csv": "A,a\ny,x\n" }, /header/],
  ["files whose headers differ", { a: "string", b: "string" }, { "1.csv": "a,b\nx,y\n", "2.csv": "b,a\ny,x\n" }, /header/],
]

describe("Spark fails, and does not misread,", () => {
  test.each(onlyLocal)("on %s", async (_, fields, contents, message) => {
    const error = await failure(frameOf("csv", fields, contents).collect())
    expect(error).toMatchObject({ _tag: "DecodeError", message: expect.stringMatching(message) })
  })

  test.each([
    ["csv", { skipLines: 1 }],
    ["csv", { padShortRows: true }],
    ["csv", { twoDigitYearsFrom: 1930 }],
    ["json", { onBadRow() {} }],
    ["json", { decimalMark: "," }],
  ])("on read.%s with %o", async (format, options) => {
    const { _tag, message } = await failure(frameOf(format, pair, "", options).count())
    expect([_tag, message]).toEqual([
      "SparkError",
      expect.stringContaining(Object.keys(options)[0]),
    ])
  })

  test.each([
    ["csv", "a,b\n1,x\n"],
    ["json", '{"a":1}\n'],
  ])("on a %s file beside key=value folders", async (format, text) => {
    const frame = frameOf(format, pair, { "year=1/p": text, beside: text })
    expect(await failure(frame.count())).toMatchObject({
      _tag: "IoError",
      path: expect.stringMatching(/beside$/),
    })
  })

  test("on a pattern with **", async () => {
    const error = await failure(read.csv(schema(pair), file("**/*.csv")).count())
    expect(error.message).toContain("**")
  })
})

test("the header of a file that is split among tasks is its first line", async () => {
  const frame = frameOf("csv", pair, `a,b\n${"1,some text\n".repeat(1000)}`)
  const settings = { "spark.sql.files.maxPartitionBytes": "2000" }
  expect(await withLayer({ settings }, frame.count())).toBe(1000)
})

test("beside key=value folders, a note is no Parquet, and a Parquet file is not left out", async () => {
  const rows = DataFrame.fromRows(schema(pair), [{ a: 1, b: "x" }])
  const frame = read.parquet(schema(pair), file("sales"))
  await locally(write.parquet(rows, file("sales/year=1/p.parquet")))
  file("sales/zones.txt", "North")
  expect(await run(frame.count())).toBe(1)
  await locally(write.parquet(rows, file("sales/beside")))
  expect((await failure(frame.count())).path).toMatch(/beside$/)
})
