import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Batch } from "../../data/batch.js"
import { isFrameError, type FrameError } from "../../errors.js"
import { and } from "../../plan/expressions.js"
import { filter } from "../../plan/nodes.js"
import type { Plan, Scan } from "../../plan/plan.js"
import type { Source } from "../../plan/source.js"
import { nodesOf } from "../../plan/traverse.js"
import type { Engine } from "../engine.js"
import { columnIndex, pick } from "../local/kernels/columns.js"
import { readBatches } from "./chunks/transfer.js"
import { compileStage } from "./compile.js"
import type { Database } from "./database.js"
import { mayComeFromFile, nativeFailure, type NativeError } from "./failures.js"
import { withLocalCalls } from "./local-calls.js"
import type { Placement } from "./placement.js"
import { cachedTable } from "./sources/cache.js"
import { earlyFilters } from "./sources/file-scan.js"
import {
  appendTo,
  createTable,
  dropTable,
  readTable,
  tableStep,
  type Table,
} from "./sources/table.js"
import { lastStage, type Stage } from "./stages.js"

/** Its position among DuckDB's rows would not tell the user where a row came from. */
const nowhere = (): object => ({})

/** One action's run of a placed plan. The stages that are shared are kept until `scope` closes. */
export class Execution {
  readonly #stages = new Map<Source, Stage>()
  readonly #stored = new Map<Stage, Effect.Effect<Table, FrameError>>()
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
  store(stage: Stage): Effect.Effect<Table, FrameError, Scope.Scope> {
    const database = this.#database
    return Effect.tap(createTable(database, stage.plan.schema, stage.isOrdered), (table) =>
      stage.isLocal
        ? appendTo(table, this.batchesOf(stage))
        : Stream.runDrain(
            this.#query(stage.plan, (sql) =>
              Stream.fromEffect(database.run(`INSERT INTO ${table.name} ${sql}`)),
            ),
          ),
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
        return Stream.map(batches, (batch) => [{ ...batch, origin: nowhere }])
      },
    }
    this.#stages.set(source, stage)
    return source
  }

  #shared(stage: Stage): Effect.Effect<Table, FrameError> {
    if (!this.#stored.has(stage)) {
      const storing = Scope.provide(
        Effect.suspend(() => this.store(stage)),
        this.#scope,
      )
      this.#stored.set(stage, Effect.runSync(Effect.cached(storing)))
    }
    return this.#stored.get(stage)!
  }

  #tableOf({ source }: Scan): Effect.Effect<Table, FrameError, Scope.Scope> {
    const stage = this.#stages.get(source)
    if (!stage) return Effect.succeed(cachedTable(source)!)
    return stage.isShared ? this.#shared(stage) : this.store(stage)
  }

  #readLocally(scan: Scan): Stream.Stream<Batch, FrameError> {
    const filters = earlyFilters(scan)
    return this.#local.batches(filters.length > 0 ? filter(scan, and(filters), []) : scan)
  }

  /**
   * Runs a stage in DuckDB. If that trips over a file, the local reader has the last word: it names
   * what is wrong, or, so long as no row has been delivered, it reads the file in DuckDB's place.
   */
  #query<Item>(
    plan: Plan,
    run: (sql: string) => Stream.Stream<Item, NativeError>,
  ): Stream.Stream<Item, FrameError> {
    const { fileScans } = this.#placement
    const lowered = withLocalCalls(plan)
    const scans = nodesOf(plan).filter((node) => node._tag === "Scan")
    const ofFiles = scans.filter((scan) => fileScans.has(scan))
    const tables = new Map<Plan, Table>()
    let hasDelivered = false

    const attempt = Effect.gen({ self: this }, function* () {
      const database = this.#database
      const { checkpoints, last, failures } = yield* compileStage(
        database,
        lowered,
        (query, scan) =>
          tables.has(scan)
            ? tableStep(query, tables.get(scan)!, scan.schema)
            : fileScans.get(scan)!.step(query),
      )
      const checkpointed = Effect.forEach(checkpoints, ({ name, sql }) =>
        Effect.andThen(
          Effect.addFinalizer(() => dropTable(database, name)),
          database.run(`CREATE TABLE ${name} AS ${sql}`),
        ),
      )
      return Stream.unwrap(Effect.as(checkpointed, run(last.sql))).pipe(
        Stream.map((item) => ((hasDelivered = true), item)),
        Stream.mapError((error) => failures.raised(error) ?? error),
      )
    }).pipe(Stream.unwrap)

    const afterLocalReads = Effect.fnUntraced(
      { self: this },
      function* (this: Execution, error: NativeError) {
        for (const scan of ofFiles) {
          if (hasDelivered) {
            yield* Stream.runDrain(this.#readLocally(scan))
          } else {
            tables.set(scan, yield* createTable(this.#database, scan.schema, false))
            yield* appendTo(tables.get(scan)!, this.#readLocally(scan))
          }
        }
        return hasDelivered ? Stream.fail(error) : attempt
      },
    )

    const loaded = Effect.forEach(
      scans.filter((scan) => !fileScans.has(scan)),
      (scan) => Effect.map(this.#tableOf(scan), (table) => tables.set(scan, table)),
    )
    const attempts = Stream.catch(attempt, (error) =>
      isFrameError(error) || !mayComeFromFile(error) || ofFiles.length === 0
        ? Stream.fail(error)
        : Stream.unwrap(afterLocalReads(error)),
    )
    return Stream.unwrap(Effect.as(loaded, attempts)).pipe(
      Stream.mapError((error) => (isFrameError(error) ? error : nativeFailure(error))),
    )
  }
}
