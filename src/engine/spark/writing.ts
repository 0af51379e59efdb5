import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import * as Stream from "effect/Stream"
import type { SparkError } from "../../errors.js"
import { COPYING, NULL_PARTITION, UNFIT_PARTITION_VALUE } from "../../formats/partition-by.js"
import * as Commands from "./connect/command-messages.js"
import { keyValues } from "./connect/plan-messages.js"
import type { Session } from "./connect/session.js"
import { raise, sqlString } from "./dialect/spark-syntax.js"
import type { SparkOptions } from "./files/location.js"

// What writes of files and of tables share.

export interface Write extends Omit<Commands.WriteOperation, "mode" | "options"> {
  readonly options?: SparkOptions | undefined
}

/** For CSV and JSON. Spark's default keeps only milliseconds. */
export const TIMESTAMP_FORMAT = "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX"

const saveModes = {
  error: Commands.SAVE_MODE_ERROR_IF_EXISTS,
  append: Commands.SAVE_MODE_APPEND,
  overwrite: Commands.SAVE_MODE_OVERWRITE,
}

export function runWrite(
  session: Session,
  mode: keyof typeof saveModes,
  { options = {}, ...write }: Write,
): Effect.Effect<void, SparkError> {
  const writeOperation = { ...write, mode: saveModes[mode], options: keyValues(options) }
  return Stream.runDrain(session.execute({ command: { writeOperation } }))
}

/** SQL that fails the write to `target`. `reason` is SQL too. */
export const writeFault = (column: string, target: string, reason: string): string =>
  raise("write", { column: sqlString(column), file: sqlString(target), reason })

/** The value as its folder spells it, with what would not read back refused. */
export function partitionText(sql: string, column: string, target: string): string {
  const text = `string(${sql})`
  const isUnfit = `${text} IN ('', '${NULL_PARTITION}') OR contains(${text}, ${sqlString("\0")}) OR endswith(${text}, '${COPYING}')`
  return `IF(${isUnfit}, ${writeFault(column, target, sqlString(UNFIT_PARTITION_VALUE))}, ${text})`
}

const queues = new Map<string, { readonly lock: Semaphore.Semaphore; writes: number }>()

/**
 * Waits until this process has no other write to the target, and holds it for the scope. Spark's
 * jobs for one folder share `_temporary`, which the first to finish deletes.
 */
export const lockTarget = Effect.fnUntraced(function* (
  target: string,
): Effect.fn.Return<void, never, Scope.Scope> {
  const { lock } = yield* Effect.acquireRelease(
    Effect.sync(() => {
      const queue = queues.get(target) ?? { lock: Semaphore.makeUnsafe(1), writes: 0 }
      queues.set(target, queue)
      queue.writes++
      return queue
    }),
    (queue) => Effect.sync(() => --queue.writes === 0 && queues.delete(target)),
  )
  yield* Effect.acquireRelease(lock.take(1), () => lock.release(1), { interruptible: true })
})
