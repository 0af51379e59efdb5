import { describe, expect, test } from "vitest"
import { BATCH_ROWS } from "../../../src/data/batch.js"
import { compareDoubles } from "../../../src/data/compare.js"
import { MemoryAccount } from "../../../src/engine/local/kernels/memory-account.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { sortOperator } from "../../../src/engine/local/operators/sort.js"
import {
  findRanges,
  MIN_ROWS_TO_PARTITION,
} from "../../../src/engine/local/kernels/sort/range-partition.js"
import { sort } from "../../../src/plan/nodes.js"
import {
  compareCells,
  drive,
  everyType,
  finish,
  layouts,
  oneOf,
  randomInts,
  randomRows,
  run,
  table,
  toBatches,
  unlimited,
  vectorIn,
  WatchedBudget,
} from "./support.js"

const directions = [false, true].flatMap((descending) =>
  [false, true].map((nullsFirst) => ({ descending, nullsFirst })),
)

/** Sorts by every column, with each row's number carried along to show that ties keep their order. */
function check(random, specs, keyRows, orders, { layout = "mixed", counts = [Infinity] } = {}) {
  const input = table({ ...specs, row: "int" })
  const rows = keyRows.map((row, at) => [...row, at])
  const keys = orders.map((order, at) => ({ ...order, name: input.schema[at].name }))
  const expected = rows.toSorted((left, right) =>
    keys.reduce(
      (order, key, at) => order || compareCells(input.schema[at].type, key, left[at], right[at]),
      0,
    ),
  )
  const batches = toBatches(
    random,
    input.schema,
    rows,
    layout,
    Math.min(rows.length / 8, BATCH_ROWS),
  )
  for (const count of counts) {
    const memory = new WatchedBudget(Infinity)
    const sorted = run(sortOperator(sort(input, keys), memory, count), batches)
    const numbers = (list) => list.map((row) => row.at(-1)).join()
    expect(numbers(sorted)).toBe(numbers(expected.slice(0, count)))
    expect(sorted.slice(0, 100)).toEqual(expected.slice(0, Math.min(count, 100)))
    expect(memory.held).toBe(0)
  }
}

describe.each(Object.entries(everyType))("%s", { tags: "long" }, (_, key) => {
  const random = randomInts(1)

  test.each(directions)("sorts, and finds the top, with %o", (direction) => {
    for (const [count, spread] of [
      [0, 1],
      [1, 1],
      [30, 10],
      [3000, 2000],
    ]) {
      const rows = randomRows(random, table({ key }).schema, count, spread)
      check(random, { key }, rows, [direction], { counts: [Infinity, 0, 1, 10, 700] })
    }
  })

  test("sorts as the first and as the last of several keys", () => {
    for (const specs of [
      { key, b: "int?" },
      { a: "boolean?", b: "string?", key },
    ]) {
      for (const direction of directions) {
        const rows = randomRows(random, table(specs).schema, 2500, 4)
        const orders = Object.keys(specs).map((_, at) =>
          at ? oneOf(random, directions) : direction,
        )
        check(random, specs, rows, orders, { counts: [Infinity, 5, 400] })
      }
    }
  })
})

test.each(layouts)("sorts %s strings by code point", (layout) => {
  const random = randomInts(2)
  for (const [count, spread] of [
    [20, 50],
    [4000, 50],
  ]) {
    const rows = randomRows(random, table({ a: "string?", b: "int" }).schema, count, spread)
    for (const direction of directions) {
      const options = { layout, counts: [Infinity, 300] }
      check(random, { a: "string?", b: "int" }, rows, [direction, directions[0]], options)
    }
  }
})

test.each(["int?", "long?", "double?", "string?"])(
  "sorts more %s rows than one step holds",
  (key) => {
    const random = randomInts(3)
    const rows = randomRows(random, table({ key }).schema, 150_000, 100_000)
    check(random, { key }, rows, [directions[2]], { layout: "utf8", counts: [Infinity, 20_000] })
  },
)

test.each(["double", "bigint", "timestamp"])("sorts %s keys that differ only far down", (type) => {
  const random = randomInts(5)
  const near = (high) => BigInt(high + random(5)) * 2n ** 32n + BigInt(random(2 ** 32))
  const asDouble = (bits) => new Float64Array(BigInt64Array.of(bits).buffer)[0]
  for (const high of [-3, 0x4000_0000, -0x4000_0000]) {
    const keys = Array.from({ length: 2500 }, () => near(high))
    const rows = [...keys, ...keys].map((key) => [type === "double" ? asDouble(key) : key])
    for (const direction of directions) check(random, { key: type }, rows, [direction])
  }
})

describe("rows that are many enough to be partitioned into ranges", { tags: "long" }, () => {
  const random = randomInts(6)
  const count = MIN_ROWS_TO_PARTITION + 1001
  const drawn = (specs) => {
    const pool = randomRows(random, table(specs).schema, 30_000, 1_000_000)
    return Array.from({ length: count }, () => oneOf(random, pool))
  }
  const rangesOf = (type, cells, direction = directions[0]) => {
    const vector = vectorIn("utf8", table({ key: type }).schema[0].type, cells)
    return finish(findRanges({ vector, ...direction }, new MemoryAccount(unlimited(), "sort")))
  }

  test.each([
    ["double?", directions[0]],
    ["int?", directions[1]],
    ["string?", directions[2]],
    ["bigint?", directions[3]],
  ])("sort by a %s with %o", (key, direction) => {
    const rows = drawn({ key, second: "boolean?" })
    const keys = rows.map(([cell]) => cell)
    expect(rangesOf(key, keys, direction)).toBeDefined()
    check(random, { key, second: "boolean?" }, rows, [direction, directions[0]], { layout: "utf8" })
  })

  test.each(layouts)("take %s strings and every other kind of slot with them", (layout) => {
    const { boolean, bigint, string, decimal } = everyType
    const specs = { key: "double", boolean, bigint, string, decimal }
    const [input, rows] = [table(specs), drawn(specs)]
    const node = sort(input, [{ name: "key", ...directions[0] }])
    const batches = toBatches(random, input.schema, rows, layout, BATCH_ROWS)
    const sorted = run(sortOperator(node, unlimited(), count - 50_000), batches)
    const expected = rows
      .toSorted(([left], [right]) => compareDoubles(left, right))
      .slice(0, count - 50_000)
    const differs = (row, at) => row.some((cell, column) => !Object.is(cell, expected[at][column]))
    expect([sorted.length, sorted.findIndex(differs)]).toEqual([expected.length, -1])
  })

  test("are left as they are if most would share one range", () => {
    const each = (make) => Array.from({ length: count }, (_, row) => make(row))
    expect(
      rangesOf(
        "string",
        each((row) => `customer-${row}`),
      ),
    ).toBeUndefined()
    expect(
      rangesOf(
        "int?",
        each((row) => (row % 10 ? null : row)),
      ),
    ).toBeUndefined()
  })
})

describe("200,000 rows that arrive in the worst order", { tags: "long" }, () => {
  const input = table({ key: "int" })
  const node = sort(input, [{ name: "key", descending: true, nullsFirst: false }])
  const rows = Array.from({ length: 200_000 }, (_, row) => [row])
  const batches = toBatches(randomInts(4), input.schema, rows, "flat", 4000)

  test("are too many to sort in a small limit, but not to find the top of", () => {
    expect(() => run(sortOperator(node, new MemoryBudget(300_000)), batches)).toThrow(
      /The sort needs more than the memory limit.*Spark/,
    )
    expect(run(sortOperator(node, new MemoryBudget(300_000), 2), batches)).toEqual([
      [199_999],
      [199_998],
    ])
  })

  test("are sorted with pauses", () => {
    const outputs = [...drive(sortOperator(node, unlimited()), batches)]
    expect(outputs.findIndex(Boolean)).toBeGreaterThan(batches.length + 10)
  })
})

describe("strings with half a surrogate pair", () => {
  const units = [
    "\0",
    "a",
    "\x7f",
    "\x80",
    "\u0100",
    "\ud800",
    "\ud801",
    "\udc00",
    "\ufffd",
    "\uffff",
  ]
  const texts = ["", ...units, ...units.flatMap((first) => units.map((second) => first + second))]
  const random = randomInts(9)
  const drawn = (cells) => Array.from({ length: 1000 }, () => [oneOf(random, [null, ...cells])])

  test.each(["flat", "dictionary"])("sort as they compare, in a %s column", (layout) => {
    for (const direction of directions) {
      const options = { layout, counts: [Infinity, 100] }
      check(random, { key: "string?" }, drawn(texts), [direction], options)
    }
  })

  test("sort as they compare when the first comes after a whole batch of others", () => {
    const rows = [...Array(BATCH_ROWS).fill(["\ufffd"]), ["\uffff"], ...drawn(texts)]
    check(random, { key: "string?" }, rows, [directions[0]], { layout: "flat" })
  })

  test("sort as they compare inside arrays", () => {
    const arrays = texts.flatMap((text) => [[text], [text, "a"]])
    const key = { type: { array: "string" }, nullable: true }
    check(random, { key }, drawn(arrays), [directions[0]], { layout: "flat" })
  })
})
