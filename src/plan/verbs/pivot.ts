import { refuse } from "../../errors.js"
import { aggregates } from "../../functions/aggregate/index.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { isNumeric, typeName, types } from "../../schema/data-type.js"
import { fieldNamed, quoted } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { aggregate, call, column, literal, when } from "../expression-builders.js"
import { formatExpr, formatName } from "../format.js"
import { noteLineage } from "../lineage.js"
import type { NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { Aggregation } from "./aggregation.js"
import { fitted } from "./fit-value.js"
import { checkTyped, checkUnique, fieldsNamed } from "./scope.js"

/** True of `sum` and its like, and not of `count`. */
const isNullWithoutRows = (expr: Expr): boolean =>
  expr._tag === "Aggregate" &&
  expr.fn.nulls.nullable(
    expr.args.map((arg) => ({ ...arg, nullable: false })),
    { mayBeEmpty: true },
  )

function nullWithoutRows(expr: Expr): Expr {
  if (isNullWithoutRows(expr)) return expr
  const hasRows = call(predicates.gt, [aggregate(aggregates.count, []), literal(0, types.long)])
  return when([{ condition: hasRows, value: expr }])
}

/** A column for each value and aggregate: `label` for one aggregate, `label_name` for several. */
export function pivot(
  input: Plan,
  keys: readonly string[],
  name: string,
  values: readonly NamedExpr[],
  columns: readonly NamedExpr[],
): Plan {
  const pivoted = fieldNamed(input.schema, name)
  const nameOfCell = (label: string, columnName: string): string =>
    columns.length === 1 ? label : `${label}_${columnName}`
  const cellNames = values.flatMap(([label]) => columns.map(([each]) => nameOfCell(label, each)))
  const aggregation = new Aggregation(input, fieldsNamed(input.schema, keys))
  checkUnique(
    [...new Set(keys), ...cellNames],
    "List each value of the pivot once, and none that spells a key's name.",
  )
  for (const [columnName, expr] of columns) checkTyped(columnName, expr)
  // Spark has two ways to pivot. The one for numbers and booleans leaves an absent cell null.
  const leavesNull = columns.every(([, { type }]) => isNumeric(type) || type.kind === "boolean")
  const cells = values.flatMap(([label, given]) => {
    const value =
      fitted(given, pivoted.type) ??
      refuse(
        `pivot: the ${typeName(pivoted.type)} column ${quoted(name)} cannot hold ${formatExpr(given)}.`,
      )
    const matches = call(predicates.eqNullSafe, [column(pivoted), value])
    return columns.map(([columnName, expr]): NamedExpr => {
      const cellName = nameOfCell(label, columnName)
      const cell = aggregation.lower([cellName, leavesNull ? nullWithoutRows(expr) : expr], matches)
      return [cellName, { ...cell, nullable: true }]
    })
  })
  const plan = aggregation.finish(cells)
  const causes = [`a cell of the pivot on ${formatName(name)}, which may have no rows`]
  for (const cellName of cellNames) noteLineage(plan, cellName, { causes })
  return plan
}
