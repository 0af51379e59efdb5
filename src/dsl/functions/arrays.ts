import { arraySets } from "../../functions/scalar/array-sets.js"
import { arrays } from "../../functions/scalar/arrays.js"
import type { FieldType } from "../../schema/field-types.js"
import { callOf, callWithSubscript } from "../column-builder.js"
import type { AsInt, Beside } from "../types/advice.js"
import type {
  ArrayColumn,
  ElementBeside,
  ElementIsNullable,
  ElementType,
  SetOf,
} from "../types/arrays.js"
import type { ItemOf, Subscript } from "../types/maps.js"
import type { And, AnyNull, Or } from "../types/nullability.js"
import type { AnyField, Integral, Operand } from "../types/operand.js"
import type { AlwaysNullable, Computed, PartOf, Propagated, Unary } from "../types/results.js"
import { callWithElement } from "./plain-arguments.js"

/**
 * The number of an array's elements or of a map's entries, nulls included.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, null, 3] },
 * ])
 * await Effect.runPromise(exams.withColumn("size", (c) => F.size(c.marks)).show())
 * ```
 *
 * ```text
 * +------------+----+
 * |       marks|size|
 * +------------+----+
 * |[7, NULL, 3]|   3|
 * +------------+----+
 * ```
 */
export const size = <A extends Operand<"array" | "map">>(items: A): Propagated<"int", [A]> =>
  callOf(arrays.size, [items])

/**
 * The element at an index from 0, or null if there is none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ tags: { array: "string" } }), [
 *   { tags: ["a", "b"] },
 *   { tags: [] },
 * ])
 * await Effect.runPromise(posts.withColumn("first", (c) => F.get(c.tags, 0)).show())
 * ```
 *
 * ```text
 * +------+-----+
 * |  tags|first|
 * +------+-----+
 * |[a, b]|    a|
 * |    []| NULL|
 * +------+-----+
 * ```
 */
export const get = <A extends Operand<"array">, B extends Operand<Integral>>(
  items: A,
  index: AsInt<B>,
): AlwaysNullable<ElementType<A>, [A, B]> => callOf(arrays.get, [items, index])

/**
 * The element at a position from 1, or from −1 at the end. Outside the array it is an error. Of a
 * map, it is the value for a key, or null if there is none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ tags: { array: "string" } }), [
 *   { tags: ["a", "b", "c"] },
 * ])
 * const result = posts.withColumns((c) => ({
 *   first: F.elementAt(c.tags, 1),
 *   last: F.elementAt(c.tags, -1),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+-----+----+
 * |     tags|first|last|
 * +---------+-----+----+
 * |[a, b, c]|    a|   c|
 * +---------+-----+----+
 * ```
 */
export const elementAt = <A extends Operand<"array" | "map">, B extends Operand>(
  items: A,
  position: Subscript<A, B>,
): PartOf<ItemOf<A>, [A, B]> => callWithSubscript(arrays.elementAt, items, position)

/**
 * As `elementAt`, but null outside the array.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ tags: { array: "string" } }), [
 *   { tags: ["a", "b"] },
 *   { tags: [] },
 * ])
 * const result = posts.withColumn("first", (c) => F.tryElementAt(c.tags, 1))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+-----+
 * |  tags|first|
 * +------+-----+
 * |[a, b]|    a|
 * |    []| NULL|
 * +------+-----+
 * ```
 */
export const tryElementAt = <A extends Operand<"array" | "map">, B extends Operand>(
  items: A,
  position: Subscript<A, B>,
): AlwaysNullable<FieldType<ItemOf<A>>, [A, B]> =>
  callWithSubscript(arrays.tryElementAt, items, position)

/**
 * Whether the array holds the value. A miss is null if the array holds a null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, 3] },
 *   { marks: [7, null] },
 *   { marks: [7, 8] },
 * ])
 * const result = exams.withColumn("hasThree", (c) => F.arrayContains(c.marks, 3))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+--------+
 * |    marks|hasThree|
 * +---------+--------+
 * |   [7, 3]|    true|
 * |[7, NULL]|    NULL|
 * |   [7, 8]|   false|
 * +---------+--------+
 * ```
 */
export const arrayContains = <A extends Operand<"array">, B extends Operand>(
  items: A,
  value: ElementBeside<A, B>,
): Computed<"boolean", Or<AnyNull<[A, B]>, ElementIsNullable<A>>, [A, B], [A, B]> =>
  callWithElement(arrays.arrayContains, items, value)

/**
 * The first position of the value, counted from 1, or 0 if it is not there.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, null, 3] },
 * ])
 * const result = exams.withColumns((c) => ({
 *   three: F.arrayPosition(c.marks, 3),
 *   nine: F.arrayPosition(c.marks, 9),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------------+-----+----+
 * |       marks|three|nine|
 * +------------+-----+----+
 * |[7, NULL, 3]|    3|   0|
 * +------------+-----+----+
 * ```
 */
export const arrayPosition = <A extends Operand<"array">, B extends Operand>(
  items: A,
  value: ElementBeside<A, B>,
): Propagated<"long", [A, B]> => callWithElement(arrays.arrayPosition, items, value)

/** The smallest element that is not null, or null if there is none. */
export const arrayMin = <A extends Operand<"array">>(
  items: A,
): AlwaysNullable<ElementType<A>, [A]> => callOf(arrays.arrayMin, [items])

/** The largest element that is not null, or null if there is none. */
export const arrayMax = <A extends Operand<"array">>(
  items: A,
): AlwaysNullable<ElementType<A>, [A]> => callOf(arrays.arrayMax, [items])

/**
 * Joins texts with a separator. Nulls are left out, or written as `forNull`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ tags: { array: "string?" } }), [
 *   { tags: ["a", null, "b"] },
 * ])
 * const result = posts.withColumns((c) => ({
 *   skipped: F.arrayJoin(c.tags, "/"),
 *   marked: F.arrayJoin(c.tags, "/", "?"),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------------+-------+------+
 * |        tags|skipped|marked|
 * +------------+-------+------+
 * |[a, NULL, b]|    a/b| a/?/b|
 * +------------+-------+------+
 * ```
 */
export const arrayJoin = <
  A extends ArrayColumn<AnyField<"string">>,
  B extends Operand<"string">,
  Rest extends [] | [forNull: Operand<"string">],
>(
  items: A,
  separator: B,
  ...forNull: Rest
): Propagated<"string", [A, B, ...Rest]> => callOf(arrays.arrayJoin, [items, separator, ...forNull])

/** The first of each element, in order. */
export const arrayDistinct = <A extends Operand<"array">>(items: A): Unary<"same", A> =>
  callOf(arraySets.arrayDistinct, [items])

/**
 * The elements of either array, each once.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const lists = DataFrame.fromRows(schema({ a: { array: "int?" }, b: { array: "int?" } }), [
 *   { a: [1, 1, 2, null], b: [2, 3, null] },
 * ])
 * const result = lists.withColumn("either", (c) => F.arrayUnion(c.a, c.b))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------------+------------+---------------+
 * |              a|           b|         either|
 * +---------------+------------+---------------+
 * |[1, 1, 2, NULL]|[2, 3, NULL]|[1, 2, NULL, 3]|
 * +---------------+------------+---------------+
 * ```
 */
export const arrayUnion = <A extends Operand<"array">, B extends Operand<"array">>(
  left: A,
  right: Beside<A, B>,
): Propagated<SetOf<A, B, Or<ElementIsNullable<A>, ElementIsNullable<B>>>, [A, B]> =>
  callOf(arraySets.arrayUnion, [left, right])

/**
 * The elements of both arrays, each once. Null matches null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const lists = DataFrame.fromRows(schema({ a: { array: "int?" }, b: { array: "int?" } }), [
 *   { a: [1, 1, 2, null], b: [2, 3, null] },
 * ])
 * const result = lists.withColumn("both", (c) => F.arrayIntersect(c.a, c.b))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------------+------------+---------+
 * |              a|           b|     both|
 * +---------------+------------+---------+
 * |[1, 1, 2, NULL]|[2, 3, NULL]|[2, NULL]|
 * +---------------+------------+---------+
 * ```
 */
export const arrayIntersect = <A extends Operand<"array">, B extends Operand<"array">>(
  left: A,
  right: Beside<A, B>,
): Propagated<SetOf<A, B, And<ElementIsNullable<A>, ElementIsNullable<B>>>, [A, B]> =>
  callOf(arraySets.arrayIntersect, [left, right])

/**
 * The elements of `left` that are not in `right`, each once.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const lists = DataFrame.fromRows(schema({ a: { array: "int?" }, b: { array: "int?" } }), [
 *   { a: [1, 1, 2, null], b: [2, 3, null] },
 * ])
 * const result = lists.withColumn("onlyA", (c) => F.arrayExcept(c.a, c.b))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------------+------------+-----+
 * |              a|           b|onlyA|
 * +---------------+------------+-----+
 * |[1, 1, 2, NULL]|[2, 3, NULL]|  [1]|
 * +---------------+------------+-----+
 * ```
 */
export const arrayExcept = <A extends Operand<"array">, B extends Operand<"array">>(
  left: A,
  right: Beside<A, B>,
): Propagated<SetOf<A, B, ElementIsNullable<A>>, [A, B]> =>
  callOf(arraySets.arrayExcept, [left, right])

/**
 * Whether the arrays share a value. If not, it is null when neither is empty and one holds a null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, 3] },
 *   { marks: [7, null] },
 *   { marks: [7, 8] },
 * ])
 * const result = exams.withColumn("overlap", (c) => F.arraysOverlap(c.marks, F.array(3, 4)))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+-------+
 * |    marks|overlap|
 * +---------+-------+
 * |   [7, 3]|   true|
 * |[7, NULL]|   NULL|
 * |   [7, 8]|  false|
 * +---------+-------+
 * ```
 */
export const arraysOverlap = <A extends Operand<"array">, B extends Operand<"array">>(
  left: A,
  right: Beside<A, B>,
): Computed<
  "boolean",
  Or<AnyNull<[A, B]>, Or<ElementIsNullable<A>, ElementIsNullable<B>>>,
  [A, B],
  [A, B]
> => callOf(arraySets.arraysOverlap, [left, right])
