import { createRequire } from "node:module"
import type * as Bindings from "@duckdb/node-bindings"
import * as Effect from "effect/Effect"
import { IoError } from "../../errors.js"

/** DuckDB's C API. */
export type Native = typeof Bindings

const INSTALL = "Run: npm install @duckdb/node-api@latest"

/** The bindings belong to `@duckdb/node-api`, whose own classes hide the buffers. */
export const loadNative: Effect.Effect<Native, IoError> = Effect.try({
  try: (): Native => {
    // A CommonJS bundle has no import.meta.
    const api = createRequire(import.meta.url ?? __filename).resolve("@duckdb/node-api")
    return createRequire(api)("@duckdb/node-bindings")
  },
  catch: (cause) =>
    new IoError({ message: `The DuckDB engine cannot load @duckdb/node-api. ${INSTALL}`, cause }),
}).pipe(
  Effect.filterOrFail(
    (native) => parseInt(native.library_version().slice(1)) >= 2,
    (native) =>
      new IoError({
        message: `The DuckDB engine needs DuckDB 2, and found ${native.library_version()}. ${INSTALL}`,
      }),
  ),
)
