import { aggregates } from "../../functions/aggregate/index.js"
import { ignoresNulls, type PickOptions } from "../pick-options.js"
import type { MeanType, NullOnOverflow, SumType } from "../types/aggregates.js"
import type { Numeric, Operand, TypeOf } from "../types/operand.js"
import type { NeedsOneRow } from "../types/results.js"
import { aggregateOf } from "../window-builder.js"
import type { Aggregate } from "../window.js"

/**
 * The number of rows or, given a column, of its values that are not null. NaN counts.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
 * const result = people.agg((c) => ({ rows: F.count(), ages: F.count(c.age) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+----+
 * |rows|ages|
 * +----+----+
 * |   2|   1|
 * +----+----+
 * ```
 */
export const count = (...value: [value?: Operand]): Aggregate<"long", false> =>
  aggregateOf(aggregates.count, value)

/**
 * The number of different values, or combinations of values. A row with any null is left out.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [
 *   { age: 36 },
 *   { age: 36 },
 *   { age: null },
 * ])
 * await Effect.runPromise(people.agg((c) => ({ ages: F.countDistinct(c.age) })).show())
 * ```
 *
 * ```text
 * +----+
 * |ages|
 * +----+
 * |   1|
 * +----+
 * ```
 */
export const countDistinct = (...values: [Operand, ...Operand[]]): Aggregate<"long", false> =>
  aggregateOf(aggregates.countDistinct, values)

/**
 * The number of rows where the condition is true.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [
 *   { age: 36 },
 *   { age: 9 },
 *   { age: null },
 * ])
 * const result = people.agg((c) => ({ adults: F.countIf(c.age.gte(18)) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+
 * |adults|
 * +------+
 * |     1|
 * +------+
 * ```
 */
export const countIf = (condition: Operand<"boolean">): Aggregate<"long", false> =>
  aggregateOf(aggregates.countIf, [condition])

/**
 * The sum of the values that are not null, or null if there are none. Ints add up to a `long`.
 * Overflow is an error: cast a `long` to `bigint` for sums past 2^53.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const sales = DataFrame.fromRows(schema({ shop: "string", units: "int?" }), [
 *   { shop: "north", units: 2 },
 *   { shop: "north", units: null },
 *   { shop: "south", units: null },
 * ])
 * const result = sales.groupBy("shop").agg((c) => ({ total: F.sum(c.units) }))
 * // DataFrame<{ shop: "string"; total: "long?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+-----+
 * | shop|total|
 * +-----+-----+
 * |north|    2|
 * |south| NULL|
 * +-----+-----+
 * ```
 */
export const sum = <A extends Operand<Numeric>>(value: A): NeedsOneRow<SumType<A>, [A]> =>
  aggregateOf(aggregates.sum, [value])

/** As {@link sum}, with each value counted once. */
export const sumDistinct = <A extends Operand<Numeric>>(value: A): NeedsOneRow<SumType<A>, [A]> =>
  aggregateOf(aggregates.sumDistinct, [value])

/**
 * As {@link sum}, but null on overflow. So it is always nullable, except for doubles.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const big = 2n ** 62n
 * const numbers = DataFrame.fromRows(schema({ n: "bigint" }), [{ n: big }, { n: big }])
 * await Effect.runPromise(numbers.agg((c) => ({ total: F.trySum(c.n) })).show())
 * ```
 *
 * ```text
 * +-----+
 * |total|
 * +-----+
 * | NULL|
 * +-----+
 * ```
 */
export const trySum = <A extends Operand<Numeric>>(value: A): NullOnOverflow<SumType<A>, A> =>
  aggregateOf(aggregates.trySum, [value])

/**
 * The mean of the values that are not null, or null if there are none. It is a double, except that
 * the mean of decimals is a decimal with four more digits after the point.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [
 *   { age: 10 },
 *   { age: 20 },
 *   { age: null },
 * ])
 * await Effect.runPromise(people.agg((c) => ({ mean: F.avg(c.age) })).show())
 * ```
 *
 * ```text
 * +----+
 * |mean|
 * +----+
 * |15.0|
 * +----+
 * ```
 */
export const avg = <A extends Operand<Numeric>>(value: A): NeedsOneRow<MeanType<A>, [A]> =>
  aggregateOf(aggregates.avg, [value])

/** The same as {@link avg}. */
export const mean = <A extends Operand<Numeric>>(value: A): NeedsOneRow<MeanType<A>, [A]> =>
  aggregateOf(aggregates.mean, [value])

/**
 * As {@link avg}, but null on overflow. Only decimals overflow, so only theirs is always nullable.
 *
 * ```ts
 * import { BigDecimal, Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const big = BigDecimal.fromBigInt(10n ** 37n)
 * const numbers = DataFrame.fromRows(schema({ n: "decimal(38,0)" }), [{ n: big }, { n: big }])
 * await Effect.runPromise(numbers.agg((c) => ({ mean: F.tryAvg(c.n) })).show())
 * ```
 *
 * ```text
 * +----+
 * |mean|
 * +----+
 * |NULL|
 * +----+
 * ```
 */
export const tryAvg = <A extends Operand<Numeric>>(value: A): NullOnOverflow<MeanType<A>, A> =>
  aggregateOf(aggregates.tryAvg, [value])

/** The least value that is not null, or null if there is none. Strings go by code point. */
export const min = <A extends Operand>(value: A): NeedsOneRow<TypeOf<A>, [A]> =>
  aggregateOf(aggregates.min, [value])

/** The greatest value that is not null, or null if there is none. NaN is above every number. */
export const max = <A extends Operand>(value: A): NeedsOneRow<TypeOf<A>, [A]> =>
  aggregateOf(aggregates.max, [value])

/**
 * The value, null or not, in a row with the least key. Rows with a null key are left out.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
 *   { name: "Ada", age: 36 },
 *   { name: "Bo", age: null },
 *   { name: "Cy", age: 9 },
 * ])
 * const result = people.agg((c) => ({ youngest: F.minBy(c.name, c.age) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +--------+
 * |youngest|
 * +--------+
 * |      Cy|
 * +--------+
 * ```
 */
export const minBy = <A extends Operand, K extends Operand>(
  value: A,
  key: K,
): NeedsOneRow<TypeOf<A>, [A, K]> => aggregateOf(aggregates.minBy, [value, key])

/**
 * The value, null or not, in a row with the greatest key. Rows with a null key are left out.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
 *   { name: "Ada", age: 36 },
 *   { name: "Bo", age: null },
 *   { name: "Cy", age: 9 },
 * ])
 * const result = people.agg((c) => ({ oldest: F.maxBy(c.name, c.age) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+
 * |oldest|
 * +------+
 * |   Ada|
 * +------+
 * ```
 */
export const maxBy = <A extends Operand, K extends Operand>(
  value: A,
  key: K,
): NeedsOneRow<TypeOf<A>, [A, K]> => aggregateOf(aggregates.maxBy, [value, key])

/**
 * The value in the first row, or with `ignoreNulls` the first that is not null. On a cluster only a
 * window's `orderBy` settles which row is first; in a group, use {@link minBy}.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: null }, { age: 36 }])
 * const result = people.agg((c) => ({
 *   first: F.first(c.age),
 *   present: F.first(c.age, { ignoreNulls: true }),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+-------+
 * |first|present|
 * +-----+-------+
 * | NULL|     36|
 * +-----+-------+
 * ```
 */
export const first = <A extends Operand>(
  value: A,
  options: PickOptions = {},
): NeedsOneRow<TypeOf<A>, [A]> =>
  aggregateOf(aggregates.first, [value, ignoresNulls(options, "first")])

/**
 * The value in the last row, or with `ignoreNulls` the last that is not null. Over an ordered
 * window that fills each gap from the row before it.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const prices = DataFrame.fromRows(schema({ day: "int", price: "int?" }), [
 *   { day: 1, price: 10 },
 *   { day: 2, price: null },
 * ])
 * const result = prices.withColumn("filled", (c) =>
 *   F.last(c.price, { ignoreNulls: true }).over({ orderBy: [c.day] }),
 * )
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+-----+------+
 * |day|price|filled|
 * +---+-----+------+
 * |  1|   10|    10|
 * |  2| NULL|    10|
 * +---+-----+------+
 * ```
 */
export const last = <A extends Operand>(
  value: A,
  options: PickOptions = {},
): NeedsOneRow<TypeOf<A>, [A]> =>
  aggregateOf(aggregates.last, [value, ignoresNulls(options, "last")])

/**
 * The commonest value that is not null, or null if there is none. Of several, the least.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int?" }), [
 *   { n: 2 },
 *   { n: 1 },
 *   { n: null },
 *   { n: null },
 * ])
 * await Effect.runPromise(numbers.agg((c) => ({ commonest: F.mode(c.n) })).show())
 * ```
 *
 * ```text
 * +---------+
 * |commonest|
 * +---------+
 * |        1|
 * +---------+
 * ```
 */
export const mode = <A extends Operand>(value: A): NeedsOneRow<TypeOf<A>, [A]> =>
  aggregateOf(aggregates.mode, [value])

/**
 * The values that are not null, as an array. Only a window's `orderBy` settles their order.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [
 *   { age: 36 },
 *   { age: null },
 *   { age: 36 },
 * ])
 * const result = people.agg((c) => ({ ages: F.collectList(c.age) }))
 * // DataFrame<{ ages: { array: "int" } }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +--------+
 * |    ages|
 * +--------+
 * |[36, 36]|
 * +--------+
 * ```
 */
export const collectList = <A extends Operand>(value: A): Aggregate<{ array: TypeOf<A> }, false> =>
  aggregateOf(aggregates.collectList, [value])

/**
 * The different values that are not null, as an array in no particular order.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int?" }), [
 *   { age: 36 },
 *   { age: null },
 *   { age: 36 },
 * ])
 * await Effect.runPromise(people.agg((c) => ({ ages: F.collectSet(c.age) })).show())
 * ```
 *
 * ```text
 * +----+
 * |ages|
 * +----+
 * |[36]|
 * +----+
 * ```
 */
export const collectSet = <A extends Operand>(value: A): Aggregate<{ array: TypeOf<A> }, false> =>
  aggregateOf(aggregates.collectSet, [value])

/**
 * Whether every value that is not null is true. With no such value it is null, not true.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const checks = DataFrame.fromRows(schema({ a: "boolean?", b: "boolean?" }), [
 *   { a: true, b: null },
 *   { a: null, b: null },
 * ])
 * const result = checks.agg((c) => ({ a: F.boolAnd(c.a), b: F.boolAnd(c.b) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+----+
 * |   a|   b|
 * +----+----+
 * |true|NULL|
 * +----+----+
 * ```
 */
export const boolAnd = <A extends Operand<"boolean">>(value: A): NeedsOneRow<"boolean", [A]> =>
  aggregateOf(aggregates.boolAnd, [value])

/**
 * Whether any value is true. With only nulls, or no rows, it is null, not false.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const checks = DataFrame.fromRows(schema({ a: "boolean?", b: "boolean?" }), [
 *   { a: false, b: null },
 *   { a: null, b: null },
 * ])
 * const result = checks.agg((c) => ({ a: F.boolOr(c.a), b: F.boolOr(c.b) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+----+
 * |    a|   b|
 * +-----+----+
 * |false|NULL|
 * +-----+----+
 * ```
 */
export const boolOr = <A extends Operand<"boolean">>(value: A): NeedsOneRow<"boolean", [A]> =>
  aggregateOf(aggregates.boolOr, [value])
