import { holdsDoubles } from "../../../data/compare.js"
import type { CallSite } from "../../../functions/definition.js"
import type { AggregateCall, WindowCall } from "../../../plan/plan.js"
import {
  decimalType,
  isNested,
  MAX_PRECISION,
  types,
  type DecimalType,
} from "../../../schema/data-type.js"
import { allPresent, sqlCall } from "../../sql/clauses.js"
import type { CallClause } from "../../sql/dialect.js"
import { onlyIf, sqlCast, sqlLiteral, sqlTryCast } from "./duckdb-syntax.js"
import {
  asDecimalResult,
  dividedHalfUp,
  DOUBLE_DIGITS,
  fromUnscaled,
  integerOrNull,
  throughText,
  unscaledOf,
} from "./number-sql.js"
import { unlessNested } from "./call-writer.js"

/** `overflow` is SQL that fails the query. `undefined` where DuckDB's answer could differ. */
type Writer = (
  operands: readonly string[],
  site: CallSite,
  clause: CallClause,
  overflow: () => string,
) => string | undefined

const named =
  (name: string): Writer =>
  (operands, { result }, { suffix }) =>
    sqlCast(suffix(sqlCall(name, operands)), result)

/** For a call that keeps one row's value. DuckDB holds a nested one as a sort key, where −0 is 0. */
const unlessNestedDoubles =
  (write: Writer): Writer =>
  (operands, site, clause, overflow) =>
    !clause.windowed && isNested(site.result) && holdsDoubles(site.result)
      ? undefined
      : write(operands, site, clause, overflow)

/** The longest frame that is added up anew for each row. */
const MAX_LISTED_ROWS = 1000

/** A frame's doubles must be added in its order, and DuckDB's `sum` adds them as a tree. */
function floatSum(value: string, { suffix, call }: CallClause): string | undefined {
  const { unit, start, end } = "frame" in call ? call.frame : { start: -Infinity, end: Infinity }
  if (start === -Infinity && end === Infinity) return suffix(`sum(${value})`)
  const isShort = unit === "rows" && end - start < MAX_LISTED_ROWS
  return isShort ? `list_sum(${suffix(`list(${value})`)})` : undefined
}

const summing =
  (modifier: "" | "DISTINCT ", fails: boolean): Writer =>
  ([value], { result }, clause, overflow) => {
    if (result.kind === "double") return modifier ? undefined : floatSum(value, clause)
    const sum = clause.suffix(`sum(${modifier}${value})`)
    // A decimal sum has ten more digits than its terms. Past those, DuckDB fails the query itself.
    if (result.kind === "decimal") {
      if (!fails && result.precision === MAX_PRECISION) return undefined
      return fails ? asDecimalResult(sum, result) : sqlTryCast(sum, result)
    }
    const fitted = integerOrNull(sum, result)
    return fails ? `coalesce(${fitted}, ${onlyIf(allPresent([sum]), overflow())})` : fitted
  }

function decimalMean(sum: string, count: string, type: DecimalType, result: DecimalType): string {
  const digits = unscaledOf(sum, decimalType(type.precision + 10, type.scale))
  // Spark works out a mean of so few digits in doubles.
  if (result.precision <= DOUBLE_DIGITS) {
    return throughText(`${sqlCast(digits, types.double)} / ${count} / 1e${type.scale}`, result)
  }
  const shift = 10 ** (result.scale - type.scale)
  if (type.precision + 14 < MAX_PRECISION) {
    return fromUnscaled(dividedHalfUp(`(${digits} * ${shift})`, count), result)
  }
  const fraction = dividedHalfUp(`(${digits} % ${count} * ${shift})`, count)
  return fromUnscaled(`${digits} // ${count} * ${shift} + ${fraction}`, result)
}

const avg: Writer = ([value], { args: [{ type }], result }, clause) => {
  const [sum, count] = [`sum(${value})`, `count(${value})`].map(clause.suffix)
  if (type.kind === "decimal" && result.kind === "decimal") {
    return result.precision < MAX_PRECISION ? decimalMean(sum, count, type, result) : undefined
  }
  const total = type.kind === "int" ? sum : floatSum(sqlCast(value, types.double), clause)
  return total && `(${sqlCast(total, types.double)} / ${count})`
}

/** Written out, as DuckDB's own percentile interpolates in another way. */
function percentile(value: string, fraction: unknown, clause: CallClause): string | undefined {
  if (clause.windowed || typeof fraction !== "number") return undefined
  const position = `((len(v) - 1) * ${sqlLiteral(fraction, types.double)})`
  const [low, high] = ["floor", "ceil"].map((name) => `v[${name}(${position})::BIGINT + 1]`)
  const between = `${low} + (${position} - floor(${position})) * (${high} - ${low})`
  const sorted = `list_sort(${presentIn(clause.suffix(`list(${value})`))})`
  return `list_transform([${sorted}], lambda v: IF(${low} = ${high}, ${low}, ${between}))[1]`
}

const presentIn = (list: string): string =>
  `coalesce(list_filter(${list}, lambda x: x IS NOT NULL), [])`

const firstOrLast =
  (name: "first" | "last"): Writer =>
  ([value], { args }, { suffix, windowed, order }) => {
    const skipsNulls = args[1]?.value === true
    if (windowed) return suffix(`${name}_value(${value}${skipsNulls ? " IGNORE NULLS" : ""})`)
    if (!skipsNulls) return suffix(`${name}(${value}${order})`)
    return name === "first"
      ? suffix(`any_value(${value}${order})`)
      : `${presentIn(suffix(`list(${value}${order})`))}[-1]`
  }

/** Of ties DuckDB takes the first, and a frame's order promises the last. */
const extremeBy =
  (name: string): Writer =>
  (operands, { args: [, key] }, { suffix, windowed }) =>
    windowed || isNested(key.type) ? undefined : suffix(sqlCall(name, operands))

const lagOrLead =
  (name: string): Writer =>
  (operands, { args }, { suffix }) =>
    args[3]?.value === true ? undefined : suffix(sqlCall(name, operands.slice(0, 3)))

/** Inside a struct, a null value is not passed over. A key for ties would need a window in a window. */
const lagOrLeadMarked =
  (name: string): Writer =>
  ([value, marker, key], _, { suffix }) => {
    const boxed = onlyIf(`${marker} IS NOT NULL`, `struct_pack(v := ${value})`)
    return key ? undefined : `(${suffix(`${name}(${boxed} IGNORE NULLS)`)}).v`
  }

const aggregateSql: Readonly<Record<string, Writer>> = {
  count: ([value = "*"], _, { suffix }) => suffix(`count(${value})`),
  countIf: ([value], _, { suffix }) => suffix(`count(${onlyIf(value, "1")})`),
  countDistinct: unlessNested((operands, _, { suffix }) => {
    const together = onlyIf(allPresent(operands), sqlCall("row", operands))
    return suffix(`count(DISTINCT ${operands.length > 1 ? together : operands[0]})`)
  }),
  sum: summing("", true),
  trySum: summing("", false),
  sumDistinct: summing("DISTINCT ", true),
  avg,
  mean: avg,
  min: unlessNested(named("min")),
  max: unlessNested(named("max")),
  boolAnd: named("bool_and"),
  boolOr: named("bool_or"),
  minBy: unlessNestedDoubles(extremeBy("arg_min_null")),
  maxBy: unlessNestedDoubles(extremeBy("arg_max_null")),
  first: unlessNestedDoubles(firstOrLast("first")),
  last: unlessNestedDoubles(firstOrLast("last")),
  collectList: ([value], _, { suffix, order }) => presentIn(suffix(`list(${value}${order})`)),
  median: ([value], _, clause) => percentile(value, 0.5, clause),
  percentile: ([value], { args }, clause) => percentile(value, args[1].value, clause),

  rowNumber: named("row_number"),
  rank: named("rank"),
  denseRank: named("dense_rank"),
  percentRank: named("percent_rank"),
  cumeDist: named("cume_dist"),
  ntile: named("ntile"),
  lag: lagOrLead("lag"),
  lead: lagOrLead("lead"),
  lagMarked: lagOrLeadMarked("lag"),
  leadMarked: lagOrLeadMarked("lead"),
  nthValue: ([value, position], { args }, { suffix }) =>
    suffix(`nth_value(${value}, ${position}${args[2]?.value === true ? " IGNORE NULLS" : ""})`),
}

export const aggregateCall: Writer = (operands, site, clause, overflow) =>
  aggregateSql[clause.call.fn.name]?.(operands, site, clause, overflow)

export function hasAggregateSql(call: AggregateCall | WindowCall): boolean {
  const clause = { suffix: String, windowed: "frame" in call, call, order: "" }
  return aggregateCall(call.args, call.site, clause, String) !== undefined
}
