import type { Dialect } from "../../../formats/csv/splitter.js"
import { sqlIdentifier, sqlString } from "../dialect/spark-syntax.js"
import type { CsvLayout } from "./csv-layout.js"
import type { SparkOptions } from "./location.js"
import { badRecord } from "./text-values.js"

// Spark's CSV parser takes much that the local one refuses, so each record's own text is checked.

/** Text that no file has. Given as Spark's `nullValue`, it keeps `""` apart from an empty field. */
export const NO_TEXT = "\ue000nullframe\ue000"

/** The column of the field at this position. */
export const cellAt = (at: number): string => sqlIdentifier(`${NO_TEXT}${at}`)

/** The column of a record's text, or of `NO_TEXT` where another reading checks that. */
export const RECORD = sqlIdentifier(`${NO_TEXT}record`)

/** The column that is false in a reading that only checks. */
export const IS_ROW = sqlIdentifier(`${NO_TEXT}isRow`)

export const parserOptions = ({
  delimiter,
  quotes,
  escape,
  trim,
  comment,
}: Dialect): SparkOptions => ({
  ...(comment && { comment }),
  sep: delimiter,
  quote: quotes ? '"' : "",
  escape,
  ignoreLeadingWhiteSpace: String(trim),
  ignoreTrailingWhiteSpace: String(trim),
  nullValue: NO_TEXT,
  unescapedQuoteHandling: "RAISE_ERROR",
  columnNameOfCorruptRecord: `${NO_TEXT}record`,
})

const literalPattern = (character: string): string => `\\x{${character.charCodeAt(0).toString(16)}}`

/** A pattern for any comment lines, with the blank ones among them. */
export const commentLines = ({ comment }: Dialect): string =>
  comment ? String.raw`(?:${literalPattern(comment)}[^\r\n]*+[\r\n]*+)*+` : ""

/** A pattern for a field in quotes. */
export const quotedField = ({ escape }: Dialect): string =>
  escape === '"' ? '"(?:[^"]++|"")*+"' : String.raw`"(?:[^"\\]++|""|\\.)*+"`

/** SQL for whether a record has this very text, but for a byte-order mark. */
export const spells = (record: string, text: string): string =>
  `${record} IN (${sqlString(text)}, ${sqlString(`\ufeff${text}`)})`

/** Patterns for the parts of a record. */
function grammarOf(dialect: Dialect): { separator: string; field: string } {
  const separator = literalPattern(dialect.delimiter)
  const bare = String.raw`[^${separator}\r\n]*+`
  if (!dialect.quotes) return { separator, field: bare }
  const padding = dialect.delimiter === " " ? "" : " *+"
  const lead = dialect.trim ? padding : ""
  return { separator, field: `(?>${lead}${quotedField(dialect)}${padding}|(?!${lead}")${bare})` }
}

const MIXED_LINE_ENDS = "On Spark, all the lines of a file must end alike. Pass the file's bytes."
const OPEN_QUOTE =
  "A quote is never closed, or text follows it. If this file does not quote its fields, pass quotes: false."

interface RecordRules {
  /** SQL for the fields that are read. */
  readonly cells: readonly string[]
  /** SQL for whether a sound record is a row. */
  readonly isRow: string
  /** Whether one of only separators is. */
  readonly keepsEmptyRows: boolean
}

/** SQL that keeps a record, skips it or fails, as the local reader would. */
export function recordFilter(record: string, layout: CsvLayout, rules: RecordRules): string {
  const { dialect, repeatedHeader, leastWidth, hasEmptyTail } = layout
  const { cells, isRow, keepsEmptyRows } = rules
  const width = layout.cells.length
  const { separator, field } = grammarOf(dialect)
  const fields = (more: string): string => `${field}(?:${separator}${field})${more}+`
  const tail = hasEmptyTail ? `${separator}*+` : ""
  const matches = (pattern: string): string => `${record} RLIKE ${sqlString(`(?s)^${pattern}`)}`
  const someCell = (test: (cell: string) => string): string =>
    `(${cells.map(test).join(" OR ") || "false"})`
  const fault = (reason: string): string => badRecord(record, reason)

  const keptCr = `(${someCell((cell) => `nvl(endswith(${cell}, '\\r'), false)`)} AND NOT contains(${record}, '\\r"'))`

  // No fault may be written twice, as Spark 4.0 would then raise it ahead of the CASE.
  const cases = [
    [`${record} = ${sqlString(NO_TEXT)}`, isRow],
    width > 1 && [matches(String.raw`[ \t&&[^${separator}]]*+\z`), "false"],
    [matches(`[${separator}${dialect.trim ? " " : ""}]*+\\z`), keepsEmptyRows ? isRow : "false"],
    repeatedHeader !== undefined && [
      spells(record, repeatedHeader),
      fault("It repeats the header, as files joined end to end do."),
    ],
    dialect.quotes &&
      !dialect.trim && [
        `${someCell((cell) => `startswith(${cell}, ' ') AND startswith(ltrim(${cell}), '"')`)} AND ` +
          matches(`(?:${field}${separator})*? ++"`),
        fault("A space comes before a field's quote. On Spark, pass trim: true."),
      ],
    [
      `${matches(`${fields(`{${leastWidth - 1},${width - 1}}`)}${tail}\\z`)} AND NOT ${keptCr}`,
      isRow,
    ],
    [`${keptCr} OR ${matches(`${fields("*")}[\\r\\n]`)}`, fault(MIXED_LINE_ENDS)],
    [`NOT ${matches(`${fields("*")}\\z`)}`, fault(OPEN_QUOTE)],
  ].filter((each) => each !== false)
  const counts = `It does not have ${width} ${width === 1 ? "field" : "fields"}.`
  // Spark gives no text for a row that fills the spare columns, or to a query that reads no field.
  const misfit = badRecord(
    width === 1 ? record : `nvl(${record}, ${cellAt(0)})`,
    `${counts} A value that holds the separator needs quotes.`,
  )
  const whens = cases.map(([test, result]) => `WHEN ${test} THEN ${result}`)
  return `CASE ${whens.join("\n    ")} ELSE ${misfit} END`
}
