// @module-tag long
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, expect, test } from "vitest"
import { compilers, makeProject } from "./project.js"

const project = makeProject()
afterAll(project.remove)

const range = (length) => Array.from({ length }, (_, at) => at)

/** Each `withColumn` reads the result before it, and each `filter` narrows another column. */
function chain(columns, steps, moreFields = "") {
  const fields = range(columns).map((at) => `c${at}: "int?"`)
  const calls = range(steps / 2).map(
    (at) =>
      `.withColumn("x${at}", (c) => c.${at === 0 ? "c0" : `x${at - 1}`}.plus(c.c${at + 1}))\n` +
      `.filter((c) => c.x${at}.gt(c.c${at}))`,
  )
  return `import type { Option } from "effect/Option"
import { DataFrame, schema, type Row } from "nullframe"
const frame = DataFrame.fromRows(schema({ ${fields.join(", ")}, ${moreFields} }), [])
${calls.join("\n")}
declare const row: Row<typeof frame>
export const last: number = row.x${steps / 2 - 1}
export const untouched: Option<number> = row.c${columns - 1}`
}

function instantiations(compiler, code, options) {
  const files = [project.write("chain.ts", code)]
  const { output } = project.compile(compiler, files, { extendedDiagnostics: true, ...options })
  const errors = output.split("\n").filter((line) => line.includes("error TS"))
  return { errors, count: Number(/Instantiations: +(\d+)/.exec(output)[1]) }
}

const nested = 'tags: { array: "string?" }, home: { struct: { city: "string" } }'

function expectWithin(budget, compiler, code, options) {
  const { errors, count } = instantiations(compiler, code, options)
  console.log(`${count} instantiations`)
  expect(errors).toEqual([])
  expect(count).toBeLessThanOrEqual(budget)
}

test.for(Object.entries(compilers))("50 columns and 20 steps on TypeScript %s", ([, compiler]) =>
  expectWithin(36_000, compiler, chain(50, 20)),
)

// The compiler looks into a nested field at every step, so it is the likeliest to overflow its stack.
test("200 columns, some nested, and 100 steps", () =>
  expectWithin(580_000, compilers[7], chain(200, 100, nested)))

test("a mistake in the first step gives one error, and costs little more", () => {
  const { errors, count } = instantiations(
    compilers[7],
    chain(50, 20).replace("gt(c.c0)", "eq(null)"),
  )
  expect(errors).toEqual([expect.stringContaining("A comparison with null is never true")])
  expect(count).toBeLessThanOrEqual(38_000)
})

const kinds = ["int?", "double", "string?", "date", "long?"]

/** Ten kinds of step. Each takes its own group of five columns, one of each kind. */
const mixedSteps = [
  (n) => `withColumn("x${n}", (c) => F.coalesce(c.c${n}, 0).plus(c.c1))`,
  (n) => `filter((c) => c.c${n}.gt(0).and(c.c2.isNotNull()))`,
  (n) => `rename({ c${n + 3}: "r${n}" })`,
  (n) => `na.fill({ c${n + 4}: 0 })`,
  (n) =>
    `join(DataFrame.fromRows(schema({ c1: "double", j${n}: "string" }), []), { on: ["c1"], how: "left" })`,
  (n) => `drop("c${n + 2}")`,
  (n) =>
    `withColumns((c) => ({ y${n}: F.when(c.c1.gt(1), "a").otherwise("b"), z${n}: F.sum(c.c1).over() }))`,
  () => "orderBy((c) => c.c1.desc())",
  (n) => `select((c) => ({ ...c, s${n}: F.round(c.c1.times(2), 1) }))`,
  (n) => `na.drop({ subset: ["c${n}"] })`,
]

// An editor does all of this again to complete `c.` after each keystroke.
test("100 columns and 30 mixed steps", () => {
  const fields = range(100).map((at) => `c${at}: "${kinds[at % 5]}"`)
  const steps = range(30).map((at) => mixedSteps[at % 10](5 * (at % 19)))
  const code = `import { DataFrame, F, schema } from "nullframe"
    DataFrame.fromRows(schema({ ${fields.join(", ")} }), []).${steps.join("\n.")}`
  expectWithin(115_000, compilers[6], code)
})

const frameOf = (fields) => `<S extends { ${fields} }>(d: DataFrame<S>) => d`
const numbers = frameOf("price: Num; qty: Num; v: Num; g: 'string' | 'string?'")
const exact = frameOf("price: 'double'; qty: 'int'; v: 'double?'")
const column = "<C extends Column<Num>>(x: C) =>"

/** Each helper, with a use of it and the field that this must give. */
const helpers = {
  "ten operators on exact fields": [
    `${exact}.withColumn("x", (c) => c.price.times(c.qty).times(c.v).plus(c.price).minus(1).div(c.qty).plus(c.v).times(2).minus(c.price).mod(c.qty).plus(1))`,
    "double?",
  ],
  "ten functions": [
    `${numbers}.withColumn("x", (c) => F.round(F.abs(F.coalesce(c.price.times(c.qty).times(c.v), 0).minus(1).div(c.qty)), 2).plus(F.floor(c.price).cast("double")))`,
    "double",
  ],
  "ten functions of text": [
    `${numbers}.withColumn("x", (c) => F.initcap(F.substring(F.concat(F.upper(F.trim(F.coalesce(F.nullif(F.lower(F.regexpReplace(c.g, "a", "b")), ""), c.g))), "!"), 1, 3)))`,
    "string",
  ],
  "ten tests": [
    `${numbers}.withColumn("x", (c) => c.price.gt(1).and(c.qty.lt(2)).or(c.v.between(1, 2).and(c.g.eq("a").not())).and(c.qty.isIn([1, 2])))`,
    "boolean?",
  ],
  "nested choices": [
    `${numbers}.withColumn("x", (c) => F.abs(F.when(c.qty.gt(1), F.when(c.price.lt(0), 0).otherwise(c.price.times(c.qty))).otherwise(c.qty.minus(1))).plus(1))`,
    "double",
  ],
  aggregates: [
    `${numbers}.groupBy("g").agg((c) => ({ x: F.round(F.sum(c.price.times(c.qty)).div(F.sum(c.qty)).minus(F.min(c.price)).times(100).div(F.count()), 2) }))`,
    "double",
  ],
  "ten operators on a column": [
    `${column} x.plus(1).times(x).minus(2).times(3).plus(x).div(4).minus(x).times(1.5).mod(7).plus(x)`,
    "double",
  ],
  "a clamp": [`${column} F.least(F.greatest(x, 0), 100)`, "int"],
  "a clamp by cases": [`${column} F.when(x.lt(0), 0).when(x.gt(1), 1).otherwise(x)`, "int"],
  "a z-score": [`${column} x.minus(F.avg(x).over()).div(F.stddev(x).over())`, "double?"],
  "min-max scaling": [
    `${column} F.round(x.minus(F.min(x).over()).div(F.max(x).over().minus(F.min(x).over())).times(100), 1)`,
    "double",
  ],
}

test.for(Object.entries(helpers))(
  "a generic helper of %s is cheap, and has a short declaration",
  ([, [helper, field]]) => {
    const use = helper.startsWith(column)
      ? "sales.select((c) => ({ x: helper(c.qty) }))"
      : 'helper(sales).select("x")'
    const code = `import { DataFrame, F, schema, type Column } from "nullframe"
    type Num = "int" | "int?" | "double" | "double?"
    export const helper = ${helper}
    const sales = DataFrame.fromRows(schema({ price: "double", qty: "int", v: "double?", g: "string" }), [])
    const result: DataFrame<{ x: "${field}" }> = ${use}`
    expectWithin(50_000, compilers[6], code, {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
    })
    const declared = readFileSync(join(project.folder, "chain.d.ts"), "utf8").replaceAll(
      'import("nullframe").',
      "",
    )
    expect(declared).not.toMatch(/\binfer\b| \? /)
    expect(declared.length).toBeLessThan(1_400)
  },
)

const films = `import { DataFrame, F, schema } from "nullframe"
const films = DataFrame.fromRows(schema({
  title: "string", critics: "int?", users: "double?", votes: "int", day: "date", "IMDB Rating": "double?",
  status: { enum: ["open", "paid"] }, tags: { array: "string?" }, home: { struct: { city: "string" } },
}), [])
films.withColumn("x", "1")`

/** Texts of about 200 characters, each with what it may cost. */
const texts = {
  conditions: [
    15_000,
    "status IN ('open', 'paid') AND day >= DATE '2020-01-01' AND (critics IS NULL OR critics BETWEEN 40 AND 90) AND lower(title) NOT LIKE '%sequel%' AND `IMDB Rating` > 6.5 AND home.city <> 'San Francisco'",
  ],
  "cases and arithmetic": [
    16_500,
    "CASE WHEN critics IS NULL AND votes >= 100 THEN round(users * 10, 1) WHEN upper(title) LIKE 'THE %' OR votes BETWEEN 10 AND 99 THEN coalesce(critics, users * 10, 0) ELSE nvl(critics, 0) / (votes + 1) END",
  ],
  "ten calls": [
    19_000,
    "concat_ws(' - ', initcap(trim(title)), date_format(day, 'yyyy-MM'), CAST(round(coalesce(`IMDB Rating`, users, 0) * 10) AS STRING), regexp_replace(upper(home.city), '[^A-Z]+', '_'), nvl(tags[0], 'none'))",
  ],
}

test.for(Object.entries(texts))("200 characters of SQL: %s", ([, [budget, text]]) => {
  const { count } = instantiations(compilers[7], films)
  console.log(`${count} instantiations before the text, and with it:`)
  expectWithin(
    count + budget,
    compilers[7],
    `${films}\nfilms.withColumn("y", ${JSON.stringify(text)})`,
  )
})

test.for(Object.entries(compilers))(
  "SQL text can be deep and long on TypeScript %s",
  ([, compiler]) => {
    const calls = [
      `${"abs(1 + ".repeat(8)}votes${")".repeat(8)}`,
      `${"(".repeat(16)}votes${")".repeat(16)}`,
      `votes IN (${range(200)})`,
      range(200)
        .map((at) => `votes = ${at}`)
        .join(" OR "),
      `CASE votes ${range(100)
        .map((at) => `WHEN ${at} THEN 'a${at}'`)
        .join(" ")} END`,
    ].map((text) => `films.withColumn("y", "${text}")`)
    expect(instantiations(compiler, [films, ...calls].join("\n")).errors).toEqual([])
  },
)

test("a generic helper with SQL text has a short declaration", () => {
  const code = `import { DataFrame } from "nullframe"
    export const rated = <S extends { votes: "int?" }>(d: DataFrame<S>) => d.filter("votes > 1").selectExpr("votes * 2 AS x")
    export const twice = <F extends "int" | "int?">(d: DataFrame<{ n: F }>) => d.agg("sum(n) * 2 AS x", "count(*)")
    export const over = <N extends number>(d: DataFrame<{ n: "int" }>, least: N) => d.withColumn("x", "n + :least", { least })`
  expectWithin(50_000, compilers[6], code, {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
  })
  const declared = readFileSync(join(project.folder, "chain.d.ts"), "utf8")
  expect(declared.replaceAll('import("nullframe").', "").length).toBeLessThan(1_400)
})
