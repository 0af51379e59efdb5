import { BIGINT, BOOLEAN, DOUBLE, DuckDBScalarFunction, INTEGER, VARCHAR } from "@duckdb/node-api"
import * as Effect from "effect/Effect"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { entryPoint, F, udf } from "../support/library.mjs"
import { median, race } from "../support/race.mjs"
import { figure, printHeader, printRow, verdict } from "../support/report.mjs"
import { clock, settings, wantsCase } from "../support/settings.mjs"
import {
  checkAnswer,
  duckDbAt,
  framesAt,
  geometricMean,
  queries,
  raceQueries,
} from "../tpch/against-duckdb.mjs"

const DuckDb = await import(entryPoint("duckdb/index.js"))

const runtime = ManagedRuntime.make(DuckDb.layer())

if (queries.some(({ name }) => wantsCase(name))) {
  printHeader(
    `TPC-H at scale ${settings.scale} on the DuckDB engine`,
    "From Parquet files in the system's cache, against hand-written SQL. Medians in ms.",
    ["query", "nullframe", "DuckDB", "nullframe's time"],
  )
  await raceQueries(runtime.runPromise, { mostMean: 1.3, mostEach: 2.5 })
}

const weight = (key, line) => (key % 97) * 0.25 + line
const isAngry = (comment) => /\bfurious/.test(comment)

/** Functions of `lineitem`'s columns, whose results are added up by a key. */
const udfCases = {
  "UDF of numbers": {
    parameters: { l_partkey: ["long", BIGINT], l_linenumber: ["int", INTEGER] },
    result: ["double", DOUBLE],
    key: "l_suppkey",
    fn: weight,
    ofVectors: (row, keys, lines) => weight(Number(keys.getItem(row)), lines.getItem(row)),
  },
  "UDF of text": {
    parameters: { l_comment: ["string", VARCHAR] },
    result: ["boolean", BOOLEAN],
    key: "l_shipmode",
    fn: isAngry,
    ofVectors: (row, comments) => isAngry(comments.getItem(row)),
  },
}

async function raceUdf(name, { fn, ofVectors, parameters, result, key }) {
  const [names, kinds] = [Object.keys(parameters), Object.values(parameters)]
  const lifted = udf(
    kinds.map(([ours]) => ours),
    result[0],
    fn,
  )
  const totals = framesAt(settings.scale)
    .lineitem.withColumn("value", (c) => lifted(...names.map((each) => c[each])))
    .groupBy(key)
    .agg((c) => ({ total: F.sum(c.value.cast("double")) }))
  const duckdb = await duckDbAt(settings.scale)
  duckdb.registerScalarFunction(
    DuckDBScalarFunction.create({
      name: "own",
      parameterTypes: kinds.map(([, theirs]) => theirs),
      returnType: result[1],
      mainFunction(_, chunk, output) {
        const [first, second] = names.map((_, at) => chunk.getColumnVector(at))
        for (let row = 0, count = chunk.rowCount; row < count; row++) {
          output.setItem(row, ofVectors(row, first, second))
        }
        output.flush()
      },
    }),
  )
  const sql = `select ${key}, sum(own(${names})::double) as total from lineitem group by 1`
  const columns = (rows) => ({ total: rows.map(({ total }) => total) })
  const onEngine = (runPromise) => () => ({
    run: () => runPromise(totals.collectNullable()),
    columns,
  })
  const times = await race(name, {
    nullframe: onEngine(runtime.runPromise),
    DuckDB: () => ({ run: async () => (await duckdb.run(sql)).getRowObjects(), columns }),
    local: onEngine(Effect.runPromise),
  })
  const ratio = times.nullframe / times.DuckDB
  const figures = [times.nullframe, times.DuckDB, times.local].map((time) =>
    time ? figure(time) : "",
  )
  printRow([name, ...figures, `${figure(ratio)}× (under 1: ${verdict(ratio < 1)})`])
}

if (Object.keys(udfCases).some(wantsCase)) {
  printHeader(
    "A scan, a UDF and a group by",
    "Over `lineitem`. DuckDB calls the same function as one of its own. Medians in ms.",
    ["case", "DuckDB engine", "DuckDB", "local engine", "time against DuckDB"],
  )
  for (const [name, each] of Object.entries(udfCases))
    if (wantsCase(name)) await raceUdf(name, each)
}
await runtime.dispose()

/** The median time of a few runs, and the last one's result. */
async function timed(run, count) {
  const times = []
  let result
  while (times.length < count) {
    const start = clock()
    result = await run()
    times.push(clock() - start)
  }
  return [median(times), result]
}

if (wantsCase("ten times the data")) {
  const [small, large] = [settings.scale, 10 * settings.scale]
  printHeader(
    `TPC-H at scale ${large} under a limit of 2 GB`,
    "In ms: the median of three runs at the smaller scale, and one run at the larger.",
    ["query", `scale ${small}`, `scale ${large}`, "growth", `DuckDB at scale ${large}`],
  )
  const limited = ManagedRuntime.make(DuckDb.layer({ memoryLimit: "2GB" }))
  const duckdb = await duckDbAt(large, { memory_limit: "2GB" })
  const growths = []
  for (const { number, name, pipeline, statement } of queries) {
    const at = (scale) => () => limited.runPromise(pipeline(framesAt(scale)).collectNullable())
    const [theirs, expected] = await timed(async () => (await duckdb.run(statement)).getRows(), 1)
    const [[before], [after, rows]] = [await timed(at(small), 3), await timed(at(large), 1)]
    checkAnswer(name, rows, expected)
    growths.push(after / before)
    printRow([number, figure(before), figure(after), `${figure(after / before)}×`, figure(theirs)])
  }
  console.log(`\nGeometric mean ${figure(geometricMean(growths))}× the time of scale ${small}.`)
  await limited.dispose()
}
