// What a run time must support: generated code, files and their codecs, and DuckDB's native module.
import { Effect } from "effect"
import { DataFrame, schema, udf } from "nullframe"
import * as DuckDb from "nullframe/duckdb"
import { read, write } from "nullframe/io"

const Numbers = schema({ n: "int?", at: "timestamp" })
const isEven = udf(["int"], "boolean", (n) => n % 2 === 0)
const frame = DataFrame.fromRows(Numbers, [{ n: 2, at: new Date(0) }, { at: new Date(1) }])

const files = [
  ["csv", "n.csv.gz"],
  ["json", "n.jsonl"],
  ["arrow", "n.arrow", { compression: "lz4" }],
  ["parquet", "n.parquet", { compression: "zstd" }],
]

export const answers = Effect.forEach(
  files,
  Effect.fnUntraced(function* ([format, path, options]) {
    yield* write[format](frame, path, { ...options, overwrite: true })
    const rows = read[format](Numbers, path)
      .orderBy("at")
      .select((c) => ({ even: isEven(c.n) }))
      .collectNullable()
    return JSON.stringify([yield* rows, yield* Effect.provide(rows, DuckDb.layer())])
  }),
)
