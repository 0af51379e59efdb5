import { firstNull } from "../../../data/validity.js"
import { ASSERT_NOT_NULL_ADVICE, nullViolation } from "../../../errors.js"
import type { AssertNotNull } from "../../../plan/plan.js"
import { columnIndex } from "../kernels/columns.js"
import type { Operator } from "./operator.js"

/** Fails on the first row with a null in one of the named columns. */
export function assertNotNullOperator({ input, names }: AssertNotNull): Operator {
  const indices = names.map((name) => columnIndex(input.schema, name))
  let rowsBefore = 0
  return {
    push(batch) {
      let fault: { column: string; row: number } | undefined
      for (const [at, index] of indices.entries()) {
        const row = firstNull(batch.columns[index].validity, fault?.row ?? batch.length)
        if (row >= 0) fault = { column: names[at], row }
      }
      if (fault)
        throw nullViolation({ ...fault, row: rowsBefore + fault.row }, ASSERT_NOT_NULL_ADVICE)
      rowsBefore += batch.length
      return [batch]
    },
    finish: () => [],
  }
}
