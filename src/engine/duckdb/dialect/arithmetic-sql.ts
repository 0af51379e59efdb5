import { wholeDigits } from "../../../functions/scalar/decimal-operators.js"
import { decimalType, MAX_PRECISION, types, type DecimalType } from "../../../schema/data-type.js"
import { asDecimal } from "../../../schema/widen.js"
import { sqlCall } from "../../sql/clauses.js"
import { sqlCast, sqlLiteral, sqlTryCast } from "./duckdb-syntax.js"
import {
  asDecimalResult,
  dividedHalfUp,
  fromUnscaled,
  INT64_DIGITS,
  integerOrNull,
  throughText,
  unscaledOf,
} from "./number-sql.js"
import type { Writer, Writers } from "./call-writer.js"

type DecimalWriter = (
  operands: readonly string[],
  args: readonly DecimalType[],
  result: DecimalType,
) => string | undefined

const numeric =
  (ofDecimals: DecimalWriter, ofOthers: Writer): Writer =>
  (operands, site, fn) =>
    site.result.kind === "decimal"
      ? ofDecimals(
          operands,
          site.args.map(({ type }) => asDecimal(type)),
          site.result,
        )
      : ofOthers(operands, site, fn)

/** Only a result whose precision was cut to the most there is can overflow. */
const asResult = (sql: string, result: DecimalType): string =>
  result.precision === MAX_PRECISION ? `TRY(${sqlCast(sql, result)})` : asDecimalResult(sql, result)

/** Integers are worked on in a wider type, which cannot overflow. */
const inWiderType =
  (symbol: string): Writer =>
  ([a, b], { result }) => {
    if (result.kind === "double") return `(${a} ${symbol} ${b})`
    const fits = result.kind === "int" || (result.kind === "long" && symbol !== "*")
    return integerOrNull(`(CAST(${a} AS ${fits ? "BIGINT" : "HUGEINT"}) ${symbol} ${b})`, result)
  }

const additive = (symbol: string): Writer =>
  numeric(
    ([a, b], args, result) =>
      args.every((arg) => arg.scale <= result.scale && wholeDigits(arg) <= wholeDigits(result))
        ? asResult(`${a} ${symbol} ${b}`, result)
        : undefined,
    inWiderType(symbol),
  )

/** DuckDB keeps a product of two 64-bit decimals in 64 bits, unless one is widened. */
const times = numeric(([a, b], [left, right], result) => {
  if (result.scale !== left.scale + right.scale) return undefined
  const isNarrow = left.precision <= INT64_DIGITS && left.precision + right.precision > INT64_DIGITS
  return asResult(
    `${isNarrow ? sqlCast(a, decimalType(INT64_DIGITS + 1, left.scale)) : a} * ${b}`,
    result,
  )
}, inWiderType("*"))

const div = numeric(
  ([a, b], [left, right], result) => {
    const shift = result.scale + right.scale - left.scale
    const digits = Math.max(left.precision + shift, right.precision)
    if (shift < 0 || digits >= MAX_PRECISION) return undefined
    const dividend = `(${unscaledOf(a, left)} * 1${"0".repeat(shift)})`
    return fromUnscaled(dividedHalfUp(dividend, unscaledOf(b, right)), result)
  },
  ([a, b]) => `(${a} / nullif(${b}, 0))`,
)

/** The least integer has no quotient by −1, though its remainder is 0. */
const mod = numeric(
  () => undefined,
  ([a, b], { result }) =>
    result.kind === "double"
      ? `(${a} % nullif(${b}, 0))`
      : `(${a} % (CASE ${b} WHEN 0 THEN NULL WHEN -1 THEN 1 ELSE ${b} END))`,
)

const changingSign =
  (name: string): Writer =>
  ([a], { result }) =>
    result.kind === "int" || result.kind === "bigint"
      ? sqlTryCast(`${name}(CAST(${a} AS HUGEINT))`, result)
      : `(${name}(${a}))`

/** As it is locally, a double near a tie is rounded as its text. From 2^52 on, all are whole. */
function roundedDouble(value: string, digits: number): string {
  const factor = sqlLiteral(10 ** digits, types.double)
  const [shifted, nearest] = [`${value} * ${factor}`, `round(${value} * ${factor})`]
  const byText = throughText(throughText(value, decimalType(MAX_PRECISION, digits)), types.double)
  return (
    `(CASE WHEN abs(${shifted}) < 1e12 AND abs(${shifted} - ${nearest}) < 0.499 ` +
    `THEN ${nearest} / ${factor} + 0 WHEN abs(${value}) < ${2 ** 52} THEN ${byText} ELSE ${value} END)`
  )
}

const round: Writer = ([a], { args: [{ type }, given], result }) => {
  const digits = Number(given?.value ?? 0)
  if (digits < 0) return undefined
  if (type.kind === "double") return digits <= 15 ? roundedDouble(a, digits) : undefined
  return sqlTryCast(a, result)
}

const toWhole =
  (name: string): Writer =>
  ([a], { args: [{ type }], result }) => {
    if (type.kind === "double") return integerOrNull(`IF(isnan(${a}), 0, ${name}(${a}))`, result)
    return sqlCast(type.kind === "decimal" ? sqlCall(name, [a]) : a, result)
  }

const [plus, minus] = [additive("+"), additive("-")]

/** Logarithms, powers and the like are not here: their last digit differs from JavaScript's. */
export const arithmeticSql: Writers = {
  plus,
  minus,
  times,
  div,
  mod,
  tryAdd: plus,
  trySubtract: minus,
  tryMultiply: times,
  tryDivide: div,
  tryMod: mod,
  negate: changingSign("-"),
  abs: changingSign("abs"),
  round,
  floor: toWhole("floor"),
  ceil: toWhole("ceil"),
  sqrt: (operands) => sqlCall("sqrt", operands),
}
