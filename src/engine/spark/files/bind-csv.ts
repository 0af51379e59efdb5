import * as Effect from "effect/Effect"
import { DecodeError, type FrameError } from "../../../errors.js"
import { commaFraction } from "../../../formats/csv/csv-reader.js"
import type { Fields, NamedField } from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import { named } from "../../sql/step.js"
import type { Session } from "../connect/session.js"
import { sqlIdentifier } from "../dialect/spark-syntax.js"
import type { Binding, Wanted } from "../sources/binding.js"
import { checkedStep } from "../sources/checked.js"
import { FILE_COLUMN, type Faults } from "../sources/column-faults.js"
import { splitWholeFiles } from "./csv-single-column.js"
import { csvLayout, type CsvLayout } from "./csv-layout.js"
import { cellAt, IS_ROW, RECORD, recordFilter } from "./csv-records.js"
import { readRecords } from "./csv-relation.js"
import { readFirstLines, warnOfFirstLines, type FirstLines } from "./first-lines.js"
import type { ReadOptions } from "./honoured-options.js"
import { firstMatch, literalGlob } from "./listing.js"
import { withFileName, type Location } from "./location.js"
import { partitionValue, textValue } from "./text-values.js"

/** Spark takes an empty file for no rows. As locally, only a part in a folder may be one. */
const refuseEmptyFile = Effect.fnUntraced(function* (
  session: Session,
  { paths }: Location,
): Effect.fn.Return<void, FrameError> {
  for (const file of paths.filter((path) => literalGlob(path) === path)) {
    if ((yield* firstMatch(session, `${file}/*`)) !== undefined) continue
    const message = `Cannot read ${file}. It is empty, with no header.`
    return yield* new DecodeError({ file, line: 1, message })
  }
})

/** Whether a column that is not declared as text has a decimal comma. */
function showsCommas({ text }: FirstLines, { columns }: CsvLayout, fields: Fields): boolean {
  const ofText = columns.filter((_, slot) => fields[slot].type.kind === "string")
  const isSign = (cell: string, at: number): boolean =>
    !ofText.includes(at) && commaFraction.test(cell.replaceAll('"', ""))
  return text.split("\n").some((line) => line.split(";").some(isSign))
}

export const bindCsv = Effect.fnUntraced(function* (
  session: Session,
  files: Location,
  { columns, declared }: Wanted,
  options: ReadOptions,
): Effect.fn.Return<Binding, FrameError> {
  const inFiles = declared.filter(({ name }) => !files.partitions.includes(name))
  const names = namesOf(inFiles)
  const head = yield* readFirstLines(session, files, options.encoding)
  if (options.header !== false && head.text.trim() === "") yield* refuseEmptyFile(session, files)
  const { encoding } = head
  const layout = yield* csvLayout(head, names, options)
  const cellOf = (name: string): string => cellAt(layout.columns[names.indexOf(name)])

  yield* warnOfFirstLines(head, options, inFiles)
  const doubtsPoints =
    layout.dialect.delimiter === ";" && (!options.delimiter || showsCommas(head, layout, inFiles))
  const rules = { ...options, doubtsPoints }
  function valueOf({ name, type, nullable }: NamedField, faults: Faults): string {
    if (files.partitions.includes(name)) return partitionValue(sqlIdentifier(name), type, faults)
    const isEmptyNull = type.kind === "string" && nullable && !options.keepEmptyStrings
    return textValue(
      isEmptyNull ? `nullif(${cellOf(name)}, '')` : cellOf(name),
      type,
      rules,
      faults,
    )
  }
  const reading = { columns, valueOf, partitions: files.partitions }

  if (layout.cells.length === 1) {
    const carried = [...files.partitions, FILE_COLUMN]
    const whole = { carried, layout, encoding }
    return {
      relation: withFileName(files.read("text", { wholetext: "true" }, `${cellAt(0)} STRING`)),
      steps: (query, input, pushdown) =>
        checkedStep(query, splitWholeFiles(query, input, whole), { ...reading, ...pushdown }),
    }
  }
  const cells = columns.flatMap(({ name }) => (names.includes(name) ? cellOf(name) : []))
  const keepsEmptyRows = declared.every(({ nullable }) => nullable)
  const where = recordFilter(RECORD, layout, { cells, isRow: IS_ROW, keepsEmptyRows })
  return {
    relation: yield* readRecords(session, files, layout, encoding),
    steps: (query, input, pushdown) =>
      checkedStep(query, named(input), { ...reading, ...pushdown, where }),
  }
})
