import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { SparkError, type FrameError } from "../../errors.js"
import type { Plan } from "../../plan/plan.js"
import { quoted } from "../../schema/fields.js"
import type { TableTarget } from "../engine.js"
import { passThrough } from "../sql/clauses.js"
import type { Output } from "../sql/step.js"
import { scopedCheckpoint } from "./checkpoint.js"
import * as Commands from "./connect/command-messages.js"
import type { Relation } from "./connect/plan-messages.js"
import type { Session } from "./connect/session.js"
import { sparkDialect } from "./dialect/spark-dialect.js"
import { checkTableFolder } from "./files/check-folder.js"
import { prepare, type Cluster } from "./prepare.js"
import { sqlOver } from "./relations.js"
import { smallTable } from "./results.js"
import { tableIdentifier, tableSchema } from "./sources/bind-catalog.js"
import { describeTable, runSql, type TableDefinition } from "./tables/describe-table.js"
import { draftOf, throughDraft } from "./tables/draft-table.js"
import { fitColumns, hasColumns, findByName } from "./tables/fit-columns.js"
import { emptyOtherPartitions } from "./tables/hive-partitions.js"
import { formatOptions, withTextChecks } from "./tables/text-storage.js"
import { lockTarget, runWrite } from "./writing.js"

type Writing = Effect.fn.Return<void, FrameError, Scope.Scope>

interface Job extends TableTarget {
  readonly cluster: Cluster
  readonly plan: Plan
  /** The name, quoted. */
  readonly table: string
}

const isTransactional = ({ format }: TableDefinition): boolean =>
  format === "delta" || format === "iceberg"

const isPlainFiles = ({ format = "" }: TableDefinition): boolean =>
  /^(?:parquet|orc|avro|json|csv|text)$/.test(format)

const refusal = ({ name }: Job, reason: string): SparkError =>
  new SparkError({ message: `Cannot write to the table ${quoted(name)}: ${reason}` })

const insert = (
  session: Session,
  mode: "append" | "overwrite",
  tableName: string,
  input: Relation,
): Effect.Effect<void, SparkError> =>
  runWrite(session, mode, {
    input,
    table: { tableName, saveMethod: Commands.TABLE_SAVE_METHOD_INSERT_INTO },
  })

const save = (
  session: Session,
  mode: "error" | "overwrite",
  { table, format, partitionBy }: Job,
  input: Relation,
): Effect.Effect<void, SparkError> =>
  runWrite(session, mode, {
    input,
    source: format,
    table: { tableName: table, saveMethod: Commands.TABLE_SAVE_METHOD_SAVE_AS_TABLE },
    partitioningColumns: partitionBy,
    options:
      mode === "overwrite" && format === "delta"
        ? { overwriteSchema: "true", partitionOverwriteMode: "static" }
        : formatOptions.get(format),
  })

const ownRows = ({
  cluster,
  plan,
  name,
  format,
  partitionBy = [],
}: Job): ReturnType<typeof prepare> =>
  prepare(cluster, plan, () =>
    withTextChecks(passThrough(sparkDialect, plan.schema), name, { format, partitionBy }),
  )

/** Spark's save always names a format, which a JDBC catalog refuses. CREATE TABLE can leave it out. */
const create = Effect.fnUntraced(function* (job: Job): Writing {
  const { session, relation } = yield* ownRows(job)
  const statement = sqlOver(
    relation,
    (rows) => `CREATE TABLE ${job.table} AS SELECT * FROM ${rows}`,
  )
  yield* Effect.catchIf(
    save(session, "error", job, relation),
    ({ errorClass }) =>
      errorClass === "NOT_SUPPORTED_IN_JDBC_CATALOG.COMMAND" &&
      !job.format &&
      !job.partitionBy?.length,
    () => smallTable(session, statement),
  )
})

/** Replaces the table with one of the frame's columns. What the call leaves out stays as it was. */
const redefine = Effect.fnUntraced(function* (job: Job, old: TableDefinition): Writing {
  const { plan, table, format = old.format } = job
  const kept = old.partitionBy.flatMap((key) => findByName(plan.schema, key)?.name ?? [])
  if (!job.partitionBy && kept.length < old.partitionBy.length) {
    const keys = JSON.stringify(old.partitionBy)
    return yield* refusal(job, `its partitioning ${keys} cannot be kept. Pass partitionBy.`)
  }
  const next = { ...job, format, partitionBy: job.partitionBy ?? kept }
  const isAtomic = old.format === "iceberg" || (old.format === "delta" && format === "delta")
  // Spark would make the new one somewhere else.
  if (!isAtomic && old.details.get("Type") !== "MANAGED") {
    const reason = "its columns, format or partitioning differ, and it is not a managed table."
    return yield* refusal(job, `${reason} Drop it first, or choose another name.`)
  }
  const { session, relation } = yield* ownRows(next)
  if (isAtomic) return yield* save(session, "overwrite", next, relation)
  const draft = draftOf(table)
  yield* throughDraft(
    session,
    draft,
    save(session, "error", { ...next, table: draft }, relation),
    (rows) =>
      Effect.andThen(runSql(session, `DROP TABLE ${table}`), save(session, "error", next, rows)),
  )
})

/** In Spark's dynamic mode, an insert leaves the partitions for which it has no rows. */
const checkStatic = Effect.fnUntraced(function* (
  job: Job,
  { options }: TableDefinition,
): Effect.fn.Return<void, SparkError> {
  const setting = "spark.sql.sources.partitionOverwriteMode"
  const [[, mode]] = yield* runSql(job.cluster.session, `SET ${setting}`)
  const own = options.get("partitionoverwritemode")
  if ((own ?? mode).toLowerCase() !== "dynamic") return
  const culprit = own ? "its option partitionOverwriteMode" : setting
  return yield* refusal(job, `${culprit} is dynamic, so old rows would stay. Make it static.`)
})

/** Adds rows or replaces them, and keeps the table's definition. */
const fill = Effect.fnUntraced(function* (
  job: Job,
  old: TableDefinition,
  outputs: Output[],
): Writing {
  const { table } = job
  const { session, relation } = yield* prepare(job.cluster, job.plan, () =>
    withTextChecks(outputs, job.name, old),
  )
  if (job.mode === "append") return yield* insert(session, "append", table, relation)

  if (old.partitionBy.length > 0) yield* checkStatic(job, old)
  const replace = (rows: Relation): Effect.Effect<void, SparkError> =>
    insert(session, "overwrite", table, rows)
  if (isTransactional(old)) return yield* replace(relation)
  const draft = draftOf(table)
  // A user who may write to a table may not be allowed to create one.
  const creating = runSql(session, `CREATE TABLE ${draft} LIKE ${table}`)
  if (isPlainFiles(old) && (yield* Effect.isSuccess(creating))) {
    return yield* throughDraft(session, draft, insert(session, "append", draft, relation), replace)
  }
  // Spark deletes the old rows first. With the new ones computed by then, a failing pipeline leaves
  // them whole, and one that reads them can replace them.
  const rows = yield* scopedCheckpoint(session, relation)
  yield* replace(rows)
  if (old.format === "hive" && old.partitionBy.length > 0) {
    yield* emptyOtherPartitions(session, table, old.partitionBy, rows, outputs.length)
  }
})

/** What the call asks for that the table is not. */
function differenceOf({ format, partitionBy }: Job, old: TableDefinition): string | undefined {
  if (format !== undefined && format.toLowerCase() !== old.format) {
    return `it has the format ${old.format ?? "of its catalog"}, not ${format}.`
  }
  const [theirs, ours = theirs] = [old.partitionBy, partitionBy].map((keys) => JSON.stringify(keys))
  return theirs.toLowerCase() === ours.toLowerCase()
    ? undefined
    : `it has partitionBy ${theirs}, not ${ours}.`
}

export const writeTable = Effect.fnUntraced(function* (
  cluster: Cluster,
  plan: Plan,
  target: TableTarget,
): Writing {
  const { name, mode } = target
  const table = tableIdentifier(name)
  // A format may also be named by its class.
  const format = target.format?.includes(".") ? target.format : target.format?.toLowerCase()
  const job = { ...target, cluster, plan, table, format }
  yield* lockTarget(table.toLowerCase())
  const old = yield* describeTable(cluster.insensitive, table)
  if (!old) return yield* create(job)
  if (mode === "error") {
    const { message } = refusal(job, 'it exists. Pass mode: "append" or mode: "overwrite".')
    return yield* new SparkError({ message, errorClass: "TABLE_OR_VIEW_ALREADY_EXISTS" })
  }

  const { fields } = yield* tableSchema(cluster, name)
  const difference = differenceOf(job, old)
  if (mode === "overwrite") {
    const location = old.details.get("Location")
    if (location && (isPlainFiles(old) || old.format === "hive")) {
      yield* checkTableFolder(cluster.session, location, old.partitionBy)
    }
    const isNew = difference || (job.format && !hasColumns(fields, plan.schema))
    if (isNew) return yield* redefine(job, old)
  }
  if (difference) return yield* refusal(job, difference)
  const outputs = yield* Effect.try({
    try: () => fitColumns(plan.schema, fields, name),
    catch: (error) => error as SparkError,
  })
  yield* fill(job, old, outputs)
}, Effect.scoped)
