import type { CsvReadOptions } from "../../../formats/csv/csv-options.js"
import { nullMarkers } from "../../../formats/text/cells.js"
import { types, type DataType, type Field } from "../../../schema/data-type.js"
import { castSql } from "../dialect/cast-sql.js"
import { onlyIf, sqlString, sqlTryCast } from "../dialect/duckdb-syntax.js"
import { integerOrNull } from "../dialect/number-sql.js"
import { MISFIT } from "./file-scan.js"

const DATE = String.raw`[1-9]\d{3}-\d\d-\d\d`
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?`

/** A fraction of three digits might be a group of thousands. */
const SURE_FRACTION = String.raw`\.(\d\d?|\d{4,30})`

export const showsDecimalPoint = (cell: string): boolean =>
  new RegExp(`^-?\\d+${SURE_FRACTION}$`).test(cell)

/** The value if the text has one of the spellings that both readers take alike, or else null. */
function valueSql(text: string, type: DataType, hasDecimalPoint: boolean): string {
  const matches = (pattern: string): string => `regexp_full_match(${text}, '${pattern}')`
  const ifSpelt = (pattern: string): string => onlyIf(matches(pattern), sqlTryCast(text, type))
  const number = String.raw`-?\d{1,38}(${hasDecimalPoint ? String.raw`\.\d{1,30}` : SURE_FRACTION})?`
  switch (type.kind) {
    case "int":
    case "long":
    case "bigint":
      return onlyIf(matches(String.raw`-?\d+`), integerOrNull(sqlTryCast(text, types.bigint), type))
    case "double":
      return ifSpelt(String.raw`${number}([eE][+-]?\d\d?)?`)
    case "decimal":
      return onlyIf(matches(String.raw`-?\d+(\.\d{0,${type.scale}})?`), ifSpelt(number))
    case "boolean":
      return ifSpelt("true|True|TRUE|false|False|FALSE|[tf01]")
    case "date":
      return ifSpelt(DATE)
    case "timestamp":
      return ifSpelt(`${DATE}([ T]${TIME}Z?)?`)
    default:
      return castSql(text, types.string, type) ?? "NULL"
  }
}

/** The SQL of a column in its declared type, from its text. Any other spelling is a misfit. */
export function csvColumnSql(
  text: string,
  { type, nullable }: Field,
  { nullValues = [] }: CsvReadOptions,
  hasDecimalPoint: boolean,
): string {
  const nulls = [...nullValues, ...(type.kind === "string" ? [""] : nullMarkers)]
  const isNull = `${text} IN (${nulls.map(sqlString).join(", ")})`
  const value = `coalesce(${valueSql(text, type, hasDecimalPoint)}, ${MISFIT})`
  return `(CASE WHEN ${isNull} THEN ${nullable ? "NULL" : MISFIT} ELSE ${value} END)`
}
