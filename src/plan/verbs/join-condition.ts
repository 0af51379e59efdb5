import { refuse } from "../../errors.js"
import type { Fields, NamedField } from "../../schema/data-type.js"
import type { Expr } from "../expression.js"
import { and, asCondition } from "../expression-builders.js"
import { formatExpr } from "../format.js"
import { labelJoin } from "../lineage.js"
import { join } from "../nodes.js"
import type { JoinKey, JoinSide, Plan } from "../plan.js"
import { columnsOf, mapChildren } from "../traverse.js"
import { isWidening, unwidened, widen } from "../widening.js"
import { splitCondition } from "./hash-keys.js"
import { joinKindOf, renamedApart, type JoinOptions } from "./join-sides.js"
import { validated } from "./join-validation.js"
import { checkScope } from "./scope.js"
import { keepOnly, Staging } from "./staging.js"

export const crossJoin = (left: Plan, right: Plan, suffix?: string): Plan =>
  join(left, renamedApart(left, right, { suffix }).renamed, "inner", [])

/** The expression over other fields. A widening is made anew, so that it stays known as one. */
function rebound(expr: Expr, fields: ReadonlyMap<NamedField, NamedField>): Expr {
  if (expr._tag === "Literal") return expr
  if (isWidening(expr)) return widen(rebound(unwidened(expr), fields), expr.type)
  return expr._tag === "Column"
    ? { ...expr, field: fields.get(expr.field) ?? expr.field }
    : mapChildren(expr, (child) => rebound(child, fields))
}

export function joinOnCondition(
  left: Plan,
  right: Plan,
  on: (left: Fields, right: Fields) => Expr,
  options: JoinOptions = {},
): Plan {
  const { renamed, freshName } = renamedApart(left, right, options)
  // Copies, so that the sides of a self-join can be told apart.
  const rightFields = right.schema.map((field) => ({ ...field }))
  const written = asCondition(on(left.schema, rightFields), "A join's on")
  if (checkScope([...left.schema, ...rightFields], written)) {
    refuse("A join's condition cannot hold a window or explode. Compute it first, with withColumn.")
  }

  const newFields = new Map<NamedField, NamedField>(
    rightFields.map((field, at) => [field, renamed.schema[at]]),
  )
  const leftNames = new Set(left.schema.map(({ name }) => name))
  const sideOf = (expr: Expr): JoinSide | undefined => {
    const read = new Set(
      [...columnsOf(expr)].map((name) => (leftNames.has(name) ? "left" : "right")),
    )
    return read.size === 1 ? [...read][0] : undefined
  }
  const sides = { left: new Staging(left, freshName), right: new Staging(renamed, freshName) }
  const { equalities, rest } = splitCondition(rebound(written, newFields), sideOf)
  if (options.validate !== undefined && (rest.length > 0 || equalities.length === 0)) {
    refuse(
      "validate needs keys, or a condition that only equates the two sides. " +
        "Filter the sides before the join, or its result after it.",
    )
  }
  const keys = equalities.map((each): JoinKey => ({
    left: sides.left.columnFor(each.left, "join key"),
    right: sides.right.columnFor(each.right, "join key"),
    nullSafe: each.nullSafe,
  }))

  const joined = join(
    sides.left.plan,
    sides.right.plan,
    joinKindOf(options),
    keys,
    rest.length > 0 ? and(rest) : undefined,
  )
  labelJoin(joined, `on ${formatExpr(written)}`)
  const shown = new Set([...leftNames, ...renamed.schema.map(({ name }) => name)])
  const result = keepOnly(
    joined,
    joined.schema.filter(({ name }) => shown.has(name)),
  )
  const oldFields = new Map([...newFields].map(([before, after]) => [after, before]))
  const label = (key: Expr): string => formatExpr(rebound(unwidened(key), oldFields))
  const labels = equalities.map((each) => ({ left: label(each.left), right: label(each.right) }))
  return validated(result, joined, labels, options.validate)
}
