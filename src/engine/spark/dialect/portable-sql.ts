import { MAX_INT } from "../../../data/cell.js"
import type { CallSite } from "../../../functions/definition.js"
import { sqlCall } from "../../sql/clauses.js"
import { normalized } from "./normalized-sql.js"

// Functions that Spark 4.0 lacks or gets wrong, in SQL that means the same to every Spark 4.

type Writer = (operands: readonly string[], site: CallSite) => string

const ofSets =
  (name: string): Writer =>
  (lists, { args }) =>
    sqlCall(
      name,
      lists.map((list, at) => normalized(list, args[at].type)),
    )

/** A position past the end of any value. Twice as much still fits in an int. */
const FAR = 1_000_000_000

const isNear = ({ value }: CallSite["args"][number]): boolean =>
  typeof value === "number" && Math.abs(value) <= FAR

const clamped = (sql: string): string =>
  `IF(${sql} > ${FAR}, ${FAR}, IF(${sql} < -${FAR}, -${FAR}, ${sql}))`

/** A position and a length that mark the same stretch, and that Spark can add without wrapping. */
function stretch(position: string, length: string): string[] {
  const end = `int(${clamped(`bigint(${position}) + ${length}`)})`
  return [clamped(position), `IF(${length} < 0, -1, ${end} - ${clamped(position)})`]
}

/**
 * A call whose last argument counts from the end if it is negative. The least int cannot be
 * negated, and Spark then reads out of bounds, which can crash the executor. A map's key is no count.
 */
export const fromEitherEnd =
  (name: string): Writer =>
  (operands, { args }) => {
    if (args[0].type.kind === "map" || isNear(args.at(-1)!)) return sqlCall(name, operands)
    const position = operands.at(-1)!
    const safe = `IF(${position} < -${MAX_INT}, -${MAX_INT}, ${position})`
    return sqlCall(name, operands.with(-1, safe))
  }

/** The inverse hyperbolic functions are both ln(2x) where the square of x would swamp the 1. */
const unlessLarge = (x: string, otherwise: string): string =>
  `IF(${x} > 1e9D, ln(${x}) + ln(2D), ${otherwise})`

export const portableSql = {
  // Spark's own lose digits near 0 and 1, and are infinite for large negative numbers.
  asinh([x]) {
    const small = `log1p(abs(${x}) + pow(${x}, 2) / (1 + hypot(1, ${x})))`
    return `(signum(${x}) * ${unlessLarge(`abs(${x})`, small)})`
  },
  acosh([x]) {
    const small = `log1p(${x} - 1 + sqrt((${x} - 1) * (${x} + 1)))`
    return `IF(${x} < 1, double('NaN'), ${unlessLarge(x, small)})`
  },

  substring(operands, { args, result }) {
    const mayWrap = result.kind === "binary" && !args.slice(1).every(isNear)
    if (!mayWrap) return sqlCall("substring", operands)
    const [bytes, position, length = String(MAX_INT)] = operands
    return sqlCall("substring", [bytes, ...stretch(position, length)])
  },
  overlay(operands, { args }) {
    if (args.slice(2).every(isNear)) return sqlCall("overlay", operands)
    const [text, inserted, position, length] = operands
    const place = length ? stretch(position, length) : [clamped(position)]
    return sqlCall("overlay", [text, inserted, ...place])
  },
  substringIndex: fromEitherEnd("substring_index"),
  splitPart: fromEitherEnd("split_part"),
  // Spark's own counts a character past U+FFFF twice, so the text before the match is measured.
  regexpInstr([text, pattern]) {
    const found = `regexp_instr(${text}, ${pattern})`
    return `IF(${found} > 1, length(split(${text}, ${pattern}, 2)[0]) + 1, ${found})`
  },

  tryToDate: ([text, pattern]) =>
    pattern ? `CAST(try_to_timestamp(${text}, ${pattern}) AS DATE)` : `TRY_CAST(${text} AS DATE)`,

  tryElementAt: fromEitherEnd("try_element_at"),
  // Spark's own gives nothing if the start and the length add up past an int.
  slice: ([items, start, length], { args }) =>
    sqlCall("slice", [
      items,
      start,
      isNear(args[2]) ? length : `IF(${length} > ${FAR}, ${FAR}, ${length})`,
    ]),
  arrayDistinct: ofSets("array_distinct"),
  arrayUnion: ofSets("array_union"),
  arrayIntersect: ofSets("array_intersect"),
  arrayExcept: ofSets("array_except"),
  arraysOverlap: ofSets("arrays_overlap"),
} satisfies Record<string, Writer>
