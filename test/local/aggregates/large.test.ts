// @module-tag long
import { setFlagsFromString } from "node:v8"
import { runInNewContext } from "node:vm"
import { Effect } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { expect, test } from "vitest"
import { BATCH_ROWS } from "../../../src/data/batch.js"
import { encodeStrings } from "../../../src/data/utf8.js"
import { vectorOf } from "../../../src/data/vector.js"
import { planOf } from "../../../src/dsl/frame-builder.js"
import { aggregateOperator } from "../../../src/engine/local/operators/aggregate/aggregate-operator.js"
import { types } from "../../../src/schema/data-type.js"
import { randomInts, unlimited } from "../relational/support.js"

const total = (values) => (values.length === 0 ? null : values.reduce((sum, each) => sum + each))
const present = (rows) => rows.map(({ x }) => x).filter((x) => x !== null)

/** The rows of each partition in order, and the results that plain loops give for them. */
function* plainResults(rows) {
  const partitions = new Map(rows.map(({ part }) => [part, []]))
  for (const row of rows.toSorted((a, b) => a.time - b.time)) partitions.get(row.part).push(row)
  for (const sorted of partitions.values()) {
    const whole = total(present(sorted))
    let [rank, denseRank, before] = [0, 0, -1]
    for (const [at, row] of sorted.entries()) {
      if (row.time !== sorted[at - 1]?.time) [rank, denseRank] = [at + 1, denseRank + 1]
      const near = present(sorted.slice(Math.max(at - 30, 0), at + 3))
      const [sum, most] = [total(near), near.length === 0 ? null : Math.max(...near)]
      const next = present(sorted.slice(at + 1, at + 3))
      yield [row.id, { ...row, rank, denseRank, before, sum, most, next, whole }]
      before = row.x ?? before
    }
  }
}

test.each([
  ["a few long partitions", 3],
  ["more partitions than fit in a batch", 30_000],
])("windows agree with plain loops over %s", (_, partitions) => {
  const random = randomInts(partitions)
  const rows = Array.from({ length: 3 * BATCH_ROWS + 5 }, (_row, id) => ({
    id,
    part: `p${random(partitions)}`,
    time: random(9000),
    x: random(4) === 0 ? null : random(1000),
  }))
  const Rows = schema({ id: "int", part: "string", time: "int", x: "int?" })
  const frame = DataFrame.fromRows(Rows, rows).withColumns((c) => {
    const window = { partitionBy: [c.part], orderBy: [c.time] }
    return {
      rank: F.rank().over(window),
      denseRank: F.denseRank().over(window),
      before: F.lag(c.x, 1, -1, { ignoreNulls: true }).over(window),
      sum: F.sum(c.x).over({ ...window, rows: [-30, 2] }),
      most: F.max(c.x).over({ ...window, rows: [-30, 2] }),
      next: F.collectList(c.x).over({ ...window, rows: [1, 2] }),
      whole: F.sum(c.x).over({ partitionBy: [c.part] }),
    }
  })
  const expected = new Map(plainResults(rows))
  const found = Effect.runSync(frame.collectNullable())
  expect(found).toHaveLength(rows.length)
  const wrong = found.findIndex(
    (row, id) => JSON.stringify(row) !== JSON.stringify(expected.get(id)),
  )
  expect(found[wrong]).toEqual(expected.get(wrong))
})

test("a cube of many sets counts every row once in each", () => {
  const keys = [..."abcdef"]
  const rows = Array.from({ length: 10_000 }, (_, row) =>
    Object.fromEntries(keys.map((key) => [key, row % 2])),
  )
  const Rows = schema(Object.fromEntries(keys.map((key) => [key, "int"])))
  const cube = DataFrame.fromRows(Rows, rows)
    .cube(...keys)
    .agg(() => ({ n: F.count() }))
  const counts = Effect.runSync(cube.orderBy("n").collect()).map(({ n }) => n)
  expect(counts).toEqual([...Array(2 * 63).fill(5000), 10_000])
})

test("a string that a group keeps does not keep its whole batch alive", () => {
  setFlagsFromString("--expose-gc")
  const heapInUse = () => (runInNewContext("gc")(), process.memoryUsage().heapUsed)
  const [batches, length, width] = [50, 4096, 200]
  const text = encodeStrings(Array(length).fill("x".repeat(width)), length, null)
  const strings = { layout: "utf8", type: types.string, length, validity: null, ...text }
  const grouped = DataFrame.fromRows(schema({ key: "int", text: "string" }), [])
    .groupBy("key")
    .agg((c) => ({ most: F.max(c.text) }))
  const operator = aggregateOperator(planOf(grouped), unlimited())
  const before = heapInUse()
  for (let key = 0; key < batches; key++) {
    const keys = vectorOf(types.int, Array(length).fill(key))
    Array.from(operator.push({ length, columns: [keys, strings] }))
  }
  expect(heapInUse() - before).toBeLessThan((batches * length * width) / 4)
  expect([...operator.finish()].find(Boolean).length).toBe(batches)
})
