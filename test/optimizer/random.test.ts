// @module-tag long
import { Effect } from "effect"
import { Local } from "nullframe"
import { expect, test } from "vitest"
import { planOf } from "../../src/dsl/frame-builder.js"
import { localRules } from "../../src/optimizer/optimize.js"
import { explain } from "../../src/plan/explain.js"
import { folderWith } from "../io/support.js"
import { randomFrom } from "../property/generator/random.js"
import { seeds } from "../property/seeds.js"
import { run } from "../support/run.js"
import { frameOfProgram, randomProgram, sourcesIn } from "./relational-pipelines.js"

const outcomeOf = (frame, options) =>
  run(
    frame.collectNullable().pipe(
      Effect.catch(({ _tag, reason, row, file }) => Effect.succeed({ _tag, reason, row, file })),
      Effect.provide(Local.layer(options)),
    ),
  )

test("the optimiser changes no row, no order and no error's place, and each rule has a part", async () => {
  const sources = await sourcesIn(folderWith())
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
