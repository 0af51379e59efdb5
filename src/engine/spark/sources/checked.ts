import type { Fields, NamedField } from "../../../schema/data-type.js"
import { bare, passThrough } from "../../sql/clauses.js"
import type { Query } from "../../sql/query.js"
import { refusing, type Refusal } from "../../sql/row-steps.js"
import type { Step } from "../../sql/step.js"
import { RAISE, sqlIdentifier } from "../dialect/spark-syntax.js"
import type { Pushdown } from "./binding.js"
import { faultsOf, FILE_COLUMN, type Faults } from "./column-faults.js"
import { earlyFilters, type FilterOperand } from "./early-filters.js"

export interface Reading extends Pushdown {
  readonly columns: Fields
  /** SQL for a column's value of the declared type, which may still be null. */
  readonly valueOf: (field: NamedField, faults: Faults) => string
  /** What else the value, as `valueOf` gave it, must not be. */
  readonly refusalsOf?: (field: NamedField, value: string, faults: Faults) => readonly Refusal[]
  /** For a source that can apply a condition itself. */
  readonly filterValue?: (operand: FilterOperand, faults: Faults) => string | undefined
  /** Present for files, with the columns that their folders give. */
  readonly partitions?: readonly string[]
  /** A condition that comes before all else. */
  readonly where?: string | undefined
}

/** Spark takes this for unpredictable, and so moves no filter ahead of it. */
export const FILTER_BARRIER = "spark_partition_id() >= 0"

/**
 * Spark takes every stored column for nullable and checks none, so the query does. A later filter
 * or join would drop the nulls first, unless it sees the column through a `coalesce`. That hides
 * the column from the source, so the filters are repeated below it. It also hides how the rows are
 * spread, so a key stays bare, behind a barrier.
 */
export function checkedStep(query: Query, from: Step, reading: Reading): Step {
  const { columns, valueOf, refusalsOf, filterValue, partitions, keys } = reading
  const { dialect } = query
  const isPartition = (name: string): boolean => partitions?.includes(name) === true
  // Spark prunes folders only by an expression that reads nothing else, not even the file's name.
  const faults = (name: string): Faults => faultsOf(name, !!partitions && !isPartition(name))
  const values = columns.map((field) => ({
    field,
    sql: bare(dialect, valueOf(field, faults(field.name))),
  }))
  const refusals = passThrough(dialect, columns).flatMap(({ field, sql }): Refusal[] => {
    const own = faultsOf(field.name, !!partitions)
    const missing: Refusal[] = field.nullable ? [] : [[`${sql} IS NULL`, own.missing()]]
    return [...missing, ...(refusalsOf?.(field, sql, own) ?? [])]
  })
  const hasBareKey = columns.some(({ name, nullable }) => !nullable && keys.has(name))
  const isChecked = refusals.length > 0 || values.some(({ sql }) => sql.includes(RAISE))
  const early = earlyFilters(query, columns, reading.filters, (operand) => {
    const [{ name }] = operand.path
    return isPartition(name)
      ? valueOf(operand.path[0], faults(name))
      : filterValue?.(operand, faults(name))
  })
  const conditions = [...(reading.where ? [reading.where] : []), ...(isChecked ? early : [])]
  const clauses = conditions.length > 0 ? [`WHERE ${conditions.join("\n    AND ")}`] : []
  if (refusals.length === 0) return query.select(from, values, { clauses })

  const file = { field: { ...columns[0], name: FILE_COLUMN }, sql: sqlIdentifier(FILE_COLUMN) }
  const converted = query.select(from, partitions ? [...values, file] : values, { clauses })
  const outputs = passThrough(dialect, columns).map(({ field, sql }) => ({
    field,
    sql: field.nullable || hasBareKey ? sql : `coalesce(${sql}, ${faults(field.name).missing()})`,
  }))
  const checked = query.select(converted, outputs, { clauses: refusing(refusals) })
  if (!hasBareKey) return checked
  return query.select(checked, outputs, { clauses: [`WHERE ${FILTER_BARRIER}`] })
}
