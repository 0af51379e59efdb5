import { describePlace, type Place } from "../../errors.js"
import type { CsvReadOptions } from "../../formats/csv/csv-options.js"
import { csvFile, csvFormat } from "../../formats/csv/csv-reader.js"
import { guessedLayout, type Layout } from "../../formats/csv/layout.js"
import { openCsv, type Opening } from "../../formats/csv/opening.js"
import type { TextInput } from "../../formats/text/encoding.js"
import { shortList } from "../../formats/text/short-quote.js"
import { ABSENT } from "../../formats/text/records.js"
import { matchNames } from "../../schema/match-names.js"
import { counted } from "../profile/figures.js"
import { commentMarks, hasComments, headerWarnings } from "./csv-guesses.js"
import { InferredType } from "./inferred-type.js"
import type { ColumnProfile, Profiler } from "./profile.js"
import { visitRecords } from "./visit-records.js"

function withBlankLinesNote(column: ColumnProfile): ColumnProfile {
  const note = "With one column, a blank line is a null. To skip such lines, declare it non-null."
  return column.nulls > 0 ? { ...column, note: column.note ?? note } : column
}

const skippedRowsNote = (count: number, first: Place): string =>
  `${counted(count, "row")} of only separators ${count === 1 ? "was" : "were"} skipped, from ${describePlace(first)} on. ` +
  "The reader does the same, unless every column is declared nullable."

interface CsvColumn {
  readonly name: string
  readonly inferred: InferredType
  /** How many files have it. */
  files: number
  /** An unnamed column at the end counts only if it has a value. */
  isTrailing: boolean
}

export function csvProfiler(given: CsvReadOptions, warn: (message: string) => void): Profiler {
  const known: CsvColumn[] = []
  let comment: string | undefined
  let [files, rows, emptyRows] = [0, 0, 0]
  let firstEmptyRow: Place | undefined
  let isNarrow = false

  async function open(text: TextInput): Promise<Opening> {
    const opening = await openCsv(text, { comment, ...given })
    if (opening.options.comment !== undefined) return opening
    // Comments may fill the sample, so one is taken that reaches past them.
    for (const mark of commentMarks.filter((each) => opening.sample.bytes.includes(each))) {
      const without = await openCsv(text, { ...given, comment: mark })
      if (!hasComments(without, opening.start)) continue
      warn(
        `Lines of ${text.input.name} that start with ${mark} were taken for comments. To read it so, pass comment: "${mark}".`,
      )
      comment = mark
      return without
    }
    return opening
  }

  /** Names are matched from file to file as the reader matches them. */
  function inferredTypesOf({ names, leastWidth }: Layout): InferredType[] {
    files++
    return matchNames(
      known.map(({ name }) => name),
      names,
    ).map(([at], slot) => {
      if (at === undefined) {
        known.push({ name: names[slot], inferred: new InferredType(), files: 0, isTrailing: true })
      }
      const column = known[at ?? known.length - 1]
      column.files++
      column.isTrailing &&= slot >= leastWidth
      return column.inferred
    })
  }

  return {
    async add(input) {
      const text = { input, encoding: given.encoding, warn }
      const opening = await open(text)
      const layout = guessedLayout(opening)
      headerWarnings(opening, layout).forEach((warning) => warn(warning))
      isNarrow = layout.width === 1 && !layout.dialect.database
      const inferredTypes = inferredTypesOf(layout)
      const before = rows
      await visitRecords(
        csvFile(text, { opening, layout }),
        [...inferredTypes.keys()],
        false,
        (records, record, pass) => {
          let isEmpty = layout.width > 1 && !layout.dialect.database
          for (let slot = 0; slot < inferredTypes.length; slot++) {
            const span = records.span(slot, record)
            isEmpty &&= span.kind === ABSENT
            inferredTypes[slot].observe(span, pass)
          }
          if (!isEmpty) rows++
          else if (emptyRows++ === 0)
            firstEmptyRow = { file: input.name, line: records.lineOf(record) }
        },
      )
      return rows - before
    },
    result() {
      const kept = known.filter(
        ({ isTrailing, inferred }) => !isTrailing || inferred.profile("", rows).nulls < rows,
      )
      const profiles = (places: number): ColumnProfile[] =>
        kept.map((column) => {
          const { field, ...rest } = column.inferred.profile(column.name, places)
          return { ...rest, field: { ...field, nullable: field.nullable || column.files < files } }
        })
      // As the reader does: a row of only separators counts where every column is nullable.
      const keepsEmptyRows = profiles(rows).every(({ field }) => field.nullable)
      const total = keepsEmptyRows ? rows + emptyRows : rows
      const columns = profiles(total)
      const lacked = kept.filter((column) => column.files < files).map(({ name }) => name)
      const lack = `Not every file has ${shortList(lacked)}. To read the folder, pass allowMissingColumns: true.`
      return {
        rows: total,
        columns: isNarrow ? columns.map(withBlankLinesNote) : columns,
        notes: [
          ...(firstEmptyRow && !keepsEmptyRows ? [skippedRowsNote(emptyRows, firstEmptyRow)] : []),
          ...(lacked.length > 0 ? [lack] : []),
        ],
        foundOptions: {
          ...(comment && { comment }),
          ...(lacked.length > 0 && { allowMissingColumns: true }),
        },
      }
    },
    format: csvFormat,
  }
}
