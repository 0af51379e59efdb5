import { maths } from "../../functions/scalar/maths.js"
import { callOf } from "../column-builder.js"
import type { AsInt } from "../types/advice.js"
import type { Integral, Numeric, Operand } from "../types/operand.js"
import type { AlwaysNullable, Propagated } from "../types/results.js"

/** The square root; NaN for a negative number. */
export const sqrt = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.sqrt, [x])

/** The cube root. */
export const cbrt = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.cbrt, [x])

/** e to the power `x`. */
export const exp = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.exp, [x])

/** `exp(x) − 1`, exact for small `x`. */
export const expm1 = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.expm1, [x])

/** `base` to the power `exponent`, as a double. */
export const pow = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  base: A,
  exponent: B,
): Propagated<"double", [A, B]> => callOf(maths.pow, [base, exponent])

/** The square root of `x² + y²`. */
export const hypot = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  x: A,
  y: B,
): Propagated<"double", [A, B]> => callOf(maths.hypot, [x, y])

/**
 * The natural logarithm; null for 0 or less.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }, { n: 0 }])
 * const result = numbers.withColumn("ln", (c) => F.ln(c.n))
 * // DataFrame<{ n: "int"; ln: "double?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+
 * |  n|  ln|
 * +---+----+
 * |  1| 0.0|
 * |  0|NULL|
 * +---+----+
 * ```
 */
export const ln = <A extends Operand<Numeric>>(x: A): AlwaysNullable<"double", [A]> =>
  callOf(maths.ln, [x])

/**
 * `log(x)` is the natural logarithm, and `log(base, x)` any other; null for 0 or less.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 8 }, { n: 0 }])
 * await Effect.runPromise(numbers.withColumn("bits", (c) => F.log(2, c.n)).show())
 * ```
 *
 * ```text
 * +---+----+
 * |  n|bits|
 * +---+----+
 * |  8| 3.0|
 * |  0|NULL|
 * +---+----+
 * ```
 */
export const log = <
  Args extends [x: Operand<Numeric>] | [base: Operand<Numeric>, x: Operand<Numeric>],
>(
  ...args: Args
): AlwaysNullable<"double", Args> => callOf(maths.log, args)

/** The logarithm to base 2; null for 0 or less. */
export const log2 = <A extends Operand<Numeric>>(x: A): AlwaysNullable<"double", [A]> =>
  callOf(maths.log2, [x])

/** The logarithm to base 10; null for 0 or less. */
export const log10 = <A extends Operand<Numeric>>(x: A): AlwaysNullable<"double", [A]> =>
  callOf(maths.log10, [x])

/** `ln(1 + x)`, exact for small `x`; null for −1 or less. */
export const log1p = <A extends Operand<Numeric>>(x: A): AlwaysNullable<"double", [A]> =>
  callOf(maths.log1p, [x])

/** −1, 0 or 1, as a double. */
export const signum = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.signum, [x])

/** The factorial, as a bigint; null outside 0 to 20. */
export const factorial = <A extends Operand<Integral>>(
  n: AsInt<A>,
): AlwaysNullable<"bigint", [A]> => callOf(maths.factorial, [n])

/**
 * Which of `count` equal buckets from `first` to `last` holds the value; 0 or `count + 1` outside.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int" }), [
 *   { age: 9 },
 *   { age: 36 },
 *   { age: 104 },
 * ])
 * const result = people.withColumn("decade", (c) => F.widthBucket(c.age, 0, 100, 10))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+------+
 * |age|decade|
 * +---+------+
 * |  9|     1|
 * | 36|     4|
 * |104|    11|
 * +---+------+
 * ```
 */
export const widthBucket = <
  A extends Operand<Numeric>,
  B extends Operand<Numeric>,
  C extends Operand<Numeric>,
  D extends Operand<Integral>,
>(
  value: A,
  first: B,
  last: C,
  count: AsInt<D>,
): AlwaysNullable<"long", [A, B, C, D]> => callOf(maths.widthBucket, [value, first, last, count])

/** The sine of an angle in radians. */
export const sin = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.sin, [angle])

/** The cosine of an angle in radians. */
export const cos = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.cos, [angle])

/** The tangent of an angle in radians. */
export const tan = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.tan, [angle])

/** The cotangent of an angle in radians. */
export const cot = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.cot, [angle])

/** The secant of an angle in radians. */
export const sec = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.sec, [angle])

/** The cosecant of an angle in radians. */
export const csc = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.csc, [angle])

/** The inverse sine, in radians; NaN outside −1 to 1. */
export const asin = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.asin, [x])

/** The inverse cosine, in radians; NaN outside −1 to 1. */
export const acos = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.acos, [x])

/** The inverse tangent, in radians. */
export const atan = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.atan, [x])

/** The angle of the point (`x`, `y`), in radians from −π to π. */
export const atan2 = <A extends Operand<Numeric>, B extends Operand<Numeric>>(
  y: A,
  x: B,
): Propagated<"double", [A, B]> => callOf(maths.atan2, [y, x])

/** The hyperbolic sine. */
export const sinh = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.sinh, [x])

/** The hyperbolic cosine. */
export const cosh = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.cosh, [x])

/** The hyperbolic tangent. */
export const tanh = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.tanh, [x])

/** The inverse hyperbolic sine. */
export const asinh = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.asinh, [x])

/** The inverse hyperbolic cosine; NaN below 1. */
export const acosh = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.acosh, [x])

/** The inverse hyperbolic tangent; NaN outside −1 to 1. */
export const atanh = <A extends Operand<Numeric>>(x: A): Propagated<"double", [A]> =>
  callOf(maths.atanh, [x])

/** Converts radians to degrees. */
export const degrees = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.degrees, [angle])

/** Converts degrees to radians. */
export const radians = <A extends Operand<Numeric>>(angle: A): Propagated<"double", [A]> =>
  callOf(maths.radians, [angle])
