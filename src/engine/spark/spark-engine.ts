import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { scan } from "../../plan/nodes.js"
import type { Engine } from "../engine.js"
import { batchesToRows } from "../rows.js"
import { ExecutorCache } from "./executor-cache.js"
import type { Session } from "./connect/session.js"
import { explain } from "./physical-plan.js"
import { toFrameError } from "./job-errors.js"
import { writeFiles } from "./files/write-files.js"
import { caseModes } from "./case-modes.js"
import { prepare, type Cluster } from "./prepare.js"
import { batchesOf } from "./results.js"
import { bindScan } from "./sources/bind-scan.js"
import { tableSchema } from "./sources/bind-catalog.js"
import { udfShipper, type UdfSettings } from "./udf/shipping.js"
import { writeTable } from "./table-writer.js"

export function makeSparkEngine(session: Session, udfs: UdfSettings): Engine {
  const cache = new ExecutorCache()
  const modes = caseModes(session)
  const cluster: Cluster = {
    ...modes,
    ship: udfShipper(session, udfs),
    bind(node, declared) {
      const cached = cache.bindingOf(node)
      return cached ? Effect.succeed(cached) : bindScan(modes, node, declared)
    },
  }

  const batches: Engine["batches"] = (plan) =>
    prepare(cluster, plan, { columns: plan.schema }).pipe(
      Effect.map(({ session: running, relation, sql, layout }) =>
        Stream.mapError(batchesOf(running, relation, layout.spelled), (error) =>
          toFrameError(error, sql),
        ),
      ),
      Stream.unwrap,
      Stream.mapError((error) => toFrameError(error)),
    )

  return {
    name: "spark",
    batches,
    rows: (plan, style) => batchesToRows(batches(plan), plan.schema, style),
    write: (plan, target) => Effect.mapError(writeFiles(cluster, plan, target), toFrameError),
    writeTable: (plan, target) => Effect.mapError(writeTable(cluster, plan, target), toFrameError),
    tableSchema: (name) => tableSchema(modes, name),
    explain: (plan) =>
      prepare(cluster, plan, { columns: plan.schema }).pipe(
        Effect.flatMap((prepared) => explain(prepared.session, prepared.relation)),
        Effect.scoped,
        Effect.mapError(toFrameError),
      ),
    cache: (plan) =>
      cache
        .keep(
          cluster,
          plan,
          (source) => (columns) => Stream.map(batches(scan(source(), columns)), (batch) => [batch]),
        )
        .pipe(Effect.mapError(toFrameError)),
  }
}
