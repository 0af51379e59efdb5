import { match } from "ts-pattern"
import { optimize } from "../../optimizer/optimize.js"
import type { Plan, Scan } from "../../plan/plan.js"
import { passing } from "../sql/clauses.js"
import { compilePlan } from "../sql/compile-plan.js"
import type { Query } from "../sql/query.js"
import { scriptOf } from "../sql/statement.js"
import { named, type Step } from "../sql/step.js"
import { LONG_CHECK, LONG_CHECK_NOTE } from "./dialect/long-check.js"
import { sparkDialect } from "./dialect/spark-dialect.js"
import { assumedTable } from "./sources/table.js"
import { sparkTarget } from "./target.js"
import { sketchCommand } from "./udf/shipping.js"

/** The statements of a plan, under comments that say what their inputs stand for. */
export function planToSql(plan: Plan): string {
  const notes: string[] = []

  function scanStep(query: Query, { source, schema }: Scan): Step {
    if (source._tag === "Table") return assumedTable(source.name, schema).steps(query, "")
    const name = query.viewName("input")
    const meaning = match(source)
      .with({ _tag: "Rows" }, () => "rows, uploaded")
      .with({ _tag: "Batches" }, ({ label }) => label)
      .with({ _tag: "Files" }, ({ format, paths }) => `${format} files at ${JSON.stringify(paths)}`)
      .exhaustive()
    notes.push(`${name}: ${meaning}`)
    return named(name, schema)
  }

  const { query, last } = compilePlan(optimize(plan), sparkTarget(scanStep, sketchCommand, ""))
  const script = scriptOf(query, last, passing(sparkDialect, plan.schema))
  const checkpoints = script.checkpoints.map(({ name, sql }) => `CACHE TABLE ${name} AS\n${sql}`)
  const sql = [...checkpoints, script.last.sql].join(";\n\n")
  if (sql.includes(LONG_CHECK)) notes.push(LONG_CHECK_NOTE)
  return [...notes.map((note) => `-- ${note}`), sql].join("\n")
}
