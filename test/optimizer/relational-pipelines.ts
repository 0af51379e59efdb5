import { join as joinPath } from "node:path"
import { Effect } from "effect"
import { DataFrame, F, schema, udf } from "nullframe"
import { read, write } from "nullframe/io"
import { randomFrom } from "../property/generator/random.js"

// Pipelines that are mostly joins, filters and groups over a few small values, so that rules apply
// and rows match. Every frame has the same three columns, so any step can follow any other.

export const spec = { k: "int?", v: "int?", s: "string?" }

const texts = ["ab", "B", "bc", "c"]

export const randomRows = (random, count) =>
  Array.from({ length: count }, (_, row) => ({
    // Keys rise, so that row groups have ranges of their own.
    k: random.chance(0.1) ? null : Math.floor((6 * row) / count) + random.between(0, 1),
    v: random.chance(0.15) ? null : random.between(0, 5),
    s: random.chance(0.15) ? null : random.pick(texts),
  }))

/** Sources of every kind, and of sizes that make either side of a join the smaller. */
export async function sourcesIn(folder) {
  const [random, Rows] = [randomFrom(1), schema(spec)]
  const inMemory = (count) => DataFrame.fromRows(Rows, randomRows(random, count))
  async function stored(format, name, count, options) {
    await Effect.runPromise(write[format](inMemory(count), joinPath(folder, name), options))
    return read[format](Rows, joinPath(folder, name))
  }
  for (const k of [1, 2, 4, "__HIVE_DEFAULT_PARTITION__"]) {
    const path = joinPath(folder, "parts", `k=${k}`, "0.parquet")
    await Effect.runPromise(write.parquet(inMemory(4).drop("k"), path, { rowGroupSize: 2 }))
  }
  const streamed = randomRows(random, 7)
  return [
    inMemory(1),
    inMemory(5),
    inMemory(30),
    DataFrame.fromStream(Rows, () => streamed),
    await stored("parquet", "small.parquet", 6, { rowGroupSize: 2 }),
    await stored("parquet", "large.parquet", 36, { rowGroupSize: 5 }),
    await stored("csv", "rows.csv", 12),
    read.parquet(Rows, joinPath(folder, "parts")),
  ]
}

export const same = udf(["int"], "int", (n) => n)

function condition(random, numbers, strings, depth = random.between(0, 2)) {
  if (depth > 0) {
    const parts = random.times(2, 3, () => condition(random, numbers, strings, depth - 1))
    const form = depth === 2 ? "or" : random.pick(["and", "and", "and", "or"])
    return `F.${form}(${parts.join(", ")})${random.chance(0.1) ? ".not()" : ""}`
  }
  const [a, b, s] = [random.pick(numbers), random.pick(numbers), random.pick(strings)]
  const [n, text] = [random.between(0, 6), JSON.stringify(random.pick(texts))]
  const comparison = random.pick(["eq", "neq", "lt", "lte", "gt", "gte", "eqNullSafe"])
  return random.pick([
    `${a}.${comparison}(${n})`,
    `${a}.${comparison}(${n + 0.5})`,
    `${a}.${comparison}(${b})`,
    `${a}.eq(${b})`,
    `${a}.isIn([${n}, ${n + 2}])`,
    `${a}.${random.pick(["isNull", "isNotNull"])}()`,
    `F.coalesce(${a}, 0).lt(${n})`,
    `${a}.plus(1).gt(${n})`,
    `same(${a}).lte(${n})`,
    `${s}.${comparison}(${text})`,
    `F.lower(${s}).contains("b")`,
  ])
}

const own = (random) => condition(random, ["c.k", "c.k", "c.v"], ["c.s"])

function join(random, other) {
  const how = random.pick(["inner", "inner", "left", "right", "full", "semi", "anti"])
  const right = `${other}.rename({ k: "rk", v: "rv", s: "rs" })`
  const test = (l, r) =>
    condition(random, [`${l}.k`, `${l}.v`, `${r}.rk`, `${r}.rv`], [`${l}.s`, `${r}.rs`])
  const key = random.pick([
    "l.k.eq(r.rk)",
    "l.k.eq(r.rk)",
    "l.k.eqNullSafe(r.rk)",
    "l.s.eq(r.rs)",
    "l.k.eq(r.rk).and(l.v.eq(r.rv))",
  ])
  const on = random.pick([key, key, key, `${key}.and(${test("l", "r")})`, test("l", "r")])
  const joined = `.join(${right}, { on: (l, r) => ${on}, how: "${how}" })`
  if (how === "semi" || how === "anti") return joined
  const [k, v, s] = ["k", "v", "s"].map((name) => random.pick([name, `r${name}`]))
  const filter = random.chance(0.6) ? `.filter((c) => ${test("c", "c")})` : ""
  return `${joined}${filter}.select((c) => ({ k: c.${k}, v: c.${v}, s: c.${s} }))`
}

const group = (value) => () => `.groupBy("k").agg((c) => ({ v: ${value}, s: F.min(c.s) }))`

const steps = [
  join,
  join,
  join,
  join,
  (random) => `.filter((c) => ${own(random)})`,
  (random) => `.filter((c) => ${own(random)})`,
  group('F.count().cast("int")'),
  group("F.first(c.v)"),
  () => '.groupBy("k").agg((c) => ({ v: F.max(c.v), s: F.max(c.s) })).orderBy("k")',
  (random) => `.orderBy("${random.pick(["k", "v", "s"])}")`,
  (random) => `.${random.pick(["limit", "offset"])}(${random.between(0, 12)})`,
  (random) => random.pick([".distinct()", '.dropDuplicates(["k"])']),
  (random, other) => `.${random.pick(["union", "union", "except", "intersectAll"])}(${other})`,
  (random) => random.pick([".repartition(3)", '.repartition("v")', '.hint("broadcast")']),
  () => '.withColumn("s", (c) => F.lower(c.s))',
  () => '.withColumn("v", (c) => same(c.v))',
  (random) => `.sample(0.7, ${random.between(0, 99)})`,
  () => '.withRowIndex("v").withColumn("v", (c) => c.v.cast("int"))',
  (random, _, input) =>
    `.filter((c) => ${own(random)}).union(${input}.filter((c) => ${own(random)}))`,
  () => '.withColumn("v", (c) => F.rowNumber().over({ partitionBy: [c.k], orderBy: [c.s] }))',
]

const endings = [
  "",
  "",
  "",
  '.select("v")',
  ".agg((c) => ({ n: F.count(), v: F.sum(c.v) }))",
  '.withColumn("q", (c) => c.k.div(c.v))',
  ".filter((c) => c.k.div(c.v).gt(0)).limit(3)",
]

/** Statements that make frames from `sources` and from each other, and return the last. */
export function randomProgram(random, sourceCount) {
  const frames = Array.from({ length: sourceCount }, (_, at) => `sources[${at}]`)
  const lines = random.times(2, 5, () => {
    const input =
      frames.length > sourceCount && random.chance(0.8) ? frames.at(-1) : random.pick(frames)
    const code = input + random.pick(steps)(random, random.pick(frames), input)
    frames.push(`t${frames.length}`)
    return `const ${frames.at(-1)} = ${code}`
  })
  return [...lines, `return ${frames.at(-1)}${random.pick(endings)}`].join("\n")
}

export const frameOfProgram = (program, sources, call = same) =>
  new Function("F", "same", "sources", program)(F, call, sources)
