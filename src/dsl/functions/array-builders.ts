import { arrayBuilders } from "../../functions/scalar/array-builders.js"
import * as nested from "../../functions/scalar/nested.js"
import type { FieldOf } from "../../schema/field-types.js"
import { callAlike, callOf } from "../column-builder.js"
import type { AsInt, Given, Like } from "../types/advice.js"
import type {
  AllBeside,
  AllMembers,
  ArrayColumn,
  AtLeastOne,
  ElementBeside,
  ElementIsNullable,
  ElementType,
  ElementWith,
  SequenceType,
  SpreadOperands,
} from "../types/arrays.js"
import type { AnyNull, Or } from "../types/nullability.js"
import type {
  AnyField,
  BareNull,
  Integral,
  NullabilityOf,
  Operand,
  TypeOf,
} from "../types/operand.js"
import type { Computed, Concatenated, NeverNull, Propagated, Unary } from "../types/results.js"
import type { Common } from "../types/widen.js"
import { asDate, callWithElement } from "./plain-arguments.js"

/**
 * An array of the values, widened to one type. It is never null, though its elements may be.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const pairs = DataFrame.fromRows(schema({ a: "int?", b: "double" }), [{ a: null, b: 1.5 }])
 * const result = pairs.select((c) => ({ both: F.array(c.a, c.b) }))
 * // DataFrame<{ both: { array: "double?" } }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----------+
 * |       both|
 * +-----------+
 * |[NULL, 1.5]|
 * +-----------+
 * ```
 */
export const array = <A extends Operand, const Rest extends (Like<A> | BareNull)[]>(
  first: A,
  ...others: AllMembers<A, Rest>
): NeverNull<{ array: FieldOf<Common<[A, ...Rest]>, AnyNull<[A, ...Rest]>> }, [A, ...Rest]> =>
  callAlike(nested.array, [first, ...others])

/**
 * Joins texts, bytes or arrays end to end. One null makes it null; `concatWs` skips nulls.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ first: "string", last: "string?" }), [
 *   { first: "Ada", last: "King" },
 *   { first: "Bo", last: null },
 * ])
 * const result = people.withColumn("name", (c) => F.concat(c.first, " ", c.last))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+----+--------+
 * |first|last|    name|
 * +-----+----+--------+
 * |  Ada|King|Ada King|
 * |   Bo|NULL|    NULL|
 * +-----+----+--------+
 * ```
 */
export function concat<
  A extends Operand<"string" | "binary" | "array">,
  Rest extends Operand<"string" | "binary" | "array">[],
>(first: A, ...others: AllBeside<A, Rest>): Concatenated<[A, ...Rest]>
export function concat<const Args extends readonly Given[]>(
  ...values: SpreadOperands<
    Args,
    Operand<"string" | "binary" | "array">,
    AllBeside<Args[number], Args>
  >
): Concatenated<AtLeastOne<Args>>
export function concat(...values: unknown[]): unknown {
  return callOf(arrayBuilders.concat, values)
}

/** The characters of text, or the elements of an array, from last to first. */
export const reverse = <A extends Operand<"string" | "array">>(value: A): Unary<"remade", A> =>
  callOf(arrayBuilders.reverse, [value])

/**
 * Sorts the elements: ascending with nulls first, or descending with nulls last.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, null, 3] },
 * ])
 * const result = exams.withColumns((c) => ({
 *   up: F.sortArray(c.marks),
 *   down: F.sortArray(c.marks, false),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------------+------------+------------+
 * |       marks|          up|        down|
 * +------------+------------+------------+
 * |[7, NULL, 3]|[NULL, 3, 7]|[7, 3, NULL]|
 * +------------+------------+------------+
 * ```
 */
export const sortArray = <A extends Operand<"array">>(
  items: A,
  ascending = true,
): Unary<"same", A> => callOf(arrayBuilders.sortArray, [items, ascending])

/**
 * Sorts the elements in ascending order, with nulls last.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, null, 3] },
 * ])
 * const result = exams.withColumn("sorted", (c) => F.arraySort(c.marks))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------------+------------+
 * |       marks|      sorted|
 * +------------+------------+
 * |[7, NULL, 3]|[3, 7, NULL]|
 * +------------+------------+
 * ```
 */
export const arraySort = <A extends Operand<"array">>(items: A): Unary<"same", A> =>
  callOf(arrayBuilders.arraySort, [items])

/**
 * `count` elements from `start`, which counts from 1, or from −1 at the end.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ tags: { array: "string" } }), [
 *   { tags: ["a", "b", "c"] },
 * ])
 * const result = posts.withColumns((c) => ({
 *   head: F.slice(c.tags, 1, 2),
 *   tail: F.slice(c.tags, -1, 1),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+------+----+
 * |     tags|  head|tail|
 * +---------+------+----+
 * |[a, b, c]|[a, b]| [c]|
 * +---------+------+----+
 * ```
 */
export const slice = <
  A extends Operand<"array">,
  B extends Operand<Integral>,
  C extends Operand<Integral>,
>(
  items: A,
  start: AsInt<B>,
  count: AsInt<C>,
): Unary<"same", A, [B, C]> => callOf(arrayBuilders.slice, [items, start, count])

/**
 * Joins an array of arrays into one. It is null if any of them is.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const grids = DataFrame.fromRows(schema({ rows: { array: { array: "int" } } }), [
 *   { rows: [[1, 2], [3]] },
 * ])
 * await Effect.runPromise(grids.withColumn("cells", (c) => F.flatten(c.rows)).show())
 * ```
 *
 * ```text
 * +-------------+---------+
 * |         rows|    cells|
 * +-------------+---------+
 * |[[1, 2], [3]]|[1, 2, 3]|
 * +-------------+---------+
 * ```
 */
export const flatten = <A extends ArrayColumn<AnyField<"array">>>(
  lists: A,
): Computed<ElementType<A>, Or<NullabilityOf<A>, ElementIsNullable<A>>, [A], [A]> =>
  callOf(arrayBuilders.flatten, [lists])

/**
 * The integers or dates from `start` to `stop`, both included, in steps of 1, −1 or `step`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 5 }])
 * const result = numbers.withColumns((c) => ({
 *   odd: F.sequence(1, c.n, 2),
 *   down: F.sequence(c.n, 3),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+---------+---------+
 * |  n|      odd|     down|
 * +---+---------+---------+
 * |  5|[1, 3, 5]|[5, 4, 3]|
 * +---+---------+---------+
 * ```
 */
export const sequence = <
  Args extends
    | [start: Operand<Integral>, stop: Operand<Integral>]
    | [start: Operand<Integral>, stop: Operand<Integral>, step: Operand<Integral>]
    | [start: Operand<"date">, stop: Operand<"date">]
    | [start: Operand<"date">, stop: Operand<"date">, days: Operand<"int">],
>(
  ...args: Args
): Propagated<{ array: SequenceType<Args> }, Args> =>
  callOf(arrayBuilders.sequence, args.map(asDate))

/** An array that holds the value `count` times. */
export const arrayRepeat = <A extends Operand, B extends Operand<Integral>>(
  value: A,
  count: AsInt<B>,
): Computed<{ array: FieldOf<TypeOf<A>, NullabilityOf<A>> }, NullabilityOf<B>, [A, B], [B]> =>
  callOf(arrayBuilders.arrayRepeat, [value, count])

/** The array with the value, which may be null, at its end. */
export const arrayAppend = <A extends Operand<"array">, B extends Given>(
  items: A,
  value: ElementBeside<A, B>,
): Computed<{ array: ElementWith<A, B, NullabilityOf<B>> }, NullabilityOf<A>, [A, B], [A]> =>
  callWithElement(arrayBuilders.arrayAppend, items, value)

/** The array with the value, which may be null, at its start. */
export const arrayPrepend = <A extends Operand<"array">, B extends Given>(
  items: A,
  value: ElementBeside<A, B>,
): Computed<{ array: ElementWith<A, B, NullabilityOf<B>> }, NullabilityOf<A>, [A, B], [A]> =>
  callWithElement(arrayBuilders.arrayPrepend, items, value)

/** The array without the elements that equal the value. */
export const arrayRemove = <A extends Operand<"array">, B extends Operand>(
  items: A,
  value: ElementBeside<A, B>,
): Propagated<{ array: ElementWith<A, B, false> }, [A, B]> =>
  callWithElement(arrayBuilders.arrayRemove, items, value)

/**
 * The array without its nulls, so that its elements are non-null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, null, 3] },
 * ])
 * const result = exams.select((c) => ({ present: F.arrayCompact(c.marks) }))
 * // DataFrame<{ present: { array: "int" } }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+
 * |present|
 * +-------+
 * | [7, 3]|
 * +-------+
 * ```
 */
export const arrayCompact = <A extends Operand<"array">>(
  items: A,
): Propagated<{ array: ElementType<A> }, [A]> => callOf(arrayBuilders.arrayCompact, [items])
