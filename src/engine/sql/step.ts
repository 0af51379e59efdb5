import type { SortKey } from "../../plan/plan.js"
import type { Fields, NamedField } from "../../schema/data-type.js"

/** Rows that a query can name: a CTE, a catalog table, or a relation sent beside the SQL. */
export interface Step {
  readonly name: string
  /** May hold more than the plan's columns: values set aside, and the keys of `order`. */
  readonly columns: Fields
  /** SQL promises no order but the outermost, so a sort is remembered here until it matters. */
  readonly order: readonly SortKey[]
  /** Absent unless it is a CTE. */
  readonly definition?: CteDefinition
  /** How much of the database's planner it takes up, with all that it reads inlined. */
  readonly weight: number
}

interface CteDefinition {
  readonly sql: string
  readonly reads: readonly Step[]
  /** Computed by a statement of its own, and kept in the database for those that read it. */
  readonly isCheckpoint: boolean
}

/** A column that a SELECT yields. */
export interface Output {
  readonly field: NamedField
  readonly sql: string
}

/** A relation that the database already knows by this name. */
export const named = (name: string, columns: Fields = []): Step => ({
  name,
  columns,
  order: [],
  weight: 0,
})
