import stringWidth from "string-width"

/** One line of a diff. A side that has nothing on the line is a single note. */
export interface Line {
  readonly actual: readonly string[]
  readonly expected: readonly string[]
}

export const marked = (text: string): string => `»${text}«`

const GAP = "  "

function aligned(title: string, rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => stringWidth(row[column] ?? ""))),
  )
  const padded = (text: string, column: number): string =>
    text + " ".repeat(widths[column] - stringWidth(text))
  return [title, ...rows.map((row) => row.map(padded).join(GAP))]
}

/** The first line is the header, and has every column. */
export function sideBySide(lines: readonly Line[]): string {
  const [left, right] = (["actual", "expected"] as const).map((side) =>
    aligned(
      side,
      lines.map((line) => line[side]),
    ),
  )
  const width = Math.max(...left.map((text) => stringWidth(text)))
  return left
    .map((text, at) => `${text}${" ".repeat(width - stringWidth(text))} | ${right[at]}`.trimEnd())
    .join("\n")
}
