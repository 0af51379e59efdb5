import { formatDecimal } from "../../../data/decimal.js"
import {
  decimalType,
  MAX_PRECISION,
  types,
  type DataType,
  type DecimalType,
} from "../../../schema/data-type.js"
import { onlyIf, sqlCast, sqlLiteral, sqlTryCast } from "./duckdb-syntax.js"

/** DuckDB keeps a decimal of up to this many digits in 64 bits. */
export const INT64_DIGITS = 18

/** A whole number of any width in an integer type, or null if it does not fit. */
export function integerOrNull(sql: string, type: DataType): string {
  const most = Number.MAX_SAFE_INTEGER
  return type.kind === "long"
    ? onlyIf(`${sql} BETWEEN ${-most} AND ${most}`, sqlCast(sql, type))
    : sqlTryCast(sql, type)
}

/** Casts a decimal that has the right scale already. Between 128-bit ones that would only cost time. */
export const asDecimalResult = (sql: string, type: DecimalType): string =>
  type.precision > INT64_DIGITS ? `(${sql})` : sqlCast(sql, type)

/** The digits of a decimal as an integer. Its text is the slow way, for when they have no room. */
export function unscaledOf(sql: string, { precision, scale }: DecimalType): string {
  const shifted =
    precision + scale <= MAX_PRECISION
      ? `${sqlCast(sql, decimalType(MAX_PRECISION, scale))} * 1${"0".repeat(scale)}`
      : `replace(${sqlCast(sql, types.string)}, '.', '')`
  return `CAST(${shifted} AS HUGEINT)`
}

/** The inverse of {@link unscaledOf}, or null if there are too many digits. */
export function fromUnscaled(sql: string, type: DecimalType): string {
  const unit = `'${formatDecimal(1n, type.scale)}'::DECIMAL(${MAX_PRECISION}, ${type.scale})`
  return sqlTryCast(`${sqlTryCast(sql, decimalType(MAX_PRECISION, 0))} * ${unit}`, type)
}

/** The quotient of two integers, with ties away from zero. Null for a divisor of 0. */
export const dividedHalfUp = (dividend: string, divisor: string): string =>
  `((2 * ${dividend} + sign(${dividend}) * abs(${divisor})) // nullif(2 * ${divisor}, 0))`

/** A cast by way of text. It rounds correctly, and DuckDB's between doubles and decimals do not. */
export const throughText = (sql: string, type: DataType): string =>
  sqlTryCast(sqlCast(sql, types.string), type)

/** The digits that a double holds exactly. */
export const DOUBLE_DIGITS = 15

export function decimalToDoubleSql(sql: string, type: DecimalType): string {
  const [quick, slow] = [sqlCast(sql, types.double), throughText(sql, types.double)]
  if (type.precision <= DOUBLE_DIGITS) return quick
  if (type.scale > DOUBLE_DIGITS) return slow
  const bound = sqlLiteral(10n ** BigInt(DOUBLE_DIGITS), type)
  return `IF(abs(${sql}) < ${bound}, ${quick}, ${slow})`
}
