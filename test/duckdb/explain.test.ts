import { DataFrame, F, schema, udf } from "nullframe"
import * as DuckDb from "nullframe/duckdb"
import { read } from "nullframe/io"
import { expect, test } from "vitest"
import { locally, localSteps, onDuckDb, stored } from "./support.js"

const spec = { id: "int", name: "string?", score: "double" }
const people = () => stored(spec, "select 1 as id, 'a' as name, 0.5::double as score")

test("each step has its engine, and the reason if that is not DuckDB", async () => {
  const isEven = udf(["int"], "boolean", (n) => n % 2 === 0, { name: "isEven" })
  const frame = (await people())
    .filter((c) => isEven(c.id).and(c.score.gt(0)))
    .groupBy("name")
    .agg((c) => ({ spread: F.stddev(c.score) }))
    .orderBy("name")
  const text = await locally(DuckDb.explain(frame))
  expect(text.replace(/\S*duck\.parquet/, "FILE")).toMatchInlineSnapshot(`
    "[DuckDB] Sort name asc
    [local]  Aggregate by name: spread = stddev(score) -- stddev(double) is not known to match
    [local]  Project name, score -- its rows are already here
    [local]  Filter udf:isEven(id) -- it calls a UDF
    [DuckDB] Filter gt(score, 0.0)
    [DuckDB] Scan parquet FILE (id: int, name: string?, score: double)"
  `)
})

test.each([
  ["JSON", () => read.json(schema(spec), "rows.json"), "reader has other rules"],
  ["a missing file", () => read.parquet(schema(spec), "missing"), "cannot be read as declared"],
  ["an array", () => DataFrame.fromRows(schema(spec), []), "in this process"],
  ["upper", async () => (await people()).select((c) => ({ s: F.upper(c.name) })), "upper(string)"],
  ["a sample", async () => (await people()).sample(0.5, 1), "its own numbers"],
])("%s is local", async (_, build, reason) => {
  expect(await localSteps(await build())).toContainEqual(expect.stringContaining(reason))
})

test("the fills and the as-of join run in DuckDB, and so past memory", async () => {
  const frame = await people()
  const filled = frame.na.fillForward(["name"], { orderBy: ["id"] })
  expect(await localSteps(filled.joinAsOf(frame.select("id"), { on: "id" }))).toEqual([])
})

test("toDate and toTimestamp of a time stay in DuckDB", async () => {
  const times = await stored({ at: "timestamp" }, "select timestamp '1969-12-31 23:00' as \"at\"")
  const frame = times.select((c) => ({ day: F.toDate(c.at), at: F.toTimestamp(F.toDate(c.at)) }))
  expect(await localSteps(frame)).toEqual([])
  expect(await onDuckDb(frame.collect())).toEqual([
    { day: "1969-12-31", at: new Date("1969-12-31T00:00Z") },
  ])
})
