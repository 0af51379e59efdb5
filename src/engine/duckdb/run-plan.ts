import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { FrameError } from "../../errors.js"
import type { Plan } from "../../plan/plan.js"
import { compilePlan } from "../sql/compile-plan.js"
import type { Target } from "../sql/query.js"
import { scriptOf } from "../sql/statement.js"
import type { Database } from "./database.js"
import { duckDbDialect, notPlacedHere } from "./dialect/duckdb-dialect.js"
import { sqlCast } from "./dialect/duckdb-syntax.js"
import { Failures, type NativeError } from "./failures.js"
import { withLocalCalls } from "./local-calls.js"
import { dropTable } from "./sources/stored-table.js"

/** What becomes of the rows of a SELECT. */
export type Consumer<Item> = (select: string) => Stream.Stream<Item, NativeError>

/** Compiles a plan that DuckDB can run, and hands its SQL on. Errors that it raises become ours. */
export const runPlan = <Item>(
  database: Database,
  plan: Plan,
  scanStep: Target["scanStep"],
  consume: Consumer<Item>,
): Stream.Stream<Item, FrameError | NativeError> =>
  Effect.gen(function* () {
    const failures = new Failures()
    const releases: (() => void)[] = []
    yield* Effect.addFinalizer(() => Effect.sync(() => releases.forEach((release) => release())))
    const dialect = duckDbDialect(failures, ({ projection }, operands) => {
      const { sql, release } = database.callbacks.add(projection, operands, failures)
      releases.push(release)
      return sql
    })
    const target = { dialect, scanStep, udfStep: notPlacedHere, viewSuffix: database.freshSuffix() }
    const { query, last: result } = compilePlan(withLocalCalls(plan), target)
    // The buffers of the result are read by the plan's types.
    const outputs = plan.schema.map((field) => ({
      field: { ...field, name: query.freshName("_result") },
      sql: sqlCast(query.dialect.identifier(field.name), field.type),
    }))
    const { checkpoints, last } = scriptOf(query, result, outputs)
    const checkpointed = Effect.forEach(checkpoints, ({ name, sql }) =>
      Effect.andThen(
        Effect.addFinalizer(() => dropTable(database, name)),
        database.run(`CREATE TABLE ${name} AS ${sql}`),
      ),
    )
    return Stream.unwrap(Effect.as(checkpointed, consume(last.sql))).pipe(
      Stream.mapError((error) => failures.raised(error) ?? error),
    )
  }).pipe(Stream.unwrap)
