import type { CallSite } from "../../../functions/definition.js"

/** Functions that give a `long` which is in range whenever their arguments are. */
const staysInRange =
  /^(?:try[A-Z].*|count.*|approxCountDistinct|get|getField|getItem|elementAt|array(?:Min|Max|Position)|greatest|least|nullif|abs|negate|p?mod|m(?:in|ax)(?:By)?|first|last|mode|lag|lead|nthValue|unix(?:Seconds|Timestamp))$/

export const LONG_CHECK = "* 1024) div -1024"

export const LONG_CHECK_NOTE =
  "-(x * 1024) div -1024 is x, and overflows unless x is within ±(2^53−1), the range of a long."

/**
 * Spark's only 64-bit type is wider than `long`. A CASE would name its operand twice, and Spark
 * would then double the expression at each step of a chain when it moves a filter through it.
 */
export function checkLong(sql: string, functionName: string, { args, result }: CallSite): string {
  const isWidening = functionName === "cast" && ["int", "boolean"].includes(args[0].type.kind)
  if (result.kind !== "long" || isWidening || staysInRange.test(functionName)) return sql
  return `(-(${sql} ${LONG_CHECK})`
}
