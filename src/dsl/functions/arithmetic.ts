import type { ScalarFunction } from "../../functions/definition.js"
import { arithmetic } from "../../functions/scalar/arithmetic.js"
import { conditionals } from "../../functions/scalar/conditionals.js"
import { rounding } from "../../functions/scalar/rounding.js"
import { call } from "../../plan/expression-builders.js"
import { callAlike, callOf, columnOf } from "../column-builder.js"
import { compared, ExprHolder } from "../operands.js"
import type { Given, Like } from "../types/advice.js"
import type { Arithmetic, QuotientType, TryArithmetic } from "../types/arithmetic.js"
import type { AllMembers, SpreadOperands, AtLeastOne } from "../types/arrays.js"
import type { Numeric, Operand, TypeOf } from "../types/operand.js"
import type { AlwaysNullable, Extreme, NeverNull, Propagated, Unary } from "../types/results.js"
import type { Common } from "../types/widen.js"

/** The value without its sign. */
export const abs = <A extends Operand<Numeric>>(x: A): Unary<"same", A> =>
  callOf(arithmetic.abs, [x])

/** The value with its sign flipped. */
export const negate = <A extends Operand<Numeric>>(x: A): Unary<"same", A> =>
  callOf(arithmetic.negate, [x])

/**
 * The remainder, never negative for a positive divisor. Division by zero is an error.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: -7 }])
 * const result = numbers.withColumns((c) => ({ pmod: F.pmod(c.n, 3), mod: c.n.mod(3) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+---+
 * |  n|pmod|mod|
 * +---+----+---+
 * | -7|   2| -1|
 * +---+----+---+
 * ```
 */
export const pmod = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  dividend: A,
  divisor: B,
): Arithmetic<A, B> => callAlike(arithmetic.pmod, [dividend, divisor])

/**
 * Doubles do not overflow, so beside a double column the strict function is used and adds no nulls.
 * A plain number does not count as a double, since the compiler may not know its type.
 */
function callTrying(
  lenient: ScalarFunction,
  strict: ScalarFunction,
  operands: readonly unknown[],
): never {
  const isDouble = (operand: unknown): boolean =>
    operand instanceof ExprHolder && operand.expr.type.kind === "double"
  return callAlike(operands.some(isDouble) ? strict : lenient, operands)
}

/**
 * The sum, or null if it overflows. So it is nullable, unless a column is a double.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }, { n: 2147483647 }])
 * const result = numbers.withColumn("next", (c) => F.tryAdd(c.n, 1))
 * // DataFrame<{ n: "int"; next: "int?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----+
 * |         n|next|
 * +----------+----+
 * |         1|   2|
 * |2147483647|NULL|
 * +----------+----+
 * ```
 */
export const tryAdd = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  left: A,
  right: B,
): TryArithmetic<A, B> => callTrying(arithmetic.tryAdd, arithmetic.plus, [left, right])

/**
 * The difference, or null if it overflows. So it is nullable, unless a column is a double.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }, { n: -2147483648 }])
 * const result = numbers.withColumn("before", (c) => F.trySubtract(c.n, 1))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----------+------+
 * |          n|before|
 * +-----------+------+
 * |          1|     0|
 * |-2147483648|  NULL|
 * +-----------+------+
 * ```
 */
export const trySubtract = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  left: A,
  right: B,
): TryArithmetic<A, B> => callTrying(arithmetic.trySubtract, arithmetic.minus, [left, right])

/**
 * The product, or null if it overflows. So it is nullable, unless a column is a double.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 3 }, { n: 100000 }])
 * const result = numbers.withColumn("square", (c) => F.tryMultiply(c.n, c.n))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+------+
 * |     n|square|
 * +------+------+
 * |     3|     9|
 * |100000|  NULL|
 * +------+------+
 * ```
 */
export const tryMultiply = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  left: A,
  right: B,
): TryArithmetic<A, B> => callTrying(arithmetic.tryMultiply, arithmetic.times, [left, right])

/**
 * The quotient, or null if the divisor is zero or a decimal overflows.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 4 }, { n: 0 }])
 * const result = numbers.withColumn("inverse", (c) => F.tryDivide(1, c.n))
 * // DataFrame<{ n: "int"; inverse: "double?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+-------+
 * |  n|inverse|
 * +---+-------+
 * |  4|   0.25|
 * |  0|   NULL|
 * +---+-------+
 * ```
 */
export const tryDivide = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  dividend: A,
  divisor: B,
): AlwaysNullable<QuotientType<Common<[A, B]>>, [A, B]> =>
  columnOf(call(arithmetic.tryDivide, compared([dividend, divisor])))

/**
 * The remainder, or null if the divisor is zero.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 4 }, { n: 0 }])
 * await Effect.runPromise(numbers.withColumn("rest", (c) => F.tryMod(7, c.n)).show())
 * ```
 *
 * ```text
 * +---+----+
 * |  n|rest|
 * +---+----+
 * |  4|   3|
 * |  0|NULL|
 * +---+----+
 * ```
 */
export const tryMod = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  dividend: A,
  divisor: B,
): AlwaysNullable<Common<[A, B]>, [A, B]> => callAlike(arithmetic.tryMod, [dividend, divisor])

/**
 * Rounds to `digits` after the point, or before it if negative. Ties go away from zero.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const values = DataFrame.fromRows(schema({ x: "double" }), [{ x: 12.5 }])
 * const result = values.withColumns((c) => ({ whole: F.round(c.x), tens: F.round(c.x, -1) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+-----+----+
 * |   x|whole|tens|
 * +----+-----+----+
 * |12.5| 13.0|10.0|
 * +----+-----+----+
 * ```
 */
export const round = <A extends Operand<Numeric>>(x: A, digits = 0): Unary<"round", A> =>
  callOf(rounding.round, [x, digits])

/**
 * As `round`, but ties go to the even neighbour.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const values = DataFrame.fromRows(schema({ x: "double" }), [{ x: 2.5 }, { x: 3.5 }])
 * await Effect.runPromise(values.withColumn("whole", (c) => F.bround(c.x)).show())
 * ```
 *
 * ```text
 * +---+-----+
 * |  x|whole|
 * +---+-----+
 * |2.5|  2.0|
 * |3.5|  4.0|
 * +---+-----+
 * ```
 */
export const bround = <A extends Operand<Numeric>>(x: A, digits = 0): Unary<"round", A> =>
  callOf(rounding.bround, [x, digits])

export type { WholeKind } from "../types/arithmetic.js"

/** The largest whole number that is not above `x`. */
export const floor = <A extends Operand<Numeric>>(x: A): Unary<"whole", A> =>
  callOf(rounding.floor, [x])

/** The smallest whole number that is not below `x`. */
export const ceil = <A extends Operand<Numeric>>(x: A): Unary<"whole", A> =>
  callOf(rounding.ceil, [x])

/** The nearest whole number, as a double. Ties go to the even neighbour. */
export const rint = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(rounding.rint, [x])

/** The number, or null if it is zero. */
export const nullifzero = <A extends Operand<Numeric>>(x: A): AlwaysNullable<TypeOf<A>, [A]> =>
  callOf(conditionals.nullifzero, [x])

/** The number, or zero if it is null. NaN stays. */
export const zeroifnull = <A extends Operand<Numeric>>(x: A): NeverNull<TypeOf<A>, [A]> =>
  callOf(conditionals.zeroifnull, [x])

/** Spark wants two values, but an array that is spread may hold one. */
const extremeOf = (fn: ScalarFunction, values: readonly unknown[]): never =>
  callAlike(fn, values.length === 1 ? [values[0], null] : values)

/**
 * The largest of the values that are not null. NaN is above every number.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const pairs = DataFrame.fromRows(schema({ a: "int?", b: "int" }), [
 *   { a: 5, b: 2 },
 *   { a: null, b: 2 },
 * ])
 * const result = pairs.withColumn("most", (c) => F.greatest(c.a, c.b))
 * // DataFrame<{ a: "int?"; b: "int"; most: "int" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+---+----+
 * |   a|  b|most|
 * +----+---+----+
 * |   5|  2|   5|
 * |NULL|  2|   2|
 * +----+---+----+
 * ```
 */
export function greatest<A extends Operand, const Rest extends Like<A>[]>(
  first: A,
  ...others: AllMembers<A, Rest>
): Extreme<[A, ...Rest]>
export function greatest<const Args extends readonly Given[]>(
  ...values: SpreadOperands<Args, Operand>
): Extreme<AtLeastOne<Args>>
export function greatest(...values: unknown[]): unknown {
  return extremeOf(conditionals.greatest, values)
}

/**
 * The smallest of the values that are not null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const pairs = DataFrame.fromRows(schema({ a: "int?", b: "int" }), [
 *   { a: 1, b: 2 },
 *   { a: null, b: 2 },
 * ])
 * const result = pairs.withColumn("fewest", (c) => F.least(c.a, c.b))
 * // DataFrame<{ a: "int?"; b: "int"; fewest: "int" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+---+------+
 * |   a|  b|fewest|
 * +----+---+------+
 * |   1|  2|     1|
 * |NULL|  2|     2|
 * +----+---+------+
 * ```
 */
export function least<A extends Operand, const Rest extends Like<A>[]>(
  first: A,
  ...others: AllMembers<A, Rest>
): Extreme<[A, ...Rest]>
export function least<const Args extends readonly Given[]>(
  ...values: SpreadOperands<Args, Operand>
): Extreme<AtLeastOne<Args>>
export function least(...values: unknown[]): unknown {
  return extremeOf(conditionals.least, values)
}
