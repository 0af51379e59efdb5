import { DuckDBDecimalValue, DuckDBInstance, quotedString } from "@duckdb/node-api"
import * as BigDecimal from "effect/BigDecimal"
import { entryPoint, schema } from "../support/library.mjs"
import { race } from "../support/race.mjs"
import { figure, printRow, verdict } from "../support/report.mjs"
import { settings, wantsCase } from "../support/settings.mjs"
import { pipelines } from "./pipelines.mjs"
import { statements } from "./statements.mjs"
import { specs, tablePaths } from "./tables.mjs"

const { read } = await import(entryPoint("io/index.js"))

export const framesAt = (scale) =>
  Object.fromEntries(
    Object.entries(tablePaths(scale)).map(([name, path]) => [
      name,
      read.parquet(schema(specs[name]), path),
    ]),
  )

/** A connection with a view of each table's file. */
export async function duckDbAt(scale, options) {
  const connection = await (await DuckDBInstance.create(":memory:", options)).connect()
  for (const [name, path] of Object.entries(tablePaths(scale))) {
    await connection.run(`create view ${name} as from read_parquet(${quotedString(path)})`)
  }
  return connection
}

export const queries = Object.entries(pipelines).map(([number, pipeline]) => ({
  number,
  name: `query ${number.padStart(2, "0")}`,
  pipeline,
  statement: statements[number],
}))

export const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)

/** DuckDB's means and quotients are doubles, which must round to ours. All else is exact. */
function sameValue(ours, theirs) {
  if (!BigDecimal.isBigDecimal(ours)) return String(ours) === String(theirs)
  if (theirs instanceof DuckDBDecimalValue) {
    return BigDecimal.equals(ours, BigDecimal.make(theirs.value, theirs.scale))
  }
  const error = Math.abs(BigDecimal.toNumberUnsafe(ours) - theirs)
  return error <= 10 ** -ours.scale / 2 + 1e-12 * Math.abs(theirs)
}

/** Rows that tie in their order may come either way round, so each is matched wherever it is. */
export function checkAnswer(name, ours, theirs) {
  const unmatched = [...theirs]
  for (const row of ours.map(Object.values)) {
    const at = unmatched.findIndex((other) => row.every((value, i) => sameValue(value, other[i])))
    if (at < 0) throw new Error(`DuckDB's answer to ${name} lacks the row ${row.join(", ")}.`)
    unmatched.splice(at, 1)
  }
  if (unmatched.length > 0) throw new Error(`${name} lacks the row ${unmatched[0].join(", ")}.`)
}

/** Prints a row for each query, which `runPromise` runs on some engine, and then the verdicts. */
export async function raceQueries(runPromise, { mostMean, mostEach }) {
  const [tables, duckdb] = [framesAt(settings.scale), await duckDbAt(settings.scale)]
  const ratios = []
  for (const { number, name, pipeline, statement } of queries) {
    if (!wantsCase(name)) continue
    const ours = () => runPromise(pipeline(tables).collectNullable())
    const theirs = async () => (await duckdb.run(statement)).getRows()
    checkAnswer(name, await ours(), await theirs())
    const timed = (run) => () => ({ run, columns: (rows) => ({ count: [rows.length] }) })
    const times = await race(name, { nullframe: timed(ours), DuckDB: timed(theirs) })
    ratios.push(times.nullframe / times.DuckDB)
    printRow([number, ...[times.nullframe, times.DuckDB].map(figure), `${figure(ratios.at(-1))}×`])
  }
  const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)]
  console.log(
    `\nGeometric mean ${figure(mean)}× DuckDB (at most ${mostMean}: ${verdict(mean <= mostMean)}); ` +
      `worst ${figure(worst)}× (at most ${mostEach}: ${verdict(worst <= mostEach)}).`,
  )
}
