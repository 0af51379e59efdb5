import { castAddsNulls, positionIn, type CastMode } from "../../../functions/cast/rules.js"
import { elementOf } from "../../../functions/scalar/elements.js"
import {
  isNested,
  type DataType,
  type NestedType,
  type StructType,
} from "../../../schema/data-type.js"
import { fieldOf, mapElements, structOf } from "./nested-sql.js"
import { sqlLongOrNull, sqlType } from "./spark-syntax.js"

const LAST_SECOND = 9_223_372_036_854

/** Spark matches struct fields by position, so nested values are taken apart and rebuilt. */
function nestedCast(operand: string, from: NestedType, to: DataType, mode: CastMode): string {
  if (from.kind === "array") {
    return mapElements(operand, (item) =>
      castSql(item, from.element.type, elementOf(to).type, mode),
    )
  }
  if (mode === "cast" && sqlType(from) === sqlType(to)) return operand
  const fields = (to as StructType).fields.map((field) => {
    const { name, type } = from.fields[positionIn(from, field)]
    return [name, castSql(fieldOf(operand, name), type, field.type, mode)] as const
  })
  return `if(${operand} IS NULL, NULL, ${structOf(fields)})`
}

export function castSql(operand: string, from: DataType, to: DataType, mode: CastMode): string {
  if (mode === "tryCast" && to.kind === "long" && castAddsNulls(from, to, mode)) {
    return sqlLongOrNull(`TRY_CAST(${operand} AS BIGINT)`)
  }
  if (from.kind === "decimal" && to.kind === "timestamp" && from.precision - from.scale > 12) {
    // Spark's own cast wraps when the seconds are too many.
    const beyond = mode === "cast" ? `timestamp_seconds(CAST(${operand} AS BIGINT))` : "NULL"
    return `if(abs(double(${operand})) < ${LAST_SECOND}, CAST(${operand} AS TIMESTAMP), ${beyond})`
  }
  if (isNested(from) && from.kind === to.kind) return nestedCast(operand, from, to, mode)
  if (sqlType(from) === sqlType(to)) return operand
  const tries = mode === "tryCast" && castAddsNulls(from, to, mode)
  return `${tries ? "TRY_CAST" : "CAST"}(${operand} AS ${sqlType(to)})`
}
