import { BigDecimal, Option } from "effect"
import { DataFrame, F, PlanError, schema, udf } from "nullframe"
import { describe, expect, test } from "vitest"
import { engineName, failure, rowsOf, run } from "../support/run.js"

const second = (field, good, bad) =>
  DataFrame.fromRows(schema({ x: field }), [{ x: good }, { x: bad }])

describe("a value that its column cannot hold names the column, the row and the way out", () => {
  const price = BigDecimal.fromStringUnsafe
  test.for([
    ["int", 1, "1", "coerce: true"],
    ["int", 1, "one", "Convert the value"],
    ["int", 1, 1.5, '"double"'],
    ["int", 1, NaN, '"double"'],
    ["int", 1, 2 ** 40, '"long"'],
    ["int", 1, Option.some(1), "nullable"],
    ["int?", 1, Option.some("1"), "coerce: true"],
    ["long", 1, 2 ** 53, '"bigint"'],
    ["bigint", 1n, 2n ** 63n, "decimal"],
    ["bigint", 1n, 1, "coerce: true"],
    ["double", 1, 1n, "coerce: true"],
    ["boolean", true, 1, "coerce: true"],
    ["string", "a", 1, "coerce: true"],
    ["binary", new Uint8Array(), [1], "Convert the value"],
    ["date", "2024-02-29", "2023-02-29", "a day that exists"],
    ["date", "2024-02-29", new Date(0), "coerce: true"],
    ["timestamp", new Date(0), new Date(NaN), "valid Date"],
    ["decimal(3,1)", price("1.5"), price("1.55"), "larger scale"],
    ["decimal(3,1)", price("1.5"), price("100"), "larger precision"],
    [{ array: "int" }, [1], [1, "2"], "coerce: true"],
    [{ struct: { a: "int" } }, { a: 1 }, [1], "Convert the value"],
  ])("%j, case %#", async ([field, good, bad, advice]) => {
    const error = await failure(second(field, good, bad).collect())
    expect(error).toMatchObject({ _tag: "DecodeError", column: "x", row: 1 })
    expect(error.message).toContain('column "x", row 1')
    expect(error.message).toContain(advice)
  })
})

test.for([
  ["int", 1, null],
  ["string", "", undefined],
  ["boolean", false, Option.none()],
  [{ array: "int" }, [], [1, null]],
  [{ struct: { a: "int" } }, { a: 1 }, {}],
])("a null in the non-null %j is a NullViolation", async ([field, good, bad]) => {
  const error = await failure(second(field, good, bad).collect())
  expect(error).toMatchObject({ _tag: "NullViolation", row: 1 })
  expect(error.column).toMatch(/^x/)
  expect(error.message).toMatch(/"x.*", row 1.*nullable/)
})

test.for([[null], [7], ["text"], [[1]]])("the row %j is no object", async ([row]) => {
  const frame = DataFrame.fromRows(schema({ x: "int?" }), [{ x: 1 }, row])
  expect(await failure(frame.collect())).toMatchObject({ _tag: "DecodeError", row: 1 })
})

test("a column that the pipeline does not use is checked too", async () => {
  expect(await failure(second("int", 1, "1").count())).toMatchObject({ column: "x", row: 1 })
})

test("a nullable column takes every spelling of null", async () => {
  const spellings = [null, undefined, Option.none(), Option.some(null)].map((x) => ({ x }))
  const frame = DataFrame.fromRows(schema({ x: "int?" }), [...spellings, {}, { x: Option.some(0) }])
  expect((await rowsOf(frame)).map(({ x }) => x)).toEqual([null, null, null, null, null, 0])
})

test("onBadRow gets each bad row with its reason, and the others go on", async () => {
  const rows = [{ x: 1 }, { x: null }, { x: 1.5 }, null, { x: 5 }]
  const bad = []
  const onBadRow = ({ error, input }) => bad.push([error._tag, error.row, input])
  expect(await rowsOf(DataFrame.fromRows(schema({ x: "int" }), rows, { onBadRow }))).toEqual([
    { x: 1 },
    { x: 5 },
  ])
  expect(bad).toEqual([
    ["NullViolation", 1, rows[1]],
    ["DecodeError", 2, rows[2]],
    ["DecodeError", 3, null],
  ])
})

test("a frame keeps its rows when their array changes", async () => {
  const rows = [{ x: 1 }]
  const frame = DataFrame.fromRows(schema({ x: "int" }), rows)
  rows.push({ x: 2 })
  expect(await run(frame.count())).toBe(1)
})

test.for([
  ["divisionByZero", 0, (c) => F.lit(1).div(c.x), "tryDivide"],
  ["overflow", 2 ** 31 - 1, (c) => c.x.plus(1), "tryAdd"],
])("%s is an EvaluationError", async ([reason, bad, compute, advice]) => {
  const error = await failure(second("int", 1, bad).withColumn("y", compute).collect())
  expect(error).toMatchObject({ _tag: "EvaluationError", reason })
  // A cluster does not say where.
  if (engineName() === "local") {
    expect(error).toMatchObject({ column: "y", row: 1, message: expect.stringContaining(advice) })
  }
})

describe("a mistake that only plain JavaScript can make throws where it is made", () => {
  const X = schema({ x: "int" })
  const frame = DataFrame.fromRows(X, [])
  test.for([
    [() => schema({ x: "integer" }), "Unknown type"],
    [() => schema({ x: { type: "int" } }), "nullable"],
    [() => schema({ x: "decimal(40,2)" }), "precision"],
    [() => DataFrame.fromRows({ x: "int" }, []), "schema({"],
    [() => DataFrame.fromRows(X, { x: 1 }), "an array of objects"],
    [() => DataFrame.fromRows(X, [], { onBadRows() {} }), 'no option "onBadRows"'],
    [() => DataFrame.fromRows(X, [], { onBadRow: "skip" }), "must be a function"],
    [() => DataFrame.fromStream(X, 7), "async iterable"],
    [() => frame.filter(true), "takes a callback"],
    [() => frame.filter("x > :n", 1), "one object of parameters"],
    [() => frame.withColumn(1, () => 1), "name as a string"],
    [() => frame.select(() => {}), "returned nothing"],
    [() => frame.select((c) => c.x), "needs an object"],
    [() => frame.select((c) => ({ y: c.x.desc() })), "sort order"],
    [() => frame.select((c) => ({ __proto__: c.x })), "in brackets"],
    [() => frame.select(async (c) => ({ y: c.x })), "async"],
    [() => frame.select(() => ({ y: undefined })), "F.lit(null"],
    [() => frame.select((c) => ({ y: c.x }), 1), "must be a string"],
    [() => frame.filter((c) => c.x > 1), "gt"],
    [() => frame.withColumn("y", (c) => c.x + 1), "plus"],
    [() => frame.withColumn("y", (c) => `${c.x}!`), "F.concat"],
    [() => frame.rename(new Map([["x", "y"]])), "needs an object"],
    [() => frame.na.fill(Option.some(1)), "plain value"],
    [() => frame.union([{ x: 1 }]), "Expected a DataFrame"],
    [() => frame.join(frame), "on"],
    [() => frame.join(frame, { on: 1 }), "needs on"],
    [() => frame.join(frame, { on: () => true, nullSafe: true }), "eqNullSafe"],
    [() => frame.withColumn("y", () => F.lit(null)), "F.lit(null, "],
    [() => F.lit(1.5, "int"), "Expected an int"],
    [() => udf("int", "int", (n) => n), "must be an array"],
    [() => udf(["int"], (n) => n), "(parameters, result, fn)"],
  ])("case %#", ([build, advice]) => {
    expect(build).toThrow(PlanError)
    expect(build).toThrow(advice)
  })
})

test("a failed computation says which expression it was, with this run's literals", async () => {
  const sales = DataFrame.fromRows(schema({ total: "double", units: "double" }), [
    { total: 1, units: 0 },
  ])
  for (const factor of [2.5, 3.5]) {
    const error = await failure(
      sales
        .filter((c) =>
          c.total
            .div(c.units.plus(1.5))
            .plus(c.total.div(c.units.times(factor)))
            .gt(0),
        )
        .collect(),
    )
    expect(error.expression).toEqual(
      engineName() !== "spark"
        ? `div(total, times(units, ${factor}))`
        : expect.stringMatching(new RegExp(String.raw`^\(?\`total\`[^+]*/[^+]*\* ${factor}[^+]*$`)),
    )
    expect(error.message).toContain(error.expression)
  }
})
