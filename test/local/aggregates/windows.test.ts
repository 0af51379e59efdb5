// @module-tag long
import { describe, expect, test } from "vitest"
import { windowOperator } from "../../../src/engine/local/operators/window/window-operator.js"
import { window } from "../../../src/plan/nodes.js"
import { byDirections, groupsOf } from "../../property/reference/order.js"
import { windowValue } from "../../property/reference/windows.js"
import {
  everyType,
  layouts,
  randomInts,
  run,
  toBatches,
  WatchedBudget,
} from "../relational/support.js"
import {
  ascending,
  callOf,
  checker,
  END,
  everyAggregate,
  input,
  inputRows,
  positionOf,
  rangeBetween,
  referenceCall,
  rowsBetween,
  START,
} from "./support.js"

function checkWindow({ seed, layout = "mixed", partitionBy = ["part"], orderBy, calls }) {
  const random = randomInts(seed)
  const rows = inputRows(random, 80)
  const memory = new WatchedBudget(Infinity)
  const operator = windowOperator(window(input, partitionBy, orderBy, calls), memory)
  const found = run(operator, toBatches(random, input.schema, rows, layout))
  expect(memory.held).toBe(0)
  const width = input.schema.length
  expect(found.map((row) => row.slice(0, width))).toEqual(rows)
  const results = new Map(found.map((row) => [row[positionOf("unique")], row]))

  const { check, done } = checker()
  const cellsIn = (row, names) => names.map((name) => row[positionOf(name)])
  const keysOf = (row) =>
    cellsIn(
      row,
      orderBy.map(({ name }) => name),
    )
  const directions = orderBy.map((key) => ({ ...key, expr: input.schema[positionOf(key.name)] }))
  for (const { items } of groupsOf(rows, (row) => cellsIn(row, partitionBy))) {
    const sorted = items.toSorted((a, b) => byDirections(orderBy)(keysOf(a), keysOf(b)))
    for (const [at, call] of calls.entries()) {
      const partition = sorted.map((row) => ({ keys: keysOf(row), args: cellsIn(row, call.args) }))
      const plain = { ...referenceCall(call), frame: call.frame, orderBy: directions }
      for (const [position, row] of sorted.entries()) {
        const actual = results.get(row[positionOf("unique")])[width + at]
        const where = `over ${Object.values(call.frame)} at ${position}`
        check(call, actual, () => windowValue(plain, partition, position), where)
      }
    }
  }
  done()
}

const over = (frame, calls) => calls.map((call) => ({ ...callOf(call), frame }))
const nthValues = [
  ["nthValue", "string", "three"],
  ["nthValue", "x", "two", "yes"],
]

test.each(
  [
    rowsBetween(-2, 2),
    rowsBetween(-24, 0),
    rowsBetween(-5, -3),
    rowsBetween(1, 27),
    rowsBetween(START, -1),
    rowsBetween(0, END),
    rowsBetween(-(2 ** 31) + 1, 2 ** 31 - 1),
    rangeBetween(START, 0),
    rangeBetween(0, 0),
    rangeBetween(-12, 4),
  ].map((frame, seed) => ({ ...frame, seed })),
)("every aggregate agrees with the reference over $unit $start to $end", ({ seed, ...frame }) => {
  const calls = over(frame, [...everyAggregate, ...nthValues])
  checkWindow({
    seed,
    layout: [...layouts, "mixed"][seed % 4],
    orderBy: [ascending("smallInt")],
    calls,
  })
})

test.each([[["part"]], [["part", "x"]], [[]]])(
  "every aggregate agrees with the reference over whole partitions by %j",
  (partitionBy) => {
    const calls = over(rangeBetween(START, END), everyAggregate)
    checkWindow({ seed: partitionBy.length, partitionBy, orderBy: [], calls })
  },
)

describe.each([
  { descending: false, nullsFirst: true },
  { descending: false, nullsFirst: false },
  { descending: true, nullsFirst: true },
  { descending: true, nullsFirst: false },
])("descending: $descending, nulls first: $nullsFirst", (direction) => {
  test.each(["smallInt", "smallBigint", "smallDecimal", "x", "double"])(
    "ranges over %s",
    (name) => {
      const bounds = [
        [-2, 0],
        [0, 3],
        [-4, -1],
        [1, 2],
        [START, -1],
        [START, 2],
        [-1, END],
        [3, END],
      ]
      const calls = bounds.flatMap(([start, end]) =>
        over(rangeBetween(start, end), [["collectList", "unique"]]),
      )
      checkWindow({ seed: name.length, orderBy: [{ name, ...direction }], calls })
    },
  )
})

test.each(Object.keys(everyType))("partitions and ties of %s keys", (name) => {
  const calls = over(rangeBetween(START, 0), [
    ...["rowNumber", "rank", "denseRank", "percentRank", "cumeDist", "count"].map((fn) => [fn]),
    ["ntile", "three"],
    ["lag", name, "two"],
    ["lead", name, "three", name],
  ])
  checkWindow({ seed: 1, orderBy: [ascending(name)], calls })
  checkWindow({
    seed: 2,
    partitionBy: [name],
    orderBy: [ascending("part"), ascending("boolean")],
    calls,
  })
})
