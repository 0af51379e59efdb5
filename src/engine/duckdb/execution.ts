import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Batch } from "../../data/batch.js"
import { isFrameError, type FrameError } from "../../errors.js"
import type { Plan, Scan } from "../../plan/plan.js"
import type { Source } from "../../plan/source.js"
import { nodesOf } from "../../plan/traverse.js"
import type { Engine } from "../engine.js"
import { columnIndex, pick } from "../local/kernels/columns.js"
import type { Target } from "../sql/query.js"
import { readBatches } from "./chunks/transfer.js"
import type { Database } from "./database.js"
import { mayComeFromFile, nativeFailure, type NativeError } from "./failures.js"
import { obstacleInExpr } from "./obstacles.js"
import type { Placement } from "./placement.js"
import { runPlan, type Consumer } from "./run-plan.js"
import { cachedTable } from "./sources/cached-tables.js"
import { withEarlyFilters } from "./sources/file-scan.js"
import {
  appendTo,
  createTable,
  insertInto,
  readTable,
  tableStep,
  type StoredTable,
} from "./sources/stored-table.js"
import { lastStage, type Stage } from "./stages.js"

/** A position among DuckDB's rows would not tell the user where a row came from. */
const unknownOrigin = (): object => ({})

/** One action's run of a placed plan. The stages that are shared are kept until `scope` closes. */
export class Execution {
  readonly #stages = new Map<Source, Stage>()
  readonly #stored = new Map<Stage, Effect.Effect<StoredTable, FrameError>>()
  readonly #database: Database
  readonly #local: Engine
  readonly #placement: Placement
  readonly #scope: Scope.Scope
  readonly last: Stage

  constructor(database: Database, local: Engine, placement: Placement, scope: Scope.Scope) {
    this.#database = database
    this.#local = local
    this.#placement = placement
    this.#scope = scope
    this.last = lastStage(
      placement,
      (stage) => this.#sourceOf(stage),
      (source) => cachedTable(source)?.isOrdered ?? false,
    )
  }

  batchesOf(stage: Stage): Stream.Stream<Batch, FrameError> {
    const { plan } = stage
    return stage.isLocal
      ? this.#local.batches(plan)
      : this.#query(plan, (sql) => readBatches(this.#database, sql, plan.schema))
  }

  /** Runs a stage into a table. */
  store(stage: Stage): Effect.Effect<StoredTable, FrameError, Scope.Scope> {
    return Effect.tap(createTable(this.#database, stage.plan.schema, stage.isOrdered), (table) =>
      stage.isLocal
        ? appendTo(table, this.batchesOf(stage))
        : Stream.runDrain(this.#query(stage.plan, insertInto(table))),
    )
  }

  #sourceOf(stage: Stage): Source {
    const { schema } = stage.plan
    const source: Source = {
      _tag: "Batches",
      label: "an earlier stage",
      hasCallback: !stage.isShared,
      read: (wanted) => {
        const positions = wanted.map(({ name }) => columnIndex(schema, name))
        const batches = stage.isShared
          ? Stream.unwrap(Effect.map(this.#shared(stage), (table) => readTable(table, wanted)))
          : Stream.map(this.batchesOf(stage), (batch) => pick(batch, positions))
        return Stream.map(batches, (batch) => [{ ...batch, origin: unknownOrigin }])
      },
    }
    this.#stages.set(source, stage)
    return source
  }

  #shared(stage: Stage): Effect.Effect<StoredTable, FrameError> {
    if (!this.#stored.has(stage)) {
      const storing = Scope.provide(
        Effect.suspend(() => this.store(stage)),
        this.#scope,
      )
      this.#stored.set(stage, Effect.runSync(Effect.cached(storing)))
    }
    return this.#stored.get(stage)!
  }

  /** The table of a scan, unless DuckDB reads its files as it goes. */
  #tableOf(scan: Scan): Effect.Effect<StoredTable | undefined, FrameError, Scope.Scope> {
    const [stage, files] = [this.#stages.get(scan.source), this.#placement.fileScans.get(scan)]
    if (stage) return stage.isShared ? this.#shared(stage) : this.store(stage)
    if (!files?.trial) return Effect.succeed(cachedTable(scan.source))
    const plan = withEarlyFilters(scan, (condition) => !obstacleInExpr(condition))
    return Effect.tap(createTable(this.#database, scan.schema, false), (table) => {
      const inserting = runPlan(this.#database, plan, files.step, insertInto(table))
      return Effect.all([files.trial!, Stream.runDrain(inserting)], { concurrency: 2 })
    }).pipe(Effect.catch((cause) => this.#storeLocally(scan, cause)))
  }

  #storeLocally(scan: Scan, cause: unknown): Effect.Effect<StoredTable, FrameError, Scope.Scope> {
    return Effect.logDebug("The local reader takes over a scan from DuckDB.", cause).pipe(
      Effect.andThen(createTable(this.#database, scan.schema, false)),
      Effect.tap((table) => appendTo(table, this.#local.batches(withEarlyFilters(scan)))),
    )
  }

  /**
   * Runs a stage in DuckDB. If that trips over a file, the local reader has the last word: it names
   * what is wrong, or, so long as no row has been delivered, it reads the file in DuckDB's place.
   */
  #query<Item>(plan: Plan, consume: Consumer<Item>): Stream.Stream<Item, FrameError> {
    const scans = nodesOf(plan).filter((node) => node._tag === "Scan")
    const tables = new Map<Plan, StoredTable | undefined>()
    let hasDelivered = false

    const scanStep: Target["scanStep"] = (query, scan) =>
      tables.get(scan)
        ? tableStep(query, tables.get(scan)!, scan.schema)
        : this.#placement.fileScans.get(scan)!.step(query)
    const attempt = runPlan(this.#database, plan, scanStep, consume)

    const after = <Error>(
      some: readonly Scan[],
      load: (scan: Scan) => Effect.Effect<StoredTable | undefined, FrameError, Scope.Scope>,
      rest: Stream.Stream<Item, Error>,
    ): Stream.Stream<Item, Error | FrameError> =>
      Effect.forEach(some, (scan) =>
        Effect.map(load(scan), (table) => tables.set(scan, table)),
      ).pipe(Effect.as(rest), Stream.unwrap)

    const recover = (error: FrameError | NativeError): typeof attempt => {
      const ofFiles = scans.filter((scan) => !tables.get(scan))
      if (isFrameError(error) || !mayComeFromFile(error) || ofFiles.length === 0) {
        return Stream.fail(error)
      }
      if (!hasDelivered) return after(ofFiles, (scan) => this.#storeLocally(scan, error), attempt)
      const reads = ofFiles.map((scan) =>
        Stream.runDrain(this.#local.batches(withEarlyFilters(scan))),
      )
      return Stream.fromEffect(Effect.andThen(Effect.all(reads), Effect.fail(error)))
    }

    const attempts = attempt.pipe(
      Stream.map((item) => ((hasDelivered = true), item)),
      Stream.catch(recover),
    )
    return after(scans, (scan) => this.#tableOf(scan), attempts).pipe(
      Stream.mapError((error) => (isFrameError(error) ? error : nativeFailure(error))),
    )
  }
}
