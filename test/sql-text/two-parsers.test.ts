import { expect, test } from "vitest"
import { calls, levels, parts, rules } from "../../src/dsl/sql/grammar.js"
import { text as quoted } from "../property/generator/source-text.js"
import { compilerErrors, shapeLines } from "../property/program.js"
import { seeds } from "../property/seeds.js"
import { bindings, bindingsCode, frame, mutated, sound, spec } from "./corpus.js"

function atRunTime(text) {
  try {
    return { fields: frame.selectExpr(text, bindings).schema.fields }
  } catch (error) {
    return { refusal: error.message }
  }
}

/** What the compiler and the run time each say of each text. */
async function verdicts(texts) {
  const cases = texts.map((text) => ({ text, ...atRunTime(text) }))
  const errors = await compilerErrors([
    { line: 'import { udf } from "nullframe"' },
    { line: `const frame = DataFrame.fromRows(schema(${quoted(spec)}), [])` },
    { line: `const bindings = ${bindingsCode} as const` },
    ...cases.flatMap((own, at) => [
      { line: `const t${at} = frame.selectExpr(${quoted(own.text)}, bindings)`, own, isCall: true },
      ...(own.fields ? shapeLines(`t${at}`, own.fields).map((line) => ({ line, own })) : []),
    ]),
  ])
  expect(errors.filter(({ own }) => !own)).toEqual([])
  return cases.map((each) => {
    const own = errors.filter((error) => error.own === each)
    const said = own.filter(({ isCall }) => isCall).map(({ message }) => message)
    return { ...each, said, wrongType: said.length === 0 ? own[0]?.message : undefined }
  })
}

test("the sound texts hold every keyword and symbol that leads somewhere", () => {
  const all = ` ${sound.join(" ").toUpperCase()} `
  const keys = [levels.expression, ...Object.values(parts), ...Object.values(rules), calls]
    .flatMap(Object.entries)
    .filter(([key, steps]) => !/^(#|$)/.test(key) && !steps.some((step) => /^!\w/.test(step)))
  expect(keys.map(([key]) => key.toUpperCase()).filter((key) => !all.includes(key))).toEqual([
    "TIMESTAMPDIFF",
  ])
})

test("both parsers take each sound text, and give it the same type", async () => {
  const found = await verdicts(sound)
  expect(
    found.filter(({ refusal, said, wrongType }) => refusal || wrongType || said.length > 0),
  ).toEqual([])
})

/** The mistakes that lie in a value, or in a rule that callbacks too leave to the run time. */
const seenOnlyAtRunTime =
  /Cannot cast|percentile needs|needs a precision|hexadecimal|named "(at|tag)"/

/** As in a callback, only the compiler asks a bare null for its type. */
const seenOnlyByCompiler = /Give a NULL its type/

test(
  "they agree on mutated texts, of which each refusal is one sentence",
  { tags: "long" },
  async () => {
    const found = await verdicts([...new Set(seeds(1_500).map(mutated))])
    const differing = found.filter(({ refusal, said, wrongType }) =>
      said.length === 0
        ? wrongType || (refusal && !seenOnlyAtRunTime.test(refusal))
        : !(refusal || seenOnlyByCompiler.test(said[0])) ||
          said.length > 1 ||
          !/TS2345.* parameter of type '".*\."'\.$/s.test(said[0].trim()),
    )
    expect(
      differing.map(({ text, refusal, said, wrongType }) =>
        [text, refusal, ...said, wrongType].join(" | "),
      ),
    ).toEqual([])
    expect(found.filter(({ fields }) => fields).length).toBeGreaterThan(100)
  },
)
