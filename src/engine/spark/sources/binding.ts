import type { Fields } from "../../../schema/data-type.js"
import type { Query } from "../../sql/query.js"
import type { Step } from "../../sql/step.js"
import type { Relation } from "../connect/plan-messages.js"

/** How a query gets at the rows of a scan. */
export interface Binding {
  /** Sent beside the SQL. A table has none, as the SQL names it. */
  readonly relation?: Relation
  /** Adds the steps that give the scan's columns, checked. `name` stands for the relation. */
  readonly steps: (query: Query, name: string) => Step
}

/** The columns that a scan reads, and all that its source declares. */
export interface Wanted {
  readonly columns: Fields
  readonly declared: Fields
}
