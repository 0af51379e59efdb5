import { refuse } from "../../errors.js"
import { aggregates } from "../../functions/aggregate/index.js"
import { castTo, tryCastTo } from "../../functions/cast/cast.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { isNumeric, typeName, types, type NamedField } from "../../schema/data-type.js"
import { namesOf, quoted } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { aggregate, call, column, literal } from "../expression-builders.js"
import { noteLineage } from "../lineage.js"
import type { NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { agg } from "./group.js"
import { fieldsNamed } from "./scope.js"
import { stack } from "./unpivot.js"

const totals = (input: Plan, columns: readonly NamedExpr[]): Plan =>
  agg(input, { kind: "groupBy", keys: [] }, columns)

const nullsIn = (field: NamedField): Expr =>
  aggregate(aggregates.countIf, [call(predicates.isNull, [column(field)])])

/** One row, with the number of nulls in each column. */
export const nullCounts = (input: Plan): Plan =>
  totals(
    input,
    input.schema.map((field) => [field.name, nullsIn(field)]),
  )

const isDescribable = ({ type }: NamedField): boolean => isNumeric(type) || type.kind === "string"

/** Of a string column, the mean and deviation are those of the strings that spell a number. */
const asNumber = (value: Expr): Expr =>
  isNumeric(value.type) ? value : call(tryCastTo(types.double), [value])

const statistics: readonly (readonly [string, (value: Expr) => Expr])[] = [
  ["count", (value) => aggregate(aggregates.count, [value])],
  ["mean", (value) => aggregate(aggregates.avg, [asNumber(value)])],
  ["stddev", (value) => aggregate(aggregates.stddev, [asNumber(value)])],
  ["min", (value) => aggregate(aggregates.min, [value])],
  ["max", (value) => aggregate(aggregates.max, [value])],
]

/** Spark's five statistics of each numeric or string column, as text. */
export function describe(input: Plan, names: readonly string[] = []): Plan {
  const fields =
    names.length > 0 ? fieldsNamed(input.schema, names) : input.schema.filter(isDescribable)
  const other = fields.find((field) => !isDescribable(field))
  if (other)
    refuse(
      `describe takes numbers and strings, but ${quoted(other.name)} is ${typeName(other.type)}.`,
    )
  if (fields.some(({ name }) => name === "summary")) {
    refuse('describe makes a column "summary". Rename the one that this frame has first.')
  }
  const computed = totals(
    input,
    statistics.flatMap(([label, statistic]) =>
      fields.map((field): NamedExpr => [`${label} of ${field.name}`, statistic(column(field))]),
    ),
  )
  const rows = statistics.map(([label], at) => [
    literal(label, types.string),
    ...computed.schema
      .slice(at * fields.length, (at + 1) * fields.length)
      .map((field) => call(castTo(types.string), [column(field)])),
  ])
  const plan = stack(computed, [], ["summary", ...namesOf(fields)], rows)
  const causes = ["describe, whose statistics are null for a column with too few values"]
  for (const { name } of fields) noteLineage(plan, name, { causes })
  return plan
}
