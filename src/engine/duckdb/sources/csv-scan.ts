import * as Effect from "effect/Effect"
import { databaseOf } from "../../../formats/csv/backslashes.js"
import type { CsvReadOptions } from "../../../formats/csv/csv-options.js"
import { declaredLayout, type Layout } from "../../../formats/csv/layout.js"
import { LOOK_AHEAD, openCsv } from "../../../formats/csv/opening.js"
import type { Input } from "../../../formats/format.js"
import type { FilesSource } from "../../../plan/source.js"
import type { Fields } from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import type { Query } from "../../sql/query.js"
import { named, type Step } from "../../sql/step.js"
import { sqlString } from "../dialect/duckdb-syntax.js"
import { hasPlainBytes } from "./csv-bytes.js"
import { csvColumnSql, showsDecimalPoint } from "./csv-column.js"
import { constantSql, inspectFiles, MISFIT, pathList, scanByLayout } from "./file-scan.js"
import type { DataFile, FileScan } from "./file-scan.js"

/** What the start of a file shows. */
interface CsvFile extends DataFile {
  readonly layout: Layout
  /** The declared columns that it holds, in the order of the layout's. */
  readonly fields: Fields
  readonly hasDecimalPoint: readonly boolean[]
}

/** `undefined` unless it is uncompressed UTF-8, with a table of several columns from its first line. */
async function survey(
  { fields: declared, options }: FilesSource,
  file: DataFile,
  input: Input,
): Promise<CsvFile | undefined> {
  const fields = declared.filter(({ name }) => !file.partition.has(name))
  const opening = await openCsv({ input, encoding: undefined, warn() {} }, options)
  const layout = declaredLayout(opening, namesOf(fields))
  const { dialect, top, firstRow, width, columns } = layout
  const start = opening.sample.bytes.subarray(0, Math.min(top.next.offset - 1, 64))
  const isPlain =
    Buffer.from(await input.slice(0, 128)).includes(start) &&
    top.at.line === 1 &&
    firstRow.line <= 2 &&
    width > 1 &&
    fields.length > 0 &&
    dialect.delimiter !== " " &&
    dialect.escape === '"' &&
    !dialect.trim
  const rows = opening.sample.filledRecords(firstRow, dialect, LOOK_AHEAD)
  const hasDecimalPoint = columns.map(
    (at) => options.decimalMark === "." || rows.some(({ cells }) => showsDecimalPoint(cells[at])),
  )
  return isPlain ? { ...file, layout, fields, hasDecimalPoint } : undefined
}

const headerOf = ({ firstRow, top }: Layout): readonly string[] | undefined =>
  firstRow.line > 1 ? top.cells : undefined

/** A repeat of the header is a bad row, and a row of only separators may be skipped. */
function rowCheck({ layout, fields }: CsvFile): string {
  const required = fields.findIndex(({ nullable }) => !nullable)
  const column = layout.columns[Math.max(required, 0)]
  const tests = [headerOf(layout)?.[column], required < 0 ? undefined : ""]
    .flatMap((text) => (text === undefined ? [] : `c${column} = ${sqlString(text)}`))
    .concat(`starts_with(c${column}, chr(65279))`)
  return `WHERE CASE WHEN ${tests.join(" OR ")} THEN ${MISFIT} ELSE true END`
}

function readStep(
  query: Query,
  files: readonly CsvFile[],
  wanted: Fields,
  options: CsvReadOptions,
): Step {
  const { dialect, firstRow, width, names, columns } = files[0].layout
  const outputs = wanted.map((field) => {
    const slot = names.indexOf(field.name)
    if (slot < 0) return { field, sql: constantSql(files, field) }
    const isSettled = files.every(({ hasDecimalPoint }) => hasDecimalPoint[slot])
    return { field, sql: csvColumnSql(`c${columns[slot]}`, field, options, isSettled) }
  })
  const quote = dialect.quotes ? `'"'` : "''"
  // DuckDB would allow a row too many fields, if they were its text for null.
  const settings = `auto_detect = false, strict_mode = true, hive_partitioning = false,
    compression = 'none', header = ${firstRow.line > 1}, delim = ${sqlString(dialect.delimiter)},
    quote = ${quote}, escape = ${quote}, nullstr = chr(10), allow_quoted_nulls = false,
    columns = {${Array.from({ length: width }, (_, at) => `c${at}: 'VARCHAR'`).join(", ")}}`
  const read = named(`read_csv(${pathList(files)}, ${settings})`)
  return query.select(read, outputs, { clauses: [rowCheck(files[0])] })
}

const localOptions = [
  "onBadRow",
  "lineColumn",
  "encoding",
  "keepEmptyStrings",
  "plainNumbers",
  "comment",
]

/** A scan that DuckDB tries, or why it does not. */
export const csvScan = Effect.fnUntraced(function* (
  source: FilesSource,
  files: readonly DataFile[],
  wanted: Fields,
): Effect.fn.Return<FileScan | string, unknown> {
  const { options } = source
  const option = localOptions.find((name) => options[name])
  if (option) return `only our reader has ${option}`
  if (databaseOf(options)) return "only our reader has textFormat"
  if (options.decimalMark === ",") return "only our reader takes decimal commas"
  const surveyed = yield* inspectFiles(files, (file, input) => survey(source, file, input))
  if (!surveyed.every((file) => file !== undefined)) return "it is not plain CSV"
  const layoutOf = ({ layout }: CsvFile): string =>
    JSON.stringify([layout.dialect, headerOf(layout), layout.width, layout.names])
  const arePlain = inspectFiles(files, (_, input) =>
    hasPlainBytes(input, options.textFormat === "csv"),
  )
  return scanByLayout(surveyed, layoutOf, (query, run) => readStep(query, run, wanted, options), {
    isChecked: true,
    trial: Effect.filterOrFail(arePlain, (all) => !all.includes(false)),
  })
})
