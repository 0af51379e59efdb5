import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { Effect, Stream } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { declarable } from "../../src/arrow/stored-type.js"
import { parquetSchema } from "../../src/formats/parquet/index.js"
import { schemaOf } from "../../src/schema/schema.js"
import { duck, duckFile, everything, inputOf, parquet } from "../io/columnar/support.js"
import { folderWith } from "../io/support.js"
import { parquetTesting } from "../support/public-data.js"
import { expectAsLocal, locally, localSteps, onDuckDb, stored } from "./support.js"

const valuesAs = (type, list) => `select unnest([${list}])::${type} as v`

describe("DuckDB scans a column, with the local values", () => {
  test.each([
    ["int?", "tinyint", "-128, null, 127"],
    ["long", "uinteger", "0, 4294967295"],
    ["decimal(20,0)", "ubigint", "0, 18446744073709551615"],
    ["int", "bigint", "-2147483648, 2147483647"],
    ["long", "bigint", "-9007199254740991, 9007199254740991"],
    ["bigint", "bigint", "-9223372036854775808, 9223372036854775807"],
    ["double", "bigint", "1, 9007199254740991"],
    ["double", "float", "'1.1', 'nan', '-inf', '-0.0'"],
    ["double", "decimal(30,10)", "'0.1', '12345678901234567890.0123456789'"],
    ["decimal(38,4)", "decimal(9,2)", "-1234567.89, 0.01"],
    ["date", "date", "'0001-01-01', '1582-10-10', '9999-12-31'"],
    ["timestamp", "timestamp_ns", "'1969-12-31 23:59:59.9989999', '2024-01-01 00:00:00.0000019'"],
    ["timestamp", "timestamp_ms", "'1969-12-31 23:59:59.999', '2024-02-29 01:02:03'"],
    ["timestamp", "timestamptz", "'2024-03-31 01:30:00+02'"],
    ["string?", "varchar", "'', null, 'a' || chr(0), repeat('é', 100)"],
    ["binary", "blob", "'', '\\x00\\xFF'"],
    [{ enum: ["a", "b"] }, "varchar", "'b', 'a'"],
  ])("%j from %s", async (type, storedType, list) => {
    const frame = await stored({ v: type }, valuesAs(storedType, list))
    expect(await localSteps(frame)).toEqual([])
    expect(await expectAsLocal(frame)).toBeInstanceOf(Array)
  })
})

describe("a value that does not fit is the local reader's error, with its file", () => {
  test.each([
    ["int", "int", "1, null", "NullViolation"],
    ["int?", "bigint", "1, null, 2147483648", "DecodeError"],
    ["long", "bigint", "1, 9007199254740993", "DecodeError"],
    ["double", "bigint", "1, 9007199254740993", "DecodeError"],
    ["bigint", "ubigint", "1, 18446744073709551615", "DecodeError"],
    ["decimal(4,2)", "decimal(9,2)", "1, 100", "DecodeError"],
    ["decimal(9,1)", "decimal(9,2)", "1, 1.25", "DecodeError"],
    ["string", "blob", "'a', '\\xFF'", "DecodeError"],
    ["date", "int", "1", "DecodeError"],
    [{ enum: ["a"] }, "varchar", "'a', 'b'", "DecodeError"],
  ])("%j from %s", async (type, storedType, list, _tag) => {
    const frame = await stored({ v: type }, valuesAs(storedType, list))
    for (const each of [frame, frame.agg((c) => ({ v: F.max(c.v) }))]) {
      expect(await expectAsLocal(each)).toMatchObject({ _tag, column: "v" })
    }
  })

  test("also after rows have been delivered", async () => {
    const query = "select if(i = 9000000, null, i)::int as v from range(9000001) rows(i)"
    const frame = await stored({ v: "int" }, query)
    let count = 0
    const counting = Stream.runForEachArray(frame.stream(), () => Effect.sync(() => count++))
    const error = await onDuckDb(Effect.flip(counting))
    expect(error).toMatchObject({ _tag: "NullViolation", column: "v", row: 9_000_000 })
    expect(count).toBeGreaterThan(0)
  })

  test("but not past a limit", async () => {
    const frame = await stored({ v: "int" }, valuesAs("int", "1, 2, null"))
    expect(await expectAsLocal(frame.limit(2))).toEqual([{ v: 1 }, { v: 2 }])
  })

  test("and so is a file that is missing, cut short, damaged or lacks a column", async () => {
    const bytes = readFileSync(await duckFile("select i::int as v from range(5000) rows(i)"))
    const damaged = Buffer.from(bytes).fill(255, 4, 60)
    const folder = folderWith({ short: bytes.subarray(0, 100), damaged, whole: bytes })
    for (const [name, spec, _tag] of [
      ["missing", { v: "int" }, "IoError"],
      ["short", { v: "int" }, "DecodeError"],
      ["damaged", { v: "int" }, "DecodeError"],
      ["whole", { v: "int", w: "int" }, "DecodeError"],
    ]) {
      const frame = read.parquet(schema(spec), join(folder, name)).orderBy("v")
      expect(await expectAsLocal(frame), name).toMatchObject({ _tag })
    }
  })
})

test("what we write of every type reads back, and nested columns are left to our reader", async () => {
  const frame = read.parquet(everything.schema, await parquet.file(everything))
  await expectAsLocal(frame)
  expect(await localSteps(frame.select("sizes"))).toContainEqual(expect.stringContaining("sizes"))
  expect(await localSteps(frame.select("count", "text", "huge"))).toEqual([])
})

test("a row group's range hides no NaN from a filter", async () => {
  const rows = [1, NaN, 2, 3].map((v) => ({ v }))
  const Doubles = schema({ v: "double" })
  const path = await parquet.file(DataFrame.fromRows(Doubles, rows), { rowGroupSize: 2 })
  const frame = read.parquet(Doubles, path).filter((c) => c.v.gt(100))
  expect(await expectAsLocal(frame)).toEqual([{ v: NaN }])
})

test("a filter skips row groups, and a column that is not used is not read", async () => {
  const query = "select i::int as v, i::int as w from range(8192) rows(i)"
  const path = await duckFile(query, "row_group_size 2048, compression uncompressed")
  const bytes = readFileSync(path)
  const ruined = await duck(`select data_page_offset::int as start from parquet_metadata('${path}')
    where row_group_id < 3 or path_in_schema = 'w'`)
  for (const { start } of ruined) bytes.fill(255, start, start + 50)
  writeFileSync(path, bytes)
  const frame = read.parquet(schema({ v: "int", w: "int" }), path).filter((c) => c.v.gte(8190))
  expect(await localSteps(frame)).toEqual([])
  expect(await onDuckDb(frame.select("v").collect())).toEqual([{ v: 8190 }, { v: 8191 }])
})

describe("folders", () => {
  async function folderOf(files) {
    const folder = folderWith()
    for (const [name, query] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true })
      copyFileSync(await duckFile(query), join(folder, name))
    }
    return folder
  }

  test("give their columns, and a filter skips those that it rules out", async () => {
    const folder = await folderOf({
      "y=2024/s=a%2Fb/0.parquet": "select 1 as v",
      "y=2025/s=007/0.parquet": "select 2 as v",
      "y=__HIVE_DEFAULT_PARTITION__/s=NULL/0.parquet": "select 3 as v",
    })
    const frame = read.parquet(schema({ v: "int", y: "int?", s: "string" }), folder)
    expect(await localSteps(frame)).toEqual([])
    expect((await expectAsLocal(frame)).map(({ s }) => s)).toEqual(["NULL", "a/b", "007"])
    writeFileSync(join(folder, "y=2024/s=a%2Fb/0.parquet"), "damaged")
    const recent = frame.filter((c) => c.y.eq(2025))
    expect(await localSteps(recent)).toEqual([])
    expect(await expectAsLocal(recent)).toEqual([{ v: 2, y: 2025, s: "007" }])
  })

  test("may hold files with other orders and widths of columns", async () => {
    const folder = await folderOf({
      "1.parquet": "select 1::int as v, 'a' as s",
      "2.parquet": "select 'b' as s, 5000000000 as v",
      "10.parquet": "select 0 as other, 3::tinyint as v, 'c' as s",
    })
    const frame = read.parquet(schema({ v: "long", s: "string" }), folder)
    expect(await localSteps(frame)).toEqual([])
    expect((await expectAsLocal(frame)).map(({ v }) => v)).toEqual([1, 5e9, 3])
  })

  test.each([
    "a*b",
    "a?b",
    "[ab]",
    "{a,b}",
    "it's",
    'a"b',
    "a\\b",
    "a\\*",
    "~",
    "s3:",
    "é ü",
    "$1",
    "k=v",
  ])("named %s are no pattern, URL or SQL", async (name) => {
    const folder = await folderOf({
      [`${name}/${name}.parquet`]: "select 1 as v",
      "a/a.parquet": "select 2 as v",
      "axb/axb.parquet": "select 3 as v",
      "a/b/a/b.parquet": "select 4 as v",
    })
    const frame = read.parquet(schema({ v: "int" }), join(folder, name, `${name}.parquet`))
    expect(await expectAsLocal(frame.orderBy("v"))).toEqual([{ v: 1 }])
  })
})

test("each action reads a file afresh", async () => {
  const [path, Numbers] = [join(folderWith(), "n.parquet"), schema({ v: "int" })]
  const frame = read.parquet(Numbers, path).orderBy("v")
  for (const v of [1, 2, null]) {
    const rows = DataFrame.fromRows(schema({ v: "int?" }), [{ v }])
    await locally(write.parquet(rows, path, { overwrite: true }))
    expect(await expectAsLocal(frame)).toMatchObject(v ? [{ v }] : { _tag: "NullViolation" })
  }
})

const folders = [new URL("../io/columnar/fixtures", import.meta.url).pathname].concat(
  parquetTesting ?? [],
)

test.each(
  folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".parquet"))
      .map((name) => [name, join(folder, name)]),
  ),
)("each column of %s reads as it does locally", async (_, path) => {
  const frame = read.parquet(
    schemaOf(declarable(await parquetSchema(inputOf(readFileSync(path))))),
    path,
  )
  for (const { name } of frame.schema.fields) await expectAsLocal(frame.select(name))
})
