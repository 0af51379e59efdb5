import * as Effect from "effect/Effect"
import { isAmongGaps, type Gap } from "../../../data/stored/match-columns.js"
import { formatName } from "../../../plan/format.js"
import type { FilesSource } from "../../../plan/source.js"
import type { Fields, NamedField } from "../../../schema/data-type.js"
import type { Query } from "../../sql/query.js"
import { named, type Step } from "../../sql/step.js"
import {
  constantSql,
  inspectFiles,
  pathList,
  scanByLayout,
  type DataFile,
  type FileScan,
} from "./file-scan.js"
import { columnSql, type Doubts } from "./parquet-column.js"
import { surveyOf, type Survey } from "./parquet-survey.js"

type SurveyedFile = DataFile & Survey

const isDoubted = (files: readonly Survey[], { name }: NamedField, kind: keyof Doubts): boolean =>
  files.some(({ columns }) => columns.get(name)?.doubts[kind])

/** Reads files of one layout. Their columns go by position, so their names stay out of the SQL. */
function readStep(query: Query, files: readonly SurveyedFile[], wanted: Fields): Step {
  const [{ names, columns }] = files
  const aliases = names.map((_, at) => `"column ${at}"`)
  const outputs = wanted.map((field) => {
    const column = columns.get(field.name)
    if (!column) return { field, sql: constantSql(files, field) }
    const doubts = {
      nulls: isDoubted(files, field, "nulls"),
      range: isDoubted(files, field, "range"),
    }
    return { field, sql: columnSql(aliases[column.position], column.leaf, field, doubts) }
  })
  const read = `read_parquet(${pathList(files)}, hive_partitioning = false, can_have_nan = true)`
  return query.select(named(`${read} AS file(${aliases.join(", ")})`), outputs)
}

/** A scan that DuckDB does, or why it does not. */
export const parquetScan = Effect.fnUntraced(function* (
  source: FilesSource,
  files: readonly DataFile[],
  wanted: Fields,
): Effect.fn.Return<FileScan | string, unknown> {
  const surveyed = yield* inspectFiles(files, async (file, input) => ({
    ...file,
    ...(await surveyOf(source, file, input)),
  }))
  const lacked = surveyed.map(({ gaps, partition }) => [
    ...gaps.map(({ id }) => id),
    ...partition.keys(),
  ])
  const isFilled = (gap: Gap): boolean =>
    gap.nullable && lacked.some((ids) => !isAmongGaps(gap, ids))
  if (!surveyed.every(({ gaps }) => gaps.every(isFilled))) return "a declared column is not found"
  const unread = wanted.find(({ name }) =>
    surveyed.some(({ columns }, at) => !columns.has(name) && !lacked[at].includes(name)),
  )
  if (unread) return `DuckDB is not known to read ${formatName(unread.name)} as we do`
  const layoutOf = ({ names, columns }: Survey): string =>
    JSON.stringify([names, wanted.map(({ name }) => columns.get(name)?.leaf.element)])
  return scanByLayout(surveyed, layoutOf, (query, run) => readStep(query, run, wanted), {
    isChecked: wanted.some(
      (field) => isDoubted(surveyed, field, "nulls") || isDoubted(surveyed, field, "range"),
    ),
  })
})
