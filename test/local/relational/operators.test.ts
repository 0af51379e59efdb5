import { describe, expect, test } from "vitest"
import { BATCH_ROWS } from "../../../src/data/batch.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { distinctOperator } from "../../../src/engine/local/operators/distinct.js"
import { explodeOperator } from "../../../src/engine/local/operators/explode.js"
import { setOperator } from "../../../src/engine/local/operators/set-operation.js"
import { distinct, explode, setOperation } from "../../../src/plan/nodes.js"
import {
  everyType,
  keyText,
  randomInts,
  randomRows,
  run,
  table,
  toBatches,
  unlimited,
  WatchedBudget,
} from "./support.js"

const random = randomInts(1)
const batchesOf = ({ schema }, rows, longest) => toBatches(random, schema, rows, "mixed", longest)
const unique = (texts) => [...new Set(texts)]

describe.each(Object.entries(everyType))("rows with a %s", (_, key) => {
  const input = table({ key, other: "boolean?" })
  const [left, right] = [
    randomRows(random, input.schema, 400),
    randomRows(random, input.schema, 150),
  ]

  test("distinct keeps the first row for each key", () => {
    for (const names of [[], ["key"], ["key", "other"]]) {
      const keys = left.map((row) => keyText(row.slice(0, names.length)))
      const memory = new WatchedBudget(Infinity)
      const rows = run(distinctOperator(distinct(input, names), memory), batchesOf(input, left))
      expect(rows.map(keyText)).toEqual(
        left.filter((_, at) => keys.indexOf(keys[at]) === at).map(keyText),
      )
      expect(memory.held).toBe(0)
    }
  })

  test("intersect and except work as sets, and their All forms as bags", () => {
    const [leftTexts, rightTexts] = [left.map(keyText), right.map(keyText)]
    const countIn = (texts, text) => texts.filter((each) => each === text).length
    const isPaired = (text, at) => countIn(leftTexts.slice(0, at), text) < countIn(rightTexts, text)
    const expected = {
      intersect: unique(leftTexts).filter((text) => rightTexts.includes(text)),
      except: unique(leftTexts).filter((text) => !rightTexts.includes(text)),
      intersectAll: leftTexts.filter(isPaired),
      exceptAll: leftTexts.filter((text, at) => !isPaired(text, at)),
    }
    for (const [operation, texts] of Object.entries(expected)) {
      const memory = new WatchedBudget(Infinity)
      const operator = setOperator(setOperation(input, input, operation), memory)
      expect(run(operator, batchesOf(input, left), batchesOf(input, right)).map(keyText)).toEqual(
        texts,
      )
      expect(memory.held).toBe(0)
    }
  })
})

test("distinct turns -0 into 0 in its keys only", () => {
  const input = table({ a: "double", b: { array: "double" }, c: "double" })
  const batches = batchesOf(input, [
    [-0, [-0], -0],
    [0, [0], 1],
  ])
  expect(run(distinctOperator(distinct(input, ["a", "b"]), unlimited()), batches)).toEqual([
    [0, [0], -0],
  ])
})

test("distinct and intersect fail past the memory limit", () => {
  const input = table({ key: "string" })
  const batches = batchesOf(
    input,
    Array.from({ length: 5000 }, (_, row) => [`key ${row}`]),
  )
  const small = () => new MemoryBudget(50_000)
  expect(() => run(distinctOperator(distinct(input, ["key"]), small()), batches)).toThrow(
    /memory limit/,
  )
  const operator = setOperator(setOperation(input, input, "intersect"), small())
  expect(() => run(operator, [], batches)).toThrow(/The intersect needs more/)
})

describe("explode", () => {
  const input = table({
    id: "string",
    items: { type: { array: "int?" }, nullable: true },
    n: "int",
  })
  const explodeRows = (rows, outer) =>
    run(explodeOperator(explode(input, "items", outer)), batchesOf(input, rows))
  const rows = [
    ["a", [1, null], 0],
    ["b", [], 1],
    ["c", null, 2],
  ]

  test("drops null and empty arrays, unless it is outer", () => {
    const elements = [
      ["a", 1, 0],
      ["a", null, 0],
    ]
    expect(explodeRows(rows, false)).toEqual(elements)
    expect(explodeRows(rows, true)).toEqual([...elements, ["b", null, 1], ["c", null, 2]])
  })

  test("spreads a long array over several batches", () => {
    const items = Array.from({ length: 2 * BATCH_ROWS + 1 }, (_, at) => at)
    expect(explodeRows([["a", items, 0]], false).map((row) => row[1])).toEqual(items)
  })
})
