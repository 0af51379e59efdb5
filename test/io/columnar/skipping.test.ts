import { readFileSync } from "node:fs"
import { Effect } from "effect"
import { DataFrame, F, Local, schema } from "nullframe"
import { read } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { columnOf, failure, rowsOf, run } from "../../support/run.js"
import { folderWith } from "../support.js"
import {
  CountingBlob,
  duck,
  duckFile,
  everyRow,
  everything,
  Everything,
  fixture,
  parquet,
} from "./support.js"

const asWritten = Effect.provide(Local.layer({ optimize: false }))

describe("a scan reads only the row groups that its filter can pass", () => {
  const Rows = schema({
    id: "long",
    day: "date",
    price: "decimal(12,2)",
    name: "string",
    x: "double",
    late: "int?",
    noise: "string",
  })
  const sorted = () =>
    duckFile(
      `select range as id, date '2000-01-01' + range::int as day, (range / 4)::decimal(12,2) as price,
    printf('n%06d', range) as name, range / 2 as x, if(range >= 39000, 1, null) as late, md5(range::varchar) as noise
    from range(40960)`,
      "row_group_size 2048",
    )
  const keys = DataFrame.fromRows(
    schema({ id: "long", name: "string" }),
    [5, 30_000].map((id) => ({ id, name: `n${`${id}`.padStart(6, "0")}` })),
  )

  const queries = {
    "a number": (f) => f.filter((c) => c.id.gte(40_000)),
    "a list": (f) => f.filter((c) => c.id.isIn([1, 40_000])),
    "a negation": (f) => f.filter((c) => c.id.lt(40_000).not()),
    "either of two columns": (f) => f.filter((c) => c.id.lt(9).or(c.price.gt(10_000))),
    "a decimal of another scale": (f) => f.filter((c) => c.price.lt(0.255)),
    text: (f) => f.filter((c) => c.name.eq("n001234")),
    "a year": (f) => f.filter((c) => F.year(c.day).eq(2001)),
    "a date worked out from literals": (f) =>
      f.filter((c) => c.day.lt(F.addMonths(F.lit("2000-01-01", "date"), 3))),
    "a range of doubles": (f) => f.filter((c) => c.x.between(10_000, 10_001)),
    presence: (f) => f.filter((c) => c.late.isNotNull()),
    "a join's integer keys": (f) => keys.select("id").join(f, { on: ["id"] }),
    "a JavaScript Date": (f) => f.filter((c) => c.day.lt(new Date("2000-02-01T12:00Z"))),
    "a join's wider keys": (f) =>
      keys.select((c) => ({ id: c.id.cast("bigint") })).join(f, { on: ["id"] }),
    "a join's text keys": (f) => f.join(keys.select("name"), { on: ["name"], how: "semi" }),
  }

  test.for(Object.entries(queries))("%s", async ([, query]) => {
    const path = await sorted()
    const blob = new CountingBlob([readFileSync(path)])
    const rows = await rowsOf(query(read.parquet(Rows, blob)))
    expect(rows.length).toBeGreaterThan(0)
    expect(rows).toEqual(await run(asWritten(query(read.parquet(Rows, path)).collectNullable())))
    expect(blob.bytesRead).toBeLessThan(blob.size / 5)
  })

  test("and decodes no other column of one where no row passes", async () => {
    const blob = new CountingBlob([readFileSync(await sorted())])
    expect(
      await columnOf(
        read.parquet(Rows, blob).filter((c) => c.name.endsWith("001234")),
        "id",
      ),
    ).toEqual([1234])
    expect(blob.bytesRead).toBeLessThan(blob.size / 4)
  })
})

test(
  "statistics of edge values hide no row, for any type and comparison",
  { tags: "long" },
  async () => {
    const frame = read.parquet(
      Everything,
      await parquet.bytes(everything.limit(40), { rowGroupSize: 3 }),
    )
    const cached = await run(frame.cache())
    const flat = Everything.fields.filter(
      ({ type }) => type.kind !== "array" && type.kind !== "struct",
    )
    for (const { name } of flat) {
      for (const row of everyRow.slice(0, 14)) {
        const literal = F.lit(row[name], Everything.spec[name])
        for (const comparison of ["eq", "neq", "lt", "gte", "eqNullSafe"]) {
          const count = (from) => run(from.filter((c) => c[name][comparison](literal)).count())
          expect(await count(frame), `${name} ${comparison} ${String(row[name])}`).toBe(
            await count(cached),
          )
        }
      }
    }
  },
)

test("a join's keys hide no row that matches, for any type", async () => {
  const frame = read.parquet(Everything, await parquet.bytes(everything, { rowGroupSize: 7 }))
  for (const { name } of Everything.fields) {
    const keys = DataFrame.fromRows(Everything, everyRow.slice(0, 12)).select(name)
    const matched = frame
      .select(name)
      .join(keys, { on: [name], how: "semi" })
      .collectNullable()
    expect(await run(matched), name).toEqual(await run(asWritten(matched)))
  }
})

test("NaN, which writers leave out of a range, is above every number", async () => {
  const frame = read.parquet(schema({ x: "double" }), fixture("nan.parquet"))
  expect(
    await columnOf(
      frame.filter((c) => c.x.gt(5)),
      "x",
    ),
  ).toEqual([NaN])
})

test("columns with nulls and lists are decoded for just the rows that pass", async () => {
  const path =
    await duckFile(`select range::int as id, if(range % 3 = 0, null, range % 50)::int as n,
    if(range % 5 = 0, null, md5(range::varchar)) as s, range(range % 4)::int[] as list from range(70000)`)
  const frame = read.parquet(
    schema({ id: "int", n: "int?", s: "string?", list: { array: "int" } }),
    path,
  )
  const tests = [
    (c) => c.id.mod(997).eq(0),
    (c) => c.id.mod(40_001).gt(39_990),
    (c) => c.n.eq(7).and(c.s.lt("1")),
  ]
  for (const each of tests) {
    expect(await rowsOf(frame.filter(each))).toEqual(
      await run(asWritten(frame.filter(each).collectNullable())),
    )
  }
})

test("a null in a non-null column that the filter reads is reported, whatever the range", async () => {
  const loose = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 1 }, { n: null }])
  const frame = read.parquet(schema({ n: "int" }), await parquet.bytes(loose))
  expect(await failure(frame.filter((c) => c.n.gt(5)).count())).toMatchObject({
    _tag: "NullViolation",
    row: 1,
  })
})

test("a folder whose name rules it out is not opened", async () => {
  const good = await parquet.bytes(DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }, { n: 2 }]))
  const folder = folderWith({ "year=2023/a.parquet": "damaged", "year=2024/a.parquet": good })
  const frame = read.parquet(schema({ n: "int", year: "int" }), folder)
  const years = DataFrame.fromRows(schema({ year: "int" }), [{ year: 2024 }])
  expect(await run(frame.filter((c) => c.year.mod(4).eq(0)).count())).toBe(2)
  expect(
    await run(frame.filter((c) => c.year.gt(2030).or(c.year.eq(2024).and(c.n.eq(1)))).count()),
  ).toBe(1)
  expect(await run(frame.join(years, { on: ["year"] }).count())).toBe(2)
  expect((await failure(frame.count()))._tag).toBe("DecodeError")
})

test("progress counts the rows that are read, whether or not they pass", async () => {
  const frame = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }, { n: 2 }, { n: 3 }])
  const files = [
    read.parquet(frame.schema, await parquet.bytes(frame)),
    read.csv(frame.schema, Buffer.from("n\n1\n2\n3\n")),
  ]
  for (const file of files) {
    const seen = []
    const layer = Local.layer({ onProgress: ({ rowsRead }) => seen.push(rowsRead) })
    expect(await run(Effect.provide(file.filter((c) => c.n.eq(2)).count(), layer))).toBe(1)
    expect(seen).toEqual([3])
  }
})

test.for(["", "parquet_version v2", "compression uncompressed", "compression zstd"])(
  "rows that are kept stay as they were while later pages are read (%s)",
  async (options) => {
    const query = `select range::int as i, range * 3 as l, range % 700 as few, range / 8 as x,
      (range % 900 / 4)::decimal(12,2) as d, md5(range::varchar) as s, 'k' || range % 5 as word from range(12000)`
    const path = await duckFile(query, ["row_group_size 2048", options].filter(Boolean).join(", "))
    const Rows = schema({
      i: "int",
      l: "bigint",
      few: "long",
      x: "double",
      d: "decimal(12,2)",
      s: "string",
      word: "string",
    })
    const kept = await run(read.parquet(Rows, path).cache())
    const asText = kept.mapColumns(["i", "l", "few", "x", "d"], (column) => column.cast("string"))
    expect(await rowsOf(asText)).toEqual(await duck(`select columns(*)::varchar from (${query})`))
  },
)
