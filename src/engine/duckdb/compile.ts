import type { Plan, Scan } from "../../plan/plan.js"
import { compilePlan } from "../sql/compile-plan.js"
import type { Query } from "../sql/query.js"
import { scriptOf, type Script } from "../sql/statement.js"
import type { Step } from "../sql/step.js"
import { duckDbDialect, notPlacedHere } from "./dialect/duckdb-dialect.js"
import { sqlCast } from "./dialect/duckdb-syntax.js"
import { Failures } from "./failures.js"

/** The SQL of a stage. Its columns are cast, as their buffers are read by the plan's types. */
export function compileStage(
  plan: Plan,
  scanStep: (query: Query, scan: Scan) => Step,
  viewSuffix: string,
): Script & { readonly failures: Failures } {
  const failures = new Failures()
  const dialect = duckDbDialect(failures)
  const { query, last } = compilePlan(plan, {
    dialect,
    scanStep,
    udfStep: notPlacedHere,
    viewSuffix,
  })
  const outputs = plan.schema.map((field) => ({
    field: { ...field, name: query.freshName("_result") },
    sql: sqlCast(query.dialect.identifier(field.name), field.type),
  }))
  return { ...scriptOf(query, last, outputs), failures }
}
