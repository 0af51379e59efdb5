import type { CsvReadOptions } from "../../formats/csv/csv-options.js"
import { csvFile } from "../../formats/csv/csv-reader.js"
import { isNumberLike } from "../../formats/csv/guess.js"
import { guessedLayout, type Layout } from "../../formats/csv/layout.js"
import { openCsv, type Opening } from "../../formats/csv/opening.js"
import { isFilled } from "../../formats/csv/sample.js"
import { jsonFile } from "../../formats/json/json-reader.js"
import { blocksOf } from "../../formats/text/blocks.js"
import { listNames } from "../../formats/text/names.js"
import { ABSENT, type Records } from "../../formats/text/records.js"
import { Faults } from "../../formats/text/text-errors.js"
import type { TextFile } from "../../formats/text/text-reader.js"
import { Pass, InferredType } from "./inferred-type.js"
import type { ColumnProfile, Profiler } from "./profile.js"

type Warn = (message: string) => void

/** Returns the number of records that it visited. */
async function visitRecords(
  { text, context, newScanner }: TextFile,
  slots: readonly number[],
  isJson: boolean,
  visit: (records: Records, record: number, pass: Pass) => void,
): Promise<number> {
  const pass = new Pass(text.input.name, context, isJson)
  const { onBadRow } = context.options
  let count = 0
  for await (const records of blocksOf(text, newScanner(slots))) {
    const { fatal, bad } = new Faults(records, pass.file, onBadRow !== undefined)
    if (fatal) throw fatal
    for (let record = 0; record < records.length; record++) {
      const fault = bad.get(record)
      if (fault) onBadRow?.(fault)
      else visit(records, record, pass)
    }
    count += records.length - bad.size
  }
  pass.finish()
  return count
}

export function jsonProfiler(options: CsvReadOptions, warn: Warn): Profiler {
  const root = new InferredType()
  let rows = 0
  return {
    async add(input) {
      const file = jsonFile({ input, encoding: options.encoding, warn }, options, [])
      const count = await visitRecords(file, [], true, (records, record, pass) =>
        root.observe(records.extent(record), pass),
      )
      rows += count
      return count
    },
    result: () => ({ rows, columns: root.memberProfiles() }),
  }
}

/** A header that is guessed may be wrong, so say what was passed over, or looks odd. */
function reportGuesses(
  { file, sample, start, options }: Opening,
  layout: Layout,
  warn: Warn,
): void {
  const { at, cells } = layout.top
  if (options.header === false) return
  if (
    Array.from(sample.lines(start, at.line - start.line)).some((each) =>
      isFilled(sample.lineText(each)),
    )
  ) {
    warn(`Line ${at.line} of ${file} was taken as the header. If it is not, pass skipLines.`)
  }
  if (cells.every(isNumberLike)) {
    warn(`The header of ${file} is all numbers. If it is a row of data, pass header: false.`)
  }
}

function withBlankLinesNote(column: ColumnProfile): ColumnProfile {
  const note = "With one column, a blank line is a null. To skip such lines, declare it non-null."
  return column.nulls > 0 ? { ...column, note: column.note ?? note } : column
}

export function csvProfiler(options: CsvReadOptions, warn: Warn): Profiler {
  let shapes: Map<string, InferredType> | undefined
  const unnamed = new Set<string>()
  let rows = 0
  let emptyRows = 0
  let isNarrow = false
  return {
    async add(input) {
      const text = { input, encoding: options.encoding, warn }
      const opening = await openCsv(text, options)
      const layout = guessedLayout(opening)
      const { names, leastWidth, width } = layout
      reportGuesses(opening, layout, warn)
      isNarrow = width === 1
      const known = (shapes ??= new Map(names.map((name) => [name, new InferredType()])))
      const present = new Set(names)
      const odd = [...known.keys()].filter((name) => !present.has(name) && known.delete(name))
      odd.push(...names.filter((name) => !known.has(name)))
      if (odd.length > 0) warn(`Left out ${listNames(odd)}, which not every file has.`)
      for (const name of names.slice(leastWidth)) unnamed.add(name)
      const columns = names.map((name) => known.get(name) ?? new InferredType())
      const before = rows
      const file = csvFile(text, { opening, layout }, true)
      await visitRecords(file, [...names.keys()], false, (records, record, pass) => {
        let isEmpty = width > 1
        for (let slot = 0; slot < columns.length; slot++) {
          const span = records.span(slot, record)
          isEmpty &&= span.kind === ABSENT
          columns[slot].observe(span, pass)
        }
        if (isEmpty) emptyRows++
        else rows++
      })
      return rows - before
    },
    result() {
      const profiles = (places: number): ColumnProfile[] =>
        Array.from(shapes ?? [], ([name, shape]) => shape.profile(name, places)).filter(
          ({ field, nulls }) => !unnamed.has(field.name) || nulls < places,
        )
      // As the reader does: a row of only separators counts where every column is nullable.
      const keepsEmptyRows = profiles(rows).every(({ field }) => field.nullable)
      const total = keepsEmptyRows ? rows + emptyRows : rows
      const columns = profiles(total)
      return { rows: total, columns: isNarrow ? columns.map(withBlankLinesNote) : columns }
    },
  }
}
