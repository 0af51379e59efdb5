import stringWidth from "string-width"
import { fieldName } from "../../schema/data-type.js"
import type { Profile } from "../infer/profile.js"
import { printable } from "../printable.js"
import { counted, distinctText, grouped, percentage, shortened, valueText } from "./figures.js"
import type { Summary } from "./summary.js"

const BAR_WIDTH = 20
const MAX_TYPE_LENGTH = 40
const MAX_VALUE_LENGTH = 24

const HEADINGS = ["column", "type", "nulls", "share", "", "distinct", "min", "max"]
const numeric = new Set(["nulls", "share", "distinct"])

/** Empty only for none, and full only for all. */
export function bar(share: number): string {
  const rounded = Math.min(Math.max(Math.round(share * BAR_WIDTH), 1), BAR_WIDTH - 1)
  const filled = share <= 0 ? 0 : share >= 1 ? BAR_WIDTH : rounded
  return "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled)
}

export function profileTable(path: string, { rows, columns }: Profile, summary: Summary): string {
  const table = [
    HEADINGS,
    ...columns.map(({ field, nulls }, at) => {
      const share = rows === 0 ? 0 : nulls / rows
      const values = summary.columns[at]
      return [
        printable(field.name),
        shortened(fieldName(field), MAX_TYPE_LENGTH),
        grouped(nulls),
        percentage(share),
        bar(share),
        distinctText(values),
        ...[values.min, values.max].map((value) => shortened(valueText(value), MAX_VALUE_LENGTH)),
      ]
    }),
  ]
  const widths = table[0].map((_, index) =>
    table.reduce((widest, cells) => Math.max(widest, stringWidth(cells[index])), 0),
  )
  const align = (cell: string, index: number): string => {
    const padding = " ".repeat(widths[index] - stringWidth(cell))
    return numeric.has(HEADINGS[index]) ? padding + cell : cell + padding
  }
  const title = `${printable(path)}: ${counted(rows, "row")}, ${counted(columns.length, "column")}`
  return `${title}\n\n${table.map((cells) => `${cells.map(align).join("  ").trimEnd()}\n`).join("")}`
}
