// @module-tag long
import { describe, expect, test } from "vitest"
import { aggregateOperator } from "../../../src/engine/local/operators/aggregate/aggregate-operator.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { aggregate } from "../../../src/plan/nodes.js"
import { aggregates as reference } from "../../property/reference/aggregates.js"
import { equal, groupsOf } from "../../property/reference/order.js"
import {
  layouts,
  randomInts,
  run,
  table,
  toBatches,
  unlimited,
  WatchedBudget,
} from "../relational/support.js"
import {
  callOf,
  checker,
  everyAggregate,
  generated,
  input,
  inputRows,
  positionOf,
  referenceCall,
} from "./support.js"

const cellsIn = (row, names) => names.map((name) => row[positionOf(name)])

function checkGroups(rows, keys, calls, found) {
  const { check, done } = checker()
  const groups = groupsOf(rows, (row) => cellsIn(row, keys))
  expect(found).toHaveLength(groups.length)
  for (const { key, items } of groups) {
    const results = found.find((row) => equal(row.slice(0, keys.length), key)).slice(keys.length)
    for (const [at, call] of calls.entries()) {
      const counted = items.filter((row) => !call.filter || row[positionOf(call.filter)])
      const args = counted.map((row) => cellsIn(row, call.args))
      check(
        call,
        results[at],
        () => reference[call.fn.name](args, referenceCall(call)),
        `in ${key}`,
      )
    }
  }
  done()
}

describe.each([...layouts, "mixed"])("over many %s batches", (layout) => {
  test.each([
    { keys: [], filter: undefined },
    { keys: ["part"], filter: undefined },
    { keys: ["part", "smallInt"], filter: undefined },
    { keys: ["smallInt"], filter: "boolean" },
  ])("every aggregate agrees with the reference, by $keys where $filter", ({ keys, filter }) => {
    const random = randomInts(layout.length + keys.length)
    const rows = inputRows(random, 200)
    const calls = everyAggregate.map((call) => ({ ...callOf(call), filter }))
    const memory = new WatchedBudget(Infinity)
    const operator = aggregateOperator(aggregate(input, keys, calls), memory)
    checkGroups(rows, keys, calls, run(operator, toBatches(random, input.schema, rows, layout)))
    expect(memory.held).toBe(0)
  })
})

test("each grouping set gives its own groups, with the other keys null and flagged", () => {
  const random = randomInts(1)
  const rows = inputRows(random, 120)
  const keys = ["part", "boolean"]
  const sets = [keys, ["boolean"], []]
  const flags = keys.map((key) => ({ name: `no ${key}`, key }))
  const calls = everyAggregate.map((call) => callOf(call))
  const operator = aggregateOperator(aggregate(input, keys, calls, { sets, flags }), unlimited())
  const found = run(operator, toBatches(random, input.schema, rows, "mixed"))
  for (const [blanks, set] of sets.entries()) {
    const ofSet = found.filter((row) => row.at(-2) + row.at(-1) === blanks)
    expect(ofSet.flatMap((row) => row.slice(0, blanks)).filter((key) => key !== null)).toEqual([])
    checkGroups(
      rows,
      set,
      calls,
      ofSet.map((row) => row.slice(blanks)),
    )
  }
})

const pairs = (type) => table({ key: "int", value: type })

const grouping = (node, names, memory = unlimited()) =>
  aggregateOperator(
    aggregate(
      node,
      ["key"],
      names.map((name) => callOf([name, "value"], node)),
    ),
    memory,
  )

test("more groups than fit in a batch all come out", () => {
  const node = pairs("double")
  const groups = 40_000
  const names = ["count", "sum", "min", "last", "median", "mode", "countDistinct"]
  const found = run(
    grouping(node, names),
    generated(
      node,
      3 * groups,
      (row) => row % groups,
      (row) => row,
    ),
  )
  const expected = (key) => [
    key,
    3,
    3 * (key + groups),
    key,
    key + 2 * groups,
    key + groups,
    key,
    3,
  ]
  expect(found).toEqual(Array.from({ length: groups }, (_, key) => expected(key)))
})

test("a sum of longs stays exact while it passes 2^53 on the way", () => {
  const node = pairs("long")
  const large = Number.MAX_SAFE_INTEGER
  const values = [large, large, 1, large, -large, -large, -large, 2]
  const batches = generated(
    node,
    values.length,
    () => 0,
    (row) => values[row],
  )
  expect(run(grouping(node, ["sum"]), batches)).toEqual([[0, 3]])
})

describe("memory", () => {
  test("stays flat at ten times the rows when the groups are few", () => {
    const node = pairs("double")
    const names = ["count", "sum", "avg", "max", "first", "last", "stddev", "countDistinct", "mode"]
    const heldAfter = (rows) => {
      const memory = new WatchedBudget(Infinity)
      const operator = grouping(node, names, memory)
      for (const batch of generated(
        node,
        rows,
        (row) => row % 10,
        (row) => row % 7,
      )) {
        Array.from(operator.push(batch))
      }
      return memory.held
    }
    expect(heldAfter(500_000)).toBe(heldAfter(50_000))
  })

  test.each([
    ["sum", "double", (row) => row, () => 1],
    ["median", "double", () => 0, (row) => row],
    ["collectList", "double", () => 0, (row) => row],
    ["countDistinct", "double", () => 0, (row) => row],
    ["mode", "double", () => 0, (row) => row],
    ["max", "string", (row) => row % 2000, () => "x".repeat(1000)],
    ["first", "string", (row) => row % 2000, () => "x".repeat(1000)],
  ])("that %s of a %s keeps counts toward the limit", (name, type, keyAt, valueAt) => {
    const node = pairs(type)
    const operator = grouping(node, [name], new MemoryBudget(2_000_000))
    expect(() => run(operator, generated(node, 300_000, keyAt, valueAt))).toThrow(
      expect.objectContaining({ _tag: "EvaluationError", reason: "memoryLimit" }),
    )
  })
})
