import type { Batch, RowOrigin } from "../../../data/batch.js"
import type { Cell } from "../../../data/cell.js"
import type { Filter, Project } from "../../../plan/plan.js"
import type { Fields } from "../../../schema/data-type.js"
import type { AsyncCalls } from "../../async-calls.js"
import type { Evaluate } from "../../row-window.js"
import { cellOf, Code } from "./code.js"
import { cachedLoop } from "./loop-cache.js"
import { LoopRun } from "./loop-run.js"
import { emitFilter, emitProject, valuesFor } from "./loop.js"
import type { Parameters } from "./parameters.js"
import { readBatch } from "./read-batch.js"

/** What a step needs to be compiled. A join's condition is a filter of its pairs. */
export type AsyncStep =
  | Pick<Filter, "_tag" | "condition" | "hidesRow">
  | Pick<Project, "_tag" | "exprs" | "schema" | "hidesRow">

/** The cells of the columns that a step computes, or `undefined` if it drops the row. */
export type Computed = readonly Cell[] | undefined

export type AsyncRows = (batch: Batch, origin: RowOrigin) => Evaluate<Computed>

function emitStep(code: Code, step: AsyncStep, fields: Fields): string[] {
  const input = readBatch(code, fields)
  code.hidesRow = step.hidesRow
  if (step._tag === "Filter") return (emitFilter(code, input, step.condition), [])
  const output = emitProject(code, input, step)
  return step.schema.flatMap(({ name, type }, at) => {
    if (step.exprs[at]._tag === "Column") return []
    const { value, isNull } = output.get(name)!.slot()
    return `${isNull} ? null : ${cellOf(value, type)}`
  })
}

/**
 * Compiles a step that calls an async UDF. Its code is the body of the usual loop, as an async
 * function of one row, so it makes just the calls that the loop would, and fails as that does.
 */
export function compileAsyncRows(
  step: AsyncStep,
  fields: Fields,
  first: Parameters,
): (parameters: Parameters, calls: AsyncCalls) => AsyncRows {
  const code = new Code(first)
  const cells = emitStep(code, step, fields)
  const source = `${code.setup.join("\n")}
return async (row, task, calls) => {
let site = 0;
try {
do {
${code.body.join("\n")}
return [${cells.join(", ")}];
} while (false);
} catch (thrown) {
if (!task.isAborted) throw run.explain(site, thrown, row);
}
}`
  const [start, { bound, own, sites }] = [cachedLoop(source, code.callees), code]
  return (parameters, calls) => {
    const values = valuesFor(bound, own, parameters)
    return (batch, origin) => {
      const run = Object.assign(new LoopRun(sites, parameters, 0), { origin })
      const evaluate = start(batch, run, values) as (...args: unknown[]) => Promise<Computed>
      return (row, task) => evaluate(row, task, calls)
    }
  }
}
