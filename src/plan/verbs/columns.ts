import { refuse } from "../../errors.js"
import { fieldNamed, quoted } from "../../schema/fields.js"
import { column } from "../expression-builders.js"
import { project, type NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { extractMultiRow } from "./extract.js"
import { checkTyped, checkUnique, fieldsNamed } from "./scope.js"
import { keepOnly, passThrough } from "./staging.js"

export const selectNames = (input: Plan, names: readonly string[]): Plan =>
  keepOnly(input, fieldsNamed(input.schema, names))

export function select(input: Plan, given: readonly NamedExpr[]): Plan {
  for (const [name, expr] of given) checkTyped(name, expr)
  const { plan, columns } = extractMultiRow(input, given)
  return project(plan, columns)
}

/** A new column goes last, and one with an existing name takes that column's place. */
export function withColumns(input: Plan, given: readonly NamedExpr[]): Plan {
  for (const [name, expr] of given) checkTyped(name, expr)
  const { plan, columns } = extractMultiRow(input, given)
  const all = passThrough(input.schema)
  for (const named of columns) {
    const position = input.schema.findIndex((field) => field.name === named[0])
    all[position < 0 ? all.length : position] = named
  }
  return project(plan, all)
}

export function drop(input: Plan, names: readonly string[]): Plan {
  const dropped = new Set(fieldsNamed(input.schema, names))
  return keepOnly(
    input,
    input.schema.filter((field) => !dropped.has(field)),
  )
}

/** All at once, so that two columns can swap names. */
export function rename(input: Plan, pairs: readonly (readonly [string, string])[]): Plan {
  for (const [from, to] of pairs) {
    fieldNamed(input.schema, from)
    if (typeof to !== "string") refuse(`The new name of ${quoted(from)} must be a string.`)
  }
  const newNames = new Map(pairs)
  const columns = input.schema.map((field): NamedExpr => [
    newNames.get(field.name) ?? field.name,
    column(field),
  ])
  checkUnique(
    columns.map(([name]) => name),
    "Drop one first, or choose another name.",
  )
  return project(input, columns)
}
