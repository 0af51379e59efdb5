import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { SparkError, type FrameError } from "../../errors.js"
import type { Plan } from "../../plan/plan.js"
import { isRepeatable } from "../../plan/source.js"
import { nodesOf } from "../../plan/traverse.js"
import type { Engine } from "../engine.js"
import type { Connection } from "./connect/connection.js"
import { currentSession } from "./connect/current-session.js"
import type { WatchedSession } from "./connect/session.js"
import { makeSparkEngine } from "./spark-engine.js"
import type { UdfSettings } from "./udf/shipping.js"

/** Why an action is not run again after its session is lost. */
const hazards = {
  write:
    "during a write, which may be whole, partial or not begun. Look at its target before you write again",
  source:
    "during an action that reads a stream or calls onBadRow, which is not done twice. Run it again with a new source",
  delivered: "after some rows had been delivered. Run the action again to get all of them",
  repeated: "twice during one action. See whether that job makes the server fail",
}
type Hazard = keyof typeof hazards

const hazardOf = (plan: Plan): Hazard | undefined =>
  nodesOf(plan).some((node) => node._tag === "Scan" && !isRepeatable(node.source))
    ? "source"
    : undefined

/** A member that is added to `Engine` is a compile error here, until it is forwarded. */
type Forwarded = Required<Omit<Engine, "resultLimit" | "forEachRows">>

/**
 * The Spark engine of whichever session is current. Each session has an engine of its own, so
 * uploads and UDFs are sent again to a new one.
 */
export const makeRecoveringEngine = Effect.fnUntraced(function* (
  connection: Connection,
  udfs: UdfSettings,
): Effect.fn.Return<Forwarded, SparkError, Scope.Scope> {
  const current = yield* currentSession(connection)
  const engines = new WeakMap<WatchedSession, Engine>()
  function engineOf(session: WatchedSession): Engine {
    if (!engines.has(session)) engines.set(session, makeSparkEngine(session, udfs))
    return engines.get(session)!
  }

  /** An action that gets one try first makes sure that the session was not lost while it was idle. */
  const checked = Effect.flatMap(current, (session) =>
    session.check.pipe(
      Effect.as(session),
      Effect.catch((error) => (session.loss() ? current : Effect.fail(error))),
    ),
  )

  /** Succeeds if the action should run again. */
  function recover(
    session: WatchedSession,
    error: FrameError,
    hazard: Hazard | undefined,
  ): Effect.Effect<void, FrameError> {
    const loss = session.loss()
    if (!loss || error._tag !== "SparkError") return Effect.fail(error)
    if (!hazard) return Effect.void
    const message = `The Spark session at ${connection.address.endpoint} was lost ${hazards[hazard]}.`
    return Effect.fail(new SparkError({ message, errorClass: loss.errorClass }))
  }

  const run = <Result>(
    hazard: Hazard | undefined,
    action: (engine: Engine) => Effect.Effect<Result, FrameError>,
  ): Effect.Effect<Result, FrameError> =>
    Effect.flatMap(hazard ? checked : current, (session) =>
      Effect.catch(action(engineOf(session)), (error) =>
        Effect.andThen(recover(session, error, hazard), () => run("repeated", action)),
      ),
    )

  const stream = <Rows extends { readonly length: number }>(
    hazard: Hazard | undefined,
    action: (engine: Engine) => Stream.Stream<Rows, FrameError>,
  ): Stream.Stream<Rows, FrameError> =>
    Stream.unwrap(
      Effect.map(hazard ? checked : current, (session) => {
        let hazardNow = hazard
        return action(engineOf(session)).pipe(
          Stream.map((rows) => {
            if (rows.length > 0) hazardNow = "delivered"
            return rows
          }),
          Stream.catch((error) =>
            Stream.unwrap(
              Effect.as(recover(session, error, hazardNow), stream("repeated", action)),
            ),
          ),
        )
      }),
    )

  return {
    name: "spark",
    batches: (plan) => stream(hazardOf(plan), (engine) => engine.batches(plan)),
    rows: (plan, style) => stream(hazardOf(plan), (engine) => engine.rows(plan, style)),
    cache: (plan) => run(hazardOf(plan), (engine) => engine.cache(plan)),
    explain: (plan) => run(hazardOf(plan), (engine) => engine.explain!(plan)),
    write: (...given) => run("write", (engine) => engine.write!(...given)),
    writeTable: (...given) => run("write", (engine) => engine.writeTable!(...given)),
    tableSchema: (...given) => run(undefined, (engine) => engine.tableSchema!(...given)),
  }
})
