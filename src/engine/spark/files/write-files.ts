import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { SparkError, type FrameError } from "../../../errors.js"
import { folderWrite, isPartitionedAlike } from "../../../formats/part-files.js"
import type { Plan } from "../../../plan/plan.js"
import type { WriteTarget } from "../../engine.js"
import { scopedCheckpoint } from "../checkpoint.js"
import { sqlIdentifier } from "../dialect/spark-syntax.js"
import { prepare, type Cluster } from "../prepare.js"
import { lockTarget, partitionText, runWrite } from "../writing.js"
import { checkFolder } from "./check-folder.js"
import { refuseOthers } from "./honoured-options.js"
import { clusterPath } from "./location.js"
import { replacePartitions } from "./replace-partitions.js"
import { rowGroupOptions } from "./row-groups.js"
import { writeFormats } from "./write-formats.js"

const WAY_OUT =
  "write under Local.layer() what cache() gives, which brings the rows to this process"

export const writeFiles = Effect.fnUntraced(function* (
  cluster: Cluster,
  plan: Plan,
  target: WriteTarget,
): Effect.fn.Return<void, FrameError, Scope.Scope> {
  const { format: source, options } = target
  if (source === "arrow" || plan.schema.length === 0) {
    const what = source === "arrow" ? "Arrow IPC files" : "a frame without columns"
    return yield* new SparkError({ message: `Spark cannot write ${what}. Instead, ${WAY_OUT}.` })
  }
  const format = writeFormats[source]
  yield* refuseOthers(`write.${source}`, options, format.honoured, WAY_OUT)
  const write = folderWrite(clusterPath(target.path), source, options)
  const { path, mode, partitionBy } = write
  yield* lockTarget(path)
  const old = mode === "error" ? [] : yield* checkFolder(cluster.session, write)

  const inFiles = plan.schema.filter(({ name }) => !partitionBy.includes(name))
  const { session, relation } = yield* prepare(cluster, plan, () =>
    plan.schema.map((field) => ({
      field,
      sql: inFiles.includes(field)
        ? format.valueOf(field, inFiles, target)
        : partitionText(sqlIdentifier(field.name), field.name, target.path),
    })),
  )
  const operation = {
    input: relation,
    source,
    path,
    partitioningColumns: partitionBy,
    options: {
      ...format.options(target),
      ...(yield* rowGroupOptions(session, options.rowGroupSize)),
      partitionOverwriteMode: "static",
    },
  }
  if (mode !== "overwrite") return yield* runWrite(session, mode, operation)

  const canStage =
    partitionBy.length > 0 &&
    old.length > 0 &&
    old.every((steps) => isPartitionedAlike(write, steps))
  if (canStage && (yield* replacePartitions(session, operation, old))) return
  // Spark deletes the old files first. With the rows computed by then, a failing pipeline leaves
  // them whole, and one that reads them can replace them.
  const input = yield* scopedCheckpoint(session, relation)
  yield* runWrite(session, mode, { ...operation, input })
}, Effect.scoped)
