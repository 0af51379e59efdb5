import type { WindowFunction } from "../../functions/window/definition.js"
import { types } from "../../schema/data-type.js"
import { nameSupply, namesOf } from "../../schema/fields.js"
import { column } from "../expression-builders.js"
import { project, window } from "../nodes.js"
import type { Plan } from "../plan.js"
import { rowIndex, rowOrder } from "../row-index.js"
import { passThrough } from "./staging.js"

function withNumbers(input: Plan, name: string, fn: WindowFunction): Plan {
  const field = { name: nameSupply(namesOf(input.schema))(name), type: types.long, nullable: false }
  const site = { args: [], result: types.long }
  const frame = { unit: "rows", start: -Infinity, end: 0 } as const
  const numbered = window(input, [], [], [{ field, fn, args: [], site, frame }])
  if (field.name === name) return numbered
  return project(numbered, [...new Map(passThrough(input.schema)).set(name, column(field))])
}

/** As in `withColumns`, the column goes last, or takes the place of the one of its name. */
export const withRowIndex = (input: Plan, name: string): Plan => withNumbers(input, name, rowIndex)

export const withRowOrder = (input: Plan, name: string): Plan => withNumbers(input, name, rowOrder)
