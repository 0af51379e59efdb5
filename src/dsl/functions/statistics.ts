import { aggregates } from "../../functions/aggregate/index.js"
import { literal } from "../../plan/expression-builders.js"
import { arrayType, types } from "../../schema/data-type.js"
import { columnOf } from "../column-builder.js"
import type { PercentileType } from "../types/aggregates.js"
import type { Numeric, Operand } from "../types/operand.js"
import type { NeedsOneRow } from "../types/results.js"
import { aggregateOf } from "../window-builder.js"
import type { Aggregate } from "../window.js"

/**
 * The sample standard deviation. It is null for fewer than two values, so it is always nullable.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 5 }])
 * const result = numbers.agg((c) => ({ sample: F.stddev(c.n), population: F.stddevPop(c.n) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+----------+
 * |sample|population|
 * +------+----------+
 * |  NULL|       0.0|
 * +------+----------+
 * ```
 */
export const stddev = (value: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.stddev, [value])

/** The same as {@link stddev}. */
export const stddevSamp = (value: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.stddevSamp, [value])

/** The population standard deviation: 0 for one value, and null for none. */
export const stddevPop = <A extends Operand<Numeric>>(value: A): NeedsOneRow<"double", [A]> =>
  aggregateOf(aggregates.stddevPop, [value])

/** The sample variance. It is null for fewer than two values, so it is always nullable. */
export const variance = (value: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.variance, [value])

/** The same as {@link variance}. */
export const varSamp = (value: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.varSamp, [value])

/** The population variance: 0 for one value, and null for none. */
export const varPop = <A extends Operand<Numeric>>(value: A): NeedsOneRow<"double", [A]> =>
  aggregateOf(aggregates.varPop, [value])

/** How lopsided the values are. It is null when there are none, or all are the same. */
export const skewness = (value: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.skewness, [value])

/** The excess kurtosis, 0 for a normal distribution. It is null unless the values differ. */
export const kurtosis = (value: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.kurtosis, [value])

/** The sample covariance of the rows that have both values. It is null for fewer than two. */
export const covarSamp = (x: Operand<Numeric>, y: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.covarSamp, [x, y])

/** The population covariance of the rows that have both values: 0 for one, and null for none. */
export const covarPop = <X extends Operand<Numeric>, Y extends Operand<Numeric>>(
  x: X,
  y: Y,
): NeedsOneRow<"double", [X, Y]> => aggregateOf(aggregates.covarPop, [x, y])

/**
 * Pearson's correlation of the rows that have both values. It is null unless both columns vary.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const points = DataFrame.fromRows(schema({ x: "int", y: "int?" }), [
 *   { x: 1, y: 2 },
 *   { x: 2, y: 4 },
 *   { x: 3, y: null },
 * ])
 * await Effect.runPromise(points.agg((c) => ({ r: F.corr(c.x, c.y) })).show())
 * ```
 *
 * ```text
 * +---+
 * |  r|
 * +---+
 * |1.0|
 * +---+
 * ```
 */
export const corr = (x: Operand<Numeric>, y: Operand<Numeric>): Aggregate<"double", true> =>
  aggregateOf(aggregates.corr, [x, y])

/** The middle value, or the mean of the middle two, as a double. It is null when there are none. */
export const median = <A extends Operand<Numeric>>(value: A): NeedsOneRow<"double", [A]> =>
  aggregateOf(aggregates.median, [value])

const fractionList = arrayType({ type: types.double, nullable: false })

/**
 * The exact percentile at a fraction from 0 to 1, interpolated between the two nearest values. A
 * list of fractions gives an array. It is null when there are no values.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 10 }, { n: 20 }, { n: null }])
 * const result = numbers.agg((c) => ({
 *   p90: F.percentile(c.n, 0.9),
 *   quartiles: F.percentile(c.n, [0.25, 0.75]),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+------------+
 * | p90|   quartiles|
 * +----+------------+
 * |19.0|[12.5, 17.5]|
 * +----+------------+
 * ```
 */
export const percentile = <A extends Operand<Numeric>, P extends number | readonly number[]>(
  value: A,
  fraction: P,
): NeedsOneRow<PercentileType<P>, [A]> =>
  aggregateOf(aggregates.percentile, [
    value,
    Array.isArray(fraction) ? columnOf(literal([...fraction], fractionList)) : fraction,
  ])
