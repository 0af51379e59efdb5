import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Plan } from "../../plan/plan.js"
import { compilePlan } from "../sql/compile-plan.js"
import type { Target } from "../sql/query.js"
import { scriptOf, type Script } from "../sql/statement.js"
import type { Database } from "./database.js"
import { duckDbDialect, notPlacedHere } from "./dialect/duckdb-dialect.js"
import { sqlCast } from "./dialect/duckdb-syntax.js"
import { Failures } from "./failures.js"

/** The SQL of a stage, whose callbacks last as long as the scope. */
export const compileStage = Effect.fnUntraced(function* (
  { callbacks, freshSuffix }: Database,
  plan: Plan,
  scanStep: Target["scanStep"],
): Effect.fn.Return<Script & { readonly failures: Failures }, never, Scope.Scope> {
  const failures = new Failures()
  const releases: (() => void)[] = []
  yield* Effect.addFinalizer(() => Effect.sync(() => releases.forEach((release) => release())))
  const dialect = duckDbDialect(failures, ({ projection }, operands) => {
    const { sql, release } = callbacks.add(projection, operands, failures)
    releases.push(release)
    return sql
  })
  const target = { dialect, scanStep, udfStep: notPlacedHere, viewSuffix: freshSuffix() }
  const { query, last } = compilePlan(plan, target)
  // The buffers of the result are read by the plan's types.
  const outputs = plan.schema.map((field) => ({
    field: { ...field, name: query.freshName("_result") },
    sql: sqlCast(query.dialect.identifier(field.name), field.type),
  }))
  return { ...scriptOf(query, last, outputs), failures }
})
