import { refuse } from "../errors.js"
import { getField, struct } from "../functions/scalar/nested.js"
import type { Fields } from "../schema/data-type.js"
import type { Expr, HigherOrder } from "./expression.js"
import { call } from "./expression-builders.js"
import { applied, fold, transform, transformWith, variable } from "./higher-order.js"
import { rederive } from "./rederive.js"
import { childrenOf, hasUdf, readsAny } from "./traverse.js"
import { unwidened } from "./widening.js"

// A cluster makes a row's calls of a UDF ahead, for all of an array's elements at once. These
// rewrites give every engine the same calls, and so the same errors.

/** An `exists` or a `forall` that calls a UDF tests every element before it looks for an answer. */
export function testingAll(expr: HigherOrder): HigherOrder {
  const { name, args, lambdas } = expr
  const [test] = lambdas
  if ((name !== "exists" && name !== "forall") || !hasUdf(test.body)) return expr
  const outcome = { name: "outcome", type: test.body.type, nullable: test.body.nullable }
  const identity = { parameters: [outcome], body: variable(outcome) }
  return { ...expr, args: [transformWith(args[0], test)], lambdas: [identity] }
}

/** The largest parts of a merge that call a UDF. The accumulator must have no say in any. */
function udfParts(given: Expr, accumulator: Fields): Expr[] {
  const expr = unwidened(given)
  if (!hasUdf(expr)) return []
  if (!readsAny(expr, accumulator)) return [expr]
  const children = childrenOf(expr)
  // Of anything but a function's arguments, only the first is sure to be evaluated.
  const sure = expr._tag === "Call" ? children.length : 1
  const isLate = expr._tag === "Udf" || children.slice(sure).some(hasUdf)
  if (isLate) {
    refuse(
      "In the merge of F.aggregate, a UDF cannot take the accumulator, nor stand in a branch " +
        "beside it. Call the UDF first, in F.transform, or give it the whole array.",
    )
  }
  return children.flatMap((child) => udfParts(child, accumulator))
}

/** An `aggregate` whose merge calls UDFs merges structs, of each element and the UDFs' results. */
export function withUdfsFirst(expr: HigherOrder): HigherOrder {
  const [[array, zero], [merge, finish]] = [expr.args, expr.lambdas]
  const [accumulator, element] = merge.parameters
  const parts = [...new Set(udfParts(merge.body, [accumulator]))]
  if (parts.length === 0) return expr

  const names = ["x", ...parts.map((_, at) => `udf${at + 1}`)]
  const body = call(struct(names), [variable(element), ...parts])
  const structs = transform(array, applied({ parameters: [element], body }, rederive))
  const mergeStruct = (acc: Expr, both: Expr): Expr => {
    const [x, ...results] = names.map((name) => call(getField(name), [both]))
    return applied(merge, (whole, replace) =>
      rederive(whole, (part) => results[parts.indexOf(part)] ?? replace(part)),
    )(acc, x)
  }
  return fold(structs, unwidened(zero), mergeStruct, finish && applied(finish, rederive))
}
