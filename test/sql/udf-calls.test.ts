import { DataFrame, F, schema, udf } from "nullframe"
import * as Spark from "nullframe/spark"
import { expect, test } from "vitest"

const score = udf(["int"], "int", (n) => n, { name: "score" })
const frame = DataFrame.fromRows(schema({ n: "int?", ok: "boolean" }), [])
const other = DataFrame.fromRows(schema({ m: "int" }), [])
const inRange = (column) => score(column).between(1, 5)

const callsIn = (pipeline) => Spark.toSql(pipeline).match(/\bscore\b/g).length

test.each([
  ["a filter", frame.filter((c) => inRange(c.n))],
  ["a column", frame.select((c) => ({ x: inRange(c.n) }))],
  ["bounds of other types", frame.filter((c) => score(c.n).between(0.5, 2n ** 40n))],
  ["and", frame.filter((c) => c.ok.and(inRange(c.n)))],
  ["or", frame.filter((c) => c.ok.or(inRange(c.n)))],
  ["a branch", frame.select((c) => ({ x: F.when(c.ok, inRange(c.n)) }))],
  ["an aggregate's argument", frame.agg((c) => ({ x: F.countIf(inRange(c.n)) }))],
  ["an aggregate's result", frame.groupBy("ok").agg((c) => ({ x: inRange(F.max(c.n)) }))],
  ["a window's result", frame.filter((c) => inRange(F.max(c.n).over({ partitionBy: [c.ok] })))],
  ["a join", frame.join(other, { on: (l, r) => inRange(l.n.plus(r.m)) })],
])("between calls a UDF once, in %s", (_, pipeline) => {
  expect(callsIn(pipeline)).toBe(1)
})

test("a call that only some rows reach is made again for the others", () => {
  const pipeline = frame.select((c) => {
    const call = score(c.n)
    return { x: F.when(c.ok, call).otherwise(call.plus(1)) }
  })
  expect(callsIn(pipeline)).toBe(2)
})
