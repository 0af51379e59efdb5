import { Effect } from "effect"
import { DataFrame, schema } from "nullframe"
import pg from "pg"
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest"
import { failure } from "../support/run.js"

const client = new pg.Client({ database: "postgres" })
beforeAll(() => client.connect())
afterAll(() => client.end())
afterEach(() => vi.unstubAllEnvs())

/** PostgreSQL's type, ours, and values as SQL spells them. */
const cases = [
  ["int8", "bigint", ["9223372036854775807", "-9223372036854775808"]],
  ["int8", "long", ["9007199254740991"]],
  ["int2", "int", ["-32768"]],
  [
    "numeric(38,10)",
    "decimal(38,10)",
    ["1234567890123456789012345678.0123456789", "-0.0000000001"],
  ],
  ["float8", "double", ["0.1", "1.7976931348623157e308"]],
  ["bool", "boolean", ["t", "f"]],
  ["date", "date", ["2024-03-05", "2018-11-04", "1850-01-01", "0044-03-15", "9999-12-31"]],
  ["timestamptz", "timestamp", ["2024-03-31 02:30:00.123+01", "1969-12-31 23:59:59.999Z"]],
  ["jsonb", "string", ['{"a": [1, null, "é"]}', "[]", "5", "true"]],
  ["uuid", "string", ["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]],
  ["int8[]", { array: "bigint?" }, ["{9223372036854775807,NULL}", "{}"]],
  ["date[]", { array: "date" }, ["{2024-03-05}"]],
  ["jsonb", { struct: { n: "decimal(4,1)", on: "date" } }, ['{"n": "1.5", "on": "2024-03-05"}']],
]

describe.each(["Europe/Berlin", "America/Sao_Paulo"])("under TZ=%s", (zone) => {
  test.each(cases)("%s is read as %j, and goes back in unchanged", async (sqlType, type, texts) => {
    vi.stubEnv("TZ", zone)
    expect(new Date(2024, 0).getTimezoneOffset()).toBe(zone === "Europe/Berlin" ? -60 : 180)
    const Values = schema({ x: { type, nullable: true } })
    for (const text of [...texts, null]) {
      const { rows } = await client.query(`SELECT $1::${sqlType} AS x`, [text])
      const frame = DataFrame.fromRows(Values, rows, { coerce: true })
      const [{ x }] = await Effect.runPromise(frame.collectJson())
      const compare = `SELECT $1::${sqlType} IS NOT DISTINCT FROM $2::${sqlType} AS same`
      expect((await client.query(compare, [text, x])).rows, text).toEqual([{ same: true }])
    }
  })
})

test("bytea comes out as base64, which the insert decodes", async () => {
  const { rows } = await client.query("SELECT '\\x00ff'::bytea AS x")
  const frame = DataFrame.fromRows(schema({ x: "binary" }), rows, { coerce: true })
  const [{ x }] = await Effect.runPromise(frame.collectJson())
  expect((await client.query("SELECT decode($1, 'base64') AS x", [x])).rows).toEqual(rows)
})

test("a timestamp keeps its microseconds if it is selected as text", async () => {
  const { rows } = await client.query(
    "SELECT '2024-03-05 10:00:00.123456+01'::timestamptz::text AS x",
  )
  const frame = DataFrame.fromRows(schema({ x: "timestamp" }), rows, { coerce: true })
  expect(await Effect.runPromise(frame.collectJson())).toEqual([
    { x: "2024-03-05T09:00:00.123456Z" },
  ])
})

test.each([
  ["100 / 3.0", "double", "would be rounded"],
  ["9007199254740993::int8", "long", '"bigint"'],
  ["'NaN'::numeric", "decimal(10,2)", 'the string "NaN"'],
  ["'infinity'::date", "date", "the number Infinity"],
  ["'2024-03-05 10:07Z'::timestamptz", "date", "not at midnight"],
  ["interval '1 day'", "string", "an object"],
])("%s is refused as a %s", async (sql, type, cause) => {
  const { rows } = await client.query(`SELECT ${sql} AS x`)
  const error = await failure(
    DataFrame.fromRows(schema({ x: type }), rows, { coerce: true }).collect(),
  )
  expect(error).toMatchObject({ _tag: "DecodeError", message: expect.stringContaining(cause) })
})
