import type { CallSite, ScalarFunction } from "../../../functions/definition.js"
import { isNested } from "../../../schema/data-type.js"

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

/** For a call that compares. DuckDB has its own order for nested values, and for the nulls in them. */
export const unlessNested =
  <Rest extends unknown[]>(
    write: (operands: readonly string[], site: CallSite, ...rest: Rest) => string | undefined,
  ) =>
  (operands: readonly string[], site: CallSite, ...rest: Rest): string | undefined =>
    site.args.some(({ type }) => isNested(type)) ? undefined : write(operands, site, ...rest)
