import type { AggregateFunction } from "../../../functions/aggregate/definition.js"
import type { aggregates } from "../../../functions/aggregate/index.js"
import type { CallSite } from "../../../functions/definition.js"
import type { WindowFunction } from "../../../functions/window/definition.js"
import type { windowFunctions } from "../../../functions/window/index.js"
import type { neighbours } from "../../../plan/neighbours.js"
import { MAX_PRECISION, type DataType } from "../../../schema/data-type.js"
import { allPresent, sqlCall } from "../../sql/clauses.js"
import type { CallClause } from "../../sql/dialect.js"
import { checkLong } from "./long-check.js"
import { fieldOf, structOf, unlessNull } from "./nested-sql.js"
import { normalized } from "./normalized-sql.js"
import { sqlLongOrNull, sqlType } from "./spark-syntax.js"

/** The SQL of a call, given the SQL of its arguments. It is safe to use as an operand. */
type Writer = (operands: readonly string[], site: CallSite, clause: CallClause) => string

type Name = keyof typeof aggregates | keyof typeof windowFunctions | keyof typeof neighbours

/** In Spark 4.0's sets a NaN differs from itself, unless it is inside an array or struct. */
function setOf(value: string, type: DataType, { suffix }: CallClause): string {
  const member = normalized(value, type)
  if (type.kind !== "double") return suffix(`collect_set(${member})`)
  return `flatten(${suffix(`collect_set(${unlessNull(value, `array(${member})`)})`)})`
}

const countDistinct: Writer = (operands, { args }, clause) => {
  if (!clause.windowed) return clause.suffix(`count(DISTINCT ${operands.join(", ")})`)
  const present = allPresent(operands)
  const parts = operands.map((operand, at) => normalized(operand, args[at].type))
  const set =
    operands.length === 1
      ? setOf(operands[0], args[0].type, clause)
      : clause.suffix(`collect_set(IF(${present}, ${sqlCall("struct", parts)}, NULL))`)
  return `CAST(size(${set}) AS BIGINT)`
}

/** Spark has no DISTINCT over a window, so there it adds up the set of values. */
const sumDistinct: Writer = ([value], { args, result }, clause) => {
  if (!clause.windowed) return clause.suffix(`sum(DISTINCT ${value})`)
  const addUp = (term: string, type: string): string =>
    `aggregate(${setOf(value, args[0].type, clause)}, CAST(NULL AS ${type}), ` +
    `(_sum, _x) -> CAST(coalesce(_sum, 0) + ${term} AS ${type}))`
  if (result.kind !== "decimal" || result.precision < MAX_PRECISION) {
    return addUp("_x", sqlType(result))
  }
  // At this precision + drops a digit of the fraction, so the point is taken out and put back.
  const unscaled = "CAST(replace(CAST(_x AS STRING), '.', '') AS DECIMAL(38, 0))"
  const total = addUp(unscaled, "DECIMAL(38, 0)")
  return `CAST(concat(CAST(${total} AS STRING), 'E-${result.scale}') AS ${sqlType(result)})`
}

/** Spark 4.0's own divides by zero if a column is constant. These are the sums that it keeps. */
const corr: Writer = ([x, y], _, { suffix }) => {
  const squares = (own: string, other: string): string => {
    const paired = unlessNull(other, own)
    return `nullif(${suffix(`regr_sxy(${paired}, ${paired})`)}, 0D)`
  }
  const ratio = `${suffix(`regr_sxy(${x}, ${y})`)} / sqrt(${squares(x, y)} * ${squares(y, x)})`
  return `IF(${suffix(`regr_count(${x}, ${y})`)} > 1, ${ratio}, NULL)`
}

/** Spark 4.0 counts equal bytes apart. As hexadecimal text they sort the same, which settles ties. */
const mode: Writer = ([value], { result }, { suffix }) =>
  result.kind === "binary"
    ? `unhex(${suffix(`mode(hex(${value}), true)`)})`
    : suffix(`mode(${normalized(value, result)}, true)`)

const firstOrLast =
  (name: string): Writer =>
  ([value], { args }, { suffix }) =>
    suffix(`${name}(${value}${args[1]?.value === true ? ", true" : ""})`)

const lagOrLead =
  (name: string): Writer =>
  ([value, offset, fallback], { args }, { suffix }) =>
    args[3]?.value === true
      ? sqlCall("coalesce", [suffix(`${name}(${value}, ${offset}) IGNORE NULLS`), fallback])
      : suffix(sqlCall(name, fallback ? [value, offset, fallback] : [value, offset]))

/** Inside a struct, a null value is not passed over. */
const lagOrLeadMarked =
  (name: string): Writer =>
  ([value, marker, key], _, { suffix }) => {
    const isTied = key ? ` OR ${suffix(`lead(${unlessNull(marker, key)})`)} <=> ${key}` : ""
    const boxed = `IF(${marker} IS NULL${isTied}, NULL, ${structOf([["value", value]])})`
    return fieldOf(`(${suffix(`${name}(${boxed}) IGNORE NULLS`)})`, "value")
  }

/** A string is Spark's name for a function that it has just as we do. */
const aggregateSql: Readonly<Record<Name, string | Writer>> = {
  countIf: "count_if",
  sum: "sum",
  avg: "avg",
  mean: "avg",
  tryAvg: "try_avg",
  min: "min",
  max: "max",
  boolAnd: "bool_and",
  boolOr: "bool_or",
  minBy: "min_by",
  maxBy: "max_by",
  collectList: "collect_list",
  stddev: "stddev_samp",
  stddevSamp: "stddev_samp",
  stddevPop: "stddev_pop",
  variance: "var_samp",
  varSamp: "var_samp",
  varPop: "var_pop",
  skewness: "skewness",
  kurtosis: "kurtosis",
  covarSamp: "covar_samp",
  covarPop: "covar_pop",
  percentile: "percentile",
  rowNumber: "row_number",
  rank: "rank",
  denseRank: "dense_rank",
  percentRank: "percent_rank",
  cumeDist: "cume_dist",
  ntile: "ntile",

  count: ([value = "*"], _, { suffix }) => suffix(`count(${value})`),
  countDistinct,
  sumDistinct,
  collectSet: ([value], { args }, clause) => setOf(value, args[0].type, clause),
  corr,
  trySum([value], { result }, { suffix }) {
    const sum = suffix(`try_sum(${value})`)
    return result.kind === "long" ? sqlLongOrNull(sum) : sum
  },
  first: firstOrLast("first"),
  last: firstOrLast("last"),
  mode,
  // Spark refuses `median` over an ordered window.
  median: ([value], _, { suffix, windowed }) =>
    suffix(windowed ? `percentile(${value}, 0.5D)` : `median(${value})`),
  lag: lagOrLead("lag"),
  lead: lagOrLead("lead"),
  lagMarked: lagOrLeadMarked("lag"),
  leadMarked: lagOrLeadMarked("lead"),
  nthValue: ([value, position], { args }, { suffix }) =>
    suffix(`nth_value(${value}, ${position})${args[2]?.value === true ? " IGNORE NULLS" : ""}`),
}

export function aggregateCall(
  fn: AggregateFunction | WindowFunction,
  operands: readonly string[],
  site: CallSite,
  clause: CallClause,
): string {
  if (fn.kind === "aggregate" && fn.distinctOf) {
    return aggregateCall(fn.distinctOf, operands.with(0, `DISTINCT ${operands[0]}`), site, clause)
  }
  const { name } = fn
  const row = aggregateSql[name as Name]
  const sql =
    typeof row === "string" ? clause.suffix(sqlCall(row, operands)) : row(operands, site, clause)
  return checkLong(sql, name, site)
}
