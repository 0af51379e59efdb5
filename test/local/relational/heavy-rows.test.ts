import { describe, expect, test } from "vitest"
import { BATCH_ROWS } from "../../../src/data/batch.js"
import { batchBytes } from "../../../src/data/size.js"
import { cellsOf, vectorOf } from "../../../src/data/vector.js"
import { makeKeyTable } from "../../../src/engine/local/kernels/hash/key-table.js"
import { HashJoin } from "../../../src/engine/local/operators/join/hash-join.js"
import { MemoryAccount } from "../../../src/engine/local/kernels/memory-account.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { sortOperator } from "../../../src/engine/local/operators/sort.js"
import { RowStore } from "../../../src/engine/local/kernels/row-store.js"
import { join, sort } from "../../../src/plan/nodes.js"
import { types } from "../../../src/schema/data-type.js"
import { drive, finish, layouts, rowsOf, table, unlimited, vectorIn } from "./support.js"

const range = (length) => Array.from({ length }, (_, at) => at)
const batchOf = (...columns) => ({ length: columns[0].length, columns })
const ints = (cells) => vectorOf(types.int, cells)
const ascending = (name) => ({ name, descending: false, nullsFirst: true })
const outputOf = (...args) => [...drive(...args)].filter(Boolean)

/** Decoded, so that a string that rows share counts for each. */
const largest = (batches) =>
  Math.max(
    ...batches.map(({ length, columns }) =>
      batchBytes({ length, columns: columns.map((each) => vectorOf(each.type, cellsOf(each))) }),
    ),
  )

test("a sort of wide rows yields short batches", () => {
  const input = table(Object.fromEntries(range(200).map((at) => [`c${at}`, "int"])))
  const column = ints(range(2000).toReversed())
  const batch = batchOf(...input.schema.map(() => column))
  const batches = outputOf(sortOperator(sort(input, [ascending("c0")]), unlimited()), [batch])
  expect(batches.length).toBeGreaterThan(2)
  expect(batches.flatMap(({ columns }) => cellsOf(columns[199]))).toEqual(range(2000))
})

describe.each(layouts)("long %s strings", (layout) => {
  const texts = range(600).map((at) => `${"x".repeat(20_000)}${String(at).padStart(3, "0")}`)
  const endings = (batches, at) =>
    batches.flatMap(({ columns }) => cellsOf(columns[at]).map((text) => Number(text.slice(-3))))
  const strings = (cells) => vectorIn(layout, types.string, cells)

  test("are sorted into short batches", () => {
    const node = sort(table({ text: "string" }), [ascending("text")])
    const batches = outputOf(sortOperator(node, unlimited()), [
      batchOf(strings(texts.toReversed())),
    ])
    expect(endings(batches, 0)).toEqual(range(600))
    expect(largest(batches)).toBeLessThan(6e6)
  })

  test("are repeated by a join in short batches, on either side", () => {
    const [few, many] = [batchOf(strings(texts.slice(0, 2))), batchOf(ints(range(500)))]
    const [left, right] = [table({ text: "string" }), table({ n: "int" })]
    const onLeft = outputOf(
      new HashJoin(join(left, right, "inner", []), unlimited()),
      [few],
      [many],
    )
    expect(endings(onLeft, 0)).toEqual(range(1000).map((at) => Math.floor(at / 500)))
    expect(onLeft.flatMap(({ columns }) => cellsOf(columns[1]))).toEqual([
      ...range(500),
      ...range(500),
    ])
    const onRight = outputOf(
      new HashJoin(join(right, left, "inner", []), unlimited()),
      [many],
      [few],
    )
    expect(endings(onRight, 1)).toEqual(range(1000).map((at) => at % 2))
    expect(largest([...onLeft, ...onRight])).toBeLessThan(6e6)
  })
})

test("long keys are hashed with pauses", () => {
  const cells = range(1000).map((at) => `${"x".repeat(20_000)}${at % 300}`)
  const keyTable = makeKeyTable([types.string], unlimited(), "test")
  const keys = [vectorIn("utf8", types.string, cells)]
  expect([...keyTable.insert(keys, 1000)].length).toBeGreaterThan(8)
  expect([...finish(keyTable.lookup(keys, 1000))]).toEqual(range(1000).map((at) => at % 300))
})

describe("a store of rows", () => {
  const { schema } = table({ text: "string?" })
  const storeOf = (vectors, budget = unlimited()) => {
    const store = new RowStore(schema, new MemoryAccount(budget, "sort"))
    for (const vector of vectors) store.add(batchOf(vector))
    return finish(store.drain())
  }
  const parts = range(20).map((at) => [`é${at}`, null, "😀"])

  test("moves many batches of strings off the heap", () => {
    const all = storeOf(parts.map((cells) => vectorOf(types.string, cells)))
    expect(all.columns[0].layout).toBe("utf8")
    expect(rowsOf(all).flat()).toEqual(parts.flat())
  })

  test.each([0, 15])("keeps half a surrogate pair in batch %i", (at) => {
    const odd = parts.with(at, ["a\ud800"])
    const all = storeOf(odd.map((cells) => vectorOf(types.string, cells)))
    expect(rowsOf(all).flat()).toEqual(odd.flat())
  })

  test("reaches the limit before it spells out 16 GB of one shared string", () => {
    const shared = vectorIn("dictionary", types.string, Array(BATCH_ROWS).fill("x".repeat(1e6)))
    const vectors = [shared, vectorIn("utf8", types.string, ["a"])]
    expect(() => storeOf(vectors, new MemoryBudget(1e8))).toThrow(/more than the memory limit/)
  })
})
