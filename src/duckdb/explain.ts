import * as Effect from "effect/Effect"
import { checkArity } from "../arity.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import type { DataFrame } from "../dsl/frame.js"
import { planOf } from "../dsl/frame-builder.js"
import { place } from "../engine/duckdb/placement.js"
import { cachedTable } from "../engine/duckdb/sources/cached-tables.js"
import { explain as describe } from "../plan/explain.js"
import { fixTime } from "../plan/fix-time.js"

/**
 * The plan that `collect` would run, with the engine of each step, and the reason for each that
 * is local. It reads the footers of Parquet files, and needs no layer.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import * as DuckDb from "nullframe/duckdb"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 2 }, { n: 1 }])
 * console.log(await Effect.runPromise(DuckDb.explain(numbers.orderBy("n"))))
 * ```
 */
export function explain<S>(frame: DataFrame<S> | AnyFrame): Effect.Effect<string> {
  checkArity("DuckDb.explain", arguments, 1)
  const given = planOf(frame)
  return Effect.clockWith((clock) =>
    place(
      fixTime(given, clock.currentTimeMillisUnsafe()),
      "collect",
      (source) => !!cachedTable(source),
    ),
  ).pipe(
    Effect.map(({ plan, local, callingBack }) =>
      describe(plan, (node, line) => {
        if (local.has(node)) return `[local]  ${line} -- ${local.get(node)}`
        return callingBack.has(node)
          ? `[both]   ${line} -- ${callingBack.get(node)}`
          : `[DuckDB] ${line}`
      }),
    ),
  )
}
