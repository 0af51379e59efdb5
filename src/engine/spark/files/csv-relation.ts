import * as Effect from "effect/Effect"
import { DecodeError, type FrameError } from "../../../errors.js"
import type { Relation } from "../connect/plan-messages.js"
import type { Session } from "../connect/session.js"
import { sqlIdentifier, sqlString } from "../dialect/spark-syntax.js"
import { fileName } from "../raised-errors.js"
import { projectionOf, unionOf } from "../relations.js"
import { probe } from "../results.js"
import { FILE_COLUMN } from "../sources/column-faults.js"
import type { CsvLayout } from "./csv-layout.js"
import { cellAt, IS_ROW, NO_TEXT, parserOptions, RECORD, spells } from "./csv-records.js"
import { withFileName, type Location, type SparkOptions } from "./location.js"

/** With these columns too many, no row fits the schema, and so Spark gives the text of each. */
const SPARE_COLUMNS = 16

const firstCells = (count: number): string[] => Array.from({ length: count }, (_, at) => cellAt(at))

/** The records of files with several columns, for `recordFilter`. */
export const readRecords = Effect.fnUntraced(function* (
  session: Session,
  files: Location,
  { dialect, header, cells }: CsvLayout,
  encoding: string,
): Effect.fn.Return<Relation, FrameError> {
  function read(columns: readonly string[], own: SparkOptions): Relation {
    const options = { ...parserOptions(dialect), encoding, multiLine: "true", ...own }
    const schema = [...columns, RECORD].map((column) => `${column} STRING`).join(", ")
    return withFileName(files.read("csv", options, schema))
  }
  function project(input: Relation, fields: string[], record: string, isRow: boolean): Relation {
    return projectionOf(input, [
      ...fields.map((field, at) => `${field} AS ${cellAt(at)}`),
      `${record} AS ${RECORD}`,
      `${isRow} AS ${IS_ROW}`,
      ...[...files.partitions, FILE_COLUMN].map(sqlIdentifier),
    ])
  }
  const withText = (skipsHeader: boolean): Relation =>
    read(firstCells(cells.length + SPARE_COLUMNS), { header: String(skipsHeader) })
  const records = (isRow: boolean): Relation =>
    project(withText(header !== undefined), firstCells(cells.length), RECORD, isRow)

  if (header === undefined) return records(true)
  const listed = yield* probe(session, files.read("binaryFile"), "path", "LIMIT 2")
  if (listed.numRows < 2) return records(true)

  // Spark takes fields by position. It holds each file to the header only under a schema that
  // fits, so the rows come from such a reading, and a second one checks their text.
  const names = cells.map((cell) => cell ?? NO_TEXT)
  const folded = [...names, ...files.partitions, FILE_COLUMN].map((name) => name.toLowerCase())
  if (new Set(folded).size === folded.length && !names.includes("")) {
    const fields = names.map(sqlIdentifier)
    const isEmpty = `coalesce(${fields.join(", ")}) IS NULL`
    const standIn = `IF(${isEmpty}, ${sqlString(dialect.delimiter)}, ${sqlString(NO_TEXT)})`
    const checked = read(fields, { header: "true", enforceSchema: "false" })
    return unionOf([project(checked, fields, `nvl(${RECORD}, ${standIn})`, true), records(false)])
  }

  // No schema can have blank or repeated names, so each file is searched for this header.
  const isHeader = spells(`nvl(${RECORD}, ${cellAt(0)})`, header)
  const lacking = `GROUP BY ${FILE_COLUMN} HAVING count_if(${isHeader}) = 0 LIMIT 1`
  const other = yield* probe(session, withText(false), FILE_COLUMN, lacking)
  if (other.numRows === 0) return records(true)
  const file = fileName(other.getChildAt(0)!.get(0))
  const message = `Cannot read ${file}. Its header is not that of the other files. Read them apart, and use union.`
  return yield* new DecodeError({ file, message })
})
