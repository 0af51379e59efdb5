import type { Expr } from "../../../plan/expression.js"
import type { Source } from "../../../plan/source.js"

/** A part of a plan that may hold the user's own: data, a literal, a list or a UDF. */
export type Parameter = Expr | Source

/** One run's own parts, in the order in which its template numbers them. */
export type Parameters = readonly Parameter[]

/** Marks a part of a template, which has been emptied and only stands for each run's own. */
export interface Placeholder {
  readonly parameter?: number
}

/** The part that this run has in the place of `part`. One that is no placeholder stands for itself. */
export const actual = <Part extends Parameter>(
  part: Part & Placeholder,
  parameters: Parameters,
): Part => (part.parameter === undefined ? part : (parameters[part.parameter] as Part))
