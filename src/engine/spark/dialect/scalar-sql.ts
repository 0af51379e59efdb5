import type { catalog } from "../../../functions/catalog.js"
import type { CallSite, ScalarFunction } from "../../../functions/definition.js"
import { DEFAULT_PATTERN } from "../../../functions/scalar/date-conversions.js"
import { holdsMap, isIntegral, sameType, type StructType } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"
import { castSql } from "./cast-sql.js"
import { fromJsonSql } from "./from-json-sql.js"
import { sparkNames } from "./function-names.js"
import { checkLong } from "./long-check.js"
import { mapSql } from "./map-sql.js"
import { fieldOf, structOf } from "./nested-sql.js"
import { fromEitherEnd, portableSql } from "./portable-sql.js"
import { raise, sqlLongOrNull, sqlString, sqlType } from "./spark-syntax.js"

/** The SQL of a call, given the SQL of its arguments. It is safe to use as an operand. */
type Writer = (operands: readonly string[], site: CallSite, fn: ScalarFunction) => string

type ScalarName =
  | "exactCast"
  | "repeatedKey"
  | keyof typeof mapSql
  | { [Heading in keyof Scalars]: keyof Scalars[Heading] }[keyof Scalars]
type Scalars = Omit<typeof catalog, "Aggregates" | "Windows">

const infix =
  (symbol: string): Writer =>
  ([a, b]) =>
    `(${a} ${symbol} ${b})`

const tryInRange =
  (name: string): Writer =>
  (operands, { result }) =>
    result.kind === "long" ? sqlLongOrNull(sqlCall(name, operands)) : sqlCall(name, operands)

/** Spark rounds a decimal to this many digits when it changes its sign. */
const SIGNED_DIGITS = 34

/** `ofText` is the SQL that does the same to the text of a decimal with more digits. */
const changingSign =
  (name: string, ofText: (text: string) => string): Writer =>
  ([a], { result }) =>
    result.kind === "decimal" && result.precision > SIGNED_DIGITS
      ? `CAST(${ofText(`string(${a})`)} AS ${sqlType(result)})`
      : sqlCall(name, [a])

const trimming =
  (name: string, side: string): Writer =>
  ([text, unwanted]) =>
    unwanted ? `trim(${side} ${unwanted} FROM ${text})` : `${name}(${text})`

const withUnitKeyword =
  (name: string): Writer =>
  ([, ...operands], { args: [unit] }) =>
    sqlCall(name, [String(unit.value).toUpperCase(), ...operands])

/** Spark would make null of seconds that are NaN or infinite, so those become seconds that it refuses. */
const withSeconds =
  (name: string): Writer =>
  (operands) =>
    sqlCall(name, [...operands.slice(0, 5), `if(abs(${operands[5]}) > 61, -1, ${operands[5]})`])

/**
 * Unless the index is a literal, Spark 4.3 takes an element of an array without nulls to be
 * non-null, and then reads a null array or index as if it held a value. So those are tested first.
 */
const element =
  (access: (operands: readonly string[], site: CallSite) => string): Writer =>
  (operands, site) => {
    const { args } = site
    const isLiteral = (args[1].value ?? null) !== null
    const tests = operands.flatMap((sql, at) => (args[at].nullable ? `${sql} IS NULL` : []))
    return isLiteral || tests.length === 0
      ? access(operands, site)
      : `if(${tests.join(" OR ")}, NULL, ${access(operands, site)})`
  }

const scalarSql: Readonly<Record<ScalarName, string | Writer>> = {
  ...sparkNames,
  ...portableSql,
  ...mapSql,
  eq: infix("="),
  neq: infix("!="),
  lt: infix("<"),
  lte: infix("<="),
  gt: infix(">"),
  gte: infix(">="),
  eqNullSafe: infix("<=>"),
  not: ([a]) => `(NOT ${a})`,
  isNull: ([a]) => `(${a} IS NULL)`,
  isNotNull: ([a]) => `(${a} IS NOT NULL)`,

  // Spark's own compares arrays and structs without widening what is inside them.
  nullif: ([a, b], { args: [first, second] }) =>
    sameType(first.type, second.type)
      ? `nullif(${a}, ${b})`
      : `if(${castSql(a, first.type, second.type, "cast")} = ${b}, NULL, ${a})`,
  // Spark's own would widen a decimal to hold an int.
  zeroifnull: ([a], { result }) => `coalesce(${a}, CAST(0 AS ${sqlType(result)}))`,

  cast: ([a], { args: [from] }, { target }) => castSql(a, from.type, target!, "cast"),
  tryCast: ([a], { args: [from] }, { target }) => castSql(a, from.type, target!, "tryCast"),
  exactCast([a], { args: [from], result }, { field, detail, target }) {
    const converted = castSql(a, from.type, target!, "cast")
    const facts = { column: sqlString(field!), value: `string(${a})`, type: sqlString(detail!) }
    const back = castSql(converted, result, from.type, "tryCast")
    // Maps cannot be compared, but their texts can.
    const isExact = holdsMap(from.type) ? `string(${back}) <=> string(${a})` : `${back} <=> ${a}`
    return `if(${isExact}, ${converted}, ${raise("digits", facts)})`
  },
  repeatedKey: ([column, reason], { result }) =>
    `CAST(${raise("repeatedKey", { column, reason })} AS ${sqlType(result)})`,

  plus: infix("+"),
  minus: infix("-"),
  times: infix("*"),
  div: infix("/"),
  mod: infix("%"),
  negate: changingSign("negative", (text) => `replace('-' || ${text}, '--')`),
  abs: changingSign("abs", (text) => `replace(${text}, '-')`),
  tryAdd: tryInRange("try_add"),
  trySubtract: tryInRange("try_subtract"),
  tryMultiply: tryInRange("try_multiply"),

  bitwiseAnd: infix("&"),
  bitwiseOr: infix("|"),
  bitwiseXor: infix("^"),
  bitwiseNot: ([a]) => `(~ ${a})`,

  trim: trimming("trim", "BOTH"),
  ltrim: trimming("ltrim", "LEADING"),
  rtrim: trimming("rtrim", "TRAILING"),

  timestampAdd: withUnitKeyword("timestampadd"),
  timestampDiff: withUnitKeyword("timestampdiff"),
  makeTimestamp: withSeconds("make_timestamp"),
  tryMakeTimestamp: withSeconds("try_make_timestamp"),
  // Spark's own wraps when the seconds are too many. A null pattern comes first.
  fromUnixtime([seconds, pattern = sqlString(DEFAULT_PATTERN)], { args }) {
    const text = `date_format(timestamp_seconds(${seconds}), ${pattern})`
    return args[1]?.nullable ? `if(${pattern} IS NULL, NULL, ${text})` : text
  },

  fromJson: ([text], _, { target }) => fromJsonSql(text, target!),

  getItem: element(([items, index]) => `${items}[${index}]`),
  elementAt: element(fromEitherEnd("element_at")),
  // Spark's optimiser gives wrong text for a concat of arrays that is cast into a concat of strings.
  concat: (parts, { result }) =>
    result.kind === "array" ? `flatten(${sqlCall("array", parts)})` : sqlCall("concat", parts),
  sequence([start, stop, ...step], { args }) {
    const steps = isIntegral(args[0].type)
      ? step
      : step.map((days) => `make_interval(0, 0, 0, ${days})`)
    return sqlCall("sequence", [start, stop, ...steps])
  },
  // The cast gives the fields their names.
  arraysZip: (lists, { result }) => `CAST(${sqlCall("arrays_zip", lists)} AS ${sqlType(result)})`,
  struct: (operands, { result }) =>
    structOf((result as StructType).fields.map(({ name }, at) => [name, operands[at]])),
  getField: ([a], _, { field }) => fieldOf(a, field!),
}

export function scalarCall(
  fn: ScalarFunction,
  operands: readonly string[],
  site: CallSite,
): string {
  const row = scalarSql[fn.name as ScalarName]
  return checkLong(
    typeof row === "string" ? sqlCall(row, operands) : row(operands, site, fn),
    fn.name,
    site,
  )
}
