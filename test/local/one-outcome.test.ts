import { join } from "node:path"
import { Effect, Option, Stream } from "effect"
import { DataFrame, F, Local, schema, udf } from "nullframe"
import { read, write } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { folderWith } from "../io/support.js"
import { columnOf, failure, rowsOf, run } from "../support/run.js"

const Pairs = schema({ k: "int", v: "int" })
const pairs = (count, zeroAt) =>
  Array.from({ length: count }, (_, k) => ({ k, v: k === zeroAt ? 0 : 1 }))
const quotient = (frame) => frame.withColumn("q", (c) => c.k.div(c.v))
const asWritten = Effect.provide(Local.layer({ optimize: false }))

async function stored(format, frame, declared, options) {
  const path = join(folderWith(), `rows.${format}`)
  await run(write[format](frame, path, options))
  return read[format](declared, path)
}

/** The rows that a stream gives before it fails, and its error. */
async function untilFailure(frame) {
  const rows = []
  const error = await failure(
    Stream.runForEach(frame.stream(), (row) => Effect.sync(() => rows.push(row))),
  )
  return { rows, error }
}

describe("20,000 rows with a bad one at 12,000", () => {
  const withNull = pairs(20_000).with(12_000, { k: 12_000, v: null })
  const loose = DataFrame.fromRows(schema({ k: "int", v: "int?" }), withNull)
  const frames = {
    objects: () => DataFrame.fromRows(Pairs, withNull),
    "a stream": () => DataFrame.fromStream(Pairs, () => withNull),
    "a cursor that throws": () =>
      DataFrame.fromStream(Pairs, async function* () {
        yield* pairs(12_000)
        throw new Error("lost")
      }),
    "an Arrow table": async () => DataFrame.fromArrow(Pairs, await run(loose.toArrow())),
    ...Object.fromEntries(
      ["csv", "json", "parquet", "arrow"].map((format) => [
        format,
        () => stored(format, loose, Pairs),
      ]),
    ),
    "an assertion": () => loose.assertNotNull("v"),
    "a division": () => quotient(DataFrame.fromRows(Pairs, pairs(20_000, 12_000))),
    ...Object.fromEntries(
      ["inner", "left", "semi"].map((how) => [
        `the condition of a join (${how})`,
        () =>
          DataFrame.fromRows(Pairs, pairs(20_000, 12_000)).join(
            DataFrame.fromRows(schema({ one: "int" }), [{ one: 1 }]),
            { on: (l, r) => r.one.div(l.v).gt(0), how },
          ),
      ]),
    ),
  }

  test.for(Object.entries(frames))(
    "%s: the rows before it come, and only then the fault",
    async ([, make]) => {
      const frame = await make()
      expect(await rowsOf(frame.limit(200))).toHaveLength(200)
      expect(await run(frame.limit(12_000).collect().pipe(asWritten))).toHaveLength(12_000)
      const { rows, error } = await untilFailure(frame)
      expect(rows.map(({ k }) => k)).toEqual(pairs(12_000).map(({ k }) => k))
      expect((await failure(frame.limit(12_001).collect())).message).toBe(error.message)
    },
  )
})

test("first needs no row after the one that answers it", async () => {
  const frame = DataFrame.fromRows(Pairs, [
    { k: 1, v: 1 },
    { k: 2, v: 1 },
    { k: 3, v: 0 },
  ])
  expect(await run(frame.filter((c) => c.k.div(c.v).gt(0)).first())).toEqual(
    Option.some({ k: 1, v: 1 }),
  )
})

test("the groups before one whose sum overflows are delivered", async () => {
  const rows = [1, 2 ** 52, 2 ** 52].map((v, at) => ({ k: Math.min(at, 1), v }))
  const sums = DataFrame.fromRows(schema({ k: "int", v: "long" }), rows)
    .groupBy("k")
    .agg((c) => ({ n: F.count(), total: F.sum(c.v) }))
  expect(await untilFailure(sums)).toMatchObject({
    rows: [{ k: 0, n: 1, total: 1 }],
    error: { reason: "overflow" },
  })
})

test("a semi join needs no pair after its row's first match", async () => {
  const right = DataFrame.fromRows(schema({ d: "int" }), [{ d: 1 }, { d: 0 }])
  const frame = DataFrame.fromRows(Pairs, pairs(3)).join(right, {
    on: (l, r) => l.v.div(r.d).gt(0),
    how: "semi",
  })
  expect(await columnOf(frame, "k")).toEqual([0, 1, 2])
})

test("of two bad columns in a file, the one in the earlier row is reported", async () => {
  const loose = DataFrame.fromRows(schema({ k: "int?", v: "long" }), [
    { k: 1, v: 1 },
    { k: 2, v: 2 ** 40 },
    { k: null, v: 3 },
  ])
  for (const format of ["parquet", "arrow"]) {
    const { rows, error } = await untilFailure(await stored(format, loose, Pairs))
    expect([rows.length, error.column, error.row]).toEqual([1, "v", 1])
  }
})

describe("an error's row", () => {
  const rowIn = async (action) => [
    (await failure(action)).row,
    (await failure(asWritten(action))).row,
  ]
  const sources = {
    objects: (rows) => DataFrame.fromRows(Pairs, rows),
    "a cache": (rows) => run(DataFrame.fromRows(Pairs, rows).cache()),
    CSV: (rows) => stored("csv", DataFrame.fromRows(Pairs, rows), Pairs),
    Parquet: (rows) =>
      stored("parquet", DataFrame.fromRows(Pairs, rows), Pairs, { rowGroupSize: 3 }),
  }

  test.for(Object.entries(sources))("is its place in %s, under any action", async ([, make]) => {
    const frame = quotient((await make(pairs(20, 12))).filter((c) => c.k.gte(5)))
    const actions = [
      frame.collect(),
      frame.showString(),
      frame.toArrow(),
      frame.limit(100).collect(),
      frame.offset(5).collect(),
      frame.filter((c) => c.k.gt(9)).collect(),
      frame.orderBy("q").collect(),
      frame
        .union(frame)
        .agg((c) => ({ total: F.sum(c.q) }))
        .collect(),
    ]
    for (const action of actions) expect(await rowIn(action)).toEqual([12, 12])
  })

  test("survives a chain that is too long for one loop", async () => {
    let frame = DataFrame.fromRows(Pairs, pairs(20, 12)).filter((c) => c.k.gte(5))
    for (let step = 0; step < 200; step++) frame = frame.withColumn("k", (c) => c.k.plus(1))
    expect(await rowIn(quotient(frame).collect())).toEqual([12, 12])
  })

  test("is its place in a sort's result, unless a filter could move below the sort", async () => {
    const sorted = DataFrame.fromRows(Pairs, pairs(20, 12)).orderBy((c) => c.k.desc())
    expect(await rowIn(quotient(sorted).offset(2).collect())).toEqual([7, 7])
    expect(await rowIn(quotient(sorted.filter((c) => c.k.lt(15))).collect())).toEqual([
      undefined,
      undefined,
    ])
  })

  test("counts across files, but within its own file under key=value folders", async () => {
    const files = (first, second) =>
      folderWith({ [first]: "k,v\n1,1\n2,1\n", [second]: "k,v\n3,1\n4,0\n" })
    expect(await rowIn(quotient(read.csv(Pairs, files("a.csv", "b.csv"))).collect())).toEqual([
      3, 3,
    ])
    const parts = read.csv(schema({ ...Pairs.spec, p: "int" }), files("p=1/a.csv", "p=2/b.csv"))
    const action = quotient(parts.filter((c) => c.p.eq(2))).collect()
    expect(await rowIn(action)).toEqual([1, 1])
    expect((await failure(action)).file).toMatch(/p=2.b\.csv$/)
  })
})

function counted() {
  const counter = { calls: 0, same: udf(["int"], "int", (n) => (counter.calls++, n)) }
  return counter
}

/** Connections that count how many are open. */
function pool() {
  const state = { open: 0, most: 0, opened: 0 }
  async function* cursor() {
    state.opened++
    state.most = Math.max(state.most, ++state.open)
    try {
      yield* pairs(5_000)
    } finally {
      state.open--
    }
  }
  return { state, frame: () => DataFrame.fromStream(Pairs, cursor) }
}

describe("a frame that is used twice", () => {
  test.for([true, false])(
    "calls its UDF once a row through twelve rounds (optimize: %s)",
    async (optimize) => {
      const counter = counted()
      let frame = DataFrame.fromRows(Pairs, pairs(100)).withColumn("v", (c) => counter.same(c.v))
      for (let round = 0; round < 12; round++) {
        const totals = frame.groupBy("k").agg((c) => ({ most: F.max(c.v) }))
        frame = frame.join(totals, { on: ["k"] }).select((c) => ({ k: c.k, v: c.most }))
      }
      const action = frame.filter((c) => c.k.lt(50)).collect()
      expect(await run(Effect.provide(action, Local.layer({ optimize })))).toHaveLength(50)
      expect(counter.calls).toBe(100)
    },
  )

  test("reads a cursor once", async () => {
    const frame = DataFrame.fromStream(Pairs, pairs(3_000).values())
    const both = frame.join(frame.select("k"), { on: ["k"] }).union(frame.limit(5))
    expect(await run(both.count())).toBe(3_005)
  })

  test("reports a bad row once, from objects or from a file", async () => {
    const bad = []
    const onBadRow = ({ error }) => bad.push(error.row)
    const frames = [
      DataFrame.fromRows(
        Pairs,
        [
          { k: 1, v: 1 },
          { k: 2, v: "x" },
        ],
        { onBadRow },
      ),
      read.csv(Pairs, Buffer.from("k,v\n1,x\n2,1\n"), { onBadRow }),
    ]
    for (const frame of frames) {
      expect(
        await run(
          frame
            .filter((c) => c.k.gt(0))
            .union(frame.limit(9))
            .count(),
        ),
      ).toBe(2)
    }
    expect(bad).toEqual([1, 0])
  })

  test("gives each reader the rows before a fault", async () => {
    const { same } = counted()
    const frame = quotient(DataFrame.fromRows(Pairs, pairs(9, 5)).withColumn("k", (c) => same(c.k)))
    const { rows, error } = await untilFailure(frame.limit(2).union(frame))
    expect([rows.map(({ k }) => k), error.row]).toEqual([[0, 1, 0, 1, 2, 3, 4], 5])
  })

  test("is run again where that is unseen and holding it would pass the limit", async () => {
    const [rows, one] = [
      DataFrame.fromRows(Pairs, pairs(100_000)),
      DataFrame.fromRows(schema({ v: "int" }), [{ v: 1 }]),
    ]
    const twice = (frame) =>
      frame
        .union(frame)
        .agg((c) => ({ total: F.sum(c.k) }))
        .collectNullable()
        .pipe(Effect.provide(Local.layer({ memoryLimit: 100_000 })))
    expect(await run(twice(rows.join(one, { on: ["v"] })))).toEqual([{ total: 99_999 * 100_000 }])
    const error = await failure(twice(rows.withColumn("k", (c) => counted().same(c.k))))
    expect(error).toMatchObject({
      reason: "memoryLimit",
      message: expect.stringContaining("used twice"),
    })
  })
})

test("one written call of a UDF runs once a row, and two run twice", async () => {
  const counter = counted()
  const frame = DataFrame.fromRows(Pairs, pairs(10))
  const callsOf = async (each) => (
    (counter.calls = 0),
    [(await rowsOf(each)).length, counter.calls]
  )
  expect(await callsOf(frame.filter((c) => counter.same(c.k).between(2, 4)))).toEqual([3, 10])
  expect(
    await callsOf(frame.filter((c) => counter.same(c.k).gte(2).and(counter.same(c.k).lte(4)))),
  ).toEqual([3, 18])
  const guarded = frame.select((c) => {
    const result = counter.same(c.k)
    return { low: F.when(c.k.lt(3), result), even: F.when(c.k.mod(2).eq(0), result) }
  })
  expect(await callsOf(guarded)).toEqual([10, 6])
  expect((await rowsOf(guarded)).slice(1, 5)).toEqual([
    { low: 1, even: null },
    { low: 2, even: 2 },
    { low: null, even: null },
    { low: null, even: 4 },
  ])
})

test("a join does not wait for the end of a stream on its left", async () => {
  const endless = DataFrame.fromStream(
    Pairs,
    Stream.concat(Stream.make({ k: 7, v: 1 }), Stream.never),
  )
  const joined = endless.join(DataFrame.fromRows(Pairs, pairs(50_000)).select("k"), { on: ["k"] })
  const first = joined.first().pipe(Effect.provide(Local.layer({ memoryLimit: 2 ** 22 })))
  expect(await run(first)).toEqual(Option.some({ k: 7, v: 1 }))
})

describe("a limit closes its source at once", () => {
  const small = DataFrame.fromRows(schema({ v: "int" }), [{ v: 1 }])
  const uses = {
    alone: (a) => a,
    "under a filter": (a) => a.filter((c) => c.k.gt(2)),
    "under a join": (a) => a.join(small, { on: ["v"] }),
    "when it is shared": (a) => a.union(a),
    "when it is shared with another limit": (a) => a.limit(2).union(a.offset(3)).offset(2),
  }
  test.for(Object.entries(uses))("%s", async ([, use]) => {
    const { state, frame } = pool()
    expect(await run(use(frame()).limit(1).union(frame()).count())).toBe(5_001)
    expect(state).toEqual({ open: 0, most: 1, opened: 2 })
  })

  test("also when another reader of it wants no row", async () => {
    const { state, frame } = pool()
    const a = frame()
    expect(await run(a.limit(1).union(a.limit(0)).union(frame()).count())).toBe(5_001)
    expect(state.most).toBe(1)
  })

  test("and frees what the steps under it hold", async () => {
    const first = () => DataFrame.fromRows(Pairs, pairs(50_000)).distinct().offset(40_000).limit(1)
    const many = Array.from({ length: 20 }, first).reduce((all, each) => all.union(each))
    expect(await run(many.count().pipe(Effect.provide(Local.layer({ memoryLimit: 4e6 }))))).toBe(20)
  })
})
