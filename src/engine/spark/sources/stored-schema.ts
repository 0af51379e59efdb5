import type { Field, Schema } from "apache-arrow"
import * as Effect from "effect/Effect"
import type { SparkError } from "../../../errors.js"
import { clashByCase } from "../../sql/names.js"
import type { Relation } from "../connect/plan-messages.js"
import type { Session } from "../connect/session.js"
import type { CaseModes } from "../case-modes.js"
import { probe } from "../results.js"

export interface StoredSchema {
  readonly schema: Schema
  /** Whether Spark can read it only while it tells `a` from `A`. */
  readonly isCaseSensitive: boolean
}

const hasClash = (fields: readonly Field[]): boolean =>
  clashByCase(fields.map(({ name }) => name)) ||
  fields.some(({ type }) => hasClash(type.children ?? []))

export function storedSchema(
  { insensitive, sensitive }: CaseModes,
  relation: Relation,
): Effect.Effect<StoredSchema, SparkError> {
  const ask = (session: Session): Effect.Effect<StoredSchema, SparkError> =>
    Effect.map(probe(session, relation, "*", "LIMIT 0"), ({ schema }) => ({
      schema,
      isCaseSensitive: session === sensitive || hasClash(schema.fields),
    }))
  return Effect.catchIf(
    ask(insensitive),
    ({ errorClass }) => errorClass === "COLUMN_ALREADY_EXISTS",
    () => ask(sensitive),
  )
}
