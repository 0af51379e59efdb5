import { sqlCall, sqlString } from "./spark-syntax.js"

// Arrays and structs are taken apart and put together again, with each part converted.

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
