import { castCanFail } from "../../../functions/cast/rules.js"
import { isEnum, isIntegral, sameType, types, type DataType } from "../../../schema/data-type.js"
import { isTextWithin } from "../../../schema/widen.js"
import { onlyIf, sqlCast, sqlString, sqlTryCast } from "./duckdb-syntax.js"
import { decimalToDoubleSql, integerOrNull } from "./number-sql.js"
import { dateOfTimestamp, timestampOfDate } from "./time-sql.js"

/** DuckDB would also take a fraction, an exponent or hexadecimal digits. */
const integerIn = (text: string): string =>
  `TRY_CAST(regexp_extract(${text}, '^[\\x00-\\x20\\x7f]*([+-]?[0-9]+)[\\x00-\\x20\\x7f]*$', 1) AS BIGINT)`

function toInteger(sql: string, from: DataType, to: DataType): string | undefined {
  if (from.kind === "string") return integerOrNull(integerIn(sql), to)
  if (from.kind === "boolean" || isIntegral(from)) {
    return castCanFail(from, to, "cast") ? integerOrNull(sql, to) : sqlCast(sql, to)
  }
  const isFraction = from.kind === "decimal" || (from.kind === "double" && to.kind !== "bigint")
  return isFraction ? integerOrNull(`trunc(${sql})`, to) : undefined
}

/** The value in another type, or null if it does not convert. `undefined` if DuckDB would differ. */
export function castSql(sql: string, from: DataType, to: DataType): string | undefined {
  if (from.kind === "null") return sqlCast("NULL", to)
  if (sameType(from, to) || isTextWithin(from, to)) return sql
  if (isEnum(to)) {
    const text = castSql(sql, from, types.string)
    return text && onlyIf(`${text} IN (${to.members.map(sqlString).join(", ")})`, text)
  }
  if (isIntegral(to)) return toInteger(sql, from, to)
  if (to.kind === "double" && from.kind === "decimal") return decimalToDoubleSql(sql, from)
  if (to.kind === "decimal" && (from.kind === "decimal" || isIntegral(from))) {
    return (castCanFail(from, to, "cast") ? sqlTryCast : sqlCast)(sql, to)
  }
  if (from.kind === "timestamp" && to.kind === "date") return dateOfTimestamp(sql)
  if (from.kind === "date" && to.kind === "timestamp") return timestampOfDate(sql)
  const isPlain =
    (from.kind === "boolean" || isIntegral(from)) &&
    ["boolean", "double", "string"].includes(to.kind)
  return isPlain ? sqlCast(sql, to) : undefined
}
