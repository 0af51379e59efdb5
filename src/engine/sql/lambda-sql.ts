import type { CallSite, ScalarFunction } from "../../functions/definition.js"
import { arrays } from "../../functions/scalar/arrays.js"
import { array } from "../../functions/scalar/nested.js"
import { predicates } from "../../functions/scalar/predicates.js"
import type { Expr, HigherOrder } from "../../plan/expression.js"
import { call, literal, when } from "../../plan/expression-builders.js"
import { higherOrder, transformWith } from "../../plan/higher-order.js"
import { testingAll } from "../../plan/lambda-udfs.js"
import { hasUdf } from "../../plan/traverse.js"
import { arrayType, types, type DataType } from "../../schema/data-type.js"
import { arraysOf } from "../call-udf.js"
import type { Dialect } from "./dialect.js"
import { compose, isLong, type Fragment, type Prelude } from "./prelude.js"

// A lambda cannot call a UDF. So the arguments for all elements are gathered in arrays, the UDF is
// run on those in a step of its own, and the lambda looks its result up by the element's index.

/** A lambda around the expression that is being written. */
export interface Loop {
  /** The array, or null for a row or an outer element that does not reach the lambda. */
  readonly items: () => Fragment
  readonly element: string
  readonly index: string
}

/** The value for each element, in an array for each of the loops. The outermost comes first. */
export const gathered = (dialect: Dialect, loops: readonly Loop[], value: Fragment): Fragment =>
  loops.reduceRight(
    (inner, { items, element, index }) =>
      compose([items(), inner], ([list, body]) =>
        dialect.higherOrderCall("transform", [list], [{ parameters: [element, index], body }]),
      ),
    value,
  )

function elementAt(dialect: Dialect, list: string, index: string, result: DataType): string {
  const args = [arraysOf(result, 1), types.int].map((type) => ({ type, nullable: true }))
  return dialect.scalarCall(arrays.get, [list, index], { args, result })
}

/** The inverse of {@link gathered}: the current elements' value, which has the given type. */
export const lookedUp = (
  dialect: Dialect,
  loops: readonly Loop[],
  all: Fragment,
  type: DataType,
): Fragment =>
  loops.reduce((outer, { index }, at) => {
    const inner = arraysOf(type, loops.length - at - 1)
    return compose([outer], ([list]) => elementAt(dialect, list, index, inner))
  }, all)

/**
 * A call in a lambda, where a long operand cannot become a column. If the function's SQL would
 * repeat one, each is named as the only element of an array, since SQL has no `let`.
 */
export function withoutRepeats(
  prelude: Prelude,
  fn: ScalarFunction,
  parts: readonly Fragment[],
  site: CallSite,
): Fragment {
  const { dialect } = prelude
  return compose(parts, (operands) => {
    const long = parts.flatMap((part, at) => (isLong(part) ? at : []))
    const short = operands.map((sql, at) =>
      long.includes(at) ? prelude.variableName("_long") : sql,
    )
    const named = dialect.scalarCall(fn, short, site)
    if (long.every((at) => named.split(short[at]).length <= 2)) {
      return dialect.scalarCall(fn, operands, site)
    }
    return long.reduceRight((body, at) => {
      const arg = site.args[at]
      const list = dialect.scalarCall(array, [operands[at]], {
        args: [arg],
        result: arrayType(arg),
      })
      const mapped = dialect.higherOrderCall(
        "transform",
        [list],
        [{ parameters: [short[at]], body }],
      )
      return elementAt(dialect, mapped, "0", site.result)
    }, named)
  })
}

/** The same value, with UDFs only in the lambdas that have an index: `transform`'s and `filter`'s. */
export function withIndexedUdfs(expr: HigherOrder): Expr {
  const [merge, finish] = expr.lambdas
  if (!finish || !hasUdf(finish.body)) return testingAll(expr)
  const last = higherOrder("aggregate", expr.args, [merge], finish.parameters[0])
  const condition = call(predicates.isNotNull, [expr.args[0]])
  const alone = when([{ condition, value: call(array, [last]) }])
  return call(arrays.get, [transformWith(alone, finish), literal(0, types.int)])
}
