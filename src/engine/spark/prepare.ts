import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { isFrameError, type FrameError } from "../../errors.js"
import { optimize } from "../../optimizer/optimize.js"
import type { Plan, Scan } from "../../plan/plan.js"
import { isInCatalog } from "../../plan/source.js"
import { nodesOf } from "../../plan/traverse.js"
import type { Fields } from "../../schema/data-type.js"
import { namesOf } from "../../schema/fields.js"
import { clashByCase } from "../sql/names.js"
import type { Statement } from "../sql/statement.js"
import { hasClashingFields } from "./case-clashes.js"
import { scopedCheckpoint } from "./checkpoint.js"
import {
  compile,
  type Bound,
  type Compiled,
  type RelationLayout,
  type Selection,
} from "./compile-script.js"
import type { Relation } from "./connect/plan-messages.js"
import type { Session } from "./connect/session.js"
import type { UdfCommand } from "./dialect/udf-transform.js"
import { explain, isCheaper } from "./physical-plan.js"
import type { CaseModes } from "./case-modes.js"
import { sqlRelation } from "./relations.js"
import { shuffleKeys } from "./shuffle-keys.js"
import type { Binding } from "./sources/binding.js"
import { FILTER_BARRIER } from "./sources/checked.js"
import { keptBinding } from "./sources/kept-rows.js"

/** A session, and the ways in which sources and UDFs get to it. */
export interface Cluster extends CaseModes {
  readonly bind: (scan: Scan, declared: Fields) => Effect.Effect<Binding, FrameError>
  readonly ship: (plan: Plan) => Effect.Effect<UdfCommand, FrameError>
}

interface Prepared {
  /** Where the relation must run. */
  readonly session: Session
  readonly relation: Relation
  readonly sql: string
  readonly layout: RelationLayout
}

const scansOf = (plan: Plan): Scan[] => nodesOf(plan).filter((node) => node._tag === "Scan")

const readsCatalog = (plan: Plan): boolean =>
  scansOf(plan).some(({ source }) => isInCatalog(source))

const relationOf = ({ relations }: Compiled, { sql, inputs }: Statement): Relation =>
  sqlRelation(sql, Object.fromEntries([...relations].filter(([name]) => inputs.includes(name))))

const bindPlan = Effect.fnUntraced(function* (
  cluster: Cluster,
  given: Plan,
  keepsNames: boolean,
): Effect.fn.Return<Bound, FrameError, Scope.Scope> {
  const plan = optimize(given)
  const command = yield* cluster.ship(plan)
  const bindings = new Map<Scan, Binding>()
  const declared = new Map(scansOf(given).map(({ source, schema }) => [source, schema]))
  for (const scan of scansOf(plan)) {
    bindings.set(scan, yield* cluster.bind(scan, declared.get(scan.source)!))
  }
  const isCaseSensitive =
    (keepsNames && clashByCase(namesOf(plan.schema))) ||
    hasClashingFields(plan) ||
    [...bindings.values()].some((binding) => binding.isCaseSensitive)
  // While Spark minds case it may read a table's column as null, so tables are read beforehand.
  for (const [scan, binding] of isCaseSensitive ? bindings : []) {
    if (!isInCatalog(scan.source) || binding.isCaseSensitive) continue
    const alone = { plan: scan, bindings, command, isCaseSensitive: false }
    const { session, relation, layout } = yield* prepareBound(cluster, alone, {
      columns: scan.schema,
    })
    bindings.set(scan, keptBinding(yield* scopedCheckpoint(session, relation), layout, scan.schema))
  }
  return { plan, bindings, command, isCaseSensitive }
})

/**
 * Keys that are left as they are stored may save a shuffle, but they need a barrier that stops
 * Spark's own filters. So Spark is asked to plan the query both ways.
 */
const compileCheapest = Effect.fnUntraced(function* (
  session: Session,
  bound: Bound,
  selection: Selection,
): Effect.fn.Return<Compiled, FrameError> {
  const usual = yield* Effect.catchDefect(
    Effect.sync(() => compile(bound, selection, () => new Set())),
    (thrown) => (isFrameError(thrown) ? Effect.fail(thrown) : Effect.die(thrown)),
  )
  if (usual.script.checkpoints.length > 0 || !readsCatalog(bound.plan)) return usual
  const keyed = compile(bound, selection, shuffleKeys(bound.plan))
  const { checkpoints, last } = keyed.script
  if (checkpoints.length > 0 || !last.sql.includes(FILTER_BARRIER)) return usual
  const [keyedPlan, usualPlan] = yield* Effect.forEach(
    [keyed, usual],
    (each) => explain(session, relationOf(each, each.script.last)),
    { concurrency: 2 },
  )
  return isCheaper(keyedPlan, usualPlan) ? keyed : usual
})

const prepareBound = Effect.fnUntraced(function* (
  cluster: Cluster,
  bound: Bound,
  selection: Selection,
): Effect.fn.Return<Prepared, FrameError, Scope.Scope> {
  const mode = bound.isCaseSensitive
    ? "sensitive"
    : readsCatalog(bound.plan)
      ? "insensitive"
      : "session"
  const session = cluster[mode]
  const compiled = yield* compileCheapest(session, bound, selection)
  const { script, relations, layout } = compiled
  for (const each of script.checkpoints) {
    relations.set(each.name, yield* scopedCheckpoint(session, relationOf(compiled, each)))
  }
  return { session, relation: relationOf(compiled, script.last), sql: script.last.sql, layout }
})

/** Sends all that the plan needs, and gives the relation of the selection, not yet run. */
export const prepare = (
  cluster: Cluster,
  plan: Plan,
  selection: Selection,
): Effect.Effect<Prepared, FrameError, Scope.Scope> =>
  Effect.flatMap(bindPlan(cluster, plan, typeof selection === "function"), (bound) =>
    prepareBound(cluster, bound, selection),
  )
