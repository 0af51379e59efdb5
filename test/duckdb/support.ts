import { Effect, Layer, Logger, ManagedRuntime, References, Stream } from "effect"
import { schema } from "nullframe"
import * as DuckDb from "nullframe/duckdb"
import { read } from "nullframe/io"
import { expect } from "vitest"
import { CurrentEngine } from "../../src/engine/service.js"
import { withInputs } from "../../src/optimizer/with-inputs.js"
import { isRepeatable } from "../../src/plan/source.js"
import { foldPlan, nodesOf } from "../../src/plan/traverse.js"
import { duckFile } from "../io/columnar/support.js"

const isInMemory = ({ _tag, source }) =>
  _tag === "Scan" && ["Rows", "Batches"].includes(source._tag) && isRepeatable(source)

/** The plan with its rows cached, unless they are bad. */
export const withRowsCached = Effect.fnUntraced(function* (engine, plan) {
  const cached = new Map()
  for (const node of nodesOf(plan).filter(isInMemory)) {
    const source = yield* Effect.orElseSucceed(engine.cache(node), () => node.source)
    cached.set(node, { ...node, source })
  }
  return foldPlan(plan, withInputs, cached)
})

function eagerly(engine) {
  const effect =
    (run) =>
    (plan, ...rest) =>
      Effect.flatMap(withRowsCached(engine, plan), (own) => run(own, ...rest))
  const stream =
    (run) =>
    (plan, ...rest) =>
      Stream.unwrap(Effect.map(withRowsCached(engine, plan), (own) => run(own, ...rest)))
  const { batches, rows, forEachRows, cache } = engine
  return {
    ...engine,
    batches: stream(batches),
    rows: stream(rows),
    forEachRows: effect(forEachRows),
    cache: effect(cache),
  }
}

export const runtime = ManagedRuntime.make(DuckDb.layer())

/** Runs an effect as a user would, in one database for each test file. */
export const onDuckDb = (effect) => runtime.runPromise(effect)

export const locally = (effect) => Effect.runPromise(effect)

/**
 * The engine leaves a filter or a projection of rows in memory to the local one. This puts such
 * rows in DuckDB first, so that small tests reach its SQL as a Parquet file would.
 */
export const eagerLayer = Layer.effect(
  CurrentEngine,
  Effect.flatMap(runtime.contextEffect, (context) =>
    Effect.provide(CurrentEngine.useSync(eagerly), context),
  ),
)

/** The lines of the plan that DuckDB has no part in. */
export const localSteps = async (frame) =>
  (await locally(DuckDb.explain(frame))).split("\n").filter((line) => line.includes("[local]"))

/** The rows, or what tells the error apart. */
export const outcomeOf = (frame) =>
  Effect.catch(frame.collectNullable(), ({ _tag, reason, column, file, message }) =>
    Effect.succeed({ _tag, reason, column, file, message: message.replace(/, row \d+/, "") }),
  )

/** Expects the local engine's outcome, with rows in the same order, and gives it. */
export async function expectAsLocal(frame) {
  const outcome = await onDuckDb(outcomeOf(frame))
  expect(outcome).toEqual(await locally(outcomeOf(frame)))
  return outcome
}

/** The effect's result, its warnings, and whether the local reader took over a scan. */
export const withLog = (effect) =>
  Effect.suspend(() => {
    const log = { warnings: [], fellBack: false }
    const logger = Logger.make(({ logLevel, message }) => {
      if (logLevel === "Debug") log.fellBack = true
      else log.warnings.push(String(message))
    })
    return effect.pipe(
      Effect.provide(Logger.layer([logger])),
      Effect.provideService(References.MinimumLogLevel, "Debug"),
      Effect.map((result) => ({ result, ...log })),
    )
  })

/** A frame over a Parquet file that DuckDB writes from a query. */
export const stored = async (spec, query, options) =>
  read.parquet(schema(spec), await duckFile(query, options))
