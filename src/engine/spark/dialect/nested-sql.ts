import type { Field, NestedType } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"
import { sqlString } from "./spark-syntax.js"

// Nested values are taken apart and put together again, with each part converted.

export function mapElements(sql: string, convert: (element: string) => string): string {
  const element = convert("_item")
  return element === "_item" ? sql : `transform(${sql}, _item -> ${element})`
}

export const fieldOf = (sql: string, name: string): string => `${sql}[${sqlString(name)}]`

export const structOf = (fields: readonly (readonly [name: string, sql: string])[]): string =>
  sqlCall(
    "named_struct",
    fields.flatMap(([name, sql]) => [sqlString(name), sql]),
  )

export const unlessNull = (sql: string, value: string): string =>
  `IF(${sql} IS NULL, NULL, ${value})`

/** Computes the value once, for a body that knows it by this name. */
export const withValue = (name: string, value: string, body: string): string =>
  `transform(array(${value}), ${name} -> ${body})[0]`

/** Spark fails where two keys become one. */
export function mapEntries(
  sql: string,
  convertKey: (key: string) => string,
  convertValue: (value: string) => string,
): string {
  const [key, value] = [convertKey("_key"), convertValue("_item")]
  const valued = value === "_item" ? sql : `transform_values(${sql}, (_key, _item) -> ${value})`
  return key === "_key" ? valued : `transform_keys(${valued}, (_key, _item) -> ${key})`
}

/** A nested value with each of its parts converted in the same way. */
export function mapParts(
  sql: string,
  type: NestedType,
  convert: (part: string, field: Field) => string,
): string {
  switch (type.kind) {
    case "array":
      return mapElements(sql, (item) => convert(item, type.element))
    case "map":
      return mapEntries(
        sql,
        (key) => convert(key, type.key),
        (value) => convert(value, type.value),
      )
    case "struct":
      return unlessNull(
        sql,
        structOf(
          type.fields.map((field) => [field.name, convert(fieldOf(sql, field.name), field)]),
        ),
      )
  }
}
