import * as Effect from "effect/Effect"
import { DecodeError } from "../../../errors.js"
import { DELIMITERS } from "../../../formats/csv/csv-options.js"
import { HeaderError } from "../../../formats/csv/header-error.js"
import { declaredLayout } from "../../../formats/csv/layout.js"
import { layoutError, type Opening } from "../../../formats/csv/opening.js"
import { Sample } from "../../../formats/csv/sample.js"
import type { FirstLines } from "./first-lines.js"
import type { ReadOptions } from "./honoured-options.js"

export interface CsvLayout {
  readonly delimiter: string
  /** The header's names as Spark reads them: null for a bare blank, and "" where that is in doubt. */
  readonly cells: readonly (string | null)[]
  /** The position of each declared name. */
  readonly columns: readonly number[]
}

/** Spark skips no title, and guesses neither an escape nor padding. */
function openingOf({ file, text }: FirstLines, options: ReadOptions): Opening {
  const { delimiter, quotes = true, escape = '"', trim = false } = options
  const delimiters = delimiter === undefined ? DELIMITERS : [delimiter]
  const sample = new Sample(Buffer.from(text), true)
  let start = { offset: 0, line: 1 }
  while (sample.lineText(start) === "") start = sample.after(start)
  return {
    file,
    sample,
    start,
    dialects: delimiters.map((each) => ({ delimiter: each, quotes, escape, trim })),
    options: { escape, trim, skipLines: 0 },
  }
}

function headerLayout(opening: Opening, names: readonly string[]): CsvLayout {
  const { sample, start } = opening
  const { dialect, top, columns } = declaredLayout(opening, names)
  if (top.at.line !== start.line) throw layoutError(opening, start.line, "It is blank.")
  const line = sample.lineText(start)
  // Spark tells `""` from nothing, and takes a quote after a space for text.
  const isInDoubt = (cell: string): boolean =>
    line.includes(cell === "" ? '""' : ` "${cell}"`) && (cell === "" || !dialect.trim)
  const cells = top.cells.map((cell) => (isInDoubt(cell) ? "" : cell || null))
  return { delimiter: dialect.delimiter, cells, columns }
}

/** Where the local reader finds the declared columns, if it may look only at the first line. */
export function csvLayout(
  head: FirstLines,
  names: readonly string[],
  options: ReadOptions,
): Effect.Effect<CsvLayout, DecodeError> {
  const inOrder = { delimiter: ",", cells: names, columns: names.map((_, at) => at) }
  if (head.text.trim() === "") return Effect.succeed(inOrder)
  const opening = openingOf(head, options)
  if (options.header === false) {
    const { sample, start, dialects } = opening
    const fitting = dialects.find(
      (each) => sample.filledRecords(start, each, 1)[0]?.cells.length === names.length,
    )
    return Effect.succeed({ ...inOrder, delimiter: (fitting ?? dialects.at(-1)!).delimiter })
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
