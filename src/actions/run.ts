import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import type { RecordBatch, Table } from "apache-arrow"
import { toArrowSchema, toArrowTable, toRecordBatch } from "../arrow/to-arrow.js"
import type { RowStyle } from "../data/encode.js"
import type { FrameError } from "../errors.js"
import { aggregates } from "../functions/aggregate/index.js"
import { aggregate } from "../plan/expression-builders.js"
import * as nodes from "../plan/nodes.js"
import type { Plan } from "../plan/plan.js"
import { agg } from "../plan/verbs/index.js"
import { action, streamAction } from "./action.js"
import { arrowBytes, collectWithinLimit, contentBytes, rowBytes } from "./result-limit.js"

/** By hand: `flat` is slow, and so is `concat` once apache-arrow has used `isConcatSpreadable`. */
function joined(chunks: readonly unknown[][]): unknown[] {
  if (chunks.length === 1) return chunks[0]
  const all = new Array<unknown>(chunks.reduce((sum, chunk) => sum + chunk.length, 0))
  let end = 0
  for (const chunk of chunks) for (let at = 0; at < chunk.length; at++) all[end++] = chunk[at]
  return all
}

const rows = (name: string, plan: Plan, style: RowStyle): Effect.Effect<unknown[], FrameError> =>
  action(name, (engine) => {
    const each = rowBytes(plan.schema, style)
    return Effect.map(
      collectWithinLimit<unknown[]>(
        engine,
        (keep) =>
          engine.forEachRows?.(plan, style, keep) ??
          Stream.runForEach(engine.rows(plan, style), keep),
        (chunk) => chunk.length * each + contentBytes(chunk, plan.schema, style),
      ),
      joined,
    )
  })

export const collect = (plan: Plan): Effect.Effect<unknown[], FrameError> =>
  rows("collect", plan, "option")

export const collectNullable = (plan: Plan): Effect.Effect<unknown[], FrameError> =>
  rows("collectNullable", plan, "null")

export const collectJson = (plan: Plan): Effect.Effect<unknown[], FrameError> =>
  rows("collectJson", plan, "json")

export const first = (plan: Plan): Effect.Effect<Option.Option<unknown>, FrameError> =>
  Effect.map(rows("first", nodes.limit(plan, 0, 1), "option"), Option.fromIterable)

export function count(plan: Plan): Effect.Effect<number, FrameError> {
  const total = agg(plan, { kind: "groupBy", keys: [] }, [
    ["count", aggregate(aggregates.count, [])],
  ])
  return Effect.map(rows("count", total, "null"), ([row]) => (row as { count: number }).count)
}

const rowStream = (name: string, plan: Plan, style: RowStyle): Stream.Stream<unknown, FrameError> =>
  streamAction(name, (engine) => Stream.flattenIterable(engine.rows(plan, style)))

export const stream = (plan: Plan): Stream.Stream<unknown, FrameError> =>
  rowStream("stream", plan, "option")

export const streamNullable = (plan: Plan): Stream.Stream<unknown, FrameError> =>
  rowStream("streamNullable", plan, "null")

export const streamJson = (plan: Plan): Stream.Stream<unknown, FrameError> =>
  rowStream("streamJson", plan, "json")

export const toArrow = (plan: Plan): Effect.Effect<Table, FrameError> =>
  action("toArrow", (engine) => {
    const schema = toArrowSchema(plan.schema)
    // Each batch is converted as it comes, which frees its strings and spreads the work.
    const converted = Stream.map(engine.batches(plan), (batch) =>
      toRecordBatch(plan.schema, batch, schema),
    )
    return Effect.map(
      collectWithinLimit<RecordBatch>(
        engine,
        (keep) => Stream.runForEach(converted, keep),
        (batch) => arrowBytes(batch.data),
      ),
      (recordBatches) => toArrowTable(plan.schema, recordBatches),
    )
  })

/** A plan that reads the result of this one, which has now been run. */
export const cache = (plan: Plan): Effect.Effect<Plan, FrameError> =>
  action("cache", (engine) =>
    Effect.map(engine.cache(plan), (source) => nodes.scan(source, plan.schema)),
  )
