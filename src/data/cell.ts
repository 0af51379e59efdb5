import type { EvaluationReason } from "../errors.js"

/**
 * One value as the engines hold it.
 *
 * | type                | cell                                      |
 * | ------------------- | ----------------------------------------- |
 * | boolean, string     | the same                                  |
 * | int, long, double   | `number`; an integer is never −0          |
 * | bigint              | `bigint`                                  |
 * | date                | days since 1970, a `number`               |
 * | timestamp           | microseconds since 1970, a `bigint`       |
 * | decimal             | the unscaled `bigint`                     |
 * | binary              | `Uint8Array`                              |
 * | array, struct       | an array of cells; a struct's by position |
 * | map                 | an array of `[key, value]`                |
 */
export type Cell = null | boolean | number | bigint | string | Uint8Array | readonly Cell[]

/**
 * A fault in one value, thrown by code that does not know its column or row.
 * The loop around that code catches it and adds them.
 */
export class CellError extends Error {
  readonly reason: EvaluationReason

  /** `message` is a sentence on what went wrong and one on the way out. */
  constructor(reason: EvaluationReason, message: string) {
    super(message)
    this.reason = reason
  }
}

/** A null where a non-null field is declared. `path` leads to it inside an array or struct. */
export class NullCellError extends CellError {
  readonly path: string

  constructor(path: string) {
    super("invalidArgument", `Found null${path && ` at ${path}`}, which is declared non-null.`)
    this.path = path
  }
}

export const MAX_INT = 2 ** 31 - 1
export const MIN_INT64 = -(2n ** 63n)
export const MAX_INT64 = 2n ** 63n - 1n

export const fitsInt64 = (value: bigint): boolean => BigInt.asIntN(64, value) === value
