import { plainNumber } from "../text/numbers.js"
import { LOOK_AHEAD, type Opening, type Top } from "./opening.js"
import { isFilled, type SampleRecord } from "./sample.js"
import type { Dialect } from "./splitter.js"

// Finding a table by its shape alone, where no declared names point to its header.

interface Split {
  readonly dialect: Dialect
  readonly records: readonly SampleRecord[]
  /** The commonest number of fields above one, and the records that have it. */
  readonly width: number
  readonly typical: readonly SampleRecord[]
}

function splitWith({ sample, start }: Opening, dialect: Dialect): Split {
  const records = sample.filledRecords(start, dialect, LOOK_AHEAD)
  const valid = records.filter(({ problem, cells }) => problem === undefined && cells.length > 1)
  const widths = [...new Set(valid.map(({ cells }) => cells.length))].toSorted((a, b) => b - a)
  const groups = widths.map((width) => valid.filter(({ cells }) => cells.length === width))
  const [typical = []] = groups.toSorted((a, b) => b.length - a.length)
  return { dialect, records, width: typical[0]?.cells.length ?? 1, typical }
}

const filledCount = ({ cells }: SampleRecord): number => cells.filter(isFilled).length

/** A title, a `key,value` line or a row of group names: far emptier than the table's rows. */
function isAboveTable(record: SampleRecord, fullest: number): boolean {
  const filled = filledCount(record)
  if (record.problem !== undefined) return true
  // A header may leave only an index column unnamed.
  if (filled >= fullest || (filled === fullest - 1 && !isFilled(record.cells[0]))) return false
  return filled <= fullest / 2 || (filled === 2 && record.cells.slice(0, 2).every(isFilled))
}

export const isNumberLike = (cell: string): boolean =>
  (plainNumber(cell.trim(), ".") ?? plainNumber(cell.trim(), ",")) !== undefined

function topOf({ options }: Opening, split: Split): Top | undefined {
  const { dialect, records, typical } = split
  const fullest = Math.max(0, ...typical.map(filledCount))
  const mayHaveTitle = options.skipLines === undefined && options.header !== false
  const index = mayHaveTitle ? records.findIndex((each) => !isAboveTable(each, fullest)) : 0
  const record = records[index]
  if (!record || record.problem !== undefined) return undefined
  if (index === 0) return record.cells.length > 1 ? { dialect, record } : undefined
  // Otherwise this may be one column, some of whose values hold the delimiter.
  const rest = records.slice(index + 1)
  // What has a title may have a footnote.
  const below = rest.length > 2 ? rest.slice(0, -1) : rest
  const isTable = below.filter(({ cells }) => cells.length > 1).length >= 0.9 * below.length
  const isNamed =
    !isNumberLike(record.cells.join(dialect.delimiter)) && !isNumberLike(record.cells[0])
  return isTable && isNamed && (below.length > 0 || index > 1) ? { dialect, record } : undefined
}

export function guessTop(opening: Opening, width?: number): Top | undefined {
  const splits = opening.dialects.map((dialect) => splitWith(opening, dialect))
  const score = (split: Split): number => split.typical.length * (split.width === width ? 2 : 1)
  const ranked = splits.toSorted((a, b) => score(b) - score(a))
  const table = ranked.map((split) => topOf(opening, split)).find((top) => top !== undefined)
  if (table) return table
  const [{ dialect, records }] = splits
  return records[0] && records[0].problem === undefined
    ? { dialect, record: records[0] }
    : undefined
}
