import { DuckDBDecimalValue, DuckDBInstance, quotedString } from "@duckdb/node-api"
import * as BigDecimal from "effect/BigDecimal"
import * as Effect from "effect/Effect"
import { entryPoint, schema } from "../support/library.mjs"
import { race } from "../support/race.mjs"
import { figure, printHeader, printRow, verdict } from "../support/report.mjs"
import { settings, wantsCase } from "../support/settings.mjs"
import { pipelines } from "../tpch/pipelines.mjs"
import { statements } from "../tpch/statements.mjs"
import { specs, tablePaths } from "../tpch/tables.mjs"

const MOST_MEAN = 6
const MOST_EACH = 12

const { read } = await import(entryPoint("io/index.js"))

const duckdb = await (await DuckDBInstance.create()).connect()
const tables = {}
for (const [name, path] of Object.entries(tablePaths(settings.scale))) {
  tables[name] = read.parquet(schema(specs[name]), path)
  await duckdb.run(`create view ${name} as from read_parquet(${quotedString(path)})`)
}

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
function checkAnswer(name, ours, theirs) {
  const unmatched = [...theirs]
  for (const row of ours.map(Object.values)) {
    const at = unmatched.findIndex((other) => row.every((value, i) => sameValue(value, other[i])))
    if (at < 0) throw new Error(`DuckDB's answer to ${name} lacks the row ${row.join(", ")}.`)
    unmatched.splice(at, 1)
  }
  if (unmatched.length > 0) throw new Error(`${name} lacks the row ${unmatched[0].join(", ")}.`)
}

printHeader(
  `TPC-H at scale ${settings.scale}`,
  "From Parquet files in the system's cache, under the default memory limit. Medians in ms.",
  ["query", "nullframe", "DuckDB", "nullframe's time"],
)
const ratios = []
for (const [number, pipeline] of Object.entries(pipelines)) {
  const name = `query ${number.padStart(2, "0")}`
  if (!wantsCase(name)) continue
  const ours = () => Effect.runPromise(pipeline(tables).collectNullable())
  const theirs = async () => (await duckdb.run(statements[number])).getRows()
  checkAnswer(name, await ours(), await theirs())
  const timed = (run) => () => ({ run, columns: (rows) => ({ count: [rows.length] }) })
  const times = await race(name, { nullframe: timed(ours), DuckDB: timed(theirs) })
  ratios.push(times.nullframe / times.DuckDB)
  printRow([number, ...[times.nullframe, times.DuckDB].map(figure), `${figure(ratios.at(-1))}×`])
}
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)
const worst = Math.max(...ratios)
console.log(
  `\nGeometric mean ${figure(mean)}× DuckDB (at most ${MOST_MEAN}: ${verdict(mean <= MOST_MEAN)}); ` +
    `worst ${figure(worst)}× (at most ${MOST_EACH}: ${verdict(worst <= MOST_EACH)}).`,
)
