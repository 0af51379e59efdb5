import { BASE64 } from "../../../data/base64.js"
import {
  isEnum,
  isNested,
  partsOf,
  someType,
  types,
  withParts,
  type DataType,
  type NestedType,
} from "../../../schema/data-type.js"
import { fieldOf, mapParts, withValue } from "./nested-sql.js"
import { sqlLongOrNull, sqlMemberOr, sqlString, sqlType } from "./spark-syntax.js"

/** No declared member is taken for the corrupt record, and no digits for a count of days. */
const OPTIONS = String.raw`map('columnNameOfCorruptRecord', '\u0000', 'enableDateTimeParsingFallback', 'false')`

/** Spark's parser loses its place in bad Base64, so binary is read as text. */
function asRead(type: DataType): DataType {
  if (!isNested(type)) return type.kind === "binary" ? types.string : type
  return withParts(
    type,
    partsOf(type).map((part) => ({ ...part, type: asRead(part.type) })),
  )
}

/** Spark would read on past a syntax error inside a member, and make something of the rest. */
function isMalformed(text: string, type: DataType): string {
  const asObject = `from_json(${text}, 'STRUCT<bad: STRING>', map('columnNameOfCorruptRecord', 'bad')).bad IS NOT NULL`
  return type.kind === "array"
    ? `from_json(${text}, 'ARRAY<STRING>') IS NULL AND ${asObject}`
    : asObject
}

/** Spark keeps a key that comes twice. */
const withDistinctKeys = (map: string): string =>
  `IF(size(array_distinct(map_keys(${map}))) = size(${map}), ${map}, map_from_entries(` +
  `transform(array_distinct(map_keys(${map})), _name -> struct(_name, ${map}[_name]))))`

/** Tests for each way in which a part that is declared non-null can be null. */
function missingParts(sql: string, type: NestedType): string[] {
  const anyNull = (items: string): string[] => [`exists(${items}, _part -> _part IS NULL)`]
  switch (type.kind) {
    case "array":
      return type.element.nullable ? [] : anyNull(sql)
    case "map":
      return type.value.nullable ? [] : anyNull(`map_values(${sql})`)
    case "struct":
      return type.fields.flatMap(({ name, nullable }) =>
        nullable ? [] : `${fieldOf(sql, name)} IS NULL`,
      )
  }
}

const isNarrowerThanSparks = (type: DataType): boolean =>
  ["long", "binary", "map"].includes(type.kind) ||
  isEnum(type) ||
  partsOf(type).some(({ nullable }) => !nullable)

/** The value that Spark read, or null where its declaration does not admit it. */
function admitted(sql: string, type: DataType): string {
  if (!someType(type, isNarrowerThanSparks)) return sql
  if (isEnum(type)) return sqlMemberOr(sql, type.members, "NULL")
  if (type.kind === "long") return sqlLongOrNull(sql)
  if (!isNested(type)) {
    const isBase64 = `length(${sql}) % 4 = 0 AND ${sql} RLIKE ${sqlString(`^${BASE64}\\z`)}`
    return `IF(${isBase64}, unbase64(${sql}), NULL)`
  }
  const whole = type.kind === "map" ? withDistinctKeys(sql) : sql
  const parts = mapParts(whole, type, (part, field) => admitted(part, field.type))
  const missing = missingParts("_whole", type)
  if (missing.length === 0) return parts
  return withValue("_whole", parts, `IF(${missing.join(" OR ")}, NULL, _whole)`)
}

export function fromJsonSql(text: string, type: DataType): string {
  const checked = `IF(${isMalformed(text, type)}, '?', ${text})`
  const read = `from_json(${checked}, ${sqlString(sqlType(asRead(type)))}, ${OPTIONS})`
  const body = admitted("_json", type)
  return body === "_json" ? read : withValue("_json", read, body)
}
