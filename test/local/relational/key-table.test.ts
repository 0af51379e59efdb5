import { expect, test } from "vitest"
import { BATCH_ROWS } from "../../../src/data/batch.js"
import { cellsOf, vectorOf } from "../../../src/data/vector.js"
import { makeKeyTable } from "../../../src/engine/local/kernels/hash/key-table.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { types } from "../../../src/schema/data-type.js"
import {
  everyType,
  finish,
  keyText,
  layouts,
  randomInts,
  randomRows,
  rowsOf,
  table,
  toBatches,
  unlimited,
  vectorIn,
  WatchedBudget,
} from "./support.js"

/** Looks each batch up and then inserts it, beside a Map that does the same. */
function checkAgainstMap(fields, batches) {
  const memory = new WatchedBudget(Infinity)
  const keyTable = makeKeyTable(
    fields.map(({ type }) => type),
    memory,
    "test",
  )
  const ids = new Map()
  for (const [index, { columns, length }] of batches.entries()) {
    const keys = rowsOf({ columns, length }).map(keyText)
    if (index % 3 === 0) {
      expect([...finish(keyTable.lookup(columns, length))]).toEqual(
        keys.map((key) => ids.get(key) ?? -1),
      )
    }
    for (const key of keys) if (!ids.has(key)) ids.set(key, ids.size)
    const inserted = finish(keyTable.insert(columns, length))
    expect(inserted.join()).toBe(keys.map((key) => ids.get(key)).join())
  }
  expect(keyTable.size).toBe(ids.size)
  const middle = ids.size >> 1
  const keysFrom = (start, end) =>
    rowsOf({ length: end - start, columns: keyTable.keys(start, end) })
  expect([...keysFrom(0, middle), ...keysFrom(middle, ids.size)].map(keyText)).toEqual([
    ...ids.keys(),
  ])
  keyTable.release()
  expect(memory.held).toBe(0)
}

function checkRandom(specs, layout, count = 1500, spread = 300) {
  const { schema } = table(specs)
  const random = randomInts(3)
  checkAgainstMap(
    schema,
    toBatches(random, schema, randomRows(random, schema, count, spread), layout),
  )
}

test.each(Object.entries(everyType))("numbers %s keys, alone and beside another", (_, spec) => {
  checkRandom({ key: spec }, "mixed")
  checkRandom({ other: "boolean?", key: spec }, "mixed", 1500, 5)
})

test.each(layouts)("numbers %s strings", (layout) => {
  checkRandom({ key: "string?" }, layout)
  checkRandom({ a: "string?", b: "string" }, layout, 1500, 2)
})

test("numbers keys of no columns, of every type, and of more columns than a word has bits", () => {
  checkRandom({}, "flat", 100)
  checkRandom(everyType, "mixed", 300)
  const { schema } = table(
    Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`c${at}`, "int?"])),
  )
  const rows = Array.from({ length: 120 }, (_, row) =>
    schema.map((_, at) => (at === row % 41 ? null : 0)),
  )
  checkAgainstMap(schema, toBatches(randomInts(4), schema, rows, "flat"))
})

const sequences = {
  rising: (row) => row,
  falling: (row) => 0 - row,
  "near the largest int": (row) => 2 ** 31 - 1 - (row % 500),
  "near the smallest int": (row) => -(2 ** 31) + (row % 500),
  "dense, then sparse": (row) => (row < 40_000 ? row % 100 : Math.imul(row, 0x01000193)),
  "sparse, then dense": (row) => (row * 7919) % 90_001,
  "null at first": (row) => (row < 20_000 ? null : row % 7),
}

test.each(Object.entries(sequences))("keeps ids while the table changes shape: %s", (_, keyAt) => {
  const rows = Array.from({ length: 80_000 }, (_, row) => [row % 10 === 5 ? null : keyAt(row)])
  const { schema } = table({ key: "int?" })
  checkAgainstMap(schema, toBatches(randomInts(5), schema, rows, "flat", 900))
})

test.each([
  ["long?", Number],
  ["bigint?", BigInt],
])("keeps the ids of %s keys that outgrow 32 bits late", (key, convert) => {
  const rows = Array.from({ length: 12_000 }, (_, row) => [
    row % 10 === 5 ? null : convert((row % 5003) - 99 + (row > 9000 && row % 2 ? 2 ** 32 : 0)),
  ])
  const { schema } = table({ key })
  for (const length of [9000, 12_000]) {
    checkAgainstMap(schema, toBatches(randomInts(6), schema, rows.slice(0, length), "flat", 300))
  }
})

test("keeps the ids of combined keys that outgrow 31 bits late", () => {
  const { schema } = table({ a: "int?", b: "string?", c: "long?" })
  const rows = Array.from({ length: 9000 }, (_, row) => {
    const n = row % (row < 3000 ? 700 : 4001)
    return [n % 11 === 0 ? null : n, n % 13 === 0 ? null : `b${n}`, n * 7]
  })
  checkAgainstMap(schema, toBatches(randomInts(8), schema, rows, "mixed", 300))
})

test.each([
  [
    "few and short",
    (n) => "a\0é".repeat(3).slice(0, n % 7) + "xyz0123456789ABCDE".slice(0, n % 19),
  ],
  ["sharing their first 16 bytes", (n) => `0123456789abcdef${"g".repeat(n % 5)}`],
  ["too long to remember", (n) => `${"long ".repeat(n % 40)}${n % 3}`],
  ["like null and like numbers", (n) => ["", "null", "0", "00"][n % 4]],
  ["ever more", (n, row) => `k${n % (10 + (row >> 3))}`],
])("numbers long batches of strings that are %s", (_, textOf) => {
  const { schema } = table({ key: "string?" })
  const random = randomInts(9)
  const rows = Array.from({ length: 20_000 }, (_, row) => [
    random(10) === 0 ? null : textOf(random(5000), row),
  ])
  for (const layout of ["utf8", "flat", "mixed"]) {
    checkAgainstMap(schema, toBatches(random, schema, rows, layout, 4000))
  }
})

test("tells apart, and gives back, strings with half a surrogate pair", () => {
  const { schema } = table({ key: "string?" })
  const rows = ["\ud800", "\ud801", "\ufffd", null, "a\udc00", "\ud800", "😀"].map((key) => [key])
  checkAgainstMap(schema, toBatches(randomInts(7), schema, rows, "flat"))
})

test("tells apart arrays that differ only in half a surrogate pair", () => {
  const { schema } = table({ key: { array: "string" } })
  const rows = ["\ud800", "\ud801", "\ufffd", "\ud800"].map((text) => [[text]])
  checkAgainstMap(schema, toBatches(randomInts(7), schema, rows, "flat"))
})

test("gives 0 back for a key of -0", () => {
  const { schema } = table({ a: "double", b: { array: "double" } })
  const keyTable = makeKeyTable(
    schema.map(({ type }) => type),
    unlimited(),
    "test",
  )
  finish(keyTable.insert([vectorOf(schema[0].type, [-0]), vectorOf(schema[1].type, [[-0]])], 1))
  expect(keyTable.keys(0, 1).map(cellsOf)).toEqual([[0], [[0]]])
})

const distinctKeys = (type, batch) =>
  vectorIn(
    "utf8",
    type,
    Array.from({ length: BATCH_ROWS }, (_, row) => {
      const number = Math.imul(batch * BATCH_ROWS + row, 0x01000193)
      return type === types.string ? `key ${number}` : number
    }),
  )

test.each(["int", "double", "string"])(
  "a table of %s pauses as it grows, up to the limit",
  (kind) => {
    const keyTable = makeKeyTable([types[kind]], new MemoryBudget(30e6), "aggregate")
    let pauses = 0
    const fill = () => {
      for (let batch = 0; batch < 200; batch++) {
        pauses += [...keyTable.insert([distinctKeys(types[kind], batch)], BATCH_ROWS)].length
      }
    }
    expect(fill).toThrow(
      expect.objectContaining({ _tag: "EvaluationError", reason: "memoryLimit" }),
    )
    expect(pauses).toBeGreaterThan(3)
  },
)

test("a few integers that lie far apart take little memory", () => {
  const keyTable = makeKeyTable([types.int], new MemoryBudget(1e6), "aggregate")
  const cells = Array.from({ length: BATCH_ROWS }, (_, row) => (row % 5) * 200_000)
  const keys = [vectorOf(types.int, cells)]
  for (let batch = 0; batch < 20; batch++) finish(keyTable.insert(keys, BATCH_ROWS))
  expect(keyTable.size).toBe(5)
})
