import { join } from "node:path"
import { Effect } from "effect"
import { read, write } from "nullframe/io"
import { afterAll, describe, expect, test } from "vitest"
import { folderWith } from "../io/support.js"
import { frameOfProgram, randomProgram, sourcesIn } from "../optimizer/relational-pipelines.js"
import { valueOfCode } from "../property/generator/library.js"
import { pipelineFor } from "../property/generator/pipeline.js"
import { randomFrom } from "../property/generator/random.js"
import { differencesFromLocal } from "../property/outcome.js"
import { inGroups, seeds } from "../property/seeds.js"
import { run, unordered } from "../support/run.js"
import { Share } from "./share.js"
import { locally, onDuckDb, withLog } from "./support.js"

/** The same pipeline, with its first frame read from a Parquet file. */
async function overParquet([first, ...rest], file) {
  await locally(write.parquet(first.frame, file, { rowGroupSize: 4 }))
  const frames = { [first.name]: read.parquet(first.frame.schema, file) }
  for (const { name, code } of rest) frames[name] = valueOfCode(code, frames)
  return [first, ...rest].map((stage) => ({ ...stage, frame: frames[stage.name] }))
}

describe("random pipelines give the same rows, or the same error, as they do locally", () => {
  const [fromRows, fromFiles] = [new Share(true), new Share(false)]

  test.each(inGroups(seeds(200), 20))("%s", async (_, group) => {
    const [folder, problems] = [folderWith(), []]
    for (const seed of group) {
      const stages = pipelineFor(seed)
      const stored = await overParquet(stages, join(folder, `${seed}.parquet`))
      problems.push(...(await run(differencesFromLocal(seed, stages))))
      const { result, fellBack } = await onDuckDb(withLog(differencesFromLocal(seed, stored)))
      problems.push(...result, ...(fellBack ? [`SEED=${seed}: the local reader took over.`] : []))
      await run(fromRows.add(stages.at(-1).frame))
      await onDuckDb(fromFiles.add(stored.at(-1).frame))
    }
    expect(problems.join("\n")).toBe("")
  })

  afterAll(() => console.log(`From cached rows: ${fromRows}\nFrom Parquet: ${fromFiles}`))

  test("and not by falling back", () => {
    expect(fromRows.fraction).toBeGreaterThan(0.5)
    expect(fromFiles.fraction).toBeGreaterThan(0.25)
  })
})

describe("and so do joins, groups and filters over sources of every kind", () => {
  const dependsOnOrder = /first|limit|offset|dropDuplicates|sample|withRowIndex|rowNumber/
  const share = new Share(false)

  function programFor(seed, sourceCount) {
    for (const random = randomFrom(seed); ;) {
      const program = randomProgram(random, sourceCount)
      if (!dependsOnOrder.test(program)) return program
    }
  }

  const outcomeOf = (frame) =>
    Effect.match(frame.collectNullable(), {
      onSuccess: unordered,
      onFailure: ({ _tag, reason }) => ({ _tag, reason }),
    })

  test.each(inGroups(seeds(200), 100))("%s", async (_, group) => {
    const sources = await sourcesIn(folderWith())
    for (const seed of group) {
      const program = programFor(seed, sources.length)
      const frame = frameOfProgram(program, sources)
      const expected = await locally(outcomeOf(frame))
      const label = `SEED=${seed} PIPELINES=1\n${program}`
      const found = await onDuckDb(withLog(outcomeOf(frame)))
      expect(found, label).toEqual({ result: expected, warnings: [], fellBack: false })
      await onDuckDb(share.add(frame))
    }
  })

  afterAll(() => console.log(`Relational: ${share}`))

  test("and not by falling back", () => expect(share.fraction).toBeGreaterThan(0.5))
})
