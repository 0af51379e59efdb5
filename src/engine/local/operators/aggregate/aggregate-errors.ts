import { CellError } from "../../../../data/cell.js"
import { describePlace, EvaluationError } from "../../../../errors.js"
import type { AggregateCall, WindowCall } from "../../../../plan/plan.js"

/** Adds the function and the column to a fault in one result. Anything else passes as it is. */
export function explainCallFault(
  { fn, field }: AggregateCall | WindowCall,
  thrown: unknown,
): unknown {
  if (!(thrown instanceof CellError)) return thrown
  const place = { column: field.name }
  return new EvaluationError({
    ...place,
    reason: thrown.reason,
    message: `${fn.name} failed at ${describePlace(place)}. ${thrown.message}`,
  })
}
