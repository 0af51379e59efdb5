import { floorDivide, formatDate, MICROS_PER_DAY } from "../../../data/calendar.js"
import type { Cell } from "../../../data/cell.js"
import { formatDecimal } from "../../../data/decimal.js"
import type { DataType } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"
import { sqlString, sqlType } from "./spark-syntax.js"

/** In brackets, a minus sign cannot meet another and start a comment. */
const signed = (text: string): string => (text.startsWith("-") ? `(${text})` : text)

function doubleLiteral(value: number): string {
  if (!Number.isFinite(value)) return `double('${value}')`
  return signed(`${Object.is(value, -0) ? "-0.0" : value}D`)
}

function timestampLiteral(micros: bigint): string {
  const days = floorDivide(micros, MICROS_PER_DAY)
  const inDay = Number(micros - days * MICROS_PER_DAY)
  const time = new Date(Math.floor(inDay / 1000)).toISOString().slice(11, 19)
  const fraction = inDay % 1e6 === 0 ? "" : `.${String(inDay % 1e6).padStart(6, "0")}`
  return `TIMESTAMP '${formatDate(Number(days))} ${time}${fraction}Z'`
}

/** SQL for a value, of exactly this type, that is safe to use as an operand. */
export function sqlLiteral(cell: Cell, type: DataType): string {
  if (type.kind === "null") return "NULL"
  if (cell === null) return `CAST(NULL AS ${sqlType(type)})`
  switch (type.kind) {
    case "boolean":
    case "int":
      return signed(String(cell))
    case "long":
    case "bigint":
      return signed(`${cell}L`)
    case "double":
      return doubleLiteral(cell as number)
    case "decimal":
      return `CAST(${formatDecimal(cell as bigint, type.scale)}BD AS ${sqlType(type)})`
    case "string":
      return sqlString(cell as string)
    case "binary":
      return `X'${Buffer.from(cell as Uint8Array).toString("hex")}'`
    case "date":
      return `DATE '${formatDate(cell as number)}'`
    case "timestamp":
      return timestampLiteral(cell as bigint)
    case "array": {
      const items = (cell as Cell[]).map((item) => sqlLiteral(item, type.element.type))
      return items.length > 0 ? sqlCall("array", items) : `CAST(array() AS ${sqlType(type)})`
    }
    case "map": {
      const items = (cell as Cell[][]).flatMap(([key, value]) => [
        sqlLiteral(key, type.key.type),
        sqlLiteral(value, type.value.type),
      ])
      return items.length > 0 ? sqlCall("map", items) : `CAST(map() AS ${sqlType(type)})`
    }
    case "struct":
      return sqlCall(
        "named_struct",
        type.fields.flatMap((field, at) => [
          sqlString(field.name),
          sqlLiteral((cell as Cell[])[at], field.type),
        ]),
      )
  }
}
