import { Type, type DataType as ArrowType, type Schema } from "apache-arrow"
import { storedType } from "../../../arrow/stored-type.js"
import { conformer, findColumn } from "../../../data/stored/conform.js"
import { unreadable } from "../../../data/stored/decode-errors.js"
import {
  isEnum,
  isNested,
  typeName,
  types,
  type DataType,
  type NamedField,
} from "../../../schema/data-type.js"
import { fieldOf, mapElements, structOf, unlessNull } from "../dialect/nested-sql.js"
import { sqlIdentifier, sqlLongOrNull, sqlType } from "../dialect/spark-syntax.js"
import { requiredMember, requiredPart, type Faults } from "./checked.js"

// Columns that have a type where they are stored: in a table, or in Parquet.

/** As locally, a value converts only if nothing is lost: it must convert back to what it was. */
function leafValue(sql: string, from: DataType, to: DataType, faults: Faults): string {
  if (isEnum(to)) return requiredMember(leafValue(sql, from, types.string, faults), to, faults)
  const [stored, wanted] = [sqlType(from), sqlType(to)]
  const isSafe =
    from.kind === "null" ||
    (from.kind === "int" && to.kind !== "decimal") ||
    (from.kind === "decimal" && to.kind === "double")
  if (stored === wanted && to.kind !== "long") return sql
  if (isSafe) return `CAST(${sql} AS ${wanted})`
  if (to.kind === "string") {
    const fault = faults.misfit(
      `hex(${sql})`,
      'The bytes are not UTF-8 text. Declare them "binary".',
    )
    return `IF(is_valid_utf8(string(${sql})) IS NOT FALSE, string(${sql}), ${fault})`
  }
  const cast = stored === wanted ? sql : `TRY_CAST(${sql} AS ${wanted})`
  const converted = to.kind === "long" ? sqlLongOrNull(cast) : cast
  const back = stored === wanted ? converted : `TRY_CAST(${converted} AS ${stored})`
  const reason = `It does not fit in ${typeName(to)}. Declare it "${typeName(from)}", then cast it.`
  return `IF(${back} <=> ${sql}, ${cast}, ${faults.misfit(sql, reason)})`
}

export type Leaf = (sql: string, stored: DataType) => string

function valueOf(
  sql: string,
  from: ArrowType,
  to: DataType,
  faults: Faults,
  leaf: Leaf,
  path = "",
): string {
  if (from.typeId === Type.Null) return `CAST(NULL AS ${sqlType(to)})`
  if (to.kind === "array") {
    const inside = `${path}[]`
    return mapElements(from.typeId === Type.Map ? `map_entries(${sql})` : sql, (element) => {
      const value = valueOf(element, from.children[0].type, to.element.type, faults, leaf, inside)
      return requiredPart(value, to.element, faults, inside)
    })
  }
  if (isNested(to)) {
    const fields = to.fields.map((field) => {
      const { type } = from.children.find(({ name }) => name === field.name)!
      const inside = `${path}.${field.name}`
      const value = valueOf(fieldOf(sql, field.name), type, field.type, faults, leaf, inside)
      return [field.name, requiredPart(value, field, faults, inside)] as const
    })
    return unlessNull(sql, structOf(fields))
  }
  const stored = storedType(from)!
  return leafValue(leaf(sql, stored), stored, to, faults)
}

/** Spark has more types than Arrow tells apart, such as FLOAT, TIMESTAMP_NTZ and collated text. */
const plainType: Leaf = (sql, stored) => `CAST(${sql} AS ${sqlType(stored)})`

/** Times and intervals arrive as counts, but Spark casts them to counts of another unit. */
const holdsTime = ({ typeId, children }: ArrowType): boolean =>
  typeId === Type.Time ||
  typeId === Type.Duration ||
  (children ?? []).some(({ type }) => holdsTime(type))

/** Throws the `DecodeError` that the local engine would, if the column cannot be read at all. */
export function storedValue(
  { fields }: Schema,
  field: NamedField,
  faults: Faults,
  leaf: Leaf = plainType,
): string {
  const { name: column } = field
  const { type } =
    fields[
      findColumn(
        fields.map(({ name }) => name),
        column,
      )
    ]
  const stored = storedType(type)
  if (!stored || holdsTime(type)) {
    throw unreadable({ column }, `No column type holds ${type}. Leave it out of the schema.`)
  }
  conformer(stored, field)
  return valueOf(sqlIdentifier(column), type, field.type, faults, leaf)
}
