import type { Fields } from "../../../schema/data-type.js"
import { fieldNamed, namesOf } from "../../../schema/fields.js"
import { clashByCase } from "../../sql/names.js"
import { named } from "../../sql/step.js"
import type { RelationLayout } from "../compile-script.js"
import type { Relation } from "../connect/plan-messages.js"
import { sqlIdentifier } from "../dialect/spark-syntax.js"
import type { Binding } from "./binding.js"

/** Reads rows that the executors hold, which were checked when they were computed. */
export const keptBinding = (relation: Relation, layout: RelationLayout, read: Fields): Binding => ({
  relation,
  isCaseSensitive: clashByCase(namesOf(layout.spelled)),
  steps(query, name) {
    const { columns, spelled, order } = layout
    const sqlOf = (column: string): string =>
      sqlIdentifier(spelled[columns.findIndex((field) => field.name === column)].name)
    const outputs = read.map((field) => ({ field, sql: sqlOf(field.name) }))
    const keys = order.map((key) => ({
      field: { ...fieldNamed(columns, key.name), name: query.freshName("_order") },
      sql: sqlOf(key.name),
    }))
    const step = query.select(named(name), [...outputs, ...keys])
    return { ...step, order: order.map((key, at) => ({ ...key, name: keys[at].field.name })) }
  },
})
