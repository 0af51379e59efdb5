import { conditionals } from "../../functions/scalar/conditionals.js"
import { predicates } from "../../functions/scalar/predicates.js"
import * as expressions from "../../plan/expression-builders.js"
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
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const pets = DataFrame.fromRows(schema({ name: "string?", kind: "string?" }), [
 *   { name: null, kind: "cat" },
 *   { name: null, kind: null },
 * ])
 * const result = pets.withColumn("label", (c) => F.coalesce(c.name, c.kind, "unknown"))
 * // DataFrame<{ name: "string?"; kind: "string?"; label: "string" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+----+-------+
 * |name|kind|  label|
 * +----+----+-------+
 * |NULL| cat|    cat|
 * |NULL|NULL|unknown|
 * +----+----+-------+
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

/**
 * The value, or the fallback where it is null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
 * const result = people.withColumn("filled", (c) => F.ifnull(c.age, 0))
 * // DataFrame<{ age: "int?"; filled: "int" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+------+
 * | age|filled|
 * +----+------+
 * |  36|    36|
 * |NULL|     0|
 * +----+------+
 * ```
 */
export const ifnull = <A extends Operand, B extends Given>(
  value: A,
  fallback: MemberBeside<A, B>,
): Coalesced<[A, B]> => columnOf(expressions.coalesce(alike([value, fallback])))

/** The same as {@link ifnull}. */
export const nvl: typeof ifnull = ifnull

/**
 * `ifPresent` where the value is not null, and `ifNull` where it is.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
 * const result = people.withColumn("status", (c) => F.nvl2(c.age, "known", "unknown"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+-------+
 * | age| status|
 * +----+-------+
 * |  36|  known|
 * |NULL|unknown|
 * +----+-------+
 * ```
 */
export function nvl2<A extends Operand, B extends Operand | BareNull, C extends Given>(
  value: A,
  ifPresent: B,
  ifNull: MemberBeside<B, C>,
): Computed<Common<[B, C]>, AnyNull<[B, C]>, [A, B, C]> {
  const condition = expressions.call(predicates.isNotNull, [exprOf(value)])
  const [present, absent] = alike([ifPresent, ifNull])
  return columnOf(expressions.when([{ condition, value: present }], absent))
}

/**
 * Null where the two are equal, and else the first.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int" }), [{ age: 36 }, { age: -1 }])
 * const result = people.withColumn("known", (c) => F.nullif(c.age, -1))
 * // DataFrame<{ age: "int"; known: "int?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+-----+
 * |age|known|
 * +---+-----+
 * | 36|   36|
 * | -1| NULL|
 * +---+-----+
 * ```
 */
export const nullif = <A extends Operand, B extends Given>(
  value: A,
  other: MemberBeside<A, B>,
): Result<OrNull<TypeOf<A>, "null?">, Presence<[A]>, UsesOf<A | B>> =>
  columnOf(expressions.call(conditionals.nullif, [exprOf(value), compared([value, other])[1]]))

/**
 * Whether the two are equal, where null equals null. The same as `eqNullSafe`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const pairs = DataFrame.fromRows(schema({ a: "int?", b: "int?" }), [
 *   { a: 1, b: null },
 *   { a: null, b: null },
 * ])
 * const result = pairs.withColumn("same", (c) => F.equalNull(c.a, c.b))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+----+-----+
 * |   a|   b| same|
 * +----+----+-----+
 * |   1|NULL|false|
 * |NULL|NULL| true|
 * +----+----+-----+
 * ```
 */
export const equalNull = <A extends Operand, B extends Given>(
  left: A,
  right: MemberBeside<A, B>,
): NullSafeEqual<A, B> => columnOf(expressions.call(predicates.eqNullSafe, compared([left, right])))

/**
 * The value, or the fallback where it is NaN. A null stays null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const values = DataFrame.fromRows(schema({ x: "double?" }), [{ x: NaN }, { x: null }])
 * await Effect.runPromise(values.withColumn("filled", (c) => F.nanvl(c.x, 0)).show())
 * ```
 *
 * ```text
 * +----+------+
 * |   x|filled|
 * +----+------+
 * | NaN|   0.0|
 * |NULL|  NULL|
 * +----+------+
 * ```
 */
export const nanvl = <A extends Operand<Numeric>, B extends Operand<Numeric> | BareNull>(
  value: A,
  fallback: B,
): Computed<"double", AnyNull<[A, B]>, [A, B], [A]> => callOf(conditionals.nanvl, [value, fallback])

/**
 * Whether the value is NaN. Null is not, so the result is never null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const values = DataFrame.fromRows(schema({ x: "double?" }), [{ x: NaN }, { x: null }])
 * await Effect.runPromise(values.withColumn("nan", (c) => F.isnan(c.x)).show())
 * ```
 *
 * ```text
 * +----+-----+
 * |   x|  nan|
 * +----+-----+
 * | NaN| true|
 * |NULL|false|
 * +----+-----+
 * ```
 */
export const isnan = <A extends Operand<Numeric>>(value: A): Test<[A], TrueIfPresent<FactsOf<A>>> =>
  callOf(predicates.isnan, [value])

/** Whether the value is null. NaN is not. */
export const isnull = <A extends Operand>(
  value: A,
): Test<[A], NotFacts<TrueIfPresent<FactsOf<A>>>> => callOf(predicates.isNull, [value])

/** Whether there is a value. A filter on it makes the column non-null. */
export const isnotnull = <A extends Operand>(value: A): Test<[A], TrueIfPresent<FactsOf<A>>> =>
  callOf(predicates.isNotNull, [value])
