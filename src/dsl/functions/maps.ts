import { maps } from "../../functions/scalar/maps.js"
import { call } from "../../plan/expression-builders.js"
import { callOf, callWithSubscript, columnOf } from "../column-builder.js"
import { alike } from "../operands.js"
import type { ArrayColumn } from "../types/arrays.js"
import type {
  CreatedMap,
  EntryStruct,
  MapFromEntries,
  PairsProblem,
  Subscript,
} from "../types/maps.js"
import type { BareNull, EntryOf, Operand } from "../types/operand.js"
import type { Unless } from "../types/problem.js"
import type { Propagated } from "../types/results.js"

/**
 * A map of keys and values in turn. It is never null, though its values may be. A key that is null
 * or comes twice is an error.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const films = DataFrame.fromRows(schema({ critics: "int?", users: "int" }), [
 *   { critics: null, users: 8 },
 * ])
 * const result = films.select((c) => ({
 *   scores: F.createMap("critics", c.critics, "users", c.users),
 * }))
 * // DataFrame<{ scores: { map: { key: "string"; value: "int?" } } }>
 * await Effect.runPromise(result.show({ truncate: false }))
 * ```
 *
 * ```text
 * +-----------------------------+
 * |scores                       |
 * +-----------------------------+
 * |{critics -> NULL, users -> 8}|
 * +-----------------------------+
 * ```
 */
export function createMap<
  K extends Operand,
  V extends Operand | BareNull,
  const Rest extends (Operand | BareNull)[],
>(
  key: Unless<PairsProblem<[K, V, ...Rest]>, K>,
  value: V,
  ...others: Rest
): CreatedMap<[K, V, ...Rest]> {
  const given = [key, value, ...others]
  const sides = [0, 1].map((side) => alike(given.filter((_, at) => at % 2 === side)))
  return columnOf(
    call(
      maps.createMap,
      given.map((_, at) => sides[at % 2][at >> 1]),
    ),
  )
}

/**
 * The map of an array of `{ key, value }`, or null if an entry is null. A key that is null or comes
 * twice is an error.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const stock = DataFrame.fromRows(schema({ item: "string", count: "int" }), [
 *   { item: "tea", count: 4 },
 *   { item: "milk", count: 1 },
 * ])
 * const result = stock.agg((c) => ({
 *   counts: F.mapFromEntries(F.collectList(F.struct({ key: c.item, value: c.count }))),
 * }))
 * await Effect.runPromise(result.show({ truncate: false }))
 * ```
 *
 * ```text
 * +---------------------+
 * |counts               |
 * +---------------------+
 * |{tea -> 4, milk -> 1}|
 * +---------------------+
 * ```
 */
export const mapFromEntries = <A extends ArrayColumn<EntryStruct | { readonly type: EntryStruct }>>(
  entries: A,
): MapFromEntries<A> => callOf(maps.mapFromEntries, [entries])

/**
 * The keys of a map, in its order.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const Shops = schema({ stock: { map: { key: "string", value: "int?" } } })
 * const shops = DataFrame.fromRows(Shops, [
 *   {
 *     stock: new Map([
 *       ["tea", 4],
 *       ["milk", null],
 *     ]),
 *   },
 * ])
 * await Effect.runPromise(shops.select((c) => ({ items: F.mapKeys(c.stock) })).show())
 * ```
 *
 * ```text
 * +-----------+
 * |      items|
 * +-----------+
 * |[tea, milk]|
 * +-----------+
 * ```
 */
export const mapKeys = <A extends Operand<"map">>(
  map: A,
): Propagated<{ array: EntryOf<A>["key"] }, [A]> => callOf(maps.mapKeys, [map])

/**
 * The values of a map, in its order.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const Shops = schema({ stock: { map: { key: "string", value: "int?" } } })
 * const shops = DataFrame.fromRows(Shops, [
 *   {
 *     stock: new Map([
 *       ["tea", 4],
 *       ["milk", null],
 *     ]),
 *   },
 * ])
 * const result = shops.select((c) => ({ counts: F.mapValues(c.stock) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+
 * |   counts|
 * +---------+
 * |[4, NULL]|
 * +---------+
 * ```
 */
export const mapValues = <A extends Operand<"map">>(
  map: A,
): Propagated<{ array: EntryOf<A>["value"] }, [A]> => callOf(maps.mapValues, [map])

/**
 * A map as an array of `{ key, value }`, in its order.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const Shops = schema({ stock: { map: { key: "string", value: "int?" } } })
 * const shops = DataFrame.fromRows(Shops, [
 *   {
 *     stock: new Map([
 *       ["tea", 4],
 *       ["milk", null],
 *     ]),
 *   },
 * ])
 * const result = shops.select((c) => ({ entries: F.mapEntries(c.stock) }))
 * await Effect.runPromise(result.show({ truncate: false }))
 * ```
 *
 * ```text
 * +------------------------+
 * |entries                 |
 * +------------------------+
 * |[{tea, 4}, {milk, NULL}]|
 * +------------------------+
 * ```
 */
export const mapEntries = <A extends Operand<"map">>(
  map: A,
): Propagated<{ array: { struct: EntryOf<A> } }, [A]> => callOf(maps.mapEntries, [map])

/**
 * Whether a map has the key, even with a null for its value.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const Shops = schema({ stock: { map: { key: "string", value: "int?" } } })
 * const shops = DataFrame.fromRows(Shops, [
 *   {
 *     stock: new Map([
 *       ["tea", 4],
 *       ["milk", null],
 *     ]),
 *   },
 * ])
 * const result = shops.select((c) => ({
 *   listed: F.mapContainsKey(c.stock, "milk"),
 *   count: c.stock.getItem("milk"),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+-----+
 * |listed|count|
 * +------+-----+
 * |  true| NULL|
 * +------+-----+
 * ```
 */
export const mapContainsKey = <A extends Operand<"map">, B extends Operand>(
  map: A,
  key: Subscript<A, B>,
): Propagated<"boolean", [A, B]> => callWithSubscript(maps.mapContainsKey, map, key)
