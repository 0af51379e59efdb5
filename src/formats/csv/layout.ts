import { findHeader } from "./find-header.js"
import { guessTop } from "./guess-top.js"
import { columnNames } from "./header-names.js"
import {
  checkSplits,
  layoutError,
  LOOK_AHEAD,
  noTableError,
  type Opening,
  type Top,
} from "./opening.js"
import { isFilled, type Position, type SampleRecord } from "./sample.js"
import type { Dialect } from "./splitter.js"

/** How one file is split, and where its declared columns are. */
export interface Layout {
  readonly dialect: Dialect
  /** The header, or the first row if there is none. */
  readonly top: SampleRecord
  readonly firstRow: Position
  /** The name and the file's column for each slot, which may be `NO_COLUMN`. */
  readonly names: readonly string[]
  readonly columns: readonly number[]
  /** How many fields the top record has. A row may lack the unnamed ones at its end. */
  readonly width: number
  readonly leastWidth: number
  /** Whether rows end with separators that the header lacks. */
  readonly hasEmptyTail: boolean
}

/** A layout, and the start of the file from which it was found. */
export interface CsvTable {
  readonly opening: Opening
  readonly layout: Layout
}

/** Spark escapes with a backslash. That is taken only if it splits what doubling cannot. */
function escapeOf({ sample, options }: Opening, { dialect, record }: Top): Dialect["escape"] {
  const hasCandidate = sample.bytes.includes('\\"')
  if (options.escape !== undefined || dialect.database || !hasCandidate) return dialect.escape
  return sample.splitsEvenly(record.at, { ...dialect, escape: '"' }) ||
    !sample.splitsEvenly(record.at, { ...dialect, escape: "\\" })
    ? '"'
    : "\\"
}

/** True for `a, b, c` and for columns aligned with spaces. */
function isPadded({ sample }: Opening, { record, dialect }: Top): boolean {
  const pieces = sample.lineText(record.at).split(dialect.delimiter)
  if (pieces.length < 2 || pieces.length !== record.cells.length) return false
  return (
    pieces.slice(1).every((piece) => piece.startsWith(" ")) ||
    pieces.slice(0, -1).every((piece) => piece.endsWith(" "))
  )
}

function layoutOf(opening: Opening, top: Top, names: readonly string[], columns: number[]): Layout {
  const { sample, options } = opening
  const { cells, next } = top.record
  const hasHeader = options.header !== false
  const trim = options.trim ?? (hasHeader && isPadded(opening, top))
  const dialect = { ...top.dialect, escape: escapeOf(opening, top), trim }
  const firstRow = hasHeader ? next : opening.start
  const rows = sample.filledRecords(firstRow, dialect, LOOK_AHEAD)
  const lastUsed = columns.reduce((a, b) => Math.max(a, b), cells.findLastIndex(isFilled))
  return {
    dialect,
    top: top.record,
    firstRow,
    names,
    columns,
    width: cells.length,
    leastWidth: hasHeader ? lastUsed + 1 : cells.length,
    // In only some rows, an extra field more likely means a separator inside a value.
    hasEmptyTail: rows.length > 0 && rows.every((row) => row.cells.length > cells.length),
  }
}

function headerlessTop(opening: Opening, declared: number | undefined): Top {
  const { start, dialects } = opening
  const top = guessTop(opening, declared)
  if (top) return top
  if (!opening.sample.hasOnlySeparatorsFrom(start)) throw noTableError(opening)
  const cells = Array.from({ length: declared ?? 0 }, () => "")
  const text = opening.sample.bytes
  const dialect = dialects.find(({ delimiter }) => text.includes(delimiter)) ?? dialects[0]
  return { dialect, record: { at: start, next: start, cells, problem: undefined } }
}

const positions = (count: number): number[] => Array.from({ length: count }, (_, index) => index)

export function declaredLayout(
  opening: Opening,
  names: readonly string[],
  nullable: ReadonlySet<string> = new Set(),
): Layout {
  if (names.length === 0) return { ...guessedLayout(opening), names, columns: [] }
  if (opening.options.header !== false) {
    const [top, columns] = findHeader(opening, names, nullable)
    return layoutOf(opening, top, names, columns)
  }
  const top = headerlessTop(opening, names.length)
  const layout = layoutOf(opening, top, names, positions(names.length))
  // With no names to go by, a file of another width is not the one that the schema describes.
  const { cells, at } = top.record
  if (names.length > 1 || cells.length === 1 || opening.dialects.length === 1) {
    return { ...layout, width: names.length, leastWidth: names.length }
  }
  const message = `It has ${cells.length} fields, and the schema one. Declare them all, or pass delimiter.`
  throw layoutError(opening, at.line, message)
}

/** Every column of the file, for inferring a schema. */
export function guessedLayout(opening: Opening): Layout {
  const hasHeader = opening.options.header !== false
  const top = hasHeader ? guessTop(opening) : headerlessTop(opening, undefined)
  if (!top) throw noTableError(opening)
  checkSplits(opening, top)
  const names = columnNames(top.record.cells.map((cell) => (hasHeader ? cell : "")))
  const layout = layoutOf(opening, top, names, positions(names.length))
  return hasHeader
    ? { ...layout, leastWidth: top.record.cells.findLastIndex(isFilled) + 1 }
    : layout
}
