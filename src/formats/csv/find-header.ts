import type { DecodeError } from "../../errors.js"
import { shortList } from "../text/short-quote.js"
import { guessTop } from "./guess-top.js"
import { columnNames, matchHeader } from "./header-names.js"
import { HeaderError } from "./header-error.js"
import {
  checkSplits,
  layoutError,
  LOOK_AHEAD,
  noTableError,
  type Opening,
  type Top,
} from "./opening.js"
import { isFilled, type Position } from "./sample.js"

interface Candidate extends Top {
  /** The columns that each declared name may mean. */
  readonly matches: readonly (readonly number[])[]
  readonly found: number
}

/** Stands for the column of a name that the header lacks. */
export const NO_COLUMN = -1

const widthOf = ({ record }: Top): number => record.cells.length

/** The way of splitting this line that finds the most names, and then the most fields. */
function candidateAt(
  opening: Opening,
  at: Position,
  names: readonly string[],
): Candidate | undefined {
  const candidates = opening.dialects.flatMap((given): Candidate[] => {
    const escapes =
      opening.options.escape || given.database ? [given.escape] : (['"', "\\"] as const)
    for (const escape of escapes) {
      const dialect = { ...given, escape }
      const [record] = opening.sample.records(at, dialect)
      if (!record || record.problem !== undefined) continue
      const matches = matchHeader(record.cells, names)
      return [{ dialect, record, matches, found: matches.filter((each) => each.length > 0).length }]
    }
    return []
  })
  return candidates.toSorted((a, b) => b.found - a.found || widthOf(b) - widthOf(a))[0]
}

function headsTable({ sample }: Opening, top: Top): boolean {
  const rows = sample.filledRecords(top.record.next, top.dialect, LOOK_AHEAD)
  const fitting = rows.filter(({ cells }) => cells.length === widthOf(top))
  return fitting.length > rows.length / 2
}

function search(opening: Opening, names: readonly string[]): Candidate | undefined {
  const { sample, start, options } = opening
  let best: Candidate | undefined
  for (const at of sample.lines(start, LOOK_AHEAD)) {
    if (!isFilled(sample.lineText(at))) continue
    const candidate = candidateAt(opening, at, names)
    if (candidate && candidate.found > (best?.found ?? 0)) best = candidate
    const isFull =
      candidate?.found === names.length && candidate.record.cells.filter(isFilled).length > 1
    // A lone name may be a title that happens to be the one declared column's name.
    if (isFull && (best === candidate || headsTable(opening, candidate))) return candidate
    if (options.skipLines !== undefined) break
  }
  return best
}

function missingError(
  opening: Opening,
  missing: readonly string[],
  nullable: ReadonlySet<string>,
  best?: Candidate,
): DecodeError {
  const top = best ?? guessTop(opening)
  if (!top) return noTableError(opening)
  if (!best) checkSplits(opening, top)
  const asNull = missing.every((name) => nullable.has(name))
    ? "pass"
    : "declare it nullable and pass"
  const advice = best
    ? `Mend the name in the schema, or leave the column out of it. To read it as null, ${asNull} allowMissingColumns: true.`
    : "If the file has no header, pass header: false; for another separator, pass delimiter."
  const header = `The header has ${shortList(top.record.cells)}.`
  const { line } = top.record.at
  const { message } = layoutError(
    opening,
    line,
    `No column is named ${shortList(missing)}. ${header} ${advice}`,
  )
  return new HeaderError({ file: opening.file, line, message }, missing, top.record.cells)
}

/** A row of data can spell the declared names, when they are only some of the file's. */
function checkIsNotData(opening: Opening, { record, dialect }: Top, declared: number): void {
  const filled = record.cells.filter(isFilled).length
  const [first] = opening.sample.filledRecords(opening.start, dialect, 1)
  if (filled === declared || !first || first.at.line >= record.at.line) return
  if (first.cells.length !== record.cells.length || !first.cells.every(isFilled)) return
  const message =
    `It has the declared names, but line ${first.at.line} looks like the header: ` +
    `${shortList(first.cells)}. Mend the names, or pass skipLines: ${record.at.line - 1}.`
  throw layoutError(opening, record.at.line, message)
}

/** The first line that has every declared name, or else the most of them, and the column of each. */
export function findHeader(
  opening: Opening,
  names: readonly string[],
  nullable: ReadonlySet<string>,
): [Top, number[]] {
  const best = search(opening, names)
  const mayLack = (name: string): boolean =>
    opening.options.allowMissingColumns === true && nullable.has(name)
  // With none of the names there is no header, even if each may be lacking.
  const required = names.every(mayLack) ? names : names.filter((name) => !mayLack(name))
  if (!best) throw missingError(opening, required, nullable)
  const missing = names.filter((name, slot) => best.matches[slot].length === 0 && !mayLack(name))
  if (missing.length > 0) throw missingError(opening, missing, nullable, best)
  checkIsNotData(opening, best, best.found)
  const slot = best.matches.findIndex((columns) => columns.length > 1)
  if (slot < 0) return [best, best.matches.map(([column = NO_COLUMN]) => column)]
  const unique = columnNames(best.record.cells)
  const choices = shortList(best.matches[slot].map((column) => unique[column]))
  const message = `Several columns are named ${JSON.stringify(names[slot])}. Declare one of ${choices}.`
  throw layoutError(opening, best.record.at.line, message)
}
