import type { Batch } from "../../../data/batch.js"
import type { Vector } from "../../../data/vector.js"
import type { Expr } from "../../../plan/expression.js"
import type { Project } from "../../../plan/plan.js"
import type { Fields } from "../../../schema/data-type.js"
import { Code } from "./code.js"
import { emitFilter, emitProject, finishLoop, type Loop } from "./loop.js"
import type { Parameters } from "./parameters.js"
import { readBatch } from "./read-batch.js"
import { writeBatch, writeSelection } from "./write-batch.js"

/** The rows where a condition is true, up to the first on which it fails. */
export interface Selected {
  readonly rows: Int32Array
  readonly fault?: { readonly row: number; readonly error: unknown } | undefined
}

/** Its errors name no row: those of a join's candidate pairs would tell the user nothing. */
export function compilePredicate(
  condition: Expr,
  fields: Fields,
  parameters: Parameters,
): (batch: Batch) => Selected {
  const code = new Code(parameters)
  code.hidesRow = true
  emitFilter(code, readBatch(code, fields), condition)
  const { run, apply } = finishLoop<Batch, Int32Array>(code, writeSelection(code))(parameters)
  return (batch) => {
    const rows = apply(batch)
    const { fault, rowsDone } = run
    run.fault = undefined
    return { rows, fault: fault && { ...fault, row: rowsDone } }
  }
}

/** A loop that computes columns from a batch. Its errors name no row. */
export function compileProjection(
  projection: Pick<Project, "exprs" | "schema">,
  fields: Fields,
  parameters: Parameters,
): Loop<Batch, Batch> {
  const code = new Code(parameters)
  code.hidesRow = true
  const columns = emitProject(code, readBatch(code, fields), projection)
  return finishLoop<Batch, Batch>(
    code,
    writeBatch(code, columns, projection.schema, false),
  )(parameters)
}

/** Computes an expression that cannot fail, for each row of a short batch. */
export function compileValue(
  expr: Expr,
  fields: Fields,
  parameters: Parameters,
): (batch: Batch) => Vector {
  const schema = [{ name: "value", type: expr.type, nullable: expr.nullable }]
  const { apply } = compileProjection({ exprs: [expr], schema }, fields, parameters)
  return (batch) => apply(batch).columns[0]
}
