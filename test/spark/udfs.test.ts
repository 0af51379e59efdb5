import { execFileSync } from "node:child_process"
import { Effect } from "effect"
import { DataFrame, F, schema, udf } from "nullframe"
import { describe, expect, test } from "vitest"
import { columnOf, failure, rowsOf, run } from "../support/run.js"
import * as udfs from "./executors.udfs.js"
import { allFields, edgeFrame } from "./fixtures/edges.js"
import { failureWith, locally, numbers, scratch } from "./support.js"

const file = scratch()
const module = new URL("./executors.udfs.ts", import.meta.url)

async function expectAlike(frame) {
  expect(await run(frame.collect())).toEqual(await locally(frame.collect()))
}

describe("on the executors, a UDF", () => {
  test.each(["same", "seen"])("takes, returns and carries every type and any text (%s)", (kind) => {
    const results = (c) =>
      Object.fromEntries(
        Object.keys(allFields).map((name) => [`${name}2`, udfs[kind][name](c[name])]),
      )
    return expectAlike(edgeFrame(allFields).withColumns(results).orderBy("id"))
  })

  test("takes a value far longer than a pipe's buffer", async () => {
    const text = "é\t\n".repeat(1e6)
    const frame = DataFrame.fromRows(schema({ text: "string" }), [{ text }, { text: "x" }])
    const back = await columnOf(
      frame.select((c) => ({ text: udfs.same.string(c.text) })),
      "text",
    )
    expect(back.map((each) => each === text)).toEqual([true, false])
  })

  test("leaves the microseconds of other columns alone", async () => {
    const text = "2024-03-25 10:00:00.000001"
    const frame = numbers(1)
      .withColumn("at", () => F.lit(text).cast("timestamp"))
      .filter((c) => udfs.chatty(c.n).eq(1))
    expect(
      await columnOf(
        frame.select((c) => ({ at: c.at.cast("string") })),
        "at",
      ),
    ).toEqual([text])
  })

  test("is called once a row by between, behind a guard too", async () => {
    const frame = numbers(1).filter((c) => c.n.gte(0).and(udfs.alternating(c.n).between(1, 1)))
    expect(await run(frame.count())).toBe(1)
  })

  test("runs in a child of an executor, and not in this process", async () => {
    const pairs = await columnOf(
      numbers(100).select((c) => ({ ids: udfs.processOf(c.n) })),
      "ids",
    )
    expect(pairs.flat()).not.toContain(process.pid)
    for (const parent of new Set(pairs.map(([, ppid]) => ppid))) {
      const command = execFileSync("ps", ["-ww", "-o", "args=", "-p", String(parent)])
      expect(String(command)).toContain("CoarseGrainedExecutorBackend")
    }
  })

  test("has its imports and captured values, and may print", () =>
    expectAlike(
      numbers(3).select((c) => ({ a: udfs.greet(c.n.cast("string")), b: udfs.chatty(c.n) })),
    ))

  test("is called only for the rows that reach it", () =>
    expectAlike(
      numbers(4)
        .withColumns((c) => ({
          when: F.when(c.n.neq(0), udfs.reciprocal(c.n)),
          otherwise: F.when(c.n.eq(0), 0).otherwise(udfs.reciprocal(c.n)),
          and: c.n.neq(0).and(udfs.reciprocal(c.n).lt(1)),
          or: c.n.eq(0).or(udfs.reciprocal(udfs.same.int(c.n).plus(0)).lt(1)),
          coalesce: F.coalesce(F.when(c.n.eq(0), 0.5), udfs.reciprocal(c.n)),
          lifted: udfs.reciprocal(F.nullif(c.n, 0)),
        }))
        .orderBy("n"),
    ))

  test("can decide a join", () => {
    const right = numbers(3).rename({ n: "m" })
    const on = (l, r) => udfs.chatty(l.n).eq(r.m)
    return expectAlike(numbers(3).join(right, { on, how: "full" }).orderBy("n", "m"))
  })
})

describe("a failure", () => {
  test.each(["reciprocal", "wrongType", "noneForPlain"])(
    "of %s is the UdfError that it is locally",
    async (name) => {
      // The filter would drop the failing row, were it run first.
      const rows = numbers(3)
        .withColumn("out", (c) => udfs[name](c.n))
        .filter((c) => c.out.gt(0))
        .collect()
      const local = await locally(Effect.flip(rows))
      const error = await failure(rows)
      expect(error).toMatchObject({ _tag: "UdfError", udf: name, column: "out" })
      expect(error.message).toBe(local.message.replace(", row 0", ""))
      expect([error.cause.name, error.cause.message]).toEqual([
        local.cause.name,
        local.cause.message,
      ])
    },
  )

  test("is a UdfError when Spark has rows left to send, and is slow to read answers", async () => {
    const digests = numbers(200_000)
      .select((c) => ({ out: udfs.reciprocal(c.n.minus(10_000)) }))
      .select((c) => ({ digest: F.md5(F.repeat(c.out.cast("string"), 2000)) }))
    expect(await failure(digests.collect())).toMatchObject({ _tag: "UdfError", udf: "reciprocal" })
  })

  test("of a process that quits without a word loses no row", async () => {
    const error = await failure(
      numbers(10)
        .select((c) => ({ n: udfs.quits(c.n) }))
        .collect(),
    )
    expect(error._tag).toBe("SparkError")
  })

  test("of a UDF that no module exports names it and the option", async () => {
    const stray = udf(["int"], "int", (n) => n, { name: "stray" })
    const { _tag, message } = await failure(
      numbers(1)
        .select((c) => ({ n: stray(c.n) }))
        .collect(),
    )
    expect([_tag, message]).toEqual(["SparkError", expect.stringMatching(/UDF stray .* udfs: \[/)])
  })

  const rows = numbers(50_000)
    .select((c) => ({ n: udfs.chatty(c.n) }))
    .collect()

  test("of executors without Node names the fix", async () => {
    const { _tag, message } = await failureWith({ udfs: [module], node: "no such 'node'" }, rows)
    expect([_tag, message]).toEqual(["SparkError", expect.stringContaining("Install Node.js")])
  })

  test("of a module that is not there names it", async () => {
    const { message } = await failureWith({ udfs: [file("none.js")] }, rows)
    expect(message).toContain(`Cannot load the UDF module ${file("none.js")}`)
  })

  test("of a module that is the running program says to move the UDFs", async () => {
    const program = process.argv[1]
    const { message } = await failureWith({ udfs: [program] }, rows)
    expect(message).toMatch(/running program.* a file of their own/)
  })

  test("is not a UDF whose column nothing reads", async () => {
    const frame = numbers(1).withColumn("unused", (c) => udfs.reciprocal(c.n))
    expect(await rowsOf(frame.select("n"))).toEqual([{ n: 0 }])
  })
})
