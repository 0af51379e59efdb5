import { join } from "node:path"
import { Effect } from "effect"
import { DataFrame, Local, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { expect, test } from "vitest"
import { planOf } from "../../src/dsl/frame-builder.js"
import { localRules } from "../../src/optimizer/optimize.js"
import { explain } from "../../src/plan/explain.js"
import { folderWith } from "../io/support.js"
import { randomFrom } from "../property/generator/random.js"
import { seeds } from "../property/seeds.js"
import { run } from "../support/run.js"
import { frameOfProgram, randomProgram, randomRows, spec } from "./relational-pipelines.js"

const Rows = schema(spec)

/** Sources of every kind, and of sizes that make either side of a join the smaller. */
async function makeSources() {
  const [random, folder] = [randomFrom(1), folderWith()]
  const inMemory = (count) => DataFrame.fromRows(Rows, randomRows(random, count))
  async function stored(format, name, count, options) {
    await run(write[format](inMemory(count), join(folder, name), options))
    return read[format](Rows, join(folder, name))
  }
  for (const k of [1, 2, 4, "__HIVE_DEFAULT_PARTITION__"]) {
    const path = join(folder, "parts", `k=${k}`, "0.parquet")
    await run(write.parquet(inMemory(4).drop("k"), path, { rowGroupSize: 2 }))
  }
  const streamed = randomRows(random, 7)
  return [
    inMemory(1),
    inMemory(5),
    inMemory(30),
    DataFrame.fromStream(Rows, () => streamed),
    await stored("parquet", "small.parquet", 6, { rowGroupSize: 2 }),
    await stored("parquet", "large.parquet", 36, { rowGroupSize: 5 }),
    await stored("csv", "rows.csv", 12),
    read.parquet(Rows, join(folder, "parts")),
  ]
}

const outcomeOf = (frame, options) =>
  run(
    frame.collectNullable().pipe(
      Effect.catch(({ _tag, reason, row, file }) => Effect.succeed({ _tag, reason, row, file })),
      Effect.provide(Local.layer(options)),
    ),
  )

test("the optimiser changes no row, no order and no error's place, and each rule has a part", async () => {
  const sources = await makeSources()
  const unused = new Set(localRules.map(({ name }) => name))
  for (const seed of seeds(1200)) {
    const program = randomProgram(randomFrom(seed), sources.length)
    const frame = frameOfProgram(program, sources)
    const expected = await outcomeOf(frame, { optimize: false })
    expect(await outcomeOf(frame, {}), `SEED=${seed} PIPELINES=1\n${program}`).toEqual(expected)
    localRules.reduce((plan, rule) => {
      const rewritten = rule(plan)
      if (explain(rewritten) !== explain(plan)) unused.delete(rule.name)
      return rewritten
    }, planOf(frame))
  }
  if (!process.env.PIPELINES) expect([...unused]).toEqual([])
})
