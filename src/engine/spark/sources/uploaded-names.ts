import {
  isNested,
  partsOf,
  structType,
  withParts,
  type DataType,
  type Field,
  type Fields,
} from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import { clashByCase } from "../../sql/names.js"
import type { Query } from "../../sql/query.js"
import { named, type Step } from "../../sql/step.js"
import { sqlIdentifier, sqlType } from "../dialect/spark-syntax.js"

// apache-arrow leaves an empty name out of what it writes, and Spark cannot read that. Nor
// can it tell `a` from `A`. Such columns are uploaded under other names, and renamed in the query.

const hasEmptyName = (fields: readonly Field[]): boolean =>
  fields.some(
    (field) => ("name" in field && field.name === "") || hasEmptyName(partsOf(field.type)),
  )

function numberedInside(type: DataType): DataType {
  if (!isNested(type)) return type
  if (type.kind === "struct") return structType(numbered(type.fields))
  return withParts(
    type,
    partsOf(type).map((part) => ({ ...part, type: numberedInside(part.type) })),
  )
}

const numbered = (fields: Fields): Fields =>
  fields.map(({ type, nullable }, at) => ({ name: `_${at}`, type: numberedInside(type), nullable }))

export const uploadedFields = (columns: Fields): Fields =>
  hasEmptyName(columns) || clashByCase(namesOf(columns)) ? numbered(columns) : columns

/** Spark casts a struct by position, which renames its fields. */
export function uploadedStep(query: Query, name: string, columns: Fields): Step {
  const sent = uploadedFields(columns)
  const isRespelled = columns.some((field) => query.spelling(field.name) !== field.name)
  if (sent === columns && !isRespelled) return named(name, columns)
  const outputs = columns.map((field, at) => ({
    field,
    sql: `CAST(${sqlIdentifier(sent[at].name)} AS ${sqlType(field.type)})`,
  }))
  return query.select(named(name, sent), outputs)
}
