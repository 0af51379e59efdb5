import * as Effect from "effect/Effect"
import { SparkError, type FrameError } from "../../../errors.js"
import { bestEffort } from "../connect/execute.js"
import type { Relation } from "../connect/plan-messages.js"
import type { Session } from "../connect/session.js"
import { sqlIdentifier } from "../dialect/spark-syntax.js"
import { sqlRelation, uniqueSuffix } from "../relations.js"
import { runSql } from "./describe-table.js"

// A table of plain files has no transactions, so its new rows are first written beside it. They are
// then copied, since a rename can leave a table's partitions pointing at its old folder.

/** A new name in the same database. Both are quoted. */
export const draftOf = (table: string): string =>
  [
    ...table.match(/`(?:[^`]|``)+`/g)!.slice(0, -1),
    sqlIdentifier(`nullframe_draft${uniqueSuffix()}`),
  ].join(".")

/** Runs `write`, which fills the draft, and then `copy`. Only a failed copy leaves the draft. */
export function throughDraft<Needs>(
  session: Session,
  draft: string,
  write: Effect.Effect<void, FrameError, Needs>,
  copy: (rows: Relation) => Effect.Effect<void, SparkError>,
): Effect.Effect<void, FrameError, Needs> {
  const drop = bestEffort(runSql(session, `DROP TABLE IF EXISTS ${draft}`))
  const failed = (cause: SparkError): SparkError =>
    new SparkError({
      message: `The table's old rows may be gone. All of the new ones are in ${draft}. ${cause.message}`,
      errorClass: cause.errorClass,
      cause,
    })
  return Effect.uninterruptibleMask((restore) =>
    restore(write).pipe(
      Effect.onError(() => drop),
      Effect.andThen(Effect.mapError(copy(sqlRelation(`SELECT * FROM ${draft}`, {})), failed)),
      Effect.andThen(drop),
    ),
  )
}
