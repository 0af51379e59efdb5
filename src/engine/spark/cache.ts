import * as Effect from "effect/Effect"
import type { FrameError } from "../../errors.js"
import type { Plan, Scan, SortKey } from "../../plan/plan.js"
import type { ReadBatches, Source } from "../../plan/source.js"
import type { Fields } from "../../schema/data-type.js"
import { passing } from "../sql/clauses.js"
import { named, type Step } from "../sql/step.js"
import { checkpoint, discard } from "./checkpoint.js"
import type { Relation } from "./connect/plan-messages.js"
import { sparkDialect } from "./dialect/spark-dialect.js"
import { prepare, type Cluster } from "./prepare.js"
import type { Binding } from "./sources/binding.js"

interface Kept {
  readonly relation: Relation
  /** The frame's columns, and the keys of its order. */
  readonly columns: Fields
  readonly order: readonly SortKey[]
}

/** The results of `cache()` that one session holds on its executors. */
export class Cache {
  readonly #kept = new WeakMap<Source, Kept>()
  readonly #unused = new FinalizationRegistry<Effect.Effect<void>>(Effect.runFork)

  /** `readerOf` serves other engines, which can get the rows while the session lasts. */
  keep(
    cluster: Cluster,
    plan: Plan,
    readerOf: (source: () => Source) => ReadBatches,
  ): Effect.Effect<Source, FrameError> {
    return Effect.gen({ self: this }, function* () {
      const isKey = (step: Step, name: string): boolean =>
        step.order.some((key) => key.name === name)
      const columnsOf = (step: Step): Fields =>
        step.columns.filter(
          ({ name }) => isKey(step, name) || plan.schema.some((field) => field.name === name),
        )
      const { relation: query, last } = yield* prepare(cluster, plan, (step) =>
        passing(sparkDialect, columnsOf(step)),
      )
      const relation = yield* checkpoint(cluster.session, query)
      const source: Source = {
        _tag: "Batches",
        label: "rows cached on Spark",
        read: readerOf(() => source),
      }
      this.#kept.set(source, { relation, columns: columnsOf(last), order: last.order })
      this.#unused.register(source, discard(cluster.session, relation))
      return source
    }).pipe(Effect.scoped)
  }

  bindingOf({ source, schema }: Scan): Binding | undefined {
    const kept = this.#kept.get(source)
    if (!kept) return undefined
    const { relation, columns, order } = kept
    return {
      relation,
      steps: (query, name) =>
        query.select({ ...named(name, columns), order }, passing(sparkDialect, schema)),
    }
  }
}
