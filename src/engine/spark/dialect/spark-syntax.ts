import type { DataType } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"

export const unicodeEscape = (char: string): string =>
  `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`

/** A string literal. `$` is escaped too, or Spark would substitute `${name}`. */
export const sqlString = (text: string): string =>
  `'${text.replace(/[\\'$\p{Cc}]/gu, (char) =>
    char === "\\" || char === "'" ? `\\${char}` : unicodeEscape(char),
  )}'`

export const sqlIdentifier = (name: string): string => `\`${name.replaceAll("`", "``")}\``

/** Says nothing of nullability, which Spark would not check. */
export function sqlType(type: DataType): string {
  switch (type.kind) {
    case "long":
      return "BIGINT"
    case "null":
      return "VOID"
    case "decimal":
      return `DECIMAL(${type.precision}, ${type.scale})`
    case "array":
      return `ARRAY<${sqlType(type.element.type)}>`
    case "struct": {
      const fields = type.fields.map((each) => `${sqlIdentifier(each.name)}: ${sqlType(each.type)}`)
      return `STRUCT<${fields.join(", ")}>`
    }
    case "map":
      return `MAP<${sqlType(type.key.type)}, ${sqlType(type.value.type)}>`
    case "boolean":
    case "int":
    case "bigint":
    case "double":
    case "string":
    case "binary":
    case "date":
    case "timestamp":
      return type.kind.toUpperCase()
  }
}

export const LONG_RANGE = `BETWEEN ${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`

/** Spark has no type that stops at ±(2^53−1), so a `try` form that gives a long checks for itself. */
export const sqlLongOrNull = (value: string): string => `if(${value} ${LONG_RANGE}, ${value}, NULL)`

export const sqlNotIn = (text: string, members: readonly string[]): string =>
  `${text} NOT IN (${members.map(sqlString).join(", ")})`

/** The text, or `otherwise` where it is no member. A null stays null. */
export const sqlMemberOr = (text: string, members: readonly string[], otherwise: string): string =>
  `IF(${sqlNotIn(text, members)}, ${otherwise}, ${text})`

/** The faults that our own SQL raises. The Spark engine turns each into its tagged error. */
type RaisedKind =
  "null" | "assertNotNull" | "decode" | "write" | "digits" | "member" | "repeatedKey"

export const RAISE = "raise_error"

/** Fails the job with these facts, each given as SQL for a string. */
export function raise(kind: RaisedKind, facts: Readonly<Record<string, string>>): string {
  const pairs = Object.entries(facts).flatMap(([name, sql]) => [sqlString(name), sql])
  return `${RAISE}('nullframe:${kind}: ' || to_json(${sqlCall("map", pairs)}))`
}
