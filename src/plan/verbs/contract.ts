import { refuse } from "../../errors.js"
import { exactCastTo } from "../../functions/cast/exact-cast.js"
import {
  isEnum,
  isIntegral,
  sameType,
  typeName,
  type DataType,
  type Field,
  type Fields,
} from "../../schema/data-type.js"
import { fieldNamed, listNames, quoted } from "../../schema/fields.js"
import { commonType } from "../../schema/widen.js"
import { call, column, widen } from "../expression-builders.js"
import { noteLineage } from "../lineage.js"
import { project, type NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"

/** Refuses a field that does not widen to the other. True if its values must be checked to fit. */
function checkField(from: Field, to: Field, path: string): boolean {
  if (from.nullable && !to.nullable) {
    refuse(
      `The column ${quoted(path)} is nullable. Declare it so, or use na.fill, na.drop or assertNotNull first.`,
    )
  }
  return checkType(from.type, to.type, path)
}

function checkType(from: DataType, to: DataType, path: string): boolean {
  if (from.kind === "array" && to.kind === "array")
    return checkField(from.element, to.element, `${path}[]`)
  if (from.kind === "map" && to.kind === "map") {
    const checksKeys = checkType(from.key.type, to.key.type, `${path}[].key`)
    return checkField(from.value, to.value, `${path}[].value`) || checksKeys
  }
  if (from.kind === "struct" && to.kind === "struct") {
    const other = from.fields.find(({ name }) => !to.fields.some((field) => field.name === name))
    if (other)
      refuse(
        `The schema lacks ${quoted(`${path}.${other.name}`)}. Build the struct without it, with F.struct.`,
      )
    return to.fields
      .map((field) =>
        checkField(fieldNamed(from.fields, field.name), field, `${path}.${field.name}`),
      )
      .includes(true)
  }
  if (to.kind === "decimal" && from.kind === "decimal") return from.scale > to.scale
  if (isEnum(to) && from.kind === "string") {
    if (!isEnum(from)) return true
    const others = from.members.filter((member) => !to.members.includes(member))
    if (others.length === 0) return false
    refuse(
      `The column ${quoted(path)} may hold ${listNames(others)}, which the schema's enum lacks. Add to the enum, or convert the column with cast.`,
    )
  }
  const common = to.kind === "decimal" && isIntegral(from) ? to : commonType(from, to)
  if (common && sameType(common, to)) return false
  return refuse(
    `The ${typeName(from)} column ${quoted(path)} does not widen to ${typeName(to)}. Convert it with cast.`,
  )
}

/** Selects, orders and widens the columns to exactly the wanted ones. */
export function to(input: Plan, wanted: Fields): Plan {
  const columns = wanted.map((field): NamedExpr => {
    const own = column(fieldNamed(input.schema, field.name))
    const expr = checkField(own, field, field.name)
      ? call(exactCastTo(field.type, field.name), [own])
      : widen(own, field.type)
    return [field.name, { ...expr, type: field.type, nullable: field.nullable }]
  })
  const plan = project(input, columns)
  for (const { name } of wanted) {
    if (!fieldNamed(input.schema, name).nullable) {
      noteLineage(plan, name, { causes: ["the schema given to `to`, which declares it nullable"] })
    }
  }
  return plan
}
