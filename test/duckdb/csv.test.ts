import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { schema } from "nullframe"
import { read } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { folderWith } from "../io/support.js"
import { randomFrom } from "../property/generator/random.js"
import { seeds } from "../property/seeds.js"
import { locally, localSteps, onDuckDb, outcomeOf, withLog } from "./support.js"

/** Expects the local rows, error and warnings, and tells who read the file. */
async function readerOf(frame, label) {
  const { fellBack, ...found } = await onDuckDb(withLog(outcomeOf(frame)))
  expect({ ...found, fellBack: false }, label).toEqual(await locally(withLog(outcomeOf(frame))))
  return fellBack || (await localSteps(frame)).length > 0 ? "local" : "DuckDB"
}

const frameOver = (content, spec, options) =>
  read.csv(schema(spec), join(folderWith({ "rows.csv": content }), "rows.csv"), options)

const pair = { a: "int", b: "string?" }

describe("DuckDB reads", () => {
  test.each([
    ["quotes", 'a,b\n1,"x, ""y""\nz"\n2,""\n3,\n4, it"s \n', pair],
    ["CR LF, a byte-order mark and blank lines", "\ufeffa,b\r\n1,é\r\n\r\n2,y", pair],
    ["columns by name", "B;other;A\nx;1;2\n", pair],
    ["tabs without quotes", 'a\tb\n1\t"x\n', pair, { quotes: false }],
    ["a file without a header", "\ufeff1|x\n2|y\n", pair, { header: false }],
    ["a header alone", "a,b\n", pair],
    ["nulls", "a,b\nNA,NA\n-,-\n,\n", { a: "int?", b: "string?" }, { nullValues: ["-"] }],
    ["numbers", "a,b\n1.5,-0.10\n1.234,7\n-1e-7,007\n", { a: "double", b: "decimal(4,2)" }],
    ["times", "a,b\n2024-03-04,1969-12-31T23:59:59.5Z\n", { a: "date", b: "timestamp" }],
    ["booleans and enums", "a,b\nTRUE,x\n0,y\n", { a: "boolean", b: { enum: ["x", "y"] } }],
  ])("%s", async (_, ...args) => {
    expect(await readerOf(frameOver(...args))).toBe("DuckDB")
  })

  test("a folder of partitions, with a filter", async () => {
    const folder = folderWith({ "k=1/0.csv": "a,b\n1,x\n2,y\n", "k=2/0.csv": "b;a\nz;3\n" })
    const frame = read.csv(schema({ ...pair, k: "int" }), folder).filter((c) => c.a.gt(1))
    expect(await readerOf(frame)).toBe("DuckDB")
    expect(await onDuckDb(frame.count())).toBe(2)
  })
})

describe("our reader takes over for", () => {
  const doubles = { a: "double", b: "double" }

  test.each([
    ["a title", "Orders\na,b\n1,x\n", pair],
    ["gzip", gzipSync("a,b\n1,x\n"), pair],
    ["UTF-16", Buffer.from("a,b\n1,x\n", "utf16le"), pair],
    ["Windows-1252 in an unused column", Buffer.from("a,b,c\n1,x,café\n", "latin1"), pair],
    ["a field too many", "a,b\n1,x\n2,y,\n", pair],
    ["spaces before a quote", 'a,b\n1,  "x"\n', pair],
    ["text after a quote", 'a,b\n1,"x" "y"\n', pair],
    ["a row of separators", "a,b\n1,x\n,\n", pair],
    ["a repeated header", "a,b\nx,y\na,b\n", { a: "string?", b: "string?" }],
    ["a row of totals", "b,a\nx,1\nTotal,1\n", pair],
    ["a fraction in an int", "a,b\n1.5,x\n", pair],
    ["thousands", 'a,b\n"1,234,567",x\n', pair],
    ["a point that may mark thousands", 'a,b\n1.234,"1,5"\n', doubles],
    ["onBadRow", "a,b\n1,x\n", pair, { onBadRow() {} }],
  ])("%s", async (_, ...args) => {
    expect(await readerOf(frameOver(...args))).toBe("local")
  })

  test("a bad value in a row that a filter drops", async () => {
    const frame = frameOver("a,b\n1,x\noops,y\n", pair).filter((c) => c.b.eq("x"))
    expect(await readerOf(frame)).toBe("local")
  })
})

const usual = {
  int: ["0", "-0", "7", "-12", "007", "2147483647"],
  long: ["1", "-9007199254740991", "2147483648"],
  bigint: ["5", "9223372036854775807", "-9223372036854775808"],
  double: ["1", "-0", "-0.0", "0.1", "1.25", "1.234", "1e21", "2.5E-7", "0.30000000000000004441"],
  "decimal(6,3)": ["1", "-0.5", "999.999", "1.234", "0.10"],
  boolean: ["true", "False", "t", "0"],
  date: ["2024-02-29", "2024-03-04", "1582-10-10"],
  timestamp: ["2024-03-04", "2024-03-04 05:06:07", "1969-12-31T23:59:59.999999Z"],
  string: ["x", "é😀", " x ", "NA", '"a,b"', '"a""b"', '"a\nb"', '"a\r\nb"', "a\\", "#", "'"],
}

const odd = [
  Object.values(usual).flat(),
  ["", " ", '""', "NULL", "\\N", "-", "+1", "1.", ".5", "1_0", "0x1", "1e400", "nan", "yes"],
  ["2023-02-29", "0000-01-01", "2024-03-04 24:00:00", "2024-03-04 05:06:07+02", "1.2345"],
].flat()

const noise = [
  '"',
  '"',
  " ",
  "  ",
  ",",
  ";",
  "\n",
  "\r",
  "\r\n",
  "\0",
  "\t",
  "\\",
  "\ufeff",
  "\x1a",
]

function randomFile(random) {
  const kinds = random.times(2, 4, () => random.pick(Object.keys(usual)))
  const names = kinds.map((_, at) => "abcd"[at])
  const cell = (kind) => random.pick(random.chance(0.04) ? odd : usual[kind])
  const rows = [names, ...random.times(0, 5, () => kinds.map(cell))]
  const [delimiter, lineEnd] = [random.pick([...",,;\t|"]), random.pick(["\n", "\n", "\r\n", "\r"])]
  const text = [
    ...(rows.map((row) => row.join(delimiter)).join(lineEnd) + random.pick(["", lineEnd])),
  ]
  while (random.chance(0.5)) text.splice(random.between(0, text.length), 0, random.pick(noise))
  const spec = names.map((name, at) => [name, kinds[at] + random.pick(["", "?", "?"])])
  const options = random.pick([
    ...Array(6).fill({}),
    { quotes: false },
    { header: false },
    { dateOrder: "dmy" },
    { decimalMark: "." },
    { nullValues: ["-", "x", "7"] },
    { padShortRows: true },
  ])
  const used = names.filter(() => random.chance(0.7))
  return { text: text.join(""), spec: Object.fromEntries(spec), options, used }
}

test("random files, many of them damaged, give the local rows, errors and warnings", async () => {
  const [path, readers] = [join(folderWith(), "rows.csv"), []]
  for (const seed of seeds(500)) {
    const file = randomFile(randomFrom(seed))
    writeFileSync(path, file.text)
    const frame = read.csv(schema(file.spec), path, file.options).select(...file.used)
    readers.push(await readerOf(frame, `SEED=${seed} PIPELINES=1 ${JSON.stringify(file)}`))
  }
  expect(readers.filter((reader) => reader === "DuckDB").length).toBeGreaterThan(readers.length / 4)
})
