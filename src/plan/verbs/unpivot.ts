import { refuse } from "../../errors.js"
import { array, getField, struct } from "../../functions/scalar/nested.js"
import { types, type Fields } from "../../schema/data-type.js"
import { fieldNamed, nameSupply, namesOf } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { call, column, explode, literal, widen } from "../expression-builders.js"
import { noteLineage } from "../lineage.js"
import { project, type NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { sharedType } from "../widening.js"
import { select } from "./columns.js"
import { checkUnique, fieldsNamed } from "./scope.js"
import { passThrough } from "./staging.js"

/** Turns each row into several: the kept columns, beside each of `rows` in turn under `names`. */
export function stack(
  input: Plan,
  kept: Fields,
  names: readonly string[],
  rows: readonly (readonly Expr[])[],
): Plan {
  checkUnique([...namesOf(kept), ...names], "Choose another name.")
  // By position, as Spark takes a struct's names without regard to case.
  const slots = names.map((_, at) => `_${at}`)
  const structs = rows.map((cells) => call(struct(slots), cells))
  const rowName = nameSupply(namesOf(kept))(names[names.length - 1])
  const exploded = select(input, [
    ...passThrough(kept),
    [rowName, explode(call(array, structs), false)],
  ])
  const row = column(fieldNamed(exploded.schema, rowName))
  const stacked = names.map((name, at): NamedExpr => [name, call(getField(slots[at]), [row])])
  return project(exploded, [...passThrough(kept), ...stacked])
}

/** A row for each value column, null or not, as Spark's DataFrame API has it. */
export function unpivot(
  input: Plan,
  ids: readonly string[],
  values: readonly string[],
  nameColumn: string,
  valueColumn: string,
): Plan {
  const fields = fieldsNamed(input.schema, values)
  if (fields.length === 0) refuse("unpivot needs at least one column of values.")
  const type = sharedType(fields.map(column), "The value columns of unpivot")
  const rows = fields.map((field) => [
    literal(field.name, types.string),
    widen(column(field), type),
  ])
  const plan = stack(input, fieldsNamed(input.schema, ids), [nameColumn, valueColumn], rows)
  noteLineage(plan, valueColumn, { sources: fields.map(({ name }) => ({ plan: input, name })) })
  return plan
}
