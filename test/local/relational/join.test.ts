import { describe, expect, test } from "vitest"
import { BATCH_ROWS } from "../../../src/data/batch.js"
import { HashJoin } from "../../../src/engine/local/operators/join/hash-join.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { column, udfCall } from "../../../src/plan/expression-builders.js"
import { join } from "../../../src/plan/nodes.js"
import { parseField } from "../../../src/schema/parse.js"
import {
  drive,
  everyType,
  finish,
  keyText,
  randomInts,
  randomRows,
  run,
  table,
  toBatches,
  unlimited,
  WatchedBudget,
} from "./support.js"

const kinds = ["inner", "left", "right", "full", "semi", "anti"]

/** Each side's columns are its keys, then its row number. */
function sides(keySpecs) {
  const side = (name) =>
    table({
      ...Object.fromEntries(keySpecs.map((spec, at) => [`${name}${at}`, spec])),
      [name]: "int",
    })
  return [side("l"), side("r")]
}

function conditionOn(left, right, fn) {
  const [int, result] = [parseField("int"), parseField("boolean")]
  const udf = { name: "test", parameters: [int, int], result, lifted: true, fn }
  return udfCall(udf, [column(left.schema.at(-1)), column(right.schema.at(-1))])
}

function nestedLoops({ how, keys, left, right }, leftRows, rightRows, test) {
  const keyOf = (row) =>
    keys.some(({ nullSafe }, at) => !nullSafe && row[at] === null) ? NaN : keyText(row.slice(0, -1))
  const rightKeys = rightRows.map(keyOf)
  const unmatched = new Set(rightRows)
  const joined = leftRows.flatMap((row) => {
    const key = keyOf(row)
    const matches = rightRows.filter((_, at) => rightKeys[at] === key && test(row.at(-1), at))
    for (const match of matches) unmatched.delete(match)
    if (how === "semi" || how === "anti")
      return matches.length > 0 === (how === "semi") ? [row] : []
    if (matches.length === 0 && (how === "left" || how === "full"))
      matches.push(right.schema.map(() => null))
    return matches.map((match) => [...row, ...match])
  })
  const rest = how === "right" || how === "full" ? [...unmatched] : []
  return [joined, rest.map((row) => [...left.schema.map(() => null), ...row])]
}

function check(
  how,
  keySpecs,
  leftKeys,
  rightKeys,
  { nullSafe = [], test = undefined, longest = 50 } = {},
) {
  const random = randomInts(1)
  const [left, right] = sides(keySpecs)
  const keys = keySpecs.map((_, at) => ({
    left: `l${at}`,
    right: `r${at}`,
    nullSafe: !!nullSafe[at],
  }))
  const node = join(left, right, how, keys, test && conditionOn(left, right, test))
  const [leftRows, rightRows] = [leftKeys, rightKeys].map((rows) =>
    rows.map((row, at) => [...row, at]),
  )
  const [inLeftOrder, rest] = nestedLoops(node, leftRows, rightRows, test ?? (() => true))
  for (const isSeeded of how === "right" || how === "full" ? [false] : [false, true]) {
    const memory = new WatchedBudget(Infinity)
    const operator = new HashJoin(node, memory)
    const probe = toBatches(random, left.schema, leftRows, "mixed", longest)
    for (const batch of isSeeded ? probe : []) finish(operator.seed(batch))
    const built = toBatches(random, right.schema, rightRows, "mixed", longest)
    const rows = run(operator, probe, built).map(keyText)
    expect(rows.slice(0, inLeftOrder.length)).toEqual(inLeftOrder.map(keyText))
    expect(rows.slice(inLeftOrder.length).sort()).toEqual(rest.map(keyText).sort())
    expect(memory.held).toBe(0)
  }
}

const someOfThem = (left, right) => (left * 7 + right) % 5 === 0 && left % 4 !== 0

describe.each(kinds)("%s join", (how) => {
  const random = randomInts(2)
  const keysOf = (specs, count, spread) =>
    randomRows(random, sides(specs)[0].schema.slice(0, -1), count, spread)

  test.each(Object.entries(everyType))("on %s keys, repeated and unique", (_, spec) => {
    const [left, right] = [keysOf([spec], 90, 20), keysOf([spec], 40, 20)]
    const unique = [...new Map(right.map((row) => [keyText(row), row])).values()]
    for (const rows of [right, unique]) {
      check(how, [spec], left, rows)
      check(how, [spec], left, rows, { nullSafe: [true] })
      check(how, [spec], left, rows, { test: someOfThem })
    }
    check(how, [spec], right, unique, { nullSafe: [true] })
  })

  test("on two keys, of which one is null-safe", () => {
    const specs = ["int?", "boolean?"]
    check(how, specs, keysOf(specs, 300, 3), keysOf(specs, 200, 3), { nullSafe: [false, true] })
  })

  test("with an empty side", () => {
    for (const test of [undefined, someOfThem]) {
      check(how, ["string?"], [], keysOf(["string?"], 20, 5), { test })
      check(how, ["string?"], keysOf(["string?"], 20, 5), [], { test })
      check(how, [], [[], []], [], { test })
    }
  })

  test("with no keys", () => {
    for (const test of [undefined, someOfThem]) {
      check(how, [], keysOf([], 150), keysOf([], 300), { test, longest: 1000 })
    }
  })

  test("where one key has more rows than a batch", () => {
    const right = Array.from({ length: 2 * BATCH_ROWS + 2 }, (_, row) => [row < 2 ? 2 : 1])
    const left = [[0], [1], [null], [2], [1], [3]]
    for (const test of [undefined, (row, other) => row === 1 && other > 2 * BATCH_ROWS]) {
      check(how, ["int?"], left, right, { test, longest: BATCH_ROWS })
    }
  })
})

describe("a join of 20,000 rows with 20,000", () => {
  const [left, right] = sides([])
  const rows = Array.from({ length: 20_000 }, (_, row) => [row])
  const batches = toBatches(randomInts(3), left.schema, rows, "flat", BATCH_ROWS)

  test("pauses between bounded chunks even when no pair matches", () => {
    let calls = 0
    const never = conditionOn(left, right, () => ++calls < 0)
    const outputs = drive(
      new HashJoin(join(left, right, "inner", [], never), unlimited()),
      batches,
      batches,
    )
    while (calls === 0) outputs.next()
    expect(calls).toBeLessThan(1000)
  })

  test("stops trying a row of a semi join once it has matched", () => {
    let calls = 0
    const node = join(
      left,
      right,
      "semi",
      [],
      conditionOn(left, right, () => ++calls > 0),
    )
    const first = toBatches(randomInts(3), left.schema, rows.slice(0, 3), "flat")
    expect(run(new HashJoin(node, unlimited()), first, batches)).toEqual([[0], [1], [2]])
    expect(calls).toBeLessThanOrEqual(3 * BATCH_ROWS)
  })

  test("fails past the memory limit", () => {
    const operator = new HashJoin(join(left, right, "inner", []), new MemoryBudget(50_000))
    expect(() => run(operator, [], batches)).toThrow(/The join needs more than the memory limit/)
  })
})

test("yields only the columns that the node's schema names", () => {
  const [left, right] = sides(["int?"])
  const keys = [{ left: "l0", right: "r0", nullSafe: false }]
  const whole = join(
    left,
    right,
    "full",
    keys,
    conditionOn(left, right, (l, r) => l < r),
  )
  const node = {
    ...whole,
    schema: whole.schema.filter(({ name }) => name === "l" || name === "r0"),
  }
  const batchesOf = (rows) => toBatches(randomInts(4), left.schema, rows, "flat")
  const [leftRows, rightRows] = [
    [
      [1, 10],
      [2, 20],
    ],
    [
      [1, 15],
      [2, 15],
      [null, 15],
    ],
  ]
  expect(run(new HashJoin(node, unlimited()), batchesOf(leftRows), batchesOf(rightRows))).toEqual([
    [10, 1],
    [20, null],
    [null, 2],
    [null, null],
  ])
})
