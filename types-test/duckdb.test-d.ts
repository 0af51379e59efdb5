import { Effect } from "effect"
import { DataFrame, schema, type FrameError } from "nullframe"
import * as DuckDb from "nullframe/duckdb"
import { expectError, expectType } from "tsd"

const numbers = DataFrame.fromRows(schema({ n: "int" }), [])

expectType<Effect.Effect<number, FrameError>>(
  numbers.count().pipe(Effect.provide(DuckDb.layer({ memoryLimit: "1.5 GiB", threads: 2 }))),
)
expectType<Effect.Effect<string>>(DuckDb.explain(numbers))
expectType<Effect.Effect<string>>(DuckDb.explain(numbers.dynamic()))

expectError(DuckDb.layer({ memoryLimit: "lots" }))
