import type { NullabilityOf } from "./operand.js"

/**
 * The nullability of a value that is null when either of two is.
 *
 * - `Or<false, true>` → `true`
 * - `Or<"ifEmpty", false>` → `"ifEmpty"`
 */
export type Or<A, B> = A extends true ? true : A extends false ? B : B extends true ? true : A

/**
 * The nullability of a value that is null only when both of two are.
 *
 * - `And<false, true>` → `false`
 * - `And<"ifEmpty", true>` → `"ifEmpty"`
 */
export type And<A, B> = A extends false ? false : A extends true ? B : B extends false ? false : A

/**
 * Whether any of the operands is nullable. An array of unknown length may be empty.
 *
 * - `AnyNull<[Column<"int?">, 1]>` → `true`
 * - `AnyNull<Column<"int?">[]>` → `boolean`
 */
export type AnyNull<Args extends readonly unknown[], N = false> = Args extends readonly []
  ? N
  : Args extends readonly [infer First, ...infer Rest]
    ? AnyNull<Rest, Or<N, NullabilityOf<First>>>
    : Args extends readonly [...infer Rest, infer Last]
      ? AnyNull<Rest, Or<N, NullabilityOf<Last>>>
      : Or<N, false | NullabilityOf<Args[number]>>

/**
 * Whether all of the operands are nullable.
 *
 * - `AllNull<[Column<"int?">, 1]>` → `false`
 */
export type AllNull<Args extends readonly unknown[], N = true> = Args extends readonly []
  ? N
  : Args extends readonly [infer First, ...infer Rest]
    ? AllNull<Rest, And<N, NullabilityOf<First>>>
    : Args extends readonly [...infer Rest, infer Last]
      ? AllNull<Rest, And<N, NullabilityOf<Last>>>
      : And<N, true | NullabilityOf<Args[number]>>
