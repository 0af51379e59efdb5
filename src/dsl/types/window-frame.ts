/**
 * Settles the nullability `N`, now that it is known whether there may be no rows.
 *
 * - `WhereEmpty<"ifEmpty", false>` → `false`
 * - `WhereEmpty<true, false>` → `true`
 */
export type WhereEmpty<N, MayBeEmpty> = N extends "ifEmpty" ? MayBeEmpty : N

/**
 * Whether a bound is before the current row. A word such as `"unbounded"` is not.
 *
 * - `IsNegative<-1>` → `true`
 * - `IsNegative<number>` → `boolean`
 */
type IsNegative<N> = N extends number
  ? number extends N
    ? boolean
    : `${N}` extends `-${string}`
      ? true
      : false
  : false

/**
 * Whether a bound is after the current row.
 *
 * - `IsPositive<1>` → `true`
 * - `IsPositive<0>` → `false`
 */
type IsPositive<N> = N extends 0 | string
  ? false
  : IsNegative<N> extends true
    ? false
    : TrueIfLiteral<N>

/**
 * `true` for a literal, and `boolean` for a number that only the run time knows.
 *
 * - `TrueIfLiteral<number>` → `boolean`
 */
type TrueIfLiteral<N> = number extends N ? boolean : true

/**
 * The `or` of two booleans.
 *
 * - `Either<false, true>` → `true`
 */
type Either<A, B> = A extends true ? true : B

/**
 * Whether the bounds leave out the current row. Only such a frame can be empty.
 *
 * - `LeavesOutCurrentRow<[-3, -1]>` → `true`
 * - `LeavesOutCurrentRow<[-3, 0]>` → `false`
 */
type LeavesOutCurrentRow<Bounds> = Bounds extends readonly [infer From, infer To]
  ? Either<IsPositive<From>, IsNegative<To>>
  : Bounds extends undefined
    ? false
    : boolean

/**
 * A window's bounds in `"rows"` or in `"range"`, if it has them.
 *
 * - `BoundsOf<{ rows: [-3, 0] }, "range">` → `undefined`
 */
type BoundsOf<W, Unit> = Unit extends keyof W ? W[Unit] : undefined

/**
 * Whether a window's frame may have no rows; `boolean` if its bounds are not literals.
 *
 * - `FrameMayBeEmpty<{ rows: [1, 2] }>` → `true`
 * - `FrameMayBeEmpty<{ rows: [number, 0] }>` → `boolean`
 */
export type FrameMayBeEmpty<W> = W extends unknown
  ? Either<LeavesOutCurrentRow<BoundsOf<W, "rows">>, LeavesOutCurrentRow<BoundsOf<W, "range">>>
  : never
