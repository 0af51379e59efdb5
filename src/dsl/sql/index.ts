import { describeValue } from "../../data/describe-value.js"
import { refuse } from "../../errors.js"
import type { Expr } from "../../plan/expression.js"
import type { NamedExpr } from "../../plan/nodes.js"
import { checkUnique } from "../../plan/verbs/scope.js"
import type { Fields } from "../../schema/data-type.js"
import { exprOf } from "../operands.js"
import { evaluate } from "./actions.js"
import { quotingErrors } from "./complaints.js"
import { columnsOf, pathOf, type Item } from "./items.js"
import { scopeOf } from "./scope.js"

/** Calls `use` with the expression of a text, over one frame or the two sides of a join. */
export function withSqlExpr<Result>(
  text: string,
  sides: readonly Fields[],
  bindings: unknown,
  use: (expr: Expr) => Result,
): Result {
  const value = evaluate(text, "expression", scopeOf(sides, bindings))
  return quotingErrors(text, () => use(exprOf(value)))
}

/** The columns of some texts, which an object of parameters and UDFs may follow. */
export function sqlColumns(verb: string, args: readonly unknown[], fields: Fields): NamedExpr[] {
  const hasBindings = args.length > 1 && typeof args.at(-1) !== "string"
  const scope = scopeOf([fields], hasBindings ? args.at(-1) : undefined)
  const texts = hasBindings ? args.slice(0, -1) : args
  const columns = texts.flatMap((text) => {
    if (typeof text !== "string") {
      refuse(`${verb} takes SQL texts, each as an argument of its own, not ${describeValue(text)}.`)
    }
    const item = evaluate(text, "item", scope) as Item
    const path = pathOf(item.span)
    return quotingErrors(text, () => columnsOf(item, path.length === 1 ? path[0] : item.span))
  })
  checkUnique(
    columns.map(([name]) => name),
    "Give one another name with AS, or replace a column with withColumn.",
  )
  return columns
}
