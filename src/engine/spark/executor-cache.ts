import * as Effect from "effect/Effect"
import type { FrameError } from "../../errors.js"
import type { Plan, Scan } from "../../plan/plan.js"
import type { ReadBatches, Source } from "../../plan/source.js"
import { checkpoint, discard } from "./checkpoint.js"
import type { RelationLayout } from "./compile-script.js"
import type { Relation } from "./connect/plan-messages.js"
import { prepare, type Cluster } from "./prepare.js"
import type { Binding } from "./sources/binding.js"
import { keptBinding } from "./sources/kept-rows.js"

interface Kept {
  readonly relation: Relation
  readonly layout: RelationLayout
}

/** The results of `cache()` that one session holds on its executors. */
export class ExecutorCache {
  readonly #kept = new WeakMap<Source, Kept>()
  readonly #unused = new FinalizationRegistry<Effect.Effect<void>>(Effect.runFork)

  /** `readerOf` serves other engines, which can get the rows while the session lasts. */
  keep(
    cluster: Cluster,
    plan: Plan,
    readerOf: (source: () => Source) => ReadBatches,
  ): Effect.Effect<Source, FrameError> {
    return Effect.gen({ self: this }, function* () {
      const prepared = yield* prepare(cluster, plan, { columns: plan.schema, withOrder: true })
      const relation = yield* checkpoint(prepared.session, prepared.relation)
      const source: Source = {
        _tag: "Batches",
        label: "rows cached on Spark",
        read: readerOf(() => source),
      }
      this.#kept.set(source, { relation, layout: prepared.layout })
      this.#unused.register(source, discard(cluster.session, relation))
      return source
    }).pipe(Effect.scoped)
  }

  bindingOf({ source, schema }: Scan): Binding | undefined {
    const kept = this.#kept.get(source)
    return kept && keptBinding(kept.relation, kept.layout, schema)
  }
}
