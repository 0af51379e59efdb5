import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { checkCount } from "../arity.js"
import { checkOptions } from "../data/options.js"
import { openDatabase } from "../engine/duckdb/database.js"
import { makeDuckDbEngine } from "../engine/duckdb/duckdb-engine.js"
import { CurrentEngine } from "../engine/service.js"
import { refuse, type IoError } from "../errors.js"

/** What DuckDB may use of the machine. */
export interface Options {
  /**
   * What all of the layer's actions may hold in DuckDB before it spills to disk: bytes, or a size
   * such as `"2GB"`. By default 80% of the machine's memory. If given, it also takes the place of
   * the local engine's limit, for local steps and for a collected result.
   */
  readonly memoryLimit?: number | `${number}${"" | " "}${"MB" | "GB" | "MiB" | "GiB"}` | undefined
  /** By default, one for each core. */
  readonly threads?: number | undefined
  /** Where to make the folder that DuckDB spills to. By default the system's temporary folder. */
  readonly tempDirectory?: string | undefined
}

const units: Readonly<Record<string, number>> = { MB: 1e6, GB: 1e9, MiB: 2 ** 20, GiB: 2 ** 30 }

function bytesOf(limit: unknown): number {
  const [, size, unit] = /^([\d.]+) ?(\w+)$/.exec(String(limit)) ?? []
  const bytes = typeof limit === "number" ? limit : Number(size) * units[unit]
  return bytes > 0
    ? bytes
    : refuse('memoryLimit is a number of bytes above 0, or a size such as "2GB".')
}

/**
 * Runs actions in DuckDB wherever its results are exactly the local engine's, and the rest locally.
 * It needs `@duckdb/node-api`. The database and its temporary files end with the layer.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import * as DuckDb from "nullframe/duckdb"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 2 }, { n: 1 }])
 * const duckdb = DuckDb.layer({ memoryLimit: "2GB" })
 * await Effect.runPromise(numbers.orderBy("n").show().pipe(Effect.provide(duckdb)))
 * ```
 */
export function layer(options: Options = {}): Layer.Layer<never, IoError> {
  checkCount("DuckDb.layer", arguments, 1)
  checkOptions(options, "DuckDb.layer", ["memoryLimit", "threads", "tempDirectory"])
  const { threads, tempDirectory } = options
  const memoryLimit = options.memoryLimit === undefined ? undefined : bytesOf(options.memoryLimit)
  if (threads !== undefined && !(Number.isInteger(threads) && threads > 0)) {
    refuse("threads is a whole number from 1.")
  }
  if (tempDirectory !== undefined && (typeof tempDirectory !== "string" || !tempDirectory)) {
    refuse("tempDirectory is the path of a folder.")
  }
  return Layer.effect(
    CurrentEngine,
    Effect.map(openDatabase({ memoryLimit, threads, tempDirectory }), (database) =>
      makeDuckDbEngine(database, memoryLimit),
    ),
  )
}
