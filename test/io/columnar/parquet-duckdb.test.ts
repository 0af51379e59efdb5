// @module-tag long
import { BigDecimal } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { read } from "nullframe/io"
import { assertFrameEqual } from "nullframe/testing"
import { describe, expect, test } from "vitest"
import { everyType } from "../../arrow/every-type.js"
import { rowsOf } from "../../support/run.js"
import { packageFile } from "../support.js"
import { duck, duckFile, everything, Everything, parquet } from "./support.js"

describe("DuckDB reads what we write", () => {
  test.each(["snappy", "gzip", "zstd", "lz4", "none"])("with %s", async (compression) => {
    const path = await parquet.file(everything, { compression, rowGroupSize: 100 })
    const codec = { lz4: "LZ4_RAW", none: "UNCOMPRESSED" }[compression] ?? compression.toUpperCase()
    const stored = `select distinct compression, count(distinct row_group_id)::int as groups
      from parquet_metadata('${path}') group by all`
    expect(await duck(stored)).toEqual([{ compression: codec, groups: 4 }])
    const rewritten = read.parquet(Everything, await duckFile(`from '${path}'`))
    await assertFrameEqual(rewritten, everything, { checkRowOrder: true })
  })

  test("as the same values", async () => {
    const row = {
      size: -(2 ** 40),
      day: "1500-03-01",
      moment: new Date("1969-12-31T23:59:59.999Z"),
      price: BigDecimal.fromStringUnsafe("-1234567.89"),
      huge: BigDecimal.fromStringUnsafe("-1234567890123456789012345678.0123456789"),
      sizes: [1, null],
      grid: [[], ["é", ""]],
    }
    const Some = schema(Object.fromEntries(Object.keys(row).map((name) => [name, everyType[name]])))
    const path = await parquet.file(DataFrame.fromRows(Some, [row]))
    expect(await duck(`select * replace (epoch_us(moment) as moment) from '${path}'`)).toEqual([
      {
        size: "-1099511627776",
        day: "1500-03-01",
        moment: "-1000",
        price: "-1234567.89",
        huge: "-1234567890123456789012345678.0123456789",
        sizes: ["1", null],
        grid: [[], ["é", ""]],
      },
    ])
  })

  test("with non-null columns marked as required", async () => {
    const path = await parquet.file(everything.select("count", "text"))
    const kinds = `select name, repetition_type as kind from parquet_schema('${path}') offset 1`
    expect(await duck(kinds)).toEqual([
      { name: "count", kind: "REQUIRED" },
      { name: "text", kind: "OPTIONAL" },
    ])
  })

  test("with ranges that hide no row from a filter", async () => {
    const names = [
      "count",
      "size",
      "big",
      "ratio",
      "text",
      "day",
      "moment",
      "price",
      "total",
      "huge",
    ]
    const path = await parquet.file(everything.limit(24).select(...names), { rowGroupSize: 3 })
    await duck(`create or replace table loaded as from '${path}'`)
    for (const name of names) {
      const values = await duck(
        `select ${name}::varchar as text, count(*)::int as n from loaded group by ${name}`,
      )
      const counts = values.map(({ text }) => {
        const test = text === null ? "is null" : `= '${text.replaceAll("'", "''")}'`
        return `(select count(*)::int from '${path}' where ${name} ${test})`
      })
      expect(await duck(`select [${counts}] as found`)).toEqual([
        { found: values.map(({ n }) => n) },
      ])
    }
  })

  test("where a column's strings outgrow their dictionary", async () => {
    const text = (id) => (id < 20_000 ? `kind ${id % 7}` : `${id} `.repeat(12))
    const rows = Array.from({ length: 60_000 }, (_, id) => ({ id, text: text(id) }))
    const frame = DataFrame.fromRows(schema({ id: "int", text: "string" }), rows)
    const path = await parquet.file(frame)
    const matching = `select count(*)::int as n, (select max(encodings) from parquet_metadata('${path}')) as encodings
      from '${path}' where text = if(id < 20000, 'kind ' || id % 7, repeat(id || ' ', 12))`
    expect(await duck(matching)).toEqual([{ n: 60_000, encodings: "PLAIN, RLE, RLE_DICTIONARY" }])
    await assertFrameEqual(read.parquet(frame.schema, path), frame, { checkRowOrder: true })
  })
})

describe("we read what DuckDB writes", () => {
  const query = `select i::int as id, if(i % 7 = 0, null, i * i * 1000003 - 9999) as big,
    if(i % 5 = 0, null, 'row ' || i) as text, 'k' || i % 3 as kind, i / 8 as ratio, i % 3 = 0 as flag,
    if(i % 11 = 0, null, [{'n': x} for x in range(i % 4)]) as list from range(20000) rows(i)`
  const Numbers = schema({
    id: "int",
    big: "long?",
    text: "string?",
    kind: "string",
    ratio: "double",
    flag: "boolean",
    list: { type: { array: { struct: { n: "int" } } }, nullable: true },
  })
  const expected = Array.from({ length: 20_000 }, (_, id) => ({
    id,
    big: id % 7 ? id * id * 1_000_003 - 9999 : null,
    text: id % 5 ? `row ${id}` : null,
    kind: `k${id % 3}`,
    ratio: id / 8,
    flag: id % 3 === 0,
    list: id % 11 ? Array.from({ length: id % 4 }, (_, n) => ({ n })) : null,
  }))

  test.each([
    "compression snappy",
    "compression gzip, row_group_size 4096",
    "compression zstd, parquet_version v2",
    "compression lz4",
    "compression brotli",
    "compression uncompressed, parquet_version v2",
  ])("with %s", async (options) => {
    const frame = read.parquet(Numbers, await duckFile(query, options))
    await assertFrameEqual(frame, expected, { checkRowOrder: true })
  })

  test("types that we do not write", async () => {
    const path = await duckFile(`select (-128)::tinyint as tiny, 4294967295::uinteger as unsigned,
      18446744073709551615::ubigint as widest, 1.5::float as single, 'b'::enum('a', 'b') as choice,
      '123e4567-e89b-12d3-a456-426614174000'::uuid as id, map { 'k': 1, 'n': null } as lookup,
      '1969-12-31 23:59:59.9989999'::timestamp_ns as nanos, '2024-02-29 01:02:03'::timestamp_ms as millis,
      '00:00:01'::time as clock, [1, 2]::int[2] as pair`)
    const spec = {
      tiny: "int",
      unsigned: "long",
      widest: "decimal(20,0)",
      single: "double",
      choice: "string",
      id: "string",
      lookup: { array: { struct: { key: "string", value: "int?" } } },
      nanos: "timestamp",
      millis: "timestamp",
      clock: "long",
      pair: { array: "int" },
    }
    expect(await parquet.rows(spec, path)).toEqual([
      {
        tiny: -128,
        unsigned: 2 ** 32 - 1,
        widest: BigDecimal.make(2n ** 64n - 1n, 0),
        single: 1.5,
        choice: "b",
        id: "123e4567-e89b-12d3-a456-426614174000",
        lookup: [
          { key: "k", value: 1 },
          { key: "n", value: null },
        ],
        nanos: new Date(-2),
        millis: new Date("2024-02-29T01:02:03Z"),
        clock: 1_000_000,
        pair: [1, 2],
      },
    ])
  })
})

test("flights-3m.parquet has 3,000,000 rows, whose delays sum to 20,003,603", async () => {
  const path = packageFile("vega-datasets/data/flights-3m.parquet")
  const Flights = schema({ date: "timestamp", delay: "long", distance: "int", origin: "string" })
  const [totals] = await rowsOf(
    read.parquet(Flights, path).agg((c) => ({
      rows: F.count(),
      delay: F.sum(c.delay),
      distance: F.sum(c.distance),
      origins: F.countDistinct(c.origin),
      last: F.max(c.date),
    })),
  )
  const [theirs] = await duck(`select sum(distance)::double as distance,
    count(distinct origin)::int as origins, epoch_ms(max(date))::double as last from '${path}'`)
  expect(totals).toEqual({
    rows: 3_000_000,
    delay: 20_003_603,
    ...theirs,
    last: new Date(theirs.last),
  })
})
