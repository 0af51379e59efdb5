import { checkCount, withArity } from "../arity.js"
import { isRecord } from "../data/decode.js"
import { describeValue } from "../data/describe-value.js"
import { checkOptions, listOf } from "../data/options.js"
import { refuse } from "../errors.js"
import type { AggregateFunction } from "../functions/aggregate/definition.js"
import type { WindowFunction } from "../functions/window/definition.js"
import type { AggregateExpr, Expr, WindowFrame } from "../plan/expression.js"
import { aggregate, over } from "../plan/expression-builders.js"
import { ColumnBuilder, columnOf, orderingOf } from "./column-builder.js"
import { refuseNames } from "./mistakes/call-checks.js"
import { exprOf, Unfinished } from "./operands.js"
import type { FrameBounds, WindowOptions } from "./window.js"

function frameOfBounds(unit: WindowFrame["unit"], bounds: FrameBounds): WindowFrame {
  const [from, to, ...others] = listOf(bounds, unit)
  const start = from === "start" ? -Infinity : from
  const end = to === "end" ? Infinity : to
  if (typeof start !== "number" || typeof end !== "number" || others.length > 0) {
    refuse(`A window's ${unit} are [from, to]: two offsets, or "start" and "end".`)
  }
  return { unit, start, end }
}

function keysOf(keys: unknown, option: string): readonly unknown[] {
  if (Array.isArray(keys)) return keys
  if (isRecord(keys)) return [keys]
  return refuse(
    `${option} takes a column, as in c.shop, or an array of them, not ${describeValue(keys)}.`,
  )
}

function windowed(
  fn: AggregateFunction | WindowFunction,
  args: readonly Expr[],
  window: WindowOptions = {},
): never {
  checkOptions(window, "over", ["partitionBy", "orderBy", "rows", "range"])
  const { partitionBy = [], orderBy = [], rows, range } = window
  if (rows && range) refuse("A window takes rows or range, not both.")
  const partitionKeys = keysOf(partitionBy, "partitionBy")
  refuseNames("partitionBy", partitionKeys)
  return columnOf(
    over(fn, args, {
      partitionBy: partitionKeys.map(exprOf),
      orderBy: keysOf(orderBy, "orderBy").map(orderingOf),
      frame: rows ? frameOfBounds("rows", rows) : range && frameOfBounds("range", range),
    }),
  )
}

class AggregateBuilder extends ColumnBuilder {
  over(window?: WindowOptions): never {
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
    over: withArity("over", (window: WindowOptions) => windowed(fn, args, window)),
  }) as never
}
