import type { Expr } from "../../../plan/expression.js"
import { and } from "../../../plan/expression-builders.js"
import type { Scan } from "../../../plan/plan.js"
import type { RowFilter } from "../../../plan/source.js"
import { childrenOf, subjectOf } from "../../../plan/traverse.js"
import type { NamedField } from "../../../schema/data-type.js"
import { distinctFields } from "../../../schema/fields.js"
import { boundsTest } from "../compile/bounds-test.js"
import type { Parameters } from "../compile/parameters.js"
import { compilePredicate } from "../compile/predicate.js"
import { columnIndex } from "../kernels/columns.js"
import { byDictionary } from "../kernels/dictionary-filter.js"
import type { KeyFilter } from "../kernels/key-filter.js"
import type { Running } from "./cursor.js"

/** What a join has found of its smaller side. */
interface PublishedKeys {
  readonly filter: KeyFilter
  /** A guess at the share of rows that pass. */
  readonly share: number
}

export const publishKeys = ({ state }: Running, slot: number, keys: PublishedKeys): unknown =>
  state.set(slot, keys)

export const publishedKeys = ({ state }: Running, slot: number): PublishedKeys | undefined =>
  state.get(slot) as PublishedKeys | undefined

const fieldsIn = (expr: Expr): NamedField[] =>
  expr._tag === "Column" ? [expr.field] : childrenOf(expr).flatMap(fieldsIn)

function conditionFilter(condition: Expr, parameters: Parameters): RowFilter {
  const columns = distinctFields(fieldsIn(condition))
  const predicate = compilePredicate(condition, columns, parameters)
  const test = boundsTest(condition, true, parameters)
  return {
    columns,
    select(batch) {
      const { rows, fault } = predicate(batch)
      if (fault) throw fault.error
      return rows
    },
    mayPass: (bounds) => test((name) => bounds[columnIndex(columns, name)]),
  }
}

/** One filter for the conditions on each set of columns, and one for each join that has its keys. */
export function filtersOf({ filters = [], keyFilters = [] }: Scan, running: Running): RowFilter[] {
  const bySubject = new Map<string, Expr[]>()
  for (const part of filters) {
    bySubject.set(subjectOf(part), [...(bySubject.get(subjectOf(part)) ?? []), part])
  }
  return [
    ...[...bySubject.values()].map((parts) => conditionFilter(and(parts), running.parameters)),
    ...keyFilters.flatMap(({ slot, field }) => {
      const filter = publishedKeys(running, slot)?.filter
      return filter ? { ...filter, columns: [field], isOptional: true } : []
    }),
  ].map((filter) => ({
    ...filter,
    select: byDictionary(filter.select, filter.columns[0].nullable),
  }))
}
