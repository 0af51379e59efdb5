import * as Effect from "effect/Effect"
import { DecodeError } from "../../../errors.js"
import { DELIMITERS } from "../../../formats/csv/csv-options.js"
import { HeaderError } from "../../../formats/csv/header-error.js"
import { declaredLayout, type Layout } from "../../../formats/csv/layout.js"
import { layoutError, type Opening } from "../../../formats/csv/opening.js"
import { Sample } from "../../../formats/csv/sample.js"
import type { Dialect } from "../../../formats/csv/splitter.js"
import type { FirstLines } from "./first-lines.js"
import type { ReadOptions } from "./honoured-options.js"

export interface CsvLayout extends Pick<Layout, "leastWidth" | "hasEmptyTail"> {
  readonly dialect: Dialect
  /** The header's line, if there is one. */
  readonly header?: string | undefined
  /** The same, if a row with that text can only be a repeat of it. */
  readonly repeatedHeader?: string | undefined
  /** The header's names as Spark reads them: null for a bare blank, and "" where that is in doubt. */
  readonly cells: readonly (string | null)[]
  /** The position of each declared name. */
  readonly columns: readonly number[]
}

/** What the local reader may go by. On Spark no title is skipped, and no escape is guessed. */
function openingOf({ file, text }: FirstLines, options: ReadOptions): Opening {
  const { delimiter, comment, quotes = true, escape = '"', trim = false } = options
  const delimiters = delimiter === undefined ? DELIMITERS : [delimiter]
  const sample = new Sample(Buffer.from(text), true)
  let start = { offset: 0, line: 1 }
  const isPassed = (line: string): boolean => line === "" || line[0] === comment
  while (start.offset < sample.bytes.length && isPassed(sample.lineText(start)))
    start = sample.after(start)
  return {
    file,
    sample,
    start,
    dialects: delimiters.map((each) => ({ delimiter: each, quotes, escape, trim, comment })),
    options: { escape, trim: options.trim, skipLines: 0 },
  }
}

function headerLayout(opening: Opening, names: readonly string[]): CsvLayout {
  const { sample, start } = opening
  const { dialect, top, columns, leastWidth, hasEmptyTail } = declaredLayout(opening, names)
  if (top.at.line !== start.line) throw layoutError(opening, start.line, "It is blank.")
  const line = sample.lineText(start)
  // Spark tells `""` from nothing, and takes a quote after a space for text.
  const isInDoubt = (cell: string): boolean =>
    line.includes(cell === "" ? '""' : ` "${cell}"`) && (cell === "" || !dialect.trim)
  const cells = top.cells
    .map((cell) => (dialect.trim && !line.includes(`"${cell}"`) ? cell.trim() : cell))
    .map((cell) => (isInDoubt(cell) ? "" : cell || null))
  // As locally, a row is set apart from the header by quotes, unless every name needs them too.
  const isDistinct =
    cells.length > 1 &&
    (!line.startsWith('"') || top.cells.some((cell) => /^[\p{L}\d_]+$/u.test(cell)))
  const repeatedHeader = isDistinct ? line : undefined
  return { dialect, header: line, repeatedHeader, cells, columns, leastWidth, hasEmptyTail }
}

/** Where the local reader finds the declared columns, if it may look only at the first line. */
export function csvLayout(
  head: FirstLines,
  names: readonly string[],
  options: ReadOptions,
): Effect.Effect<CsvLayout, DecodeError> {
  const opening = openingOf(head, options)
  const { sample, start, dialects } = opening
  const columns = names.map((_, at) => at)
  const inOrder = { cells: names, columns, leastWidth: names.length, hasEmptyTail: false }
  if (head.text.trim() === "") {
    const header = options.header === false ? undefined : names.join(dialects[0].delimiter)
    return Effect.succeed({ ...inOrder, header, dialect: dialects[0] })
  }
  if (options.header === false) {
    const fitting = dialects.find(
      (each) => sample.filledRecords(start, each, 1)[0]?.cells.length === names.length,
    )
    return Effect.succeed({ ...inOrder, dialect: fitting ?? dialects.at(-1)! })
  }
  return Effect.catchDefect(
    Effect.sync(() => headerLayout(opening, names)),
    (thrown) => {
      if (!(thrown instanceof DecodeError)) return Effect.die(thrown)
      const { file, line, column } = thrown
      const message = `${thrown.message} On Spark, the header must be the first line.`
      return Effect.fail(
        thrown instanceof HeaderError
          ? new HeaderError({ file, line, message }, thrown.missing, thrown.found)
          : new DecodeError({ file, line, column, message }),
      )
    },
  )
}
