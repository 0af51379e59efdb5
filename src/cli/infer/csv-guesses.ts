import { guessTop, isNumberLike } from "../../formats/csv/guess-top.js"
import type { Layout } from "../../formats/csv/layout.js"
import { LOOK_AHEAD, type Opening } from "../../formats/csv/opening.js"
import type { Position } from "../../formats/csv/sample.js"
import { isNullMarker } from "../../formats/text/cells.js"

// What only `infer` has to guess about a CSV file, since it has no declared names to go by.

type Cells = readonly string[]

/** What a value has in common with others of its kind, unless it is mere words. */
function formOf(cell: string): string | undefined {
  if (isNumberLike(cell)) return "number"
  if (/^(?:true|false|yes|no)$/i.test(cell)) return "boolean"
  if (/^\S+@\S+\.\w+$/.test(cell)) return "address"
  if (/^\w+:\/\//.test(cell)) return "link"
  if (/^(?=.*\d)[\da-f-]{16,}$/i.test(cell)) return "hash"
  return /\d/.test(cell) ? cell.replace(/\d+/g, "9").replace(/\p{L}+/gu, "a") : undefined
}

const isYear = (cell: string): boolean => /^(?:1[5-9]|2[01])\d\d$/.test(cell)

/** What a column's first cell looks like, beside the values below it. */
function roleOf(top: string, values: Cells): "name" | "value" | "either" {
  const forms = values.map(formOf)
  const countOf = (form: string | undefined): number => forms.filter((each) => each === form).length
  const form = formOf(top)
  if (values.length === 0 || isNullMarker(top)) return "either"
  // A wide table has a column for each year.
  if (isYear(top) && !values.some(isYear)) return "either"
  if (form === undefined ? values.includes(top) : countOf(form) >= values.length / 2) return "value"
  return forms[0] !== undefined && countOf(forms[0]) === values.length ? "name" : "either"
}

function looksLikeRow(top: Cells, rows: readonly { readonly cells: Cells }[]): boolean {
  if (top.every(isNumberLike)) return true
  const roles = top.map((cell, at) =>
    roleOf(
      cell.trim(),
      rows.map(({ cells }) => cells[at]?.trim() ?? "").filter((value) => !isNullMarker(value)),
    ),
  )
  return roles.includes("value") && !roles.includes("name")
}

/** A header that is guessed may be wrong, so say what was passed over, or looks odd. */
export function headerWarnings(
  { file, sample, start, options }: Opening,
  layout: Layout,
): string[] {
  if (options.header === false) return []
  const { top, firstRow, dialect } = layout
  const [first] = sample.filledRecords(start, dialect, 1)
  return [
    first.at.line < top.at.line &&
      `Line ${top.at.line} of ${file} was taken as the header. If it is not, pass skipLines.`,
    looksLikeRow(top.cells, sample.filledRecords(firstRow, dialect, LOOK_AHEAD)) &&
      `The header of ${file} looks like a row of data. If it is one, pass header: false.`,
  ].filter((warning) => warning !== false)
}

export const commentMarks = ["#", "//"]

/**
 * Whether the lines that a file was opened without are comments. A header or a row may start with
 * the mark too, but then has the table's width. `start` is before any of them.
 */
export function hasComments(without: Opening, start: Position): boolean {
  const { sample, options } = without
  const { record: top, dialect } = guessTop(without) ?? {}
  if (!top || !dialect) return false
  const marked = Array.from(sample.commentLines(start, dialect), (at) => {
    const [asRow] = sample.records(at, { ...dialect, comment: undefined })
    return {
      isAbove: at.line < top.at.line,
      isAsWide: asRow?.cells.length === top.cells.length,
      isProse: /^[#/]+(?:\s|$)/.test(sample.lineText(at)),
    }
  })
  // NumPy writes the header as a comment.
  if (options.header !== false && marked.findLast(({ isAbove }) => isAbove)?.isAsWide) {
    if (looksLikeRow(top.cells, sample.filledRecords(top.next, dialect, LOOK_AHEAD))) return false
  }
  return (
    marked.every(({ isAsWide, isProse }) => !isAsWide || isProse) &&
    marked.some(({ isAsWide, isAbove }) => !isAsWide || isAbove)
  )
}
