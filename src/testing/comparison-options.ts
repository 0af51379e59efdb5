import type { Layer } from "effect/Layer"
import { checkOptions } from "../data/options.js"
import { refuse, type FrameError } from "../errors.js"

/** Options of `assertSchemaEqual`. */
export interface SchemaComparison {
  /** Lets `"int"` equal `"int?"`, inside arrays and structs too. The default is `false`. */
  readonly ignoreNullable?: boolean | undefined
  /** Matches columns by name alone. The default is `false`. */
  readonly ignoreColumnOrder?: boolean | undefined
}

/** Options of `assertColumnEqual`. */
export interface ColumnComparison extends Pick<SchemaComparison, "ignoreNullable"> {
  /** Doubles match if `|actual − expected| ≤ atol + rtol × |expected|`. The default is 0. */
  readonly rtol?: number | undefined
  /** The absolute part of the tolerance for doubles; see `rtol`. The default is 0. */
  readonly atol?: number | undefined
  /** The engine to run on, such as `Spark.layer({ url })`. The default is the local one. */
  readonly layer?: Layer<never, FrameError> | undefined
}

/** Options of `assertFrameEqual`. */
export interface FrameComparison extends SchemaComparison, ColumnComparison {
  /** Rows must come in the same order. The default is `false`: only `orderBy` promises an order. */
  readonly checkRowOrder?: boolean | undefined
}

export const schemaOptions = ["ignoreNullable", "ignoreColumnOrder"]
export const columnOptions = ["ignoreNullable", "rtol", "atol", "layer"]
export const frameOptions = ["checkRowOrder", "ignoreColumnOrder", ...columnOptions]

/** A misspelt option or a NaN tolerance would change what a test proves. */
export function checkComparison(
  options: FrameComparison,
  caller: string,
  known: readonly string[],
): void {
  checkOptions(options, caller, known)
  for (const tolerance of [options.rtol ?? 0, options.atol ?? 0]) {
    if (!Number.isFinite(tolerance) || tolerance < 0) {
      refuse("rtol and atol are finite numbers, 0 or more.")
    }
  }
}
