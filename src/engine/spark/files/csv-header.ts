import { unreadable } from "../../../data/stored/decode-errors.js"
import { spellingsOf } from "./head.js"
import type { ReadOptions } from "./honoured-options.js"

/** Of two that fit equally the first wins, being rarer inside values. */
const DELIMITERS = ["\t", ";", "|", ","]

export const escapedInPattern = (delimiter: string): string =>
  `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`

/** The first record that is not blank, split as Spark will split it. A bare empty field is null. */
function firstRecord(text: string, delimiter: string, options: ReadOptions): (string | null)[] {
  const end = escapedInPattern(delimiter)
  const escaped = options.escape === "\\" ? "\\\\[^]" : '""'
  const padding = options.trim ? " *" : ""
  const quote = options.quotes === false ? "(?!)" : '"'
  const field = new RegExp(
    `(?:${padding}${quote}((?:${escaped}|[^"])*)"${padding}|([^${end}\\r\\n]*))(${end}|[\\r\\n]|$)`,
    "gy",
  )
  const cells: (string | null)[] = []
  for (const [, quoted, bare, ending] of text.replace(/^[\r\n]+/, "").matchAll(field)) {
    const unescaped = quoted?.replace(new RegExp(escaped, "g"), (pair) => pair[1])
    cells.push(unescaped ?? ((options.trim ? bare.trim() : bare) || null))
    if (ending !== delimiter) break
  }
  return cells
}

export interface CsvLayout {
  readonly delimiter: string
  readonly cells: readonly (string | null)[]
}

/** Takes the delimiter that shows the most of the declared names, or else the most fields. */
export function csvLayout(head: string, names: readonly string[], options: ReadOptions): CsvLayout {
  const scored = (options.delimiter === undefined ? DELIMITERS : [options.delimiter]).map(
    (delimiter) => {
      const cells = firstRecord(head, delimiter, options)
      const found = cells.map((cell) => cell ?? "")
      const score =
        options.header === false
          ? Number(cells.length === names.length)
          : names.filter((name) => spellingsOf(name, found).length > 0).length
      return { delimiter, cells, score }
    },
  )
  return scored.toSorted((a, b) => b.score - a.score || b.cells.length - a.cells.length)[0]
}

/** Which of the header's cells names this column. */
export function headerPosition({ cells }: CsvLayout, column: string): number {
  // A blank or repeated name also goes by the one that Spark gives it.
  const found = cells.map((cell, at) => {
    if (!cell?.trim()) return `_c${at}`
    return cells.indexOf(cell) === cells.lastIndexOf(cell) || cell === column
      ? cell
      : `${cell}${at}`
  })
  const [position, rival] = spellingsOf(column, found)
  if (rival !== undefined) throw unreadable({ column }, "Two columns of the header have that name.")
  if (position !== undefined) return position
  const listed = found.slice(0, 12).map((name) => JSON.stringify(name.slice(0, 60)))
  throw unreadable(
    { column },
    `The header has no such column: it starts with ${listed.join(", ")}. On Spark, the header must be the first line.`,
  )
}
