import { reduceBalanced } from "../../data/balanced.js"
import { refuse } from "../../errors.js"
import { arithmetic } from "../../functions/scalar/arithmetic.js"
import { conditionals } from "../../functions/scalar/conditionals.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { isEnum, typeName, types, type NamedField } from "../../schema/data-type.js"
import { fieldNamed, namesOf, quoted } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { and, call, coalesce, column, literal, or, when } from "../expression-builders.js"
import { formatExpr } from "../format.js"
import { noteLineage } from "../lineage.js"
import { filter, type NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { withColumns } from "./columns.js"
import { fitted, isMeantFor } from "./fit-value.js"
import { fieldsNamed } from "./scope.js"

/** NaN counts as missing too. */
export const canBeMissing = (field: NamedField): boolean =>
  field.nullable || field.type.kind === "double"

const heldBy = (field: NamedField, value: Expr, verb: string): Expr =>
  fitted(value, field.type) ??
  refuse(
    `${verb}: the ${typeName(field.type)} column ${quoted(field.name)} cannot hold ` +
      `${formatExpr(value)}. Give it a value of its own type, leave it out, or cast it first.`,
  )

function filled(field: NamedField, given: Expr): Expr {
  if (given.nullable) refuse(`na.fill needs a value for ${quoted(field.name)} that is not null.`)
  const value = heldBy(field, given, "na.fill")
  const own = column(field)
  const withoutNaN = field.type.kind === "double" ? call(conditionals.nanvl, [own, value]) : own
  return field.nullable ? coalesce([withoutNaN, value]) : withoutNaN
}

export const fillEach = (input: Plan, values: readonly NamedExpr[]): Plan =>
  withColumns(
    input,
    values.map(([name, value]) => [name, filled(fieldNamed(input.schema, name), value)]),
  )

export function fillAll(input: Plan, value: Expr, subset?: readonly string[]): Plan {
  if (value.nullable) refuse("na.fill needs a value that is not null.")
  const fields = subset
    ? fieldsNamed(input.schema, subset)
    : input.schema.filter((field) => canBeMissing(field) && isMeantFor(value.type, field.type))
  return fillEach(
    input,
    fields.map(({ name }) => [name, value]),
  )
}

export function isPresent(field: NamedField): Expr {
  const notNull = field.nullable ? [call(predicates.isNotNull, [column(field)])] : []
  if (field.type.kind !== "double") return and(notNull)
  return and([...notNull, call(predicates.not, [call(predicates.isnan, [column(field)])])])
}

const int = (value: number): Expr => literal(value, types.int)

/** Adds by halves, so that a wide frame does not make a deep expression. */
function countTrue(conditions: readonly Expr[]): Expr {
  const counts = conditions.map((condition) => when([{ condition, value: int(1) }], int(0)))
  return reduceBalanced(counts, (left, right) => call(arithmetic.plus, [left, right]))
}

function atLeast(count: number, conditions: readonly Expr[]): Expr {
  if (count > conditions.length) return literal(false, types.boolean)
  if (count === conditions.length) return and(conditions)
  return count === 1 ? or(conditions) : call(predicates.gte, [countTrue(conditions), int(count)])
}

export interface DropOptions {
  readonly how?: "any" | "all" | undefined
  readonly subset?: readonly string[] | undefined
  readonly thresh?: number | undefined
}

export function dropMissing(input: Plan, { how = "any", subset, thresh }: DropOptions = {}): Plan {
  if (how !== "any" && how !== "all")
    refuse(`na.drop takes how "any" or "all", not ${quoted(how)}.`)
  if (thresh !== undefined && !(Number.isInteger(thresh) && thresh >= 0)) {
    refuse(`The thresh of na.drop must be a whole number, 0 or more, not ${String(thresh)}.`)
  }
  const fields = subset ? fieldsNamed(input.schema, subset) : input.schema
  const needed = thresh ?? (how === "any" ? fields.length : 1)
  const uncertain = fields.filter(canBeMissing)
  const stillNeeded = needed - (fields.length - uncertain.length)
  if (stillNeeded <= 0) return input
  const condition = atLeast(stillNeeded, uncertain.map(isPresent))
  return filter(input, condition, needed >= fields.length ? namesOf(fields) : [])
}

export type Replacement = readonly [from: Expr, to: Expr]

function replaced(field: NamedField, pairs: readonly Replacement[]): Expr {
  const branches = pairs.flatMap(([from, to]) => {
    // A value that the column cannot hold is in none of its rows.
    const key = from.nullable ? undefined : fitted(from, field.type)
    if (!key) return []
    return {
      condition: call(predicates.eq, [column(field), key]),
      value: heldBy(field, to, "na.replace"),
    }
  })
  const nullable = field.nullable || pairs.some(([, to]) => to.nullable)
  return { ...(branches.length > 0 ? when(branches, column(field)) : column(field)), nullable }
}

/** The type of the values to replace picks the columns. */
export function replace(
  input: Plan,
  pairs: readonly Replacement[],
  subset?: readonly string[],
): Plan {
  if (pairs.some(([from]) => from.nullable)) refuse("na.replace cannot look for null. Use na.fill.")
  const isFor = (field: NamedField, [from]: Replacement): boolean =>
    // If `subset` names an enum column, text that is none of its members is a mistake.
    (isMeantFor(from.type, field.type) && !(subset && isEnum(field.type))) ||
    (!!subset && fitted(from, field.type) !== undefined)
  const columns: NamedExpr[] = []
  for (const field of subset ? fieldsNamed(input.schema, subset) : input.schema) {
    const misfit = pairs.find((pair) => !isFor(field, pair))
    if (misfit && (subset || pairs.some((pair) => isFor(field, pair)))) {
      heldBy(field, misfit[0], "na.replace")
    }
    if (!misfit) columns.push([field.name, replaced(field, pairs)])
  }
  const plan = withColumns(input, columns)
  const causes = pairs.some(([, to]) => to.nullable) ? ["na.replace, which puts in null"] : []
  for (const [name] of columns)
    noteLineage(plan, name, { causes, sources: [{ plan: input, name }] })
  return plan
}
