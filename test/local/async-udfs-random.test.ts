// @module-tag long
import { setImmediate } from "node:timers/promises"
import { Effect } from "effect"
import { DataFrame, Local, schema, udf } from "nullframe"
import { expect, test } from "vitest"
import { definitionOf } from "../../src/plan/udf-key.js"
import {
  frameOfProgram,
  randomProgram,
  randomRows,
  spec,
} from "../optimizer/relational-pipelines.js"
import { valueOfCode } from "../property/generator/library.js"
import { pipelineFor, sourceOf } from "../property/generator/pipeline.js"
import { randomFrom } from "../property/generator/random.js"
import { udfs } from "../property/pipelines.udfs.js"
import { seeds } from "../property/seeds.js"
import { run } from "../support/run.js"

// Each random pipeline runs with plain UDFs, and again with async ones that answer out of order.

const text = (values) => JSON.stringify(values, (_, v) => (typeof v === "bigint" ? `${v}n` : v))

/** The same UDF, which notes its calls, and is async if `random` is given. */
function twinOf(plain, calls, random) {
  const { name, parameters, result, lifted, fn } = definitionOf(plain)
  const noting = (...values) => {
    const args = values.slice(0, parameters.length)
    calls.push(`${name} ${fn} ${text(args)}`)
    return fn(...args)
  }
  const specs = [...parameters, result].map(specOf)
  const declared = [specs.slice(0, -1), specs.at(-1)]
  if (!lifted) return udf.nullAware(...declared, noting, { name })
  if (!random || random.chance(0.15)) return udf(...declared, noting, { name })
  const later = (...values) => {
    const answer = Effect.andThen(
      Effect.forEach(Array(random.between(0, 3)).fill(0), () => Effect.yieldNow),
      Effect.try({ try: () => noting(...values), catch: (thrown) => thrown }),
    )
    return random.chance(0.5) ? answer : Effect.runPromise(answer)
  }
  return udf.async(...declared, later, { name, concurrency: random.pick([1, 2, 8]) })
}

function specOf({ type, nullable }) {
  if (type.kind === "array") return { type: { array: specOf(type.element) }, nullable }
  if (type.kind === "struct") {
    const struct = Object.fromEntries(type.fields.map((field) => [field.name, specOf(field)]))
    return { type: { struct }, nullable }
  }
  const isDecimal = type.kind === "decimal"
  return { type: isDecimal ? `decimal(${type.precision},${type.scale})` : type.kind, nullable }
}

async function compare(seed, program, build) {
  const options = { optimize: seed % 4 !== 0 }
  async function outcomeWith(random) {
    const calls = []
    const outcome = await run(
      build((plain) => twinOf(plain, calls, random))
        .collectNullable()
        .pipe(
          Effect.catch(({ _tag, message }) => Effect.succeed({ _tag, message })),
          Effect.provide(Local.layer(options)),
        ),
    )
    return { outcome, calls: calls.toSorted() }
  }
  const [expected, found] = [await outcomeWith(), await outcomeWith(randomFrom(seed))]
  const label = `SEED=${seed} PIPELINES=1\n${program}`
  expect(found.outcome, label).toEqual(expected.outcome)
  // How far either kind runs ahead of a step that stops early depends on the sizes of batches.
  const stopsEarly = expected.outcome._tag || /limit\(|"semi"|"anti"/.test(program)
  if (!stopsEarly) expect(found.calls, label).toEqual(expected.calls)
  return expected.calls.length
}

test("in expressions of every kind, async UDFs give the same rows, errors and calls", async () => {
  let calls = 0
  for (const seed of seeds(300)) {
    const stages = pipelineFor(seed)
    const program = sourceOf(stages)
    if (!program.includes("udfs.")) continue
    calls += await compare(seed, program, (twin) => {
      const twins = Object.entries(udfs).map(([name, plain]) => [name, twin(plain)])
      const variables = { udfs: Object.fromEntries(twins) }
      for (const { name, code } of stages) variables[name] = valueOfCode(code, variables)
      return variables[stages.at(-1).name]
    })
  }
  if (!process.env.PIPELINES) expect(calls).toBeGreaterThan(100)
})

test("and so they do in joins and in frames that are used twice", async () => {
  const [Rows, random] = [schema(spec), randomFrom(1)]
  const streamed = randomRows(random, 12)
  async function* slowly() {
    for (const [at, row] of streamed.entries()) yield at % 5 === 0 ? setImmediate(row) : row
  }
  const sources = [
    ...[1, 5, 30].map((count) => DataFrame.fromRows(Rows, randomRows(random, count))),
    DataFrame.fromStream(Rows, slowly),
  ]
  const same = udf(["int"], "int", (n) => n)
  const picky = udf(["int"], "int", (n) => (n === 5 ? NaN : n))
  let calls = 0
  for (const seed of seeds(400)) {
    const drawn = randomFrom(seed)
    // Far more calls than the generator writes by itself.
    const program = randomProgram(drawn, sources.length).replace(
      /\b[clr]\.r?v\b(?!\.cast)/g,
      (column) => (drawn.chance(0.5) ? `same(${column})` : column),
    )
    calls += await compare(seed, program, (twin) =>
      frameOfProgram(program, sources, twin(seed % 5 === 0 ? picky : same)),
    )
  }
  if (!process.env.PIPELINES) expect(calls).toBeGreaterThan(1000)
})
