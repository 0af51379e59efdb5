// @module-tag long
import { cpSync, readFileSync, writeFileSync } from "node:fs"
import { DataFrame, F, schema } from "nullframe"
import { describe, expect, test } from "vitest"
import { propagates } from "../../src/functions/null-rules.js"
import { maths } from "../../src/functions/scalar/maths.js"
import { root } from "../support/process.js"
import { allForms } from "./generator/forms.js"
import { columnsOf } from "./generator/library.js"
import { pipelineFor, sourceOf } from "./generator/pipeline.js"
import { report } from "./outcome.js"
import { complaintsAbout, inScratchFolder } from "./program.js"
import { inGroups, seeds } from "./seeds.js"
import { twinsOf } from "./sql/twins.js"

const pipelinesFor = (group) => new Map(group.map((seed) => [seed, pipelineFor(seed)]))

const described = (pipelines, { seed, stage, message }) => {
  const stages = pipelines.get(seed) ?? []
  return report(seed, stages.slice(0, stages.indexOf(stage) + 1), message)
}

const methodsOf = (object) =>
  Object.getOwnPropertyNames(Object.getPrototypeOf(object)).filter((name) => name !== "constructor")

const givesNoFrame = `schema toString toJSON explain whyNullable collect collectNullable collectJson
  first count stream streamNullable streamJson show showString printSchema cache na`.split(/\s+/)

/** How a use of each verb and function shows in the source. */
function everyCall() {
  const frame = DataFrame.fromRows(schema({ n: "int" }), [])
  const methods = [
    ...methodsOf(frame).filter((name) => !givesNoFrame.includes(name)),
    ...methodsOf(columnsOf(frame).n),
    "pivot",
    "over",
    "when",
    "otherwise",
  ]
  return [
    ...methods.map((name) => new RegExp(`(?<!F|\\bna|udfs)\\.${name}\\(`)),
    ...Object.keys(frame.na).map((name) => new RegExp(`\\.na\\.${name}\\(`)),
    ...Object.keys(F).map((name) => new RegExp(`\\bF\\.${name}\\(`)),
  ]
}

describe("the compiler's row type is the run-time schema, at every step", () => {
  const all = seeds(Math.max(400, allForms.length))
  const sources = []

  test.each(inGroups(all, 200))("%s", async (_, group) => {
    const pipelines = pipelinesFor(group)
    for (const stages of pipelines.values()) {
      sources.push(sourceOf(stages), ...twinsOf(stages).map(({ code }) => code))
    }
    const complaints = await complaintsAbout(pipelines)
    expect(complaints.map((each) => described(pipelines, each)).join("\n")).toBe("")
  })

  test.runIf(all.length >= allForms.length)("those pipelines hold every verb and function", () => {
    const calls = everyCall()
    expect(calls.length).toBeGreaterThan(250)
    expect(calls.filter((call) => !sources.some((source) => call.test(source)))).toEqual([])
  })
})

describe("the check fails when the rule that ln can give null is changed on one side", () => {
  const withLn = [0, 1, 2, 3, 4, 5].map(
    (round) => round * allForms.length + allForms.indexOf("F.ln(<number>)"),
  )

  function expectBlameOnLn(complaints) {
    expect(complaints.length).toBeGreaterThan(0)
    for (const { stage, message } of complaints) {
      expect(stage.code).toContain("F.ln(")
      expect(message).toContain("[compiler: {")
    }
  }

  test("but passes with neither changed", async () => {
    const complaints = await complaintsAbout(pipelinesFor(withLn))
    expect(complaints.map(({ message }) => message).join("\n")).toBe("")
  })

  test("at run time", async ({ onTestFinished }) => {
    const { nulls } = maths.ln
    onTestFinished(() => void (maths.ln.nulls = nulls))
    maths.ln.nulls = propagates
    expectBlameOnLn(await complaintsAbout(pipelinesFor(withLn)))
  })

  test("in the types", () =>
    inScratchFolder(async (copy) => {
      cpSync(`${root}src`, copy, { recursive: true })
      const file = `${copy}/dsl/functions/maths.ts`
      const original = readFileSync(file, "utf8")
      const changed = original.replace(/(const ln =[^=]*)AlwaysNullable/, "$1Propagated")
      expect(changed).not.toBe(original)
      writeFileSync(file, changed)
      expectBlameOnLn(await complaintsAbout(pipelinesFor(withLn), copy))
    }))
})
