import type { Plan, Scan, SortKey } from "../../plan/plan.js"
import type { Fields } from "../../schema/data-type.js"
import { distinctFields, fieldNamed } from "../../schema/fields.js"
import { passThrough } from "../sql/clauses.js"
import { compilePlan } from "../sql/compile-plan.js"
import type { Query } from "../sql/query.js"
import { scriptOf, type Script } from "../sql/statement.js"
import type { Output, Step } from "../sql/step.js"
import type { Relation } from "./connect/plan-messages.js"
import type { UdfCommand } from "./dialect/udf-transform.js"
import { uniqueSuffix } from "./relations.js"
import type { Binding } from "./sources/binding.js"
import { sparkTarget } from "./spark-target.js"

/** An optimised plan whose sources and UDFs are on the cluster. */
export interface Bound {
  readonly plan: Plan
  readonly bindings: ReadonlyMap<Scan, Binding>
  readonly command: UdfCommand
  readonly isCaseSensitive: boolean
}

/**
 * What to select: these columns, these and the keys of their order, or values to store. Only the
 * last are sure to keep their names.
 */
export type Selection =
  { readonly columns: Fields; readonly withOrder?: boolean } | (() => readonly Output[])

/** The columns of a relation that was made of a plan. */
export interface RelationLayout {
  readonly columns: Fields
  /** The same, as the relation names them. */
  readonly spelled: Fields
  readonly order: readonly SortKey[]
}

export interface Compiled {
  readonly script: Script
  /** What the names in the script stand for. */
  readonly relations: Map<string, Relation>
  readonly layout: RelationLayout
}

function outputsOf(selection: Selection, { dialect }: Query, last: Step): readonly Output[] {
  if (typeof selection === "function") return selection()
  const keys = selection.withOrder
    ? last.order.map(({ name }) => fieldNamed(last.columns, name))
    : []
  return passThrough(dialect, distinctFields([...keys, ...selection.columns]))
}

/** Throws the error of a stored column that cannot be read as it is declared. */
export function compile(
  { plan, bindings, command, isCaseSensitive }: Bound,
  selection: Selection,
  keysOf: (scan: Scan) => ReadonlySet<string>,
): Compiled {
  const relations = new Map<string, Relation>()
  function scanStep(within: Query, scan: Scan): Step {
    const { relation, steps } = bindings.get(scan)!
    const name = within.viewName("input")
    if (relation) relations.set(name, relation)
    return steps(within, name, { filters: scan.filtersAbove ?? [], keys: keysOf(scan) })
  }
  const target = sparkTarget(command, { scanStep, isCaseSensitive, viewSuffix: uniqueSuffix() })
  const { query, last } = compilePlan(plan, target)
  const outputs = outputsOf(selection, query, last)
  const columns = outputs.map(({ field }) => field)
  const spelled = columns.map((field) => ({ ...field, name: query.spelling(field.name) }))
  return {
    script: scriptOf(query, last, outputs),
    relations,
    layout: { columns, spelled, order: last.order },
  }
}
