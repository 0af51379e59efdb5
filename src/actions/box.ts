import stringWidth from "string-width"

const MIN_WIDTH = 3
const ELLIPSIS = "..."

const escapes: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\f": "\\f",
  "\b": "\\b",
  "\v": "\\v",
  "\x07": "\\a",
}

/** Control characters would break the box, or steer the terminal. */
const escaped = (text: string): string =>
  text.replace(
    /\p{Cc}/gu,
    (control) => escapes[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  )

function cut(text: string, limit: number): string {
  if (limit === 0 || text.length <= limit) return text
  const characters = Array.from(text)
  if (characters.length <= limit) return text
  if (limit <= ELLIPSIS.length) return characters.slice(0, limit).join("")
  return characters.slice(0, limit - ELLIPSIS.length).join("") + ELLIPSIS
}

type Cells = readonly string[]

const shown = (body: readonly Cells[], limit: number): Cells[] =>
  body.map((row) => row.map((cell) => cut(escaped(cell), limit)))

const widest = (cells: Cells): number =>
  cells.reduce((width, cell) => Math.max(width, stringWidth(cell)), MIN_WIDTH)

const padding = (cell: string, width: number): string => " ".repeat(width - stringWidth(cell))

/** Spark's box: cells cut at `limit` and aligned right or, with a limit of 0, whole and left. */
export function drawBox(header: Cells, body: readonly Cells[], limit: number): string {
  const rows = [header.map(escaped), ...shown(body, limit)]
  const widths = header.map((_, column) => widest(rows.map((row) => row[column])))
  const padded = (cell: string, column: number): string =>
    limit === 0 ? cell + padding(cell, widths[column]) : padding(cell, widths[column]) + cell
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+\n`
  const [heading, ...lines] = rows.map((row) => `|${row.map(padded).join("|")}|\n`)
  return rule + heading + rule + lines.join("") + rule
}

/** Spark's vertical mode: a record for each row, with a line for each column. */
export function drawRecords(header: Cells, body: readonly Cells[], limit: number): string {
  const [names, rows] = [header.map(escaped), shown(body, limit)]
  const [nameWidth, cellWidth] = [widest(names), widest(rows.flat())]
  const line = (cell: string, at: number): string =>
    ` ${names[at]}${padding(names[at], nameWidth)} | ${cell}${padding(cell, cellWidth)} \n`
  const rule = (row: number): string => `-RECORD ${row}`.padEnd(nameWidth + cellWidth + 5, "-")
  return rows.map((row, at) => `${rule(at)}\n${row.map(line).join("")}`).join("") || "(0 rows)\n"
}
