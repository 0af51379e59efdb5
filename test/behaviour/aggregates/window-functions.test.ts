import { F } from "nullframe"
import { describe, expect, test } from "vitest"
import { columnsOf, frameOf, mapValues, nullableColumns } from "./support.js"

const _ = null
const ignoreNulls = true

const readings = frameOf({
  id: ["int", [1, 2, 3, 4, 5, 6, 7]],
  part: ["string?", ["a", "a", "a", "a", "a", "a", _]],
  score: ["int?", [_, 10, 10, 20, 30, 30, 5]],
  x: ["string?", [_, "p", _, _, "q", "r", "z"]],
}).orderBy("id")

const over = (key, functions, frame) =>
  readings.select((c) =>
    mapValues(functions(c), (each) =>
      each.over({ partitionBy: [c.part], orderBy: [key(c)], ...frame }),
    ),
  )

const inOrder = (functions, frame) => over((c) => c.id, functions, frame)

describe("ranking", () => {
  const ranks = () => ({
    rank: F.rank(),
    denseRank: F.denseRank(),
    percentRank: F.percentRank(),
    cumeDist: F.cumeDist(),
  })

  test("gives ties one rank, and puts nulls first", async () => {
    const ranked = over((c) => c.score, ranks)
    expect(nullableColumns(ranked)).toEqual([])
    expect(await columnsOf(ranked)).toEqual({
      rank: [1, 2, 2, 4, 5, 5, 1],
      denseRank: [1, 2, 2, 3, 4, 4, 1],
      percentRank: [0, 0.2, 0.2, 0.6, 0.8, 0.8, 0],
      cumeDist: [1 / 6, 0.5, 0.5, 4 / 6, 1, 1, 1],
    })
  })

  test("puts nulls last in a descending order", async () => {
    expect(await columnsOf(over((c) => c.score.desc(), ranks))).toMatchObject({
      rank: [6, 4, 4, 3, 1, 1, 1],
      denseRank: [4, 3, 3, 2, 1, 1, 1],
    })
  })

  test("numbers rows, and fills the first buckets first", async () => {
    const numbered = inOrder(() => ({ row: F.rowNumber(), four: F.ntile(4), many: F.ntile(100) }))
    expect(await columnsOf(numbered)).toEqual({
      row: [1, 2, 3, 4, 5, 6, 1],
      four: [1, 1, 2, 2, 3, 4, 1],
      many: [1, 2, 3, 4, 5, 6, 1],
    })
  })

  test("keeps the top rows of each partition in a filter", async () => {
    const best = readings.filter((c) =>
      F.rank()
        .over({ partitionBy: [c.part], orderBy: [c.score.desc()] })
        .eq(1),
    )
    expect(await columnsOf(best.select("id"))).toEqual({ id: [5, 6, 7] })
  })
})

describe("lag and lead", () => {
  test("use the fallback for a missing row, and not for a null value", async () => {
    const shifted = inOrder((c) => ({
      lag: F.lag(c.x),
      lead: F.lead(c.x, 2),
      filled: F.lag(c.x, 2, "none"),
      backwards: F.lead(c.x, -1),
      still: F.lag(c.x, 0, "none"),
      far: F.lead(c.id, 100, 0),
      ownValue: F.lag(c.id, 1, c.id),
      widened: F.lag(c.id, 1, 0.5),
    }))
    expect(nullableColumns(shifted)).toEqual(["lag", "lead", "filled", "backwards", "still"])
    expect(await columnsOf(shifted)).toEqual({
      lag: [_, _, "p", _, _, "q", _],
      lead: [_, _, "q", "r", _, _, _],
      filled: ["none", "none", _, "p", _, _, "none"],
      backwards: [_, _, "p", _, _, "q", _],
      still: [_, "p", _, _, "q", "r", "z"],
      far: [0, 0, 0, 0, 0, 0, 0],
      ownValue: [1, 1, 2, 3, 4, 5, 7],
      widened: [0.5, 1, 2, 3, 4, 5, 0.5],
    })
  })

  test("step over nulls with ignoreNulls", async () => {
    const shifted = inOrder((c) => ({
      lag: F.lag(c.x, 1, null, { ignoreNulls }),
      lead: F.lead(c.x, 2, undefined, { ignoreNulls }),
      filled: F.lag(c.x, 2, "none", { ignoreNulls }),
      still: F.lead(c.x, 0, "none", { ignoreNulls }),
    }))
    expect(nullableColumns(shifted)).toEqual(["lag", "lead"])
    expect(await columnsOf(shifted)).toEqual({
      lag: [_, _, "p", "p", "p", "q", _],
      lead: ["q", "r", "r", "r", _, _, _],
      filled: ["none", "none", "none", "none", "none", "p", "none"],
      still: ["none", "p", "none", "none", "q", "r", "z"],
    })
  })
})

describe("first, last and nthValue", () => {
  const picks = (c) => ({
    first: F.first(c.x),
    last: F.last(c.x),
    second: F.nthValue(c.x, 2),
    firstPresent: F.first(c.x, { ignoreNulls }),
    lastPresent: F.last(c.x, { ignoreNulls }),
    secondPresent: F.nthValue(c.x, 2, { ignoreNulls }),
  })

  test("fill forward from the start", async () => {
    expect(await columnsOf(inOrder(picks, { rows: ["start", 0] }))).toEqual({
      first: [_, _, _, _, _, _, "z"],
      last: [_, "p", _, _, "q", "r", "z"],
      second: [_, "p", "p", "p", "p", "p", _],
      firstPresent: [_, "p", "p", "p", "p", "p", "z"],
      lastPresent: [_, "p", "p", "p", "q", "r", "z"],
      secondPresent: [_, _, _, _, "q", "q", _],
    })
  })

  test("fill backward from the end", async () => {
    expect(await columnsOf(inOrder(picks, { rows: [0, "end"] }))).toMatchObject({
      firstPresent: ["p", "p", "q", "q", "q", "r", "z"],
      secondPresent: ["q", "q", "r", "r", "r", _, _],
    })
  })

  test("are null in a frame with no rows", async () => {
    const edges = inOrder((c) => ({ first: F.first(c.id), last: F.last(c.id) }), { rows: [-3, -2] })
    expect(await columnsOf(edges)).toEqual({
      first: [_, _, 1, 1, 2, 3, _],
      last: [_, _, 1, 2, 3, 4, _],
    })
  })
})

test.each([
  [() => F.rank(), /needs its window/],
  [() => F.rank().over({ orderBy: [] }), /needs an orderBy/],
  [(c) => F.lag(c.x).over({ orderBy: [c.id], rows: [-1, 0] }), /takes no rows or range/],
  [(c) => F.lag(c.x, 1.5).over({ orderBy: [c.id] }), /offset of lag must be a whole number/],
  [(c) => F.lag(c.x, c.id).over({ orderBy: [c.id] }), /not a column/],
  [(c) => F.lag(c.x, 1, 0).over({ orderBy: [c.id] }), /lag takes/],
  [(c) => F.ntile(0).over({ orderBy: [c.id] }), /buckets of ntile must be a whole number from 1/],
  [(c) => F.nthValue(c.x, 0).over({ orderBy: [c.id] }), /position of nthValue/],
  [(c) => F.first(c.x, { ignoreNull: true }).over(), /ignoreNulls/],
  [(c) => F.first(c.x, { ignoreNulls: "yes" }).over(), /ignoreNulls/],
  [(c) => F.lag(c.x, 1, null, { ignoreNulls: "yes" }).over({ orderBy: [c.id] }), /ignoreNulls/],
  [(c) => F.percentile(c.id, 90).over(), /from 0 to 1/],
  [(c) => F.sum(c.x).over(), /sum takes/],
  [(c) => F.sum(c.id).over({ orderBy: [c.id], rows: [1, -1] }), /no later than/],
  [(c) => F.sum(c.id).over({ orderBy: [c.id], rows: [-0.5, 0] }), /whole numbers/],
  [(c) => F.sum(c.id).over({ range: [-1, 0] }), /needs an orderBy/],
  [(c) => F.sum(c.id).over({ orderBy: [c.x], range: [-1, 0] }), /a number or a date/],
  [(c) => F.sum(c.id).over({ orderBy: [c.id], rows: [0, 1], range: [0, 1] }), /not both/],
])("a mistake is refused where the pipeline is built (%#)", (compute, advice) => {
  expect(() => readings.withColumn("bad", compute)).toThrow(
    expect.objectContaining({ _tag: "PlanError", message: expect.stringMatching(advice) }),
  )
})

test("a single key of a window needs no array", async () => {
  const frame = readings.select((c) => ({
    place: F.rowNumber().over({ partitionBy: c.part, orderBy: c.id.desc() }),
    total: F.sum(c.id).over({ partitionBy: c.part, orderBy: c.id, rows: [1, 1] }),
  }))
  expect(await columnsOf(frame)).toEqual({
    place: [6, 5, 4, 3, 2, 1, 1],
    total: [2, 3, 4, 5, 6, _, _],
  })
  expect(nullableColumns(frame)).toEqual(["total"])
})
