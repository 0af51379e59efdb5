import { identifiers } from "../../sql/clauses.js"
import type { Query } from "../../sql/query.js"
import { named, type Step } from "../../sql/step.js"
import { sparkDialect } from "../dialect/spark-dialect.js"
import { sqlString } from "../dialect/spark-syntax.js"
import type { CsvLayout } from "./csv-layout.js"
import { cellAt, commentLines, parserOptions, quotedField, recordFilter } from "./csv-records.js"
import { badRecord, decoded } from "./text-values.js"

interface WholeFiles {
  readonly carried: readonly string[]
  readonly layout: CsvLayout
  readonly encoding: string
}

/** Splits files of one column. Spark's reader drops blank lines, which here are nulls. */
export function splitWholeFiles(query: Query, input: string, whole: WholeFiles): Step {
  const { carried, layout, encoding } = whole
  const column = cellAt(0)
  const { dialect, header } = layout
  const quoted = dialect.quotes ? `(?:${quotedField(dialect)})?` : ""
  const above = header === undefined ? "" : String.raw`\uFEFF?[\r\n]*+${commentLines(dialect)}`
  const record = String.raw`(?s)(?!\z)(?:\A${above})?\uFEFF?(${quoted}[^\r\n]*+)(?:\r{0,2}\n|\r|\z)`
  const options = Object.entries(parserOptions(dialect)).flat().map(sqlString).join(", ")
  const cell = `IF(btrim(_record, ' \\t') = '', NULL, from_csv(_record, 'cell STRING', map(${options})).cell)`
  const isRow = recordFilter("_record", layout, {
    cells: [cell],
    isRow: "true",
    keepsEmptyRows: true,
  })
  const nameIn = (text: string): string => `lower(btrim(${text}, ' "'))`
  const differs = badRecord("_record", "It is not the header that the other files have.")
  const isKept =
    header === undefined
      ? isRow
      : `CASE WHEN _at > 0 THEN ${isRow} WHEN _record = '' OR ${nameIn("_record")} = ${nameIn(sqlString(header))} THEN false ELSE ${differs} END`
  return query.cte({
    reads: [named(input)],
    columns: [],
    lines: [
      `SELECT ${cell} AS ${column}, ${identifiers(sparkDialect, carried)}`,
      `FROM ${input}`,
      `LATERAL VIEW posexplode(regexp_extract_all(${decoded(column, encoding)}, ${sqlString(record)})) AS _at, _record`,
      `WHERE ${dialect.comment ? `IF(startswith(_record, ${sqlString(dialect.comment)}), false, ${isKept})` : isKept}`,
    ],
  })
}
