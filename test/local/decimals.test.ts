import { join } from "node:path"
import { BigDecimal } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { expect, test } from "vitest"
import { folderWith } from "../io/support.js"
import { columnOf, rowsOf, run } from "../support/run.js"

// Decimals are doubles up to 2^53 and bigints past it. Every value here is near that edge, or near
// its square root, and the expected results are worked out in bigints.
const sizes = [
  0n,
  1n,
  94_906_265n,
  94_906_267n,
  2n ** 52n,
  2n ** 53n / 100n + 1n,
  2n ** 53n - 1n,
  2n ** 53n,
  2n ** 53n + 1n,
]
const values = [...new Set(sizes.flatMap((size) => [size, -size]))]
const pairs = values.flatMap((a) => values.map((b) => [a, b]))

const Pair = schema({ a: "decimal(17,2)", b: "decimal(17,0)" })
const frameOf = (list) =>
  DataFrame.fromRows(
    Pair,
    list.map(([a, b]) => ({ a: BigDecimal.make(a, 2), b: BigDecimal.make(b, 0) })),
  )

async function inParquet(frame, declared = frame.schema) {
  const path = join(folderWith(), "decimals.parquet")
  // Some row groups hold only small values, and others both kinds.
  await run(write.parquet(frame, path, { rowGroupSize: 5 }))
  return read.parquet(declared, path)
}

const sources = {
  objects: async () => frameOf(pairs),
  batches: () => run(frameOf(pairs).cache()),
  Parquet: () => inParquet(frameOf(pairs)),
  "Parquet, as bytes": () =>
    inParquet(frameOf(pairs).to(schema({ a: "decimal(30,2)", b: "decimal(30,0)" })), Pair),
}

const unscaled = (value) => (BigDecimal.isBigDecimal(value) ? value.value : value)

test.for(Object.entries(sources))(
  "arithmetic and comparisons are exact, from %s",
  async ([, make]) => {
    const results = (await make()).select((c) => ({
      sum: c.a.plus(c.b),
      difference: c.a.minus(c.b),
      product: c.a.times(c.b),
      opposite: c.a.negate(),
      isLess: c.a.lt(c.b),
      isUndone: c.a.plus(c.b).minus(c.b).eq(c.a),
      isListed: c.b.isIn([BigDecimal.make(2n ** 53n + 1n, 0), BigDecimal.make(0n, 0)]),
      double: c.a.times(c.b).cast("double"),
    }))
    const expected = pairs.map(([a, b]) => [
      a + 100n * b,
      a - 100n * b,
      a * b,
      -a,
      a < 100n * b,
      true,
      b === 0n || b === 2n ** 53n + 1n,
      Number(`${a * b}e-2`),
    ])
    for (const frame of [results, await run(results.cache())]) {
      expect((await rowsOf(frame)).map((row) => Object.values(row).map(unscaled))).toEqual(expected)
    }
  },
)

test.for(Object.entries(sources))("sums, groups and sorts are exact, from %s", async ([, make]) => {
  const frame = (await make()).filter((c) => c.a.gte(0))
  const total = values.filter((a) => a >= 0n).reduce((sum, a) => sum + a)
  const totals = frame
    .groupBy("b")
    .agg((c) => ({ total: F.sum(c.a) }))
    .orderBy("b")
  expect((await rowsOf(totals)).map((row) => Object.values(row).map(unscaled))).toEqual(
    values.toSorted((a, b) => Number(a > b) - Number(a < b)).map((b) => [b, total]),
  )
  const all = frame.agg((c) => ({ total: F.sum(c.a) }))
  expect((await columnOf(all, "total")).map(unscaled)).toEqual([total * BigInt(values.length)])
})

test("a stored decimal reads as the nearest double", async () => {
  const frame = await inParquet(frameOf(pairs), schema({ a: "double" }))
  expect(await columnOf(frame, "a")).toEqual(pairs.map(([a]) => Number(`${a}e-2`)))
})
