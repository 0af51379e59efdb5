import type { Cell } from "../../../data/cell.js"
import { casterFor } from "../../../functions/cast/cast.js"
import { isTemporal, types, type DataType } from "../../../schema/data-type.js"
import { sqlCast } from "./duckdb-syntax.js"
import { ticksOf } from "./time-sql.js"

/** SQL for a text that tells each value of the type from every other. */
export const textOf = (sql: string, type: DataType): string =>
  sqlCast(isTemporal(type) ? ticksOf(sql, type) : sql, types.string)

/** Reads such a text of a number, a string, a date or a timestamp. */
export const cellOfText = (text: string | null, type: DataType): Cell =>
  casterFor(
    types.string,
    type.kind === "date" ? types.int : type.kind === "timestamp" ? types.bigint : type,
  )(text)
