import {
  Precision,
  Type,
  type DataType as ArrowType,
  type Field as ArrowField,
  type Float,
  type Int,
} from "apache-arrow"
import { storedType } from "../../../arrow/stored-type.js"
import { withMaps } from "../../../data/stored/stored-maps.js"
import { SparkError } from "../../../errors.js"
import {
  entriesType,
  isNested,
  isNumeric,
  isTemporal,
  typeName,
} from "../../../schema/data-type.js"
import type { DataType, Fields, NamedField } from "../../../schema/data-type.js"
import { quoted } from "../../../schema/fields.js"
import type { Output } from "../../sql/step.js"
import { fieldOf, mapElements, structOf, unlessNull } from "../dialect/nested-sql.js"
import { sqlIdentifier, sqlString, sqlType } from "../dialect/spark-syntax.js"
import { writeFault } from "../writing.js"

// An insert matches by position, and rounds what does not fit. So the query does both itself.

/** The table, and the way to a column or to a part of one. */
interface Place {
  readonly table: string
  readonly path: readonly string[]
}

const within = ({ table, path }: Place, name: string): Place => ({ table, path: [...path, name] })

function misfit({ table, path }: Place, problem: string): never {
  throw new SparkError({
    message:
      `Cannot write to the table ${quoted(table)}: the column ${quoted(path.join("."))} ${problem}. ` +
      'Change the frame, or define the table anew with mode: "overwrite" and a format.',
  })
}

/** An exact name wins. Many catalogs keep names in lower case. */
export const findByName = <Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined =>
  items.find((item) => item.name === name) ??
  items.find((item) => item.name.toLowerCase() === name.toLowerCase())

/** Our field for each of the stored ones, in their order. */
function paired(fields: Fields, stored: readonly ArrowField[], place: Place): NamedField[] {
  const found = stored.map(({ name }) => findByName(fields, name))
  const extra = fields.find((field) => !found.includes(field))
  if (extra) misfit(within(place, extra.name), "is not in the table")
  return found.map(
    (field, index) => field ?? misfit(within(place, stored[index].name), "is not in the frame"),
  )
}

const NARROW_INTEGERS: Readonly<Record<number, string>> = { 8: "TINYINT", 16: "SMALLINT" }

/** The types that are narrower than the one of ours which holds them. */
function narrowType(type: ArrowType): string | undefined {
  if (type.typeId === Type.Int) return NARROW_INTEGERS[(type as Int).bitWidth]
  const isFloat = type.typeId === Type.Float && (type as Float).precision !== Precision.DOUBLE
  return isFloat ? "FLOAT" : undefined
}

function fitted(sql: string, from: DataType, to: ArrowType, place: Place): string {
  if (from.kind === "null") return sql
  if (from.kind === "struct" && to.typeId === Type.Struct) {
    const parts = paired(from.fields, to.children, place).map(({ name, type }, index) => {
      const part = to.children[index]
      return [part.name, fitted(fieldOf(sql, name), type, part.type, within(place, name))] as const
    })
    return unlessNull(sql, structOf(parts))
  }
  if (from.kind === "map" && to.typeId === Type.Map) {
    return fitted(`map_entries(${sql})`, entriesType(from), to, place)
  }
  if (from.kind === "array" && (to.typeId === Type.List || to.typeId === Type.Map)) {
    const { type } = to.children[0]
    const items = mapElements(sql, (item) => fitted(item, from.element.type, type, place))
    return to.typeId === Type.Map ? `map_from_entries(${items})` : items
  }
  // Times and intervals only arrive as counts.
  const stored = to.typeId === Type.Time || to.typeId === Type.Duration ? undefined : storedType(to)
  const isAlike = (other: DataType): boolean =>
    from.kind === other.kind || [isNumeric, isTemporal].some((is) => is(from) && is(other))
  if (!stored || isNested(stored) || !isAlike(stored)) {
    return misfit(
      place,
      `is ${typeName(from)} here, and ${stored ? typeName(withMaps(stored)) : to} there`,
    )
  }
  const [ours, theirs] = [sqlType(from), narrowType(to) ?? sqlType(stored)]
  if (ours === theirs) return sql
  const cast = `TRY_CAST(${sql} AS ${theirs})`
  const reason = `string(${sql}) || ${sqlString(` does not fit in the table's ${theirs}. Round it or cast it first.`)}`
  const fault = writeFault(place.path.join("."), place.table, reason)
  return `IF(TRY_CAST(${cast} AS ${ours}) <=> ${sql}, ${cast}, ${fault})`
}

/** The frame's columns as the table has them. Throws a `SparkError` if no row could fit. */
export function fitColumns(fields: Fields, stored: readonly ArrowField[], table: string): Output[] {
  const place = { table, path: [] }
  return paired(fields, stored, place).map((field, index) => ({
    field,
    sql: fitted(
      sqlIdentifier(field.name),
      field.type,
      stored[index].type,
      within(place, field.name),
    ),
  }))
}

/** Whether the table has just these columns, of just these types. */
export const hasColumns = (stored: readonly ArrowField[], fields: Fields): boolean =>
  stored.length === fields.length &&
  stored.every(({ name, type }) => {
    const [field, theirs] = [findByName(fields, name), storedType(type)]
    if (!field || !theirs || narrowType(type)) return false
    return [theirs, withMaps(theirs)].some((each) => sqlType(each) === sqlType(field.type))
  })
