import { epochDay, MICROS_PER_DAY } from "../data/calendar.js"
import type { Comparison } from "../functions/definition.js"
import { types } from "../schema/data-type.js"
import type { Expr } from "./expression.js"

/**
 * Where a date is compared with a timestamp literal, gives the literal as the date that splits days
 * alike. The column then needs no cast, which could fail and so would keep the condition in place.
 */
export function withDateBound(comparison: Comparison, args: readonly Expr[]): readonly Expr[] {
  const at = args.findIndex((arg) => arg._tag === "Literal" && arg.type.kind === "timestamp")
  const [bound, other] = [args[at], args[1 - at]]
  if (bound?._tag !== "Literal" || bound.value === null || other?.type.kind !== "date") return args
  const micros = bound.value as bigint
  const isMidnight = micros % MICROS_PER_DAY === 0n
  if (!isMidnight && (comparison === "=" || comparison === "<=>" || comparison === "!="))
    return args
  const roundsUp = !isMidnight && (comparison === "<" || comparison === ">=") === (at === 1)
  const day = epochDay(micros) + Number(roundsUp)
  return args.with(at, { ...bound, type: types.date, value: day })
}
