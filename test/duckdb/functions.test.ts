import { Effect, Stream } from "effect"
import { Local } from "nullframe"
import { expect, test } from "vitest"
import { cellsOf as cellsIn, vectorOf } from "../../src/data/vector.js"
import { obstacleInExpr } from "../../src/engine/duckdb/obstacles.js"
import { CurrentEngine } from "../../src/engine/service.js"
import { kernelOf } from "../../src/functions/kernel.js"
import { column } from "../../src/plan/expression-builders.js"
import { project, scan } from "../../src/plan/nodes.js"
import { calls, plain, titleOf } from "../behaviour/functions/example.js"
import { cellsOf, everyCall, expressionOf, outcomeOf, siteOf } from "../functions/every-call.js"
import { cellText } from "../property/differences.js"
import { randomFrom } from "../property/generator/random.js"
import { run } from "../support/run.js"

const decimals = ["4,2", "9,0", "15,2", "18,6", "25,2", "38,0", "38,4", "38,18"].map(
  (size) => `decimal(${size})`,
)
const units = ["year", "month", "week", "day", "hour", "minute", "second"]

const moreCalls = [
  ...[".plus", ".minus", ".times", ".div", "tryMultiply"].flatMap((name) =>
    decimals.flatMap((left) => decimals.map((right) => calls(name, [left, right]))),
  ),
  ...["double", "long", ...decimals].flatMap((type) =>
    [0, 1, 2, 3, 7, 15].map((digits) => calls("round", [type, plain(digits)])),
  ),
  ...[-3, 0, 1, 2, 2 ** 31 - 1].flatMap((first) => [
    calls("substring", ["string", plain(first)]),
    ...[0, 2, 2 ** 31 - 1].map((n) => calls("substring", ["string", plain(first), plain(n)])),
  ]),
  ...["", "%", "_", "a%", "%a", "%a%b%", "_%_", "%\\%%", "\\_", "%\\\\%", "%é_", "%\n"].map(
    (text) => calls(".like", ["string", plain(text)]),
  ),
  ...units.map((unit) => calls("dateTrunc", [plain(unit), "timestamp"])),
  ...units.slice(0, 3).map((unit) => calls("trunc", ["date", plain(unit)])),
].map((example) => ({ example, expr: expressionOf(example) }))

const allowed = [...everyCall, ...moreCalls].filter(({ expr }) => !obstacleInExpr(expr))

const isWellFormed = (cell) => typeof cell !== "string" || !/\p{Surrogate}/u.test(cell)

/** Each edge value of each argument, beside random ones of the others. */
function rowsFor({ args }, random) {
  const pools = args.map((arg) => [
    ...cellsOf(arg, random).filter(isWellFormed),
    ...(arg.value === undefined ? [null] : []),
    ...(arg.value === undefined && arg.type.kind === "date" ? [1 - 2 ** 31] : []),
    ...(arg.value === undefined && arg.type.kind === "timestamp" ? [1n - 2n ** 63n] : []),
  ])
  const rounds = pools.filter((pool) => pool.length > 1).length > 1 ? 6 : 1
  return pools.flatMap((pool, at) =>
    pool.flatMap((cell) =>
      random.times(rounds, rounds, () => pools.map((each) => random.pick(each)).with(at, cell)),
    ),
  )
}

/** The text of the call's value in each row, or its error. */
function resultsOf(expr, rows) {
  const fields = expr.args.map(({ type }, at) => ({ name: `a${at}`, type, nullable: true }))
  const vectorFor = ({ name, type }) =>
    vectorOf(
      type,
      rows.map((row) => row[name.slice(1)]),
    )
  const read = (wanted) => Stream.succeed([{ length: rows.length, columns: wanted.map(vectorFor) }])
  const args = expr.args.map((arg, at) => (arg.value === undefined ? column(fields[at]) : arg))
  const plan = project(scan({ _tag: "Batches", label: "edges", read }, fields), [
    ["result", { ...expr, args, nullable: true }],
  ])
  return CurrentEngine.use((engine) => Stream.runCollect(engine.batches(plan))).pipe(
    Effect.match({
      onSuccess: (batches) => batches.flatMap(({ columns }) => cellsIn(columns[0]).map(cellText)),
      onFailure: ({ reason, message }) => [`${reason}: ${message.replace(", row 0", "")}`],
    }),
  )
}

async function differencesIn({ example, expr }) {
  const random = randomFrom(1)
  const kernel =
    expr.args.some(({ type }) => type.kind === "null") || kernelOf(expr.fn, siteOf(expr))
  const fails = (row) => !row.includes(null) && outcomeOf(kernel, row).error
  const rows = rowsFor(expr, random)
  const [bad, good] = [rows.filter(fails), rows.filter((row) => !fails(row))]
  const found = []
  for (const some of [
    good,
    ...random
      .shuffled(bad)
      .slice(0, 3)
      .map((row) => [row]),
  ]) {
    const results = resultsOf(expr, some)
    const [ours, theirs] = [await run(Effect.provide(results, Local.layer())), await run(results)]
    const at = ours.findIndex((text, row) => text !== theirs[row])
    if (at >= 0)
      found.push(`${titleOf(example)} of ${cellText(some[at])}: ${theirs[at]}, not ${ours[at]}`)
  }
  return found
}

const names = [...new Set(allowed.map(({ expr }) => expr.fn.name))]

test("the calls cover the everyday functions", () => {
  expect(names).toEqual(expect.arrayContaining(["div", "round", "cast", "like", "dateTrunc", "eq"]))
})

test.each(names)("%s gives the local values and errors at every edge", async (name) => {
  const found = []
  for (const call of allowed.filter(({ expr }) => expr.fn.name === name)) {
    found.push(...(await differencesIn(call)))
  }
  expect(found.join("\n")).toBe("")
})
