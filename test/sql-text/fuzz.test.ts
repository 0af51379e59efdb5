// @module-tag long
import { Effect } from "effect"
import { PlanError } from "nullframe"
import { describe, expect, test } from "vitest"
import { MAX_SQL_DEPTH, MAX_SQL_LENGTH } from "../../src/dsl/sql/parser.js"
import { randomFrom } from "../property/generator/random.js"
import { seeds } from "../property/seeds.js"
import { bindings, frame, mutated } from "./corpus.js"

function outcomeOf(build) {
  try {
    Effect.runSync(build().collect())
    return "result"
  } catch (error) {
    return error instanceof PlanError ? "refusal" : error.stack
  }
}

function noise(seed) {
  const random = randomFrom(seed)
  return random.times(0, 12, () => random.pick([..."nms1.e'\"`\\(),*+-/<=>:[] \n\ud800"])).join("")
}

const dynamic = frame.dynamic()

test.for([
  ["mutated", mutated],
  ["random", noise],
])("a %s text gives a result or a PlanError", ([, textFor]) => {
  const outcomes = seeds(10_000).flatMap((seed) => {
    const text = textFor(seed)
    const others = [
      () => dynamic.filter(text, bindings),
      () => dynamic.groupBy("n").agg(text, bindings),
      () => dynamic.join(dynamic.select("m"), { onExpr: text, how: "semi" }, bindings),
    ]
    return [() => dynamic.selectExpr(text, bindings), others[seed % 3]].map((build) => [
      text,
      outcomeOf(build),
    ])
  })
  expect(
    outcomes.filter(([, outcome]) => !["result", "refusal"].includes(outcome)).slice(0, 5),
  ).toEqual([])
  expect(outcomes.filter(([, outcome]) => outcome === "result").length).toBeGreaterThan(100)
})

describe("the limits", () => {
  const nested = (open, close, depth) => `${open.repeat(depth)}n${close.repeat(depth)} AS v`

  test.for([
    ["(", ")"],
    ["abs(", ")"],
    ["- ", ""],
    ["n + (", ")"],
    ["CASE WHEN ok THEN ", " END"],
  ])("%sn%s can be nested", ([open, close]) => {
    expect(
      dynamic.selectExpr(nested(open, close, MAX_SQL_DEPTH / 2 - 2)).schema.fields,
    ).toHaveLength(1)
    expect(() => dynamic.selectExpr(nested(open, close, 4_000))).toThrow(
      `nested ${MAX_SQL_DEPTH} deep`,
    )
  })

  test("and so can a type", () => {
    expect(() => dynamic.selectExpr(`NULL::${"ARRAY<".repeat(9_000)}`)).toThrow("deep")
  })

  test.for([
    ["a list", `n IN (${"1,".repeat(49_000)}1)`],
    ["a string", `s = '${"a\\'".repeat(33_000)}'`],
    ["blanks", `ok${" /**/".repeat(19_000)}`],
    ["conditions", Array(2_000).fill("n = 1").join(" OR ")],
  ])("%s can fill the length", ([, text]) => {
    expect(outcomeOf(() => dynamic.filter(text))).toBe("result")
  })

  test.for([
    ["a sum", Array(20_000).fill("n").join("+")],
    ["what doubles at each level", `${"(".repeat(40)}ok${" BETWEEN ok AND ok)".repeat(40)}`],
    ["an open string", `'${"''".repeat(49_000)}`],
    ["open comments", "/* ".repeat(33_000)],
    ["a number", `1e${"9".repeat(90_000)}BD`],
    ["a tiny number", "1e-999999999BD"],
    ["a zero", "0e999999999BD"],
  ])("%s that is too large is refused", ([, text]) => {
    expect(outcomeOf(() => dynamic.selectExpr(text))).toBe("refusal")
  })

  test("a longer text is refused, with the way out", () => {
    expect(() => dynamic.filter(`n IN (${"1,".repeat(MAX_SQL_LENGTH / 2)}1)`)).toThrow(
      "id IN (:ids)",
    )
  })
})
