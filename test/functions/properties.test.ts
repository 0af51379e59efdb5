// @module-tag long
import { expect, test } from "vitest"
import { comparatorFor } from "../../src/data/compare.js"
import { exactCastTo } from "../../src/functions/cast/exact-cast.js"
import { kernelOf } from "../../src/functions/kernel.js"
import { canFail } from "../../src/plan/can-fail.js"
import { call, column, udfCall } from "../../src/plan/expression-builders.js"
import { isNumeric } from "../../src/schema/data-type.js"
import { calls, fieldOf, plain, titleOf } from "../behaviour/functions/example.js"
import { randomFrom } from "../property/generator/random.js"
import { cellsOf, everyCall, expressionOf, outcomeOf, siteOf } from "./every-call.js"

/** The first error from every value of each argument, beside random values of the others. */
function firstError(expr) {
  const random = randomFrom(1)
  const pools = expr.args.map((arg, at) => [
    ...cellsOf(arg, random),
    ...(arg.value !== undefined || expr.fn.nulls.propagates(at) ? [] : [null]),
  ])
  const kernel = kernelOf(expr.fn, siteOf(expr))
  for (const [at, pool] of pools.entries()) {
    for (const cell of pool) {
      const others = pools.length === 2 && pool.length < 200 ? 50 : 3
      for (let round = 0; round < others; round++) {
        const { error } = outcomeOf(kernel, pools.map((each) => random.pick(each)).with(at, cell))
        if (error) return error.message
      }
    }
  }
  return undefined
}

const declaring = (property, answer) =>
  everyCall.filter(({ expr }) => expr.fn[property]?.(siteOf(expr)) === answer)

const problemsIn = (found, problemOf) =>
  found.flatMap(({ example, expr }) => {
    const problem = problemOf(expr)
    return problem ? `${titleOf(example)}: ${problem}` : []
  })

test("a call that is declared unable to fail does not, on any edge value", () => {
  const infallible = declaring("canFail", false)
  expect(infallible.length).toBeGreaterThan(500)
  expect(problemsIn(infallible, firstError)).toEqual([])
})

test("a cast between numbers that is declared able to fail does, on some edge value", () => {
  const fallible = declaring("canFail", true).filter(
    ({ expr: { fn, args, type } }) =>
      fn.name === "cast" && isNumeric(args[0].type) && isNumeric(type),
  )
  expect(fallible.length).toBeGreaterThan(50)
  expect(problemsIn(fallible, (expr) => !firstError(expr) && "never failed")).toEqual([])
})

test("a call that is declared monotonic keeps the order of its first argument", () => {
  const monotonic = declaring("isMonotonic", true)
  expect(monotonic.length).toBeGreaterThan(200)
  const disorder = (expr) => {
    const [first, ...others] = expr.args
    const [kernel, compare] = [kernelOf(expr.fn, siteOf(expr)), comparatorFor(expr.type)]
    const results = cellsOf(first, randomFrom(1))
      .toSorted(comparatorFor(first.type))
      .map((cell) => outcomeOf(kernel, [cell, ...others.map(({ value }) => value)]))
      .flatMap(({ value, error }) => (error ? [] : [value]))
    if (results.includes(null)) return "gave null"
    const fall = results.findIndex((value, at) => at > 0 && compare(results[at - 1], value) > 0)
    return fall >= 0 && `${results[fall - 1]} came before ${results[fall]}`
  }
  expect(problemsIn(monotonic, disorder)).toEqual([])
})

test.each([
  [calls("lower", ["string"]), false],
  [calls(".contains", ["string", plain("a")]), false],
  [calls("year", ["timestamp"]), false],
  [calls(".times", ["decimal(15,2)", "decimal(15,2)"]), false],
  [calls(".times", ["decimal(20,2)", "decimal(20,2)"]), true],
  [calls(".plus", ["int", "double"]), false],
  [calls(".plus", ["int", "int"]), true],
  [calls(".div", ["double", plain(2)]), false],
  [calls(".div", ["double", plain(0)]), true],
  [calls(".like", ["string", plain("a%")]), false],
  [calls(".like", ["string", plain("\\a")]), true],
  [calls(".like", ["string", "string"]), true],
  [calls(".rlike", ["string", plain("(")]), true],
  [calls("toDate", [plain("2024-02-29")]), false],
  [calls("toDate", [plain("2023-02-29")]), true],
  // The comparison cannot fail, but widening its date can.
  [calls(".lt", ["date", "timestamp"]), true],
])("canFail looks at every part of an expression (%#)", (example, expected) => {
  expect(canFail(expressionOf(example))).toBe(expected)
})

test("a UDF can fail, and so can a cast that must lose no digits", () => {
  const price = column({ name: "price", ...fieldOf("decimal(10,2)") })
  const udf = { name: "same", parameters: [price], result: price, lifted: true, fn: (x) => x }
  expect(canFail(udfCall(udf, [price]))).toBe(true)
  expect(canFail(call(exactCastTo(fieldOf("decimal(20,1)").type, "price"), [price]))).toBe(true)
})
