import { Effect } from "effect"
import { Local } from "nullframe"
import { read, write } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { valueOfCode } from "../property/generator/library.js"
import { pipelineFor } from "../property/generator/pipeline.js"
import { differencesFromLocal } from "../property/outcome.js"
import { inGroups, seeds } from "../property/seeds.js"
import { run } from "../support/run.js"
import { scratch } from "./support.js"

describe("random pipelines give the same rows, or the same error, on both engines", () => {
  test.each(inGroups(seeds(200), 20))("%s", async (_, group) => {
    const problems = await run(
      Effect.forEach(group, (seed) => differencesFromLocal(seed, pipelineFor(seed)), {
        concurrency: 2,
      }),
    )
    expect(problems.flat().join("\n")).toBe("")
  })
})

const path = scratch()

/** The same pipeline, with its first frame read from a file, to which Spark hands the filters. */
const problemsOverParquet = Effect.fnUntraced(function* (seed) {
  const [first, ...rest] = pipelineFor(seed)
  const file = path(`${seed}.parquet`)
  yield* Effect.provide(write.parquet(first.frame, file), Local.layer())
  const frames = { [first.name]: read.parquet(first.frame.schema, file) }
  for (const { name, code } of rest) frames[name] = valueOfCode(code, frames)
  return yield* differencesFromLocal(
    seed,
    [first, ...rest].map((stage) => ({ ...stage, frame: frames[stage.name] })),
  )
})

const filtering = seeds(200).filter((seed) => pipelineFor(seed)[1].code.includes(".filter("))

describe.skipIf(filtering.length === 0)("and so do those that filter Parquet", () => {
  test.each(inGroups(filtering, 20))("%s", async (_, group) => {
    const problems = await run(Effect.forEach(group, problemsOverParquet, { concurrency: 2 }))
    expect(problems.flat().join("\n")).toBe("")
  })
})
