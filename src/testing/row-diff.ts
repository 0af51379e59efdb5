import type { Fields } from "../schema/data-type.js"
import { cellText, excerpt, nameText } from "./cell-text.js"
import { equalityFor, type Equality } from "./equality.js"
import { unmatchedRows, type Sides } from "./match-rows.js"
import type { FrameComparison } from "./comparison-options.js"
import { marked, sideBySide } from "./side-by-side.js"
import type { CellRow } from "./cell-rows.js"

export interface ComparedRows {
  readonly fields: Fields
  readonly rows: readonly CellRow[]
}

/** The positions of two rows that are shown on one line. Either may be absent. */
type Pair = readonly [actual: number | undefined, expected: number | undefined]

const MOST_LINES = 20
/** Past this, only the first few columns and those that differ are shown. */
const MOST_COLUMNS = 6
const LEADING_COLUMNS = 2

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`

/** Puts each of the first stray rows beside the stray row of the other side that is most like it. */
function likelyPairs(
  strays: Sides,
  likeness: (actual: number, expected: number) => number,
  least: number,
): Pair[] {
  const shown = strays.actual.slice(0, MOST_LINES)
  const partners = new Map<number, number>()
  const free = new Set(strays.expected)
  const bestFor = (row: number): { row: number; other: number; score: number } => {
    let best = { row, other: -1, score: least - 1 }
    for (const other of free) {
      const score = likeness(row, other)
      if (score > best.score) best = { row, other, score }
    }
    return best
  }
  // The closest choose first, so that an extra row does not take the partner of a changed one.
  for (const { row } of shown.map(bestFor).sort((a, b) => b.score - a.score)) {
    const { other } = bestFor(row)
    if (free.delete(other)) partners.set(row, other)
  }
  return [
    ...strays.actual.map((row): Pair => [row, partners.get(row)]),
    ...Array.from(free, (row): Pair => [undefined, row]),
  ]
}

/** One side of a line. All the cells of a row without a partner are marked. */
function sideOf(
  fields: Fields,
  columns: readonly number[],
  [position, row]: readonly [number, CellRow],
  other: CellRow | undefined,
  differs: (column: number) => boolean,
): string[] {
  const cells = columns.map((column) => {
    const text = cellText(fields[column].type, row[column])
    if (!other) return marked(excerpt(text))
    if (!differs(column)) return excerpt(text)
    return marked(excerpt(text, cellText(fields[column].type, other[column])))
  })
  return [String(position), ...cells]
}

function draw(
  actual: ComparedRows,
  expected: ComparedRows,
  pairs: readonly Pair[],
  sames: Equality[],
): string {
  const shown = pairs.slice(0, MOST_LINES).map(([at = -1, expectedAt = -1]) => {
    const [left, right] = [actual.rows[at], expected.rows[expectedAt]]
    const differs = (column: number): boolean =>
      !left || !right || !sames[column](left[column], right[column])
    return { at, expectedAt, left, right, differs }
  })
  const columns = [...sames.keys()].filter(
    (column) =>
      sames.length <= MOST_COLUMNS ||
      column < LEADING_COLUMNS ||
      shown.some(({ differs }) => differs(column)),
  )
  const lines = shown.map(({ at, expectedAt, left, right, differs }) => ({
    actual: left ? sideOf(actual.fields, columns, [at, left], right, differs) : ["-"],
    expected: right ? sideOf(expected.fields, columns, [expectedAt, right], left, differs) : ["-"],
  }))
  const names = ({ fields }: ComparedRows): string[] => [
    "row",
    ...columns.map((at) => nameText(fields[at].name)),
  ]
  const hidden = [
    ...(pairs.length > shown.length ? ["further rows that differ"] : []),
    ...(columns.length < sames.length ? [counted(sames.length - columns.length, "column")] : []),
  ]
  const note = hidden.length > 0 ? `\n\nNot shown: ${hidden.join(", and ")}.` : ""
  return sideBySide([{ actual: names(actual), expected: names(expected) }, ...lines]) + note
}

/** Says how the rows of two tables differ, if they do. Their columns have the same types, in order. */
export function rowDiff(
  actual: ComparedRows,
  expected: ComparedRows,
  options: FrameComparison,
): string | undefined {
  const sames = actual.fields.map(({ type }) => equalityFor(type, options))
  const likeness = (left: number, right: number): number =>
    sames.filter((same, at) => same(actual.rows[left][at], expected.rows[right][at])).length
  const sizes = `${counted(actual.rows.length, "row")}, expected ${expected.rows.length}`
  const strays = (): Sides => unmatchedRows(actual.fields, actual.rows, expected.rows, options)

  if (!options.checkRowOrder) {
    const { actual: extra, expected: missing } = strays()
    if (extra.length + missing.length === 0) return undefined
    const least = extra.length === missing.length ? 0 : 1
    const pairs = likelyPairs({ actual: extra, expected: missing }, likeness, least)
    const summary = `${extra.length} not expected and ${missing.length} missing`
    return `The rows differ: ${summary} (${sizes}).\n\n${draw(actual, expected, pairs, sames)}`
  }

  const pairs = Array.from(
    { length: Math.max(actual.rows.length, expected.rows.length) },
    (_, row): Pair => [actual.rows[row] && row, expected.rows[row] && row],
  ).filter(
    ([left, right]) =>
      left === undefined || right === undefined || likeness(left, right) < sames.length,
  )
  if (pairs.length === 0) return undefined
  const summary = Object.values(strays()).every((rows) => rows.length === 0)
    ? "The rows are the same, but in another order"
    : `The rows differ in ${counted(pairs.length, "place")}`
  return `${summary} (${sizes}).\n\n${draw(actual, expected, pairs, sames)}`
}
