import type { Batch } from "../../../data/batch.js"
import type { Expr } from "../../../plan/expression.js"
import type { Fields } from "../../../schema/data-type.js"
import { Code } from "./code.js"
import { emitFilter, finishLoop } from "./loop.js"
import type { Parameters } from "./parameters.js"
import { readBatch } from "./read-batch.js"
import { writePositions } from "./write-batch.js"

/** Finds the rows of a batch where the condition is true. */
export function compilePredicate(
  condition: Expr,
  fields: Fields,
  parameters: Parameters,
): (batch: Batch) => Int32Array {
  const code = new Code(parameters)
  emitFilter(code, readBatch(code, fields), condition)
  const loop = finishLoop<Batch, Int32Array>(code, writePositions(code))(parameters)
  // The rows are candidate pairs of a join, whose number would tell the user nothing.
  return (batch) => loop(batch, Number.NaN)
}
