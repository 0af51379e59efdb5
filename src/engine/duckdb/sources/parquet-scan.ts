import * as Effect from "effect/Effect"
import { openFile } from "#files"
import { conformer, findColumn } from "../../../data/stored/conform.js"
import type { Leaf } from "../../../formats/parquet/column-tree.js"
import { hasLegacyDates, openParquet } from "../../../formats/parquet/parquet-reader.js"
import { formatName } from "../../../plan/format.js"
import type { Scan } from "../../../plan/plan.js"
import type { FilesSource } from "../../../plan/source.js"
import { typeName, type Fields } from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import { clashByCase } from "../../sql/names.js"
import { named } from "../../sql/step.js"
import { constantSql, pathList, type DataFile, type FileScan } from "./file-scan.js"
import { columnSql, doubtsAbout, type Doubts } from "./parquet-column.js"

interface StoredColumn {
  readonly position: number
  readonly leaf: Leaf
  readonly doubts: Doubts
}

interface Survey {
  readonly file: DataFile
  /** The same for files that one `read_parquet` can read together. */
  readonly layout: string
  /** For each of the scan's columns that no folder gives. */
  readonly columns: readonly (StoredColumn | undefined)[]
}

/** What a file's footer says, or why it is left to the local reader. */
function surveyOf(
  file: DataFile,
  { footer, nodes }: Awaited<ReturnType<typeof openParquet>>,
  wanted: Fields,
  declared: Fields,
): Survey | string {
  const names = namesOf(nodes)
  if (clashByCase([...names, "FILE_INDEX"])) return "DuckDB would rename a column of the file"
  if (hasLegacyDates(footer, nodes)) return "the file has Spark's legacy calendar"
  for (const field of declared) {
    if (!file.partition.has(field.name)) conformer(nodes[findColumn(names, field.name)].type, field)
  }
  const columns: (StoredColumn | undefined)[] = []
  for (const field of wanted) {
    if (file.constants.has(field.name)) {
      columns.push(undefined)
      continue
    }
    const position = names.indexOf(field.name)
    const leaf = nodes[position]
    const doubts = leaf.shape === "leaf" && doubtsAbout(footer, leaf, field)
    if (!doubts)
      return `DuckDB may not read ${formatName(field.name)} as ${typeName(field.type)} as we do`
    columns.push({ position, leaf, doubts })
  }
  const stored = columns.map((column) => column?.leaf.element)
  return { file, layout: JSON.stringify([names, stored]), columns }
}

function selectFrom(surveys: readonly Survey[], wanted: Fields): { from: string; sql: string[] } {
  const files = surveys.map(({ file }) => file)
  const [{ columns }] = surveys
  const count = columns.reduce((most, column) => Math.max(most, column?.position ?? 0), 0) + 1
  const aliases = Array.from({ length: count }, (_, at) => `"column ${at}"`)
  const sql = columns.map((column, at) => {
    if (!column) return constantSql(files, wanted[at])
    const doubted = (kind: keyof Doubts): boolean =>
      surveys.some((survey) => survey.columns[at]!.doubts[kind])
    const doubts = { nulls: doubted("nulls"), range: doubted("range") }
    return columnSql(aliases[column.position], column.leaf, wanted[at], doubts)
  })
  const options = "hive_partitioning = false, can_have_nan = true"
  return {
    from: `read_parquet(${pathList(files)}, ${options}) AS file(${aliases.join(", ")})`,
    sql,
  }
}

/** Each run of files with one layout is a branch of a union. */
const MAX_LAYOUTS = 64

export const parquetScan = Effect.fnUntraced(function* (
  { schema }: Scan,
  { fields }: FilesSource,
  files: readonly DataFile[],
): Effect.fn.Return<FileScan | string, unknown> {
  const surveyed = (file: DataFile): Effect.Effect<Survey | string, unknown> =>
    Effect.scoped(
      Effect.flatMap(openFile(file.path), (input) =>
        Effect.tryPromise(async () => surveyOf(file, await openParquet(input), schema, fields)),
      ),
    )
  const runs: Survey[][] = []
  for (const survey of yield* Effect.forEach(files, surveyed, { concurrency: 8 })) {
    if (typeof survey === "string") return survey
    if (runs.at(-1)?.[0].layout === survey.layout) runs.at(-1)!.push(survey)
    else runs.push([survey])
  }
  if (runs.length > MAX_LAYOUTS) return "the files have too many different schemas"
  return {
    isChecked: runs
      .flat()
      .some(({ columns }) => columns.some((each) => each?.doubts.nulls || each?.doubts.range)),
    step(query) {
      const reads = runs.map((run) => {
        const { from, sql } = selectFrom(run, schema)
        const outputs = schema.map((field, at) => ({ field, sql: sql[at] }))
        return query.select(named(from), outputs)
      })
      if (reads.length === 1) return reads[0]
      const union = reads.map(({ name }) => `SELECT * FROM ${name}`).join(" UNION ALL ")
      return query.cte({ reads, columns: schema, lines: [union] })
    },
  }
})
