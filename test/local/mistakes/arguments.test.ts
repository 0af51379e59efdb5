import { Array as Arr, Effect, Record as Rec } from "effect"
import * as nullframe from "nullframe"
import * as effectSchema from "nullframe/effect-schema"
import { read, write } from "nullframe/io"
import * as DuckDb from "nullframe/duckdb"
import * as Spark from "nullframe/spark"
import * as testing from "nullframe/testing"
import { expect, test } from "vitest"
import { expectRefusal } from "../../behaviour/verbs/support.js"
import { commentOf, methodNames } from "../../docs/function-comments.js"
import { columnsOf } from "../../property/generator/library.js"
import { orders, shout } from "./support.js"

const { DataFrame, F, Local, schema, udf } = nullframe
const c = columnsOf(orders)
const tooMany = /takes (?:no|one|at most \d) arguments?, but was given/
const some = (count) => Array.from({ length: count }, () => "other")

/** The most arguments that the typed signatures take. */
function mostOf(name, prefix) {
  const calls = commentOf(name, prefix === "F").calls.filter((call) => call.startsWith(prefix))
  return Math.max(
    ...calls.map((call) =>
      call.includes("...") ? Infinity : (call.match(/[(,] ?\w/g)?.length ?? 0),
    ),
  )
}

function refusesCount(call) {
  try {
    call()
    return false
  } catch (error) {
    return tooMany.test(error.message)
  }
}

test("each function and method takes as many arguments as its signature, and no more", () => {
  const all = [
    ...Object.keys(F).map((name) => [name, mostOf(name, "F"), F[name]]),
    ...methodNames.map((name) => [name, mostOf(name, "x"), c.tenant[name].bind(c.tenant)]),
  ]
  const wrong = all.filter(
    ([, most, fn]) =>
      refusesCount(() => fn(...some(Math.min(most, 9)))) ||
      (most < Infinity && !refusesCount(() => fn(...some(most + 1)))),
  )
  expect(all.length).toBeGreaterThan(230)
  expect(wrong.map(([name]) => name)).toEqual([])
})

test("so does the rest of the API", async () => {
  const takesAny =
    /^(?:select|selectExpr|agg|drop|orderBy|repartition|assertNotNull|describe|groupBy|rollup|cube|pipe|toString|toJSON|constructor)$/
  const groups = orders.groupBy("tenant")
  const methodsOf = (owner, names = Object.keys(owner)) =>
    names
      .filter(
        (name) => typeof owner[name] === "function" && !/^[A-Z]/.test(name) && !takesAny.test(name),
      )
      .map((name) => [owner, name])
  const verbs = Object.getOwnPropertyNames(Object.getPrototypeOf(orders))
  const calls = [
    ...methodsOf(orders, verbs),
    ...methodsOf(F.when(true, 1), ["when", "otherwise"]),
    ...methodsOf(F.count(), ["over"]),
    ...[
      orders.na,
      groups,
      groups.pivot("paid", [true]),
      F.rank(),
      { schema, udf },
      schema,
      udf,
    ].flatMap((each) => methodsOf(each)),
    ...[DataFrame, Local, read, write, Spark, DuckDb, testing, effectSchema].flatMap((each) =>
      methodsOf(each),
    ),
  ]
  const outcomes = await Promise.all(
    calls
      .map(async ([owner, name]) => owner[name](...some(5)))
      .map((call) => call.then(() => "", String)),
  )
  expect(calls.length).toBeGreaterThan(65)
  expect(calls.filter((_, at) => !tooMany.test(outcomes[at])).map(([, name]) => name)).toEqual([])
})

test.each([
  [() => orders.agg(() => ({}), "count(*)"), "agg takes one argument, but was given 2."],
  [() => orders.filter(() => true, {}), "filter takes one argument, but was given 2."],
  [() => F.ceil(c.amount, 3), "F.ceil takes one argument, but was given 2."],
  [() => F.like(c.status, "a/%", "/"), "at most 2"],
  [() => F.makeTimestamp(2020, 1, 1, 0, 0, 0, "CET"), "at most 6"],
  [() => orders.limit(1, 0), "limit takes one"],
  [() => orders.na.replace({ a: "b" }, ["status"], ["paid"]), "at most 2"],
  [() => orders.show({ row: 1 }), 'no option "row"'],
  [() => orders.show({ rows: 1 }, false), "one object of options"],
  [() => F.count().over({ orderBy: [c.tenant], rows: [0, 1, 2] }), "[from, to]"],
  [() => Local.layer({ memoryLimt: 1 }), 'no option "memoryLimt"'],
  [() => Local.layer({ optimize: "no" }), "true or false"],
])("%s is refused", (call, advice) => expectRefusal(call, advice))

test.each([
  [(c) => [c.status, c.status].map(F.upper), ["PAID", "PAID"]],
  [(c) => [c.status, c.status].map(F.trim), ["paid", "paid"]],
  [(c) => [c.status, c.status].map(shout), ["PAID", "PAID"]],
  [(c) => [c.amount.div(3), c.amount.div(3)].map(F.round), [2, 2]],
  [(c) => [c.amount, c.amount].map(F.pow), [1, 5]],
  [() => [1, 2].map(F.lit), [1, 2]],
  [(c) => Array.from([c.amount, c.tenant, c.tenant], F.negate), [-5, -1, -1]],
  [(c) => Arr.map([c.amount, c.tenant], F.negate), [-5, -1]],
  [(c) => Object.values(Rec.map({ status: c.status }, F.upper)), ["PAID"]],
  [(c) => [[c.amount, c.tenant, c.tenant].reduce(F.ifnull)], [5]],
  [(c) => [F.upper(c.status, undefined)], ["PAID"]],
])("what an iteration adds is let through: %s", (compute, values) => {
  const [row] = Effect.runSync(orders.select((c) => ({ ...compute(c) })).collectNullable())
  expect(Object.values(row)).toEqual(values)
})

test("show takes Spark's arguments", () => {
  const text = (...how) => Effect.runSync(orders.showString(...how))
  expect(text(1)).toContain("only showing top 1 row")
  expect(text(2, false)).toBe(text({ rows: 2, truncate: false }))
  expect(text(2, 3)).toBe(text({ rows: 2, truncate: 3 }))
  expect(text(false)).toBe(text({ truncate: false }))
  expect(text(false)).not.toBe(text())
})

test.each([
  [() => c.status.cast("int?"), 'Leave the "?" out'],
  [() => schema({ a: "number" }), '"int", "long" or "double"'],
  [() => orders.orderBy((c) => c.tenant.desc), "Call it"],
  [() => orders.groupBy((c) => c.tenant), "Compute the key first"],
  [() => c.tenant.gt(orders), "A frame is no value"],
  [() => c.tenant.plus(undefined), "Give it a default"],
  [() => c.tenant.eq(F.lit(null)), "Use isNull"],
  [() => orders.withColumn("x", () => F.lit(null)), "has no type"],
])("without the compiler, %s gets the same advice", (call, advice) => expectRefusal(call, advice))
