import { describeValue } from "../../data/describe-value.js"
import { refuse } from "../../errors.js"
import { picks } from "../../functions/aggregate/picks.js"
import { arithmetic } from "../../functions/scalar/arithmetic.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { isNumeric, typeName, types, type Fields, type NamedField } from "../../schema/data-type.js"
import { fieldNamed, nameSupply, namesOf, quoted } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { and, call, coalesce, column, literal, over, when, widen } from "../expression-builders.js"
import { noteLineage } from "../lineage.js"
import type { WindowSpec } from "../multi-row.js"
import { neighbours } from "../neighbours.js"
import type { NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { drop, withColumns } from "./columns.js"
import { checkMeasurable, distance } from "./distance.js"
import { canBeMissing, isPresent } from "./missing.js"
import { withRowOrder } from "./number-rows.js"
import { fieldsNamed } from "./scope.js"

// The verbs that fill a missing value from the rows around it.

/** The order of the rows, and the groups that no value is carried between. */
export interface Series {
  readonly orderBy: readonly string[]
  readonly partitionBy: readonly string[]
}

/** The value in the rows that have all of the `fields`, and null in the others. */
function wherePresent(fields: Fields, value: Expr): Expr {
  const tests = fields.filter(canBeMissing).map(isPresent)
  return tests.length > 0 ? when([{ condition: and(tests), value }]) : value
}

/** Where to look for a value: in the rows before, or in those after. */
type Offset = -1 | 1

/**
 * The value in the closest row that has the marker. Spark takes quadratic time over a frame that
 * runs to the end, but not in `lead`.
 */
const closest = (value: Expr, marker: Expr, offset: Offset, window: WindowSpec): Expr =>
  over(offset < 0 ? neighbours.lagMarked : neighbours.leadMarked, [value, marker], window)

const closestWithin = (rows: number, value: Expr, offset: Offset, window: WindowSpec): Expr =>
  over(offset < 0 ? picks.last : picks.first, [value, literal(true, types.boolean)], {
    ...window,
    frame: { unit: "rows", start: offset < 0 ? -rows : 0, end: offset < 0 ? 0 : rows },
  })

/**
 * The frame with each of the `fields` computed over its series, where rows that tie keep their
 * order. A gap that nothing fills stays null or NaN, so each column is as nullable as before.
 */
function withGapsFilled(
  input: Plan,
  fields: Fields,
  { orderBy, partitionBy }: Series,
  fill: (field: NamedField, window: WindowSpec) => Expr,
): Plan {
  const position = nameSupply(namesOf(input.schema))("position")
  const numbered = withRowOrder(input, position)
  const keys = [...fieldsNamed(input.schema, orderBy), fieldNamed(numbered.schema, position)]
  const window = {
    partitionBy: fieldsNamed(input.schema, partitionBy).map(column),
    orderBy: keys.map((key) => ({ expr: column(key), descending: false, nullsFirst: true })),
  }
  const columns = fields.map((field): NamedExpr => [field.name, fill(field, window)])
  const plan = drop(withColumns(numbered, columns), [position])
  for (const [name] of columns) noteLineage(plan, name, { sources: [{ plan: input, name }] })
  return plan
}

/** No window is longer than this, so a greater limit is none. */
const MAX_LIMIT = 2 ** 31 - 1

export function fillFromNeighbours(
  input: Plan,
  names: readonly string[],
  verb: "fillForward" | "fillBackward",
  series: Series,
  limit = Infinity,
): Plan {
  if (series.orderBy.length === 0) refuse(`na.${verb} needs at least one column in orderBy.`)
  if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0)) {
    refuse(
      `The limit of na.${verb} must be a whole number, 0 or more, not ${describeValue(limit)}.`,
    )
  }
  const offset = verb === "fillForward" ? -1 : 1
  const fields = fieldsNamed(input.schema, names).filter(canBeMissing)
  return withGapsFilled(input, fields, series, (field, window) => {
    const own = column(field)
    const mayBeNaN = field.type.kind === "double"
    const present = mayBeNaN ? wherePresent([field], own) : own
    const carried =
      limit > MAX_LIMIT
        ? closest(present, present, offset, window)
        : closestWithin(limit, present, offset, window)
    return coalesce([present, carried, ...(mayBeNaN ? [own] : [])])
  })
}

function interpolated(field: NamedField, axis: NamedField, window: WindowSpec): Expr {
  if (!isNumeric(field.type)) {
    refuse(
      `na.interpolate takes numbers, but ${quoted(field.name)} is ${typeName(field.type)}. ` +
        "Use na.fillForward, or convert it with cast.",
    )
  }
  const [own, at] = [widen(column(field), types.double), column(axis)]
  if (!canBeMissing(field)) return own
  const point = wherePresent([field, axis], own)
  const [before, after] = ([-1, 1] as const).map((offset) => ({
    value: closest(point, point, offset, window),
    at: closest(at, point, offset, window),
  }))
  const fromBefore = (to: Expr): Expr => widen(distance(before.at, to), types.double)
  const span = fromBefore(after.at)
  const slope = call(arithmetic.div, [call(arithmetic.minus, [after.value, before.value]), span])
  const onLine = call(arithmetic.plus, [
    before.value,
    call(arithmetic.times, [fromBefore(at), slope]),
  ])
  const isLevel = call(predicates.eq, [before.value, after.value])
  const isInstant = call(predicates.eq, [span, literal(0, types.int)])
  const between = when(
    [isLevel, isInstant].map((condition) => ({ condition, value: before.value })),
    onLine,
  )
  // A row with no place on the axis sorts to an end, where it has a neighbour on one side at most.
  return coalesce([wherePresent([field], own), between, own])
}

export function interpolate(input: Plan, names: readonly string[], series: Series): Plan {
  if (series.orderBy.length !== 1) refuse("na.interpolate needs exactly one column in orderBy.")
  const axis = fieldNamed(input.schema, series.orderBy[0])
  checkMeasurable(axis.name, axis.type, "The orderBy of na.interpolate")
  return withGapsFilled(input, fieldsNamed(input.schema, names), series, (field, window) =>
    interpolated(field, axis, window),
  )
}
