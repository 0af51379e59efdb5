import { types } from "../../schema/data-type.js"
import { nameSupply, namesOf } from "../../schema/fields.js"
import { column } from "../expressions.js"
import { project, window } from "../nodes.js"
import type { Plan } from "../plan.js"
import { rowIndex } from "../row-index.js"
import { passThrough } from "./staging.js"

/** As in `withColumns`, the column goes last, or takes the place of the one of its name. */
export function withRowIndex(input: Plan, name: string): Plan {
  const field = { name: nameSupply(namesOf(input.schema))(name), type: types.long, nullable: false }
  const site = { args: [], result: types.long }
  const frame = { unit: "rows", start: -Infinity, end: 0 } as const
  const numbered = window(input, [], [], [{ field, fn: rowIndex, args: [], site, frame }])
  if (field.name === name) return numbered
  return project(numbered, [...new Map(passThrough(input.schema)).set(name, column(field))])
}
