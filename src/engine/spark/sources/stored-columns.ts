import {
  Type,
  type DataType as ArrowType,
  type Field as ArrowField,
  type Schema,
} from "apache-arrow"
import { matchArrowColumns, type ArrowColumn } from "../../../arrow/from-arrow.js"
import { storedType } from "../../../arrow/stored-type.js"
import { READ_AS_ENTRIES, uncheckedEntries } from "../../../data/map-entries.js"
import { conformer } from "../../../data/stored/conform.js"
import { unreadable } from "../../../data/stored/decode-errors.js"
import { fieldPositions, isAmongGaps, type Matched } from "../../../data/stored/match-columns.js"
import {
  isEnum,
  isIntegral,
  isNested,
  MAX_PRECISION,
  typeName,
  types,
  type DataType,
  type Fields,
  type NamedField,
} from "../../../schema/data-type.js"
import { fieldOf, mapElements, structOf, unlessNull } from "../dialect/nested-sql.js"
import {
  LONG_RANGE,
  sqlIdentifier,
  sqlLongOrNull,
  sqlNotIn,
  sqlType,
} from "../dialect/spark-syntax.js"
import type { Reading } from "./checked.js"
import {
  notListed,
  requiredMap,
  requiredMember,
  requiredPart,
  type Faults,
} from "./column-faults.js"

// Columns that have a type where they are stored: in a table, or in Parquet.

const doesNotFit = (from: DataType, to: DataType): string =>
  `It does not fit in ${typeName(to)}. Declare it "${typeName(from)}", then cast it.`

/** The digits before and after the point that an exact number may have. */
function digitsOf(type: DataType): readonly [number, number] | undefined {
  if (type.kind === "decimal") return [type.precision - type.scale, type.scale]
  return isIntegral(type) ? [type.kind === "int" ? 10 : 19, 0] : undefined
}

/** Whether every stored value converts. */
function isSafe(from: DataType, to: DataType): boolean {
  if (to.kind !== "decimal") {
    const isRounded = from.kind === "decimal" && to.kind === "double"
    return from.kind === "null" || from.kind === "int" || isRounded
  }
  return digitsOf(from)?.every((count, at) => count <= digitsOf(to)![at]) === true
}

/** As locally, a value converts only if nothing is lost: it must convert back to what it was. */
function leafValue(sql: string, from: DataType, to: DataType, faults: Faults): string {
  if (isEnum(to)) return requiredMember(leafValue(sql, from, types.string, faults), to, faults)
  const [stored, wanted] = [sqlType(from), sqlType(to)]
  if (stored === wanted && to.kind !== "long") return sql
  if (isSafe(from, to)) return `CAST(${sql} AS ${wanted})`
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
  return `IF(${back} <=> ${sql}, ${cast}, ${faults.misfit(sql, doesNotFit(from, to))})`
}

/** Whether Spark compares a stored value with a constant of the declared type without rounding either. */
function comparesExactly(from: DataType, to: DataType): boolean {
  if (to.kind !== "decimal") return from.kind !== "double" || to.kind !== "bigint"
  const digits = digitsOf(from)
  return digits !== undefined && (digits[1] >= to.scale || digits[0] + to.scale < MAX_PRECISION)
}

/** Adapts the SQL of a stored value that has no parts. */
type LeafSql = (sql: string, stored: DataType) => string

/** The stored field for each of a struct's declared ones. */
const childrenFor = ({ children }: ArrowType, declared: Fields): ArrowField[] =>
  fieldPositions(children, declared).map((at) => children[at])

function valueOf(
  sql: string,
  from: ArrowType,
  to: DataType,
  faults: Faults,
  leaf: LeafSql,
  path = "",
): string {
  if (from.typeId === Type.Null) return `CAST(NULL AS ${sqlType(to)})`
  if (to.kind === "map") {
    const entries = valueOf(sql, from, uncheckedEntries(to), faults, leaf, path)
    return requiredMap(entries, to, faults, READ_AS_ENTRIES)
  }
  if (to.kind === "array") {
    const inside = `${path}[]`
    return mapElements(from.typeId === Type.Map ? `map_entries(${sql})` : sql, (element) => {
      const value = valueOf(element, from.children[0].type, to.element.type, faults, leaf, inside)
      return requiredPart(value, to.element, faults, inside)
    })
  }
  if (isNested(to)) {
    const children = childrenFor(from, to.fields)
    const fields = to.fields.map((field, at) => {
      const { name, type } = children[at]
      const inside = `${path}.${field.name}`
      const value = valueOf(fieldOf(sql, name), type, field.type, faults, leaf, inside)
      return [field.name, requiredPart(value, field, faults, inside)] as const
    })
    return unlessNull(sql, structOf(fields))
  }
  const stored = storedType(from)!
  return leafValue(leaf(sql, stored), stored, to, faults)
}

/**
 * Spark has more types than Arrow tells apart, such as FLOAT, TIMESTAMP_NTZ and collated text. It
 * drops a needless cast unless that is directly on a VARCHAR column. So a string first goes through
 * an array, which Spark drops too.
 */
const plainType: LeafSql = (sql, stored) =>
  `CAST(${stored.kind === "string" ? `array(${sql})[0]` : sql} AS ${sqlType(stored)})`

/** Times and intervals arrive as counts, but Spark casts them to counts of another unit. */
const holdsTime = ({ typeId, children }: ArrowType): boolean =>
  typeId === Type.Time ||
  typeId === Type.Duration ||
  (children ?? []).some(({ type }) => holdsTime(type))

/** Throws the `DecodeError` that the local engine would, if the column cannot be read at all. */
function readableColumn({ columns, gaps }: Matched<ArrowColumn>, field: NamedField): ArrowColumn {
  const gap = gaps.find((each) => isAmongGaps(each, [field.name]))
  if (gap) throw gap.error()
  const column = columns.get(field.name)!
  if (!column.type || holdsTime(column.arrowType)) {
    const reason = `No column type holds ${column.arrowType}. Leave it out of the schema.`
    throw unreadable({ column: field.name }, reason)
  }
  conformer(column.type, field)
  return column
}

/** The type in which Spark holds a value that has only to be checked. */
const heldAs = (type: DataType): DataType =>
  isEnum(type) ? types.string : type.kind === "long" ? types.bigint : type

export type StoredReading = Required<Pick<Reading, "valueOf" | "refusalsOf" | "filterValue">>

/** A long or an enum is checked beside its column and not around it, which leaves Spark to see it. */
export function storedReading(
  schema: Schema,
  declared: Fields,
  leaf: LeafSql = plainType,
): StoredReading {
  let matched: Matched<ArrowColumn> | undefined
  const columnOf = (field: NamedField): ArrowColumn =>
    readableColumn((matched ??= matchArrowColumns(schema, declared)), field)
  /** The stored type of a column that needs no conversion. */
  function unchanged(field: NamedField): DataType | undefined {
    const stored = columnOf(field).type!
    return !isNested(stored) && sqlType(stored) === sqlType(field.type) ? stored : undefined
  }
  return {
    valueOf(field, faults) {
      const type = unchanged(field) ? heldAs(field.type) : field.type
      const { name, arrowType } = columnOf(field)
      return valueOf(sqlIdentifier(name), arrowType, type, faults, leaf)
    },
    refusalsOf(field, value, { misfit }) {
      const [stored, { type }] = [unchanged(field), field]
      if (!stored || heldAs(type) === type) return []
      return isEnum(type)
        ? [[sqlNotIn(value, type.members), misfit(value, notListed(type))]]
        : [[`${value} NOT ${LONG_RANGE}`, misfit(value, doesNotFit(stored, type))]]
    },
    filterValue({ path: [column, ...fields], use }, faults) {
      const stored = columnOf(column)
      let [sql, type] = [sqlIdentifier(stored.name), stored.arrowType]
      for (const field of fields) {
        if (type.typeId !== Type.Struct) return undefined
        const [child] = childrenFor(type, [field])
        ;[sql, type] = [fieldOf(sql, child.name), child.type]
      }
      if (use === "nullTest") return sql
      const [from, to] = [storedType(type)!, (fields.at(-1) ?? column).type]
      if (isNested(to)) return undefined
      const isAsStored = use === "compared" && from.kind !== "null" && comparesExactly(from, to)
      return leafValue(leaf(sql, from), from, isAsStored ? heldAs(from) : heldAs(to), faults)
    },
  }
}
