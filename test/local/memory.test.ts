import { Effect } from "effect"
import { DataFrame, F, Local, schema } from "nullframe"
import { describe, expect, test } from "vitest"
import { output } from "../support/process.js"
import { failure, run } from "../support/run.js"

const within = (memoryLimit) => Effect.provide(Local.layer({ memoryLimit }))

const numbers = (name, count) =>
  DataFrame.fromRows(
    schema({ [name]: "int" }),
    Array.from({ length: count }, (_, n) => ({ [name]: n })),
  )

describe("a join holds its smaller side", () => {
  const big = numbers("k", 300_000).withColumn("v", (c) => c.k.times(2))
  const sides = {
    objects: numbers("k", 1),
    "a stream, whose size is not known": DataFrame.fromStream(schema({ k: "int" }), () => [
      { k: 0 },
    ]),
    "what a filter leaves of a larger frame": numbers("k", 900_000).filter((c) =>
      c.k.plus(1).lt(2),
    ),
  }
  const small = within(500_000)

  test.for(Object.entries(sides))("which is %s", async ([, one]) => {
    for (const how of ["inner", "left"]) {
      expect(await run(small(one.join(big, { on: ["k"], how }).collectNullable()))).toEqual([
        { k: 0, v: 0 },
      ])
    }
    expect(await run(small(one.join(big, { on: ["k"], how: "semi" }).count()))).toBe(1)
    expect(await run(small(one.join(big, { on: ["k"], how: "full" }).count()))).toBe(300_000)
    expect(await run(small(one.crossJoin(big.drop("k")).offset(299_999).collect()))).toEqual([
      { k: 0, v: 599_998 },
    ])
  })

  test("and keeps the left's order, with only the right rows that match", async () => {
    const left = DataFrame.fromRows(schema({ k: "int" }), [{ k: 9 }, { k: -1 }, { k: 2 }, { k: 9 }])
    const joined = left.join(big.union(big.withColumn("v", (c) => c.k)), { on: ["k"], how: "left" })
    expect((await run(small(joined.collectNullable()))).map(({ v }) => v)).toEqual([
      18,
      9,
      null,
      4,
      2,
      18,
      9,
    ])
  })

  test("which may be the one that seemed larger", async () => {
    const few = big.filter((c) => c.k.plus(1).lt(2))
    expect(
      await run(
        small(
          numbers("k", 29_000)
            .withColumn("w", (c) => c.k.plus(1))
            .join(few, { on: ["k"] })
            .agg((c) => ({ w: F.sum(c.w) }))
            .collectNullable(),
        ),
      ),
    ).toEqual([{ w: 1 }])
  })

  test("and fails if neither fits", async () => {
    const error = await failure(small(big.join(numbers("k", 290_000), { on: ["k"] }).count()))
    expect(error.reason).toBe("memoryLimit")
  })
})

test("two limits of one sort each hold only their own rows", async () => {
  const sorted = numbers("k", 300_000).orderBy((c) => c.k.desc())
  const pages = sorted.limit(1).union(sorted.offset(5).limit(1))
  expect(await run(within(500_000)(pages.collect()))).toEqual([{ k: 299_999 }, { k: 299_994 }])
})

/** Runs a pipeline in a process with 200 MB of heap, and gives its error's reason or its result. */
async function inSmallHeap(pipeline, options = "{}") {
  const script = `
    import { Effect, Stream } from "effect"
    import { DataFrame, F, Local, schema } from "nullframe"
    const upTo = (name, last) => DataFrame.fromRows(schema({}), [{}]).select(() => ({ [name]: F.explode(F.sequence(1, last)) }))
    const many = upTo("a", 5000).crossJoin(upTo("b", 5000))
    const outcome = Effect.catch(${pipeline}, (error) => Effect.succeed(error.reason))
    console.log(await Effect.runPromise(Effect.provide(outcome, Local.layer(${options}))))`
  const flags = ["--max-old-space-size=200", "--input-type=module", "--eval", script]
  return (await output(process.execPath, flags)).trim()
}

describe("the tagged error comes before the heap is gone", { tags: "long" }, () => {
  const pipelines = {
    "a result": "many.collect()",
    "a result of objects":
      'many.select((c) => ({ d: c.a.cast("decimal(9,2)"), t: c.b.cast("timestamp") })).collect()',
    "a sort of arrays": 'many.withColumn("list", (c) => F.array(c.a, c.b)).orderBy("b").collect()',
    "a list for each group":
      'many.groupBy("a").agg((c) => ({ list: F.collectList(F.concat(c.b.cast("string"), "x")) })).collect()',
  }
  test.for(Object.entries(pipelines))("for %s, by default", async ([, pipeline]) => {
    expect(await inSmallHeap(pipeline)).toBe("memoryLimit")
  })

  test("under a limit that is larger than the heap", async () => {
    expect(await inSmallHeap("many.collect()", "{ memoryLimit: 2 ** 32 }")).toBe("memoryLimit")
  })

  const heavy = 'upTo("a", 2000).withColumn("list", (c) => F.sequence(c.a, 1_000_000))'
  test.for(["collect()", "toArrow()", "cache()", 'orderBy("a").collect()'])(
    "for heavy rows under %s",
    async (action) => {
      expect(await inSmallHeap(`${heavy}.${action}`, "{ memoryLimit: 2 ** 24 }")).toBe(
        "memoryLimit",
      )
    },
  )

  test("and heavy rows that nothing holds go through", async () => {
    const each = `${heavy}.limit(40).stream().pipe(Stream.runCount)`
    expect(await inSmallHeap(each)).toBe("40")
  })
})
