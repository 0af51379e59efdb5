// @module-tag long
import { Effect } from "effect"
import { Local } from "nullframe"
import { describe, expect, test } from "vitest"
import { frameOf, planOf } from "../../src/dsl/frame-builder.js"
import { localRules } from "../../src/optimizer/optimize.js"
import { bypassUnusedUdfs } from "../../src/optimizer/rules/bypass-unused-udfs.js"
import { pruneColumns } from "../../src/optimizer/rules/prune-columns.js"
import { column } from "../../src/plan/expression-builders.js"
import { project } from "../../src/plan/nodes.js"
import { pipelineFor } from "./generator/pipeline.js"
import { disagreement, expectedOutcome, outcomeOf, report } from "./outcome.js"
import { inGroups, seeds } from "./seeds.js"
import { twinProblem } from "./sql/twin-values.js"
import { twinsOf } from "./sql/twins.js"

const asWritten = Local.layer({ optimize: false })

const ways = {
  optimised: (frame) => frame.collect(),
  "not optimised": (frame) => frame.collect().pipe(Effect.provide(asWritten)),
  "through batches": (frame) => Effect.flatMap(frame.cache(), (cached) => cached.collect()),
}

const ruleByRule = Object.fromEntries(
  localRules.map((rule) => [
    `with only ${rule.name}`,
    (frame) => {
      const [{ fields }, rewritten] = [frame.schema, rule(planOf(frame))]
      const plan = project(
        rewritten,
        fields.map((field) => [field.name, column(field)]),
      )
      // The nulls that it puts in unused columns are there to be pruned, and not computed with.
      return ways["not optimised"](frameOf(rule === bypassUnusedUdfs ? pruneColumns(plan) : plan))
    },
  ]),
)

function problemIn(stage, isLast) {
  const expected = expectedOutcome(stage)
  for (const [way, collect] of Object.entries({ ...ways, ...(isLast && ruleByRule) })) {
    const actual = Effect.runSync(outcomeOf(collect(stage.frame), stage.fields))
    const problem = disagreement(expected, actual, stage)
    if (problem) return `${way}: ${problem}`
  }
  if (stage.fault) return undefined
  // Counting needs no column, so it prunes the most.
  const count = Effect.runSync(stage.frame.count())
  if (count !== stage.cells.length) return `counted ${count} rows of ${stage.cells.length}`
  const unexplained = stage.names.find((name) => !stage.frame.whyNullable(name).includes(": "))
  return unexplained && `whyNullable has no cause for ${unexplained}`
}

function problemsOf(seed) {
  const stages = pipelineFor(seed)
  const twins = twinsOf(stages)
  for (const [at, stage] of stages.entries()) {
    const twin = twins.find((each) => each.stage === stage)
    const problem = problemIn(stage, at === stages.length - 1) ?? (twin && twinProblem(twin))
    if (problem) return [report(seed, stages.slice(0, at + 1), problem)]
  }
  return []
}

describe("the local engine gives what the reference evaluator does, at every step, by callback and by SQL text", () => {
  test.each(inGroups(seeds(400), 100))("%s", (_, group) => {
    expect(group.flatMap(problemsOf).join("\n")).toBe("")
  })
})
