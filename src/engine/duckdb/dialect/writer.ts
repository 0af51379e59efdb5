import type { CallSite, ScalarFunction } from "../../../functions/definition.js"

/**
 * The SQL of a call, safe to use as an operand and of the result's type. It never fails:
 * where the call would, it gives null. `undefined` where DuckDB's answer could differ from ours.
 */
export type Writer = (
  operands: readonly string[],
  site: CallSite,
  fn: ScalarFunction,
) => string | undefined

export type Writers = Readonly<Record<string, Writer>>
