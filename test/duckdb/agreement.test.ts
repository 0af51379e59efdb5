import { join } from "node:path"
import { Effect } from "effect"
import { Local } from "nullframe"
import * as DuckDb from "nullframe/duckdb"
import { read, write } from "nullframe/io"
import { afterAll, describe, expect, test } from "vitest"
import { folderWith } from "../io/support.js"
import { valueOfCode } from "../property/generator/library.js"
import { pipelineFor } from "../property/generator/pipeline.js"
import { disagreement, outcomeOf, report } from "../property/outcome.js"
import { inGroups, seeds } from "../property/seeds.js"
import { run } from "../support/run.js"
import { Share } from "./share.js"

const locally = Effect.provide(Local.layer())

/** Every stage is compared, since later ones may hide a difference. */
const problemsOf = Effect.fnUntraced(function* (seed, stages, share) {
  for (const [at, stage] of stages.entries()) {
    const outcome = outcomeOf(stage.frame.collect(), stage.fields)
    const problem = disagreement(yield* locally(outcome), yield* outcome, stage)
    if (problem) return [report(seed, stages.slice(0, at + 1), `Expected is local: ${problem}`)]
  }
  yield* share.add(stages.at(-1).frame)
  return []
})

/** The same pipeline, with its first frame read from a Parquet file. */
const overParquet = Effect.fnUntraced(function* ([first, ...rest], file) {
  yield* locally(write.parquet(first.frame, file, { rowGroupSize: 4 }))
  const frames = { [first.name]: read.parquet(first.frame.schema, file) }
  for (const { name, code } of rest) frames[name] = valueOfCode(code, frames)
  return [first, ...rest].map((stage) => ({ ...stage, frame: frames[stage.name] }))
})

describe("random pipelines give the same rows, or the same error, as they do locally", () => {
  const [fromRows, fromFiles] = [new Share(true), new Share(false)]

  test.each(inGroups(seeds(200), 20))("%s", async (_, group) => {
    const [folder, problems] = [folderWith(), []]
    for (const seed of group) {
      const stages = pipelineFor(seed)
      problems.push(...(await run(problemsOf(seed, stages, fromRows))))
      const stored = await run(overParquet(stages, join(folder, `${seed}.parquet`)))
      problems.push(
        ...(await run(Effect.provide(problemsOf(seed, stored, fromFiles), DuckDb.layer()))),
      )
    }
    expect(problems.join("\n")).toBe("")
  })

  afterAll(() => console.log(`From cached rows: ${fromRows}\nFrom Parquet: ${fromFiles}`))

  test.skipIf(process.env.PIPELINES)("and not by falling back", () => {
    expect(fromRows.fraction).toBeGreaterThan(0.6)
    expect(fromFiles.fraction).toBeGreaterThan(0.4)
  })
})
