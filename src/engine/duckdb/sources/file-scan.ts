import { resolve } from "node:path"
import * as Effect from "effect/Effect"
import { openFile } from "#files"
import { cellsOf } from "../../../data/vector.js"
import type { Format, Input } from "../../../formats/format.js"
import { PartitionColumns, type Partition } from "../../../formats/partition.js"
import { partsOf } from "../../../formats/parts.js"
import { canFail } from "../../../plan/can-fail.js"
import type { Expr } from "../../../plan/expression.js"
import { and } from "../../../plan/expression-builders.js"
import { filter } from "../../../plan/nodes.js"
import type { Plan, Scan } from "../../../plan/plan.js"
import type { FilesSource } from "../../../plan/source.js"
import { columnsOf } from "../../../plan/traverse.js"
import type { Cell } from "../../../data/cell.js"
import type { NamedField } from "../../../schema/data-type.js"
import { compilePredicate } from "../../local/compile/predicate.js"
import type { Query } from "../../sql/query.js"
import type { Step } from "../../sql/step.js"
import { sqlLiteral, sqlString } from "../dialect/duckdb-syntax.js"

/** Files that DuckDB reads for itself. */
export interface FileScan {
  /** Whether some value may turn out not to fit, which fails the query with {@link MISFIT}. */
  readonly isChecked: boolean
  /**
   * Given if ordinary files may prove to be more than DuckDB reads as we do. The rows are then
   * stored before any is used, and read locally if that, or this test of the files, fails.
   */
  readonly trial?: Effect.Effect<unknown, unknown>
  readonly step: (query: Query) => Step
}

/** SQL that fails the scan. The local reader is then asked what is wrong, and where. */
export const MISFIT = "error('A value in a file does not fit its column.')"

export interface DataFile {
  readonly path: string
  readonly partition: Partition
  /** The values that its folders give to the scan's columns. */
  readonly constants: ReadonlyMap<string, Cell>
}

/** The conditions right above a scan that its reader may apply. */
const earlyFilters = ({ filtersAbove = [] }: Scan): Expr[] =>
  filtersAbove.filter((condition) => !canFail(condition))

/** The scan with those of its early filters that are allowed, so that fewer rows are stored. */
export function withEarlyFilters(
  scan: Scan,
  isAllowed: (test: Expr) => boolean = () => true,
): Plan {
  const conditions = earlyFilters(scan).filter(isAllowed)
  return conditions.length > 0 ? filter(scan, and(conditions), []) : scan
}

/** The files of a scan, less those in folders that its filters rule out. Throws as a read would. */
export const filesOf = (
  scan: Scan,
  source: FilesSource,
  format: Format,
): Effect.Effect<DataFile[], unknown> =>
  Effect.flatMap(partsOf(source, format, source.fields), (listed) =>
    Effect.try(() => {
      // A pipe has no size, and can be read only once.
      if (listed.some(({ size }) => size === 0)) return []
      const filters = earlyFilters(scan).map((condition) => {
        const columns = scan.schema.filter(({ name }) => columnsOf(condition).has(name))
        let predicate: ReturnType<typeof compilePredicate> | undefined
        return { columns, select: () => (predicate ??= compilePredicate(condition, columns, [])) }
      })
      return listed.flatMap(({ name: path, partition }) => {
        const isConstant = ({ name }: NamedField): boolean => partition.has(name)
        const folders = new PartitionColumns(partition, scan.schema, path)
        const row = { length: 1, columns: [] }
        const isRuledOut = filters.some(
          ({ columns, select }) =>
            columns.every(isConstant) &&
            select()(folders.completed(columns, row)).rows.length === 0,
        )
        if (isRuledOut) return []
        const fields = scan.schema.filter(isConstant)
        const cells = folders.completed(fields, row).columns.flatMap(cellsOf)
        return {
          path,
          partition,
          constants: new Map(fields.map(({ name }, at) => [name, cells[at]])),
        }
      })
    }),
  )

/** Looks at each file while it is open. */
export const inspectFiles = <Result>(
  files: readonly DataFile[],
  look: (file: DataFile, input: Input) => Promise<Result>,
): Effect.Effect<Result[], unknown> =>
  Effect.forEach(
    files,
    (file) =>
      Effect.flatMap(openFile(file.path), (input) =>
        Effect.tryPromise(() => look(file, input)),
      ).pipe(Effect.scoped),
    { concurrency: 8 },
  )

/** The paths are made absolute and escaped, so that DuckDB takes none for a URL or a pattern. */
export const pathList = (files: readonly DataFile[]): string =>
  `[${files.map(({ path }) => sqlString(resolve(path).replace(/[*?[]/g, "[$&]"))).join(", ")}]`

/** The value that each file's folders give to a column, or else null. */
export const constantSql = (files: readonly DataFile[], { name, type }: NamedField): string =>
  `[${files.map(({ constants }) => sqlLiteral(constants.get(name) ?? null, type)).join(", ")}]` +
  "[file_index::BIGINT + 1]"

const MAX_LAYOUTS = 64

/** Reads the files in order, with one step for each run of them that has one layout. */
export function scanByLayout<File>(
  files: readonly File[],
  layoutOf: (file: File) => string,
  stepOf: (query: Query, run: readonly File[]) => Step,
  traits: Omit<FileScan, "step">,
): FileScan | string {
  const layouts = files.map(layoutOf)
  const starts = layouts.flatMap((layout, at) => (layout === layouts[at - 1] ? [] : at))
  if (starts.length > MAX_LAYOUTS) return "the files have too many layouts"
  function step(query: Query): Step {
    const reads = starts.map((start, at) => stepOf(query, files.slice(start, starts[at + 1])))
    const union = reads.map(({ name }) => `SELECT * FROM ${name}`).join(" UNION ALL ")
    return query.cte({ reads, columns: reads[0].columns, lines: [union] })
  }
  return { ...traits, step }
}
