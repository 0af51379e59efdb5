import * as Effect from "effect/Effect"
import { printHeader } from "../support/report.mjs"
import { settings } from "../support/settings.mjs"
import { raceQueries } from "../tpch/against-duckdb.mjs"

printHeader(
  `TPC-H at scale ${settings.scale}`,
  "From Parquet files in the system's cache, under the default memory limit. Medians in ms.",
  ["query", "nullframe", "DuckDB", "nullframe's time"],
)
await raceQueries(Effect.runPromise, { mostMean: 6, mostEach: 12 })
