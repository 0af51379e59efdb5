import { checkCount, withArity } from "../arity.js"
import { checkOptions, listOf } from "../data/options.js"
import { refuse } from "../errors.js"
import type { AggregateFunction } from "../functions/aggregate/definition.js"
import type { WindowFunction } from "../functions/window/definition.js"
import type { AggregateExpr, Expr, WindowFrame } from "../plan/expression.js"
import { aggregate, over } from "../plan/expression-builders.js"
import { ColumnBuilder, columnOf, orderingOf } from "./column-builder.js"
import { refuseNames } from "./mistakes/call-checks.js"
import { exprOf, Unfinished } from "./operands.js"
import type { FrameBounds, WindowSpec } from "./window.js"

function frameOfBounds(unit: WindowFrame["unit"], bounds: FrameBounds): WindowFrame {
  const [from, to, ...others] = listOf(bounds, unit)
  const start = from === "start" ? -Infinity : from
  const end = to === "end" ? Infinity : to
  if (typeof start !== "number" || typeof end !== "number" || others.length > 0) {
    refuse(`A window's ${unit} are [from, to]: two offsets, or "start" and "end".`)
  }
  return { unit, start, end }
}

function windowed(
  fn: AggregateFunction | WindowFunction,
  args: readonly Expr[],
  window: WindowSpec = {},
): never {
  checkOptions(window, "over", ["partitionBy", "orderBy", "rows", "range"])
  const { partitionBy = [], orderBy = [], rows, range } = window
  if (rows && range) refuse("A window takes rows or range, not both.")
  refuseNames("partitionBy", listOf(partitionBy, "partitionBy"))
  return columnOf(
    over(fn, args, {
      partitionBy: partitionBy.map(exprOf),
      orderBy: listOf(orderBy, "orderBy").map(orderingOf),
      frame: rows ? frameOfBounds("rows", rows) : range && frameOfBounds("range", range),
    }),
  )
}

class AggregateBuilder extends ColumnBuilder {
  over(window?: WindowSpec): never {
    checkCount("over", arguments, 1)
    const { fn, args } = this.expr as AggregateExpr
    return windowed(fn, args, window)
  }
}

/** The run time of an `Aggregate`. Operands may be columns, or plain values for its options. */
export const aggregateOf = (fn: AggregateFunction, operands: readonly unknown[]): never =>
  new AggregateBuilder(aggregate(fn, operands.map(exprOf))) as never

/** The run time of a `WindowFunction`. */
export function windowFunctionOf(fn: WindowFunction, operands: readonly unknown[]): never {
  const args = operands.map(exprOf)
  const pending = new Unfinished(`${fn.name} needs its window: add .over({ orderBy }).`)
  return Object.assign(pending, {
    over: withArity("over", (window: WindowSpec) => windowed(fn, args, window)),
  }) as never
}
