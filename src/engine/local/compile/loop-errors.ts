import { CellError, NullCellError } from "../../../data/cell.js"
import { MisfitError } from "../../../data/fault.js"
import {
  ASSERT_NOT_NULL_ADVICE,
  DecodeError,
  describePlace,
  EvaluationError,
  nestedNullAdvice,
  nullViolation,
  shortened,
  type Place,
} from "../../../errors.js"
import type { Expr } from "../../../plan/expression.js"
import { formatExpr } from "../../../plan/format.js"
import { childrenOf, columnsOf, withChildren } from "../../../plan/traverse.js"
import { udfError, UdfFailure } from "../../call-udf.js"
import { actual, type Parameters } from "./parameters.js"

/** A place in a generated loop that can fail. */
export type Site = { readonly hidesRow?: boolean | undefined } & (
  | { readonly kind: "input"; readonly column?: string }
  | { readonly kind: "assertion"; readonly column: string }
  | {
      readonly kind: "function" | "udf"
      readonly name: string
      readonly column: string | undefined
      readonly expr?: Expr
    }
)

/** The column being read or computed; in a condition, the first that the failing part reads. */
const columnOf = (site: Site): string | undefined =>
  site.column ?? ("expr" in site && site.expr ? [...columnsOf(site.expr)][0] : undefined)

export function inputFault(thrown: unknown, place: Place): unknown {
  if (thrown instanceof NullCellError && place.column !== undefined) {
    return nullViolation({ ...place, column: place.column }, nestedNullAdvice(thrown.path))
  }
  if (!(thrown instanceof MisfitError)) return thrown
  const message = `Bad value at ${describePlace(place)}. ${thrown.message}`
  return new DecodeError({ ...place, value: thrown.value, message })
}

/** A loop is shared by plans of one shape, so the expressions at its sites hold no literal's value. */
function withOwnValues(expr: Expr, parameters: Parameters): Expr {
  const own = actual(expr, parameters)
  if (own !== expr) return own
  return withChildren(
    expr,
    childrenOf(expr).map((child) => withOwnValues(child, parameters)),
  )
}

/** Turns what a loop caught into the tagged error for it. Anything else is a defect, and passes. */
export function explainFault(
  site: Site,
  thrown: unknown,
  origin: Place,
  parameters: Parameters,
): unknown {
  const place = { column: columnOf(site), row: undefined, ...(site.hidesRow ? {} : origin) }
  if (site.kind === "assertion") {
    return nullViolation({ ...place, column: site.column }, ASSERT_NOT_NULL_ADVICE)
  }
  if (site.kind === "input") return inputFault(thrown, place)
  if (site.kind === "udf") return udfError(new UdfFailure(site.name, thrown), place)
  // A RangeError is how JavaScript refuses a string or an array that is too long.
  if (!(thrown instanceof CellError || thrown instanceof RangeError)) return thrown
  const expression = site.expr && formatExpr(withOwnValues(site.expr, parameters))
  return new EvaluationError({
    ...place,
    reason: thrown instanceof CellError ? thrown.reason : "overflow",
    expression,
    message: `${shortened(expression ?? site.name)} failed at ${describePlace(place)}. ${thrown.message}`,
  })
}
