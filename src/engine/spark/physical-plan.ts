import * as Effect from "effect/Effect"
import type { SparkError } from "../../errors.js"
import type { Relation } from "./connect/plan-messages.js"
import type { Session } from "./connect/session.js"
import { smallTable } from "./results.js"

/** Spark's physical plan for a relation that `sqlRelation` made. */
export function explain(session: Session, relation: Relation): Effect.Effect<string, SparkError> {
  const { withRelations } = relation
  const root = { sql: { query: `EXPLAIN ${(withRelations?.root ?? relation).sql?.query}` } }
  const explained = withRelations ? { withRelations: { ...withRelations, root } } : root
  return Effect.map(smallTable(session, explained), (table) => String(table.getChildAt(0)!.get(0)))
}

const count = (plan: string, word: RegExp): number => plan.match(word)?.length ?? 0

const SHUFFLE = /\bExchange hashpartitioning\(/g
const DYNAMIC_PRUNING = /\bSubquery(?:Adaptive)?Broadcast\b|\bSubquery dynamicpruning/g

/** Reading partitions that a join could have ruled out may cost far more than a shuffle. */
export const isCheaper = (plan: string, other: string): boolean =>
  count(plan, SHUFFLE) < count(other, SHUFFLE) &&
  count(plan, DYNAMIC_PRUNING) >= count(other, DYNAMIC_PRUNING)
