import { refuse } from "../../errors.js"
import type { WindowFunction as Definition } from "../../functions/window/definition.js"
import { windowFunctions } from "../../functions/window/index.js"
import { columnOf } from "../column-builder.js"
import { running } from "../mistakes/callback-trace.js"
import { warnOnce } from "../../warn-once.js"
import { alike, exprOf } from "../operands.js"
import { ignoresNulls, type PickOptions } from "../pick-options.js"
import type { ShiftArguments, Shifted } from "../types/aggregates.js"
import type { Operand, TypeOf } from "../types/operand.js"
import { windowFunctionOf } from "../window-builder.js"
import type { WindowFunction } from "../window.js"

/**
 * The row's number in its partition, from 1. Ties are numbered in no promised order.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const scores = DataFrame.fromRows(schema({ team: "string", points: "int" }), [
 *   { team: "red", points: 3 },
 *   { team: "red", points: 7 },
 * ])
 * const best = scores.filter((c) =>
 *   F.rowNumber()
 *     .over({ partitionBy: [c.team], orderBy: [c.points.desc()] })
 *     .eq(1),
 * )
 * await Effect.runPromise(best.show())
 * ```
 *
 * ```text
 * +----+------+
 * |team|points|
 * +----+------+
 * | red|     7|
 * +----+------+
 * ```
 */
export const rowNumber = (): WindowFunction<"int", false> =>
  windowFunctionOf(windowFunctions.rowNumber, [])

/**
 * The row's rank in its partition. Ties share a rank and leave a gap: 1, 1, 3.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const scores = DataFrame.fromRows(schema({ points: "int" }), [
 *   { points: 7 },
 *   { points: 7 },
 *   { points: 3 },
 * ])
 * const result = scores.withColumn("rank", (c) => F.rank().over({ orderBy: [c.points.desc()] }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+----+
 * |points|rank|
 * +------+----+
 * |     7|   1|
 * |     7|   1|
 * |     3|   3|
 * +------+----+
 * ```
 */
export const rank = (): WindowFunction<"int", false> => windowFunctionOf(windowFunctions.rank, [])

/**
 * The row's rank in its partition. Ties share a rank and leave no gap: 1, 1, 2.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const scores = DataFrame.fromRows(schema({ points: "int" }), [
 *   { points: 7 },
 *   { points: 7 },
 *   { points: 3 },
 * ])
 * const result = scores.withColumn("rank", (c) =>
 *   F.denseRank().over({ orderBy: [c.points.desc()] }),
 * )
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+----+
 * |points|rank|
 * +------+----+
 * |     7|   1|
 * |     7|   1|
 * |     3|   2|
 * +------+----+
 * ```
 */
export const denseRank = (): WindowFunction<"int", false> =>
  windowFunctionOf(windowFunctions.denseRank, [])

/**
 * The share of the partition's other rows that rank before this one, from 0 to 1.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const scores = DataFrame.fromRows(schema({ points: "int" }), [
 *   { points: 3 },
 *   { points: 5 },
 *   { points: 7 },
 * ])
 * const result = scores.withColumn("share", (c) => F.percentRank().over({ orderBy: [c.points] }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+-----+
 * |points|share|
 * +------+-----+
 * |     3|  0.0|
 * |     5|  0.5|
 * |     7|  1.0|
 * +------+-----+
 * ```
 */
export const percentRank = (): WindowFunction<"double", false> =>
  windowFunctionOf(windowFunctions.percentRank, [])

/**
 * The share of the partition's rows that come no later than this one, its ties included.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const scores = DataFrame.fromRows(schema({ points: "int" }), [{ points: 3 }, { points: 7 }])
 * const result = scores.withColumn("share", (c) => F.cumeDist().over({ orderBy: [c.points] }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+-----+
 * |points|share|
 * +------+-----+
 * |     3|  0.5|
 * |     7|  1.0|
 * +------+-----+
 * ```
 */
export const cumeDist = (): WindowFunction<"double", false> =>
  windowFunctionOf(windowFunctions.cumeDist, [])

/**
 * Cuts the partition into buckets of nearly equal size, and gives the row's, from 1.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const scores = DataFrame.fromRows(schema({ points: "int" }), [
 *   { points: 3 },
 *   { points: 5 },
 *   { points: 7 },
 * ])
 * const result = scores.withColumn("half", (c) => F.ntile(2).over({ orderBy: [c.points] }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+----+
 * |points|half|
 * +------+----+
 * |     3|   1|
 * |     5|   1|
 * |     7|   2|
 * +------+----+
 * ```
 */
export const ntile = (buckets: number): WindowFunction<"int", false> =>
  windowFunctionOf(windowFunctions.ntile, [buckets])

/**
 * A lookup such as `defaults.price` is typed as a value, so the result is typed as non-null even if
 * the lookup gives `undefined`. That is refused, unless the callback spells out `undefined`, which
 * the compiler sees. Before options it may be only a placeholder, so there it gets a warning.
 */
function checkUndefinedFallback(name: string, hasOptions: boolean): void {
  if (/\bundefined\b|\bvoid 0\b/.test(running.trace?.text ?? "")) return
  const message = `The fallback of F.${name} is undefined. For none, write null, as in fallback ?? null.`
  if (hasOptions) warnOnce(message)
  else refuse(message)
}

function shift(
  fn: Definition,
  value: unknown,
  offset: number,
  rest: readonly [unknown?, (PickOptions | undefined)?],
): never {
  const [fallback = null, options = {}] = rest
  const ignoreNulls = ignoresNulls(options, fn.name)
  if (rest.length > 0 && rest[0] === undefined && (ignoreNulls || !exprOf(value).nullable)) {
    checkUndefinedFallback(fn.name, rest.length > 1)
  }
  if (fallback === null && !ignoreNulls) return windowFunctionOf(fn, [value, offset])
  const [shifted, otherwise] = alike([value, fallback]).map(columnOf)
  return windowFunctionOf(fn, [shifted, offset, otherwise, ...(ignoreNulls ? [true] : [])])
}

/**
 * The value `offset` rows before this one. Where the partition has no such row it is the fallback,
 * or null without one. A null value stays null, unless `ignoreNulls` steps over such rows.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const prices = DataFrame.fromRows(schema({ day: "int", price: "int?" }), [
 *   { day: 1, price: 10 },
 *   { day: 2, price: null },
 *   { day: 3, price: 15 },
 * ])
 * const result = prices.withColumns((c) => ({
 *   before: F.lag(c.price).over({ orderBy: [c.day] }),
 *   known: F.lag(c.price, 1, 0, { ignoreNulls: true }).over({ orderBy: [c.day] }),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+-----+------+-----+
 * |day|price|before|known|
 * +---+-----+------+-----+
 * |  1|   10|  NULL|    0|
 * |  2| NULL|    10|   10|
 * |  3|   15|  NULL|   10|
 * +---+-----+------+-----+
 * ```
 */
export const lag = <A extends Operand, const Rest extends ShiftArguments<A> = []>(
  value: A,
  offset = 1,
  ...rest: Rest
): Shifted<A, Rest[0], Rest[1]> => shift(windowFunctions.lag, value, offset, rest)

/**
 * The value `offset` rows after this one. Where the partition has no such row it is the fallback,
 * or null without one. A null value stays null, unless `ignoreNulls` steps over such rows.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const visits = DataFrame.fromRows(schema({ day: "int" }), [{ day: 1 }, { day: 4 }])
 * const result = visits.withColumn("next", (c) => F.lead(c.day).over({ orderBy: [c.day] }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+
 * |day|next|
 * +---+----+
 * |  1|   4|
 * |  4|NULL|
 * +---+----+
 * ```
 */
export const lead = <A extends Operand, const Rest extends ShiftArguments<A> = []>(
  value: A,
  offset = 1,
  ...rest: Rest
): Shifted<A, Rest[0], Rest[1]> => shift(windowFunctions.lead, value, offset, rest)

/**
 * The value in the frame's row at `position`, from 1. It is null if the frame is shorter.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const visits = DataFrame.fromRows(schema({ day: "int" }), [{ day: 1 }, { day: 4 }, { day: 9 }])
 * const result = visits.withColumn("second", (c) =>
 *   F.nthValue(c.day, 2).over({ orderBy: [c.day] }),
 * )
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+------+
 * |day|second|
 * +---+------+
 * |  1|  NULL|
 * |  4|     4|
 * |  9|     4|
 * +---+------+
 * ```
 */
export const nthValue = <A extends Operand>(
  value: A,
  position: number,
  options: PickOptions = {},
): WindowFunction<TypeOf<A>, true> =>
  windowFunctionOf(windowFunctions.nthValue, [value, position, ignoresNulls(options, "nthValue")])
