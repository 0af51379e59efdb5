import { refuse } from "../errors.js"
import type { Fields, NamedField } from "./data-type.js"

export const quoted = (name: string): string => JSON.stringify(name)

const NAMES_SHOWN = 30

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map(quoted).join(", ")
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown
}

export const namesOf = (fields: Fields): string[] => fields.map((field) => field.name)

/** One field for each name, in the order in which the names first come. */
export const distinctFields = (fields: Fields): Fields => [
  ...new Map(fields.map((field) => [field.name, field])).values(),
]

export function fieldNamed(schema: Fields, name: string): NamedField {
  const found = schema.find((field) => field.name === name)
  if (found) return found
  if (typeof name !== "string") refuse(`A column name must be a string, not ${typeof name}.`)
  return refuse(
    `There is no column ${quoted(name)}. The columns are ${listNames(namesOf(schema))}.`,
  )
}

export const withNullability = (field: NamedField, nullable: boolean): NamedField =>
  field.nullable === nullable ? field : { name: field.name, type: field.type, nullable }

/** Hands out names that clash with none given here, nor with each other. */
export function nameSupply(taken: Iterable<string>): (wanted: string) => string {
  const used = new Set(taken)
  return (wanted) => {
    let name = wanted
    for (let count = 1; used.has(name); count++) name = `${wanted}_${count}`
    used.add(name)
    return name
  }
}
