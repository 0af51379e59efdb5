import type { Fields } from "../../schema/data-type.js"
import { nameSupply, namesOf } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { column } from "../expression-builders.js"
import { project, type NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { ExprCache } from "../same-expr.js"

export const passThrough = (fields: Fields): NamedExpr[] =>
  fields.map((field) => [field.name, column(field)])

/** Only the given columns, with no node if the plan has just those. */
export const keepOnly = (plan: Plan, fields: Fields): Plan =>
  fields.length === plan.schema.length && fields.every((field, at) => field === plan.schema[at])
    ? plan
    : project(plan, passThrough(fields))

/** Most nodes name columns of their input. This collects the Project that computes them. */
export class Staging {
  readonly #input: Plan
  readonly #computed: NamedExpr[] = []
  readonly #names = new ExprCache<string>()
  /** Names a new column. Errors quote the name, so ask for that of the column the user is making. */
  readonly freshName: (wanted: string) => string

  constructor(input: Plan, freshName = nameSupply(namesOf(input.schema))) {
    this.#input = input
    this.freshName = freshName
  }

  /** The name of a column that holds the expression. */
  columnFor(expr: Expr, wanted: string): string {
    if (expr._tag === "Column") return expr.field.name
    return this.#names.valueFor(expr, () => this.copy(expr, wanted))
  }

  /** The name of a new column that holds the expression and that nothing else reads. */
  copy(expr: Expr, wanted: string): string {
    const name = this.freshName(wanted)
    this.#computed.push([name, expr])
    return name
  }

  get plan(): Plan {
    if (this.#computed.length === 0) return this.#input
    return project(this.#input, [...passThrough(this.#input.schema), ...this.#computed])
  }
}
