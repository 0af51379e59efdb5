import { Effect } from "effect"
import { afterAll, describe, expect, test } from "vitest"
import { spelled } from "../behaviour/aggregates/support.js"
import { sparkGolden } from "../support/public-data.js"
import { peopleOf, statementsOf } from "./files.js"
import { count, nullPropagation } from "./queries/counts.js"
import { conditionals, predicates, tryCast } from "./queries/expressions.js"
import { groupBy } from "./queries/group-by.js"
import { groupAnalytics, pivot } from "./queries/grouping.js"
import { intersectAll, naturalJoin, outerJoin } from "./queries/joins-and-sets.js"
import { nullSemantics } from "./queries/null-semantics.js"
import { windows } from "./queries/windows.js"
import { frameOfValues, tablesOf } from "./values.js"

/**
 * For each file, each query by its position: a function from the tables to the same query as a
 * frame, or a sentence on why the DSL cannot say it.
 */
const files = {
  "conditional-functions.sql.out": conditionals,
  "count.sql.out": count,
  "group-analytics.sql.out": groupAnalytics,
  "group-by.sql.out": groupBy,
  "intersect-all.sql.out": intersectAll,
  "natural-join.sql.out": naturalJoin,
  "null-propagation.sql.out": nullPropagation,
  "outer-join.sql.out": outerJoin,
  "pivot.sql.out": pivot,
  "predicate-functions.sql.out": predicates,
  "sql-ref-null-semantics.md": nullSemantics,
  "try_cast.sql.out": tryCast,
  "window.sql.out": windows,
}

const isQuery = ({ sql }) => !/^(create|set|drop)\b/i.test(sql)

/** The last digits of a statistic depend on how Spark splits the rows. */
const doubleText = (value) => Number(value).toPrecision(13)

function cellText(value) {
  if (value === null) return "NULL"
  if (value instanceof Date) return value.toISOString().slice(0, 19).replace("T", " ")
  return Array.isArray(value) ? `[${value.map(cellText)}]` : String(spelled(value))
}

function sparkType(type) {
  if (type.kind === "decimal") return `decimal\\(${type.precision},${type.scale}\\)`
  if (type.kind === "array") return `array<${sparkType(type.element.type)}>`
  return { int: "(?:tiny)?int", long: "bigint", struct: "struct<.*>" }[type.kind] ?? type.kind
}

/** The positions of the columns that the outermost ORDER BY sorts by. Ties may come in any order. */
function sortedColumns(sql, fields) {
  const terms = /ORDER BY\s+((?:[^()]|\(\w+\))*)$/i.exec(sql)?.[1].split(",") ?? []
  const positions = terms.map((term) =>
    fields.findIndex(({ name }) => name === /\w+/.exec(term)[0]),
  )
  return positions.includes(-1) ? [...fields.keys()] : positions
}

function expectResult(frame, { sql, schemaText, rows }) {
  const { fields } = frame.schema
  const types = fields.map(({ type }) => `.*:${sparkType(type)}`)
  if (schemaText) expect(schemaText).toMatch(new RegExp(`^struct<${types}>$`))
  const delivered = Effect.runSync(frame.collectNullable()).map((row) =>
    fields.map(({ name }) => cellText(row[name])),
  )
  const isDouble = (text, at) => text !== "NULL" && fields[at]?.type.kind === "double"
  const [found, expected] = [delivered, rows].map((lines) =>
    lines.map((row) => row.map((text, at) => (isDouble(text, at) ? doubleText(text) : text))),
  )
  expect(found.toSorted()).toEqual(expected.toSorted())
  const keysOf = (row) => sortedColumns(sql, fields).map((at) => row[at])
  expect(found.map(keysOf)).toEqual(expected.map(keysOf))
}

function check(build, statement) {
  if (statement.errorClass === undefined) return expectResult(build(), statement)
  if (statement.errorClass !== "CAST_INVALID_INPUT") {
    return expect(build).toThrow(expect.objectContaining({ _tag: "PlanError" }))
  }
  const error = Effect.runSync(Effect.flip(build().collect()))
  expect(error).toMatchObject({ _tag: "EvaluationError", reason: "cast" })
}

describe.skipIf(!sparkGolden).each(Object.entries(files))("%s", (file, queries) => {
  const statements = sparkGolden ? statementsOf(file) : []
  const said = Object.keys(queries).filter((at) => typeof queries[at] === "function")

  test("each query is said, or has a reason why not", () => {
    const positions = statements.flatMap((statement, at) => (isQuery(statement) ? [`${at}`] : []))
    expect(Object.keys(queries)).toEqual(positions)
  })

  test.each(said)("query %i", (at) => {
    const tables = {
      ...(file.endsWith(".md") ? { person: peopleOf(file) } : tablesOf(statements.slice(0, at))),
      inline: () => frameOfValues(statements[at].sql),
    }
    check(() => queries[at](tables), statements[at])
  })

  afterAll(() => {
    const unsaid = Object.keys(queries).length - said.length
    console.log(`${file}: ${said.length} queries checked, ${unsaid} cannot be said`)
  })
})
