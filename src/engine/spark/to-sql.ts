import { match } from "ts-pattern"
import { optimize } from "../../optimizer/optimize.js"
import type { Plan, Scan } from "../../plan/plan.js"
import { isInCatalog, type Source } from "../../plan/source.js"
import { passThrough } from "../sql/clauses.js"
import { compilePlan } from "../sql/compile-plan.js"
import type { Query } from "../sql/query.js"
import { scriptOf } from "../sql/statement.js"
import type { Step } from "../sql/step.js"
import { LONG_CHECK, LONG_CHECK_NOTE } from "./dialect/long-check.js"
import { shuffleKeys } from "./shuffle-keys.js"
import { FILTER_BARRIER } from "./sources/checked.js"
import { uploadedStep } from "./sources/uploaded-names.js"
import { assumedSteps } from "./sources/bind-catalog.js"
import { sparkTarget } from "./spark-target.js"
import { sketchCommand } from "./udf/shipping.js"

const meaningOf = (source: Exclude<Source, { _tag: "Table" }>): string =>
  match(source)
    .with({ _tag: "Rows" }, () => "rows, uploaded")
    .with({ _tag: "Batches" }, ({ label }) => label)
    .with({ _tag: "Files" }, ({ format, paths }) => `${format} files at ${JSON.stringify(paths)}`)
    .with({ _tag: "Query" }, ({ text }) => `the query ${JSON.stringify(text)}`)
    .exhaustive()

const BARRIER_NOTE = `${FILTER_BARRIER} keeps filters behind the null checks. It is used only where bare keys save a shuffle.`

/** The statements of a plan, under comments that say what their inputs stand for. */
export function planToSql(plan: Plan): string {
  const notes: string[] = []

  const optimized = optimize(plan)
  const keysOf = shuffleKeys(optimized)

  function scanStep(query: Query, scan: Scan): Step {
    const { source, schema, filtersAbove: filters = [] } = scan
    const name = source._tag === "Table" ? "" : query.viewName("input")
    if (source._tag !== "Table") notes.push(`${name}: ${meaningOf(source)}`)
    if (!isInCatalog(source)) return uploadedStep(query, name, schema)
    return assumedSteps(source, schema)(query, name, { filters, keys: keysOf(scan) })
  }

  const target = sparkTarget(sketchCommand, { scanStep, viewSuffix: "" })
  const { query, last } = compilePlan(optimized, target)
  const script = scriptOf(query, last, passThrough(query.dialect, plan.schema))
  const checkpoints = script.checkpoints.map(({ name, sql }) => `CACHE TABLE ${name} AS\n${sql}`)
  const sql = [...checkpoints, script.last.sql].join(";\n\n")
  if (sql.includes(LONG_CHECK)) notes.push(LONG_CHECK_NOTE)
  if (sql.includes(FILTER_BARRIER)) notes.push(BARRIER_NOTE)
  return [...notes.map((note) => `-- ${note}`), sql].join("\n")
}
