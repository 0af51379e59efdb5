import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Batch } from "../../data/batch.js"
import type { FrameError } from "../../errors.js"
import type { Plan } from "../../plan/plan.js"
import { nodesOf } from "../../plan/traverse.js"
import type { Engine } from "../engine.js"
import { defaultMemoryLimit, makeLocalEngine } from "../local/local-engine.js"
import { batchesToRows } from "../rows.js"
import type { Database } from "./database.js"
import { Execution } from "./execution.js"
import { place, type Goal, type Placement } from "./placement.js"
import { cachedTable, keepAsSource } from "./sources/cached-tables.js"

export function makeDuckDbEngine(database: Database, memoryLimit = defaultMemoryLimit()): Engine {
  const local = makeLocalEngine({ memoryLimit })

  const placed = (plan: Plan, goal: Goal): Effect.Effect<Placement> =>
    place(plan, goal, (source) => cachedTable(source)?.database === database)

  const execute = (placement: Placement): Effect.Effect<Execution, never, Scope.Scope> =>
    Effect.map(Effect.scope, (scope) => new Execution(database, local, placement, scope))

  /** A plan with nothing for DuckDB goes to the local engine as it is. */
  const run = <Item>(
    plan: Plan,
    goal: Goal,
    locally: () => Stream.Stream<Item, FrameError>,
    convert: (batches: Stream.Stream<Batch, FrameError>) => Stream.Stream<Item, FrameError>,
  ): Stream.Stream<Item, FrameError> =>
    Stream.unwrap(
      Effect.flatMap(placed(plan, goal), (placement) =>
        placement.local.size === nodesOf(placement.plan).length
          ? Effect.sync(locally)
          : Effect.map(execute(placement), (each) => convert(each.batchesOf(each.last))),
      ),
    )

  const rows =
    (goal: Goal): Engine["rows"] =>
    (plan, style) =>
      run(
        plan,
        goal,
        () => local.rows(plan, style),
        (batches) => batchesToRows(batches, plan.schema, style),
      )

  return {
    name: "duckdb",
    resultLimit: memoryLimit,
    batches: (plan) =>
      run(
        plan,
        "stream",
        () => local.batches(plan),
        (batches) => batches,
      ),
    rows: rows("stream"),
    forEachRows: (plan, style, take) => Stream.runForEach(rows("collect")(plan, style), take),
    cache: (plan) =>
      Effect.flatMap(placed(plan, "cache"), execute).pipe(
        Effect.flatMap((execution) => keepAsSource(execution.store(execution.last))),
        Effect.scoped,
      ),
  }
}
