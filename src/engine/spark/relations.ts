import { randomBytes } from "node:crypto"
import { reduceBalanced } from "../../data/balanced.js"
import type { Relation } from "./connect/plan-messages.js"

export const SET_OP_TYPE_UNION = 2

/** Spark makes a view of each input, in the session, where concurrent queries would share it. */
export const uniqueSuffix = (): string => `_${randomBytes(6).toString("hex")}`

/** A query, and the relations that its names stand for. */
export function sqlRelation(query: string, inputs: Readonly<Record<string, Relation>>): Relation {
  const references = Object.entries(inputs).map(([alias, input]) => ({
    subqueryAlias: { input, alias },
  }))
  const root = { sql: { query } }
  return references.length > 0 ? { withRelations: { root, references } } : root
}

/** A query over one relation. `query` is given the name that stands for it. */
export function sqlOver(input: Relation, query: (name: string) => string): Relation {
  const name = `input${uniqueSuffix()}`
  return sqlRelation(query(name), { [name]: input })
}

/** Selects these expressions, each given as SQL. */
export const projectionOf = (input: Relation, expressions: readonly string[]): Relation => ({
  project: {
    input,
    expressions: expressions.map((expression) => ({ expressionString: { expression } })),
  },
})

/** Balanced, as Spark limits how deep a message may nest. */
export const unionOf = (parts: readonly Relation[]): Relation =>
  reduceBalanced(parts, (leftInput, rightInput) => ({
    setOp: { leftInput, rightInput, setOpType: SET_OP_TYPE_UNION, isAll: true },
  }))
