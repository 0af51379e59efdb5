import { conditionals } from "../../functions/scalar/conditionals.js"
import { predicates } from "../../functions/scalar/predicates.js"
import * as expressions from "../../plan/expressions.js"
import { callOf, columnOf } from "../column-builder.js"
import { alike, compared, exprOf } from "../operands.js"
import type { Given, MemberBeside } from "../types/advice.js"
import type { AllMembersBeside, AtLeastOne, SpreadOperands } from "../types/arrays.js"
import type { OrNull } from "../types/derived.js"
import type { FactsOf, NotFacts, Presence, TrueIfPresent } from "../types/facts.js"
import type { AnyNull } from "../types/nullability.js"
import type { BareNull, Numeric, Operand, TypeOf } from "../types/operand.js"
import type { NullSafeEqual, Test } from "../types/predicates.js"
import type { Coalesced, Computed, Result } from "../types/results.js"
import type { UsesOf } from "../types/uses.js"
import type { Common } from "../types/widen.js"

/**
 * The first value that is not null. It is non-null as soon as one argument is.
 *
 * ```ts
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const pets = DataFrame.fromRows(schema({ color: "string?", nickname: "string?" }), [{}])
 * pets.select((c) => ({ label: F.coalesce(c.color, c.nickname, "Default") }))
 * // DataFrame<{ label: "string" }>
 * ```
 */
export function coalesce<A extends Operand, const Rest extends Given[]>(
  first: A,
  ...others: AllMembersBeside<A, Rest>
): Coalesced<[A, ...Rest]>
export function coalesce<const Args extends readonly Given[]>(
  ...values: SpreadOperands<Args, Operand>
): Coalesced<AtLeastOne<Args>>
export function coalesce(...values: unknown[]): unknown {
  return columnOf(expressions.coalesce(alike(values)))
}

/** The value, or the fallback where it is null. */
export const ifnull = <A extends Operand, B extends Given>(
  value: A,
  fallback: MemberBeside<A, B>,
): Coalesced<[A, B]> => columnOf(expressions.coalesce(alike([value, fallback])))

/** The same as {@link ifnull}. */
export const nvl: typeof ifnull = ifnull

/** `ifPresent` where the value is not null, and `ifNull` where it is. */
export function nvl2<A extends Operand, B extends Operand | BareNull, C extends Given>(
  value: A,
  ifPresent: B,
  ifNull: MemberBeside<B, C>,
): Computed<Common<[B, C]>, AnyNull<[B, C]>, [A, B, C]> {
  const condition = expressions.call(predicates.isNotNull, [exprOf(value)])
  const [present, absent] = alike([ifPresent, ifNull])
  return columnOf(expressions.when([{ condition, value: present }], absent))
}

/** Null where the two are equal, and else the first. */
export const nullif = <A extends Operand, B extends Given>(
  value: A,
  other: MemberBeside<A, B>,
): Result<OrNull<TypeOf<A>, "null?">, Presence<[A]>, UsesOf<A | B>> =>
  columnOf(expressions.call(conditionals.nullif, [exprOf(value), compared([value, other])[1]]))

/** Whether the two are equal, where null equals null. The same as `eqNullSafe`. */
export const equalNull = <A extends Operand, B extends Given>(
  left: A,
  right: MemberBeside<A, B>,
): NullSafeEqual<A, B> => columnOf(expressions.call(predicates.eqNullSafe, compared([left, right])))

/** The value, or the fallback where it is NaN. A null stays null. */
export const nanvl = <A extends Operand<Numeric>, B extends Operand<Numeric> | BareNull>(
  value: A,
  fallback: B,
): Computed<"double", AnyNull<[A, B]>, [A, B], [A]> => callOf(conditionals.nanvl, [value, fallback])

/** Whether the value is NaN. Null is not, so the result is never null. */
export const isnan = <A extends Operand<Numeric>>(value: A): Test<[A], TrueIfPresent<FactsOf<A>>> =>
  callOf(predicates.isnan, [value])

/** Whether the value is null. NaN is not. */
export const isnull = <A extends Operand>(
  value: A,
): Test<[A], NotFacts<TrueIfPresent<FactsOf<A>>>> => callOf(predicates.isNull, [value])

/** Whether there is a value. A filter on it makes the column non-null. */
export const isnotnull = <A extends Operand>(value: A): Test<[A], TrueIfPresent<FactsOf<A>>> =>
  callOf(predicates.isNotNull, [value])
