import { castAddsNulls, positionIn, type CastMode } from "../../../functions/cast/rules.js"
import type { DataType } from "../../../schema/data-type.js"
import { sqlCall, sqlLongOrNull, sqlString, sqlType } from "./spark-syntax.js"

const LAST_SECOND = 9_223_372_036_854

/** Spark matches struct fields by position, so nested values are taken apart and rebuilt. */
export function castSql(operand: string, from: DataType, to: DataType, mode: CastMode): string {
  if (mode === "tryCast" && to.kind === "long" && castAddsNulls(from, to, mode)) {
    return sqlLongOrNull(`TRY_CAST(${operand} AS BIGINT)`)
  }
  if (from.kind === "decimal" && to.kind === "timestamp" && from.precision - from.scale > 12) {
    // Spark's own cast wraps when the seconds are too many.
    const beyond = mode === "cast" ? `timestamp_seconds(CAST(${operand} AS BIGINT))` : "NULL"
    return `if(abs(double(${operand})) < ${LAST_SECOND}, CAST(${operand} AS TIMESTAMP), ${beyond})`
  }
  if (from.kind === "array" && to.kind === "array") {
    const element = castSql("_item", from.element.type, to.element.type, mode)
    return element === "_item" ? operand : `transform(${operand}, _item -> ${element})`
  }
  if (from.kind === "struct" && to.kind === "struct") {
    if (mode === "cast" && sqlType(from) === sqlType(to)) return operand
    const fields = to.fields.flatMap((field) => {
      const name = sqlString(field.name)
      const source = from.fields[positionIn(from, field)]
      return [name, castSql(`${operand}[${name}]`, source.type, field.type, mode)]
    })
    return `if(${operand} IS NULL, NULL, ${sqlCall("named_struct", fields)})`
  }
  if (sqlType(from) === sqlType(to)) return operand
  const tries = mode === "tryCast" && castAddsNulls(from, to, mode)
  return `${tries ? "TRY_CAST" : "CAST"}(${operand} AS ${sqlType(to)})`
}
