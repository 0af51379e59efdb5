import { DataFrame, F, schema } from "nullframe"
import { expect, test } from "vitest"
import { planOf } from "../../src/dsl/frame-builder.js"
import { passThrough } from "../../src/engine/sql/clauses.js"
import { compilePlan } from "../../src/engine/sql/compile-plan.js"
import { scriptOf } from "../../src/engine/sql/statement.js"
import { named } from "../../src/engine/sql/step.js"
import { pipelineFor } from "../property/generator/pipeline.js"

/** Writes all that is its own in «guillemets», so what stands outside them is the shared layer's. */
const own = (...parts) => `«${parts.join(" ")}»`

const toy = {
  identifier: (name) => `"${name.replaceAll('"', '""')}"`,
  literal: (cell, type) => own(type.kind, typeof cell === "number" ? cell : "value"),
  quoted: /"[^"]*"/,
  scalarCall: ({ name }, operands) => own(name, ...operands),
  aggregateCall: ({ name }, operands, _, { suffix }) => suffix(own(name, ...operands)),
  higherOrderCall: (name, operands, lambdas) =>
    own(name, ...operands, ...lambdas.flatMap(({ parameters, body }) => [...parameters, body])),
  groupingFlag: (key) => own("flag", key),
  nullFailure: () => own("fail"),
  keywords: { nullSafeEquals: own("same"), semiJoin: own("semi"), antiJoin: own("anti") },
  nullsFirst: () => false,
  unnest: ({ array, position, element }) => own("unnest", array, position, element),
  rangeKey: (sql) => own("range", sql),
  distinctKey: (sql) => own("key", sql),
  fingerprint: (columns) => own("print", ...columns.map(({ sql }) => sql)),
  limits: { rowCount: Number.MAX_SAFE_INTEGER, frameRows: Infinity, weight: Infinity },
}

function toySql(frame) {
  const plan = planOf(frame)
  const { query, last } = compilePlan(plan, {
    dialect: toy,
    scanStep: (within, scan) => named(within.viewName("input"), scan.schema),
    udfStep: (within, input, udfs, carried) =>
      within.select(input, [
        ...udfs.map(({ field, args }) => ({ field, sql: own("udf", ...args) })),
        ...passThrough(toy, carried),
      ]),
    drawStep: (within, { input: { schema: kept }, calls: [{ field }] }, input) =>
      within.select(input, [...passThrough(toy, kept), { field, sql: own("draw") }]),
    viewSuffix: "",
  })
  const script = scriptOf(query, last, passThrough(toy, plan.schema))
  expect(script.checkpoints).toEqual([])
  return script.last.sql
}

test("a dialect decides quoting, calls, the place of nulls and the limits", () => {
  const frame = DataFrame.fromRows(schema({ 'a")': "int?", b: "string" }), [])
    .filter((c) => c['a")'].gt(1).and(c.b.isNotNull()))
    .select((c) => ({ n: F.length(c.b) }))
    .orderBy("n")
    .limit(2 ** 40)
  expect(toySql(frame).replace(/\s+/g, " ")).toBe(
    'WITH step1 AS ( SELECT "a"")", "b" FROM input1 WHERE «gt "a"")" «int 1»» AND «isNotNull "b"» ), ' +
      'step2 AS ( SELECT «length "b"» AS "n" FROM step1 ), ' +
      'step3 AS ( SELECT * FROM step2 ORDER BY "n" NULLS FIRST LIMIT 1099511627776 ) ' +
      'SELECT "n" FROM step3 ORDER BY "n" NULLS FIRST',
  )
})

const commonWords =
  `ALL AND AS BETWEEN BY CASE CURRENT DESC DISTINCT ELSE END EXCEPT FALSE FILTER FIRST
  FOLLOWING FROM FULL GROUP GROUPING IF IN INTERSECT IS JOIN LEFT LIMIT NOT NULL NULLS OFFSET ON OR ORDER
  OVER PARTITION PRECEDING RANGE RIGHT ROW ROWS SELECT SETS THEN TRUE UNBOUNDED UNION WHEN WHERE WITH
  coalesce count false row_number true = - * ( ) ,`.split(/\s+/)

function sharedWords(sql) {
  let text = sql.replace(/"[^"]*"/g, " ")
  while (text.includes("«")) text = text.replace(/«[^«»]*»/g, " ")
  // Numbers, and the names that the query makes up, end in a digit.
  return text.replace(/[\w.]*\d\b/g, " ").match(/\w+|\S/g)
}

test("outside its dialect, a query has only words that SQL databases share", () => {
  const stages = Array.from({ length: 150 }, (_, seed) => pipelineFor(seed).at(-1))
  const words = new Set(stages.flatMap(({ frame }) => sharedWords(toySql(frame))))
  expect(words.size).toBeGreaterThan(45)
  expect([...words].filter((word) => !commonWords.includes(word))).toEqual([])
})
