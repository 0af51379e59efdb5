import type { EnumType, Field, Fields, NamedField } from "../../../schema/data-type.js"
import { listNames } from "../../../schema/fields.js"
import { bare } from "../../sql/clauses.js"
import type { Query } from "../../sql/query.js"
import { refuseNulls } from "../../sql/row-steps.js"
import type { Step } from "../../sql/step.js"
import { sparkDialect } from "../dialect/spark-dialect.js"
import { raise, sqlIdentifier, sqlMemberOr, sqlString } from "../dialect/spark-syntax.js"

/** SQL that fails the job for a fault in one column. */
export interface Faults {
  /** `value` is SQL, and `reason` says what is wrong with it and what to do. */
  readonly misfit: (value: string, reason: string) => string
  /** `path` leads to the null inside an array or struct. */
  readonly missing: (path?: string) => string
}

/** The column that `withFileName` adds. */
export const FILE_COLUMN = "nullframe_file"

function faultsOf(name: string, fromFiles: boolean): Faults {
  const place = { column: sqlString(name), ...(fromFiles && { file: FILE_COLUMN }) }
  return {
    misfit: (value, reason) =>
      raise("decode", {
        ...place,
        value: `left(string(${value}), 200)`,
        reason: sqlString(reason),
      }),
    missing: (path) => raise("null", { ...place, ...(path && { path: sqlString(path) }) }),
  }
}

/** A part of an array or struct, with its nulls refused if it is declared non-null. */
export const requiredPart = (
  sql: string,
  { nullable }: Field,
  faults: Faults,
  path: string,
): string => (nullable ? sql : `coalesce(${sql}, ${faults.missing(path)})`)

/** Text that is declared an enum, with what the enum does not list refused. */
export function requiredMember(text: string, { members }: EnumType, faults: Faults): string {
  const reason = `Expected one of ${listNames(members)}. Mend the value, add it to the enum, or declare the type "string".`
  return sqlMemberOr(text, members, faults.misfit(text, reason))
}

export interface Reading {
  readonly columns: Fields
  /** SQL for a column's value of the declared type, which may still be null. */
  readonly valueOf: (field: NamedField, faults: Faults) => string
  readonly fromFiles: boolean
  readonly clauses?: readonly string[]
}

/** Spark takes every stored column for nullable and checks none, so the query does. */
export function checkedStep(query: Query, from: Step, reading: Reading): Step {
  const { columns, valueOf, fromFiles, clauses = [] } = reading
  const outputs = columns.map((field) => ({
    field,
    sql: bare(sparkDialect, valueOf(field, faultsOf(field.name, fromFiles))),
  }))
  const required = columns.filter(({ nullable }) => !nullable).map(({ name }) => name)
  if (required.length === 0) return query.select(from, outputs, { clauses })
  const file = { field: { ...columns[0], name: FILE_COLUMN }, sql: sqlIdentifier(FILE_COLUMN) }
  const converted = query.select(from, fromFiles ? [...outputs, file] : outputs, { clauses })
  return refuseNulls(query, converted, columns, required, (name) =>
    faultsOf(name, fromFiles).missing(),
  )
}
