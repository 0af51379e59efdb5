import type { Expr } from "../../plan/expression.js"
import { generator, type GeneratorOptions } from "../../plan/generators.js"
import type { NullableField } from "../../schema/field-types.js"
import { ColumnBuilder, columnOf } from "../column-builder.js"
import type { Column } from "../column.js"
import { exprOf } from "../operands.js"
import type { NoFacts } from "../types/facts.js"
import type {
  Generated,
  KnownMap,
  PositionedElement,
  PositionedEntry,
} from "../types/generators.js"
import type { AnyField, ElementOf, EntryOf } from "../types/operand.js"
import type { UsesExplode, UsesOf } from "../types/uses.js"

/** A column if the generator makes just one, and else an object of columns. */
function generate(items: unknown, options: GeneratorOptions): unknown {
  const columns = generator(exprOf(items), options)
  if (columns.length === 1) return columnOf(columns[0][1])
  // A caller may want only some of the columns, so the others must not be reported as unused.
  const optional = (expr: Expr): unknown =>
    Object.assign(new ColumnBuilder(expr), { unused: undefined })
  return Object.fromEntries(columns.map(([name, expr]) => [name, optional(expr)]))
}

/**
 * A row for each entry of a map, as the columns `key` and `value`. A row whose map is null or empty
 * is left out.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const Shops = schema({ id: "int", stock: { map: { key: "string", value: "int" } } })
 * const shops = DataFrame.fromRows(Shops, [
 *   { id: 1, stock: new Map([["tea", 4]]) },
 *   { id: 2, stock: new Map() },
 * ])
 * const result = shops.select((c) => ({ id: c.id, ...F.explode(c.stock) }))
 * // DataFrame<{ id: "int"; key: "string"; value: "int" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+---+-----+
 * | id|key|value|
 * +---+---+-----+
 * |  1|tea|    4|
 * +---+---+-----+
 * ```
 */
export function explode<A extends Column<AnyField<"map">>>(
  map: KnownMap<A>,
): Generated<EntryOf<A>, A, false>
/**
 * A row for each element of an array. A row whose array is null or empty is left out.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ id: "int", tags: { array: "string" } }), [
 *   { id: 1, tags: ["a", "b"] },
 *   { id: 2, tags: [] },
 * ])
 * const result = posts.select((c) => ({ id: c.id, tag: F.explode(c.tags) }))
 * // DataFrame<{ id: "int"; tag: "string" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+---+
 * | id|tag|
 * +---+---+
 * |  1|  a|
 * |  1|  b|
 * +---+---+
 * ```
 */
export function explode<A extends Column<AnyField<"array">>>(
  items: A,
): Column<ElementOf<A>, NoFacts, UsesOf<A> | UsesExplode>
export function explode(items: unknown): unknown {
  return generate(items, { outer: false, positions: false })
}

/**
 * As {@link explode}, but a row whose map is null or empty stays, with nulls.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const Shops = schema({ id: "int", stock: { map: { key: "string", value: "int" } } })
 * const shops = DataFrame.fromRows(Shops, [
 *   { id: 1, stock: new Map([["tea", 4]]) },
 *   { id: 2, stock: new Map() },
 * ])
 * const result = shops.select((c) => ({ id: c.id, ...F.explodeOuter(c.stock) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+-----+
 * | id| key|value|
 * +---+----+-----+
 * |  1| tea|    4|
 * |  2|NULL| NULL|
 * +---+----+-----+
 * ```
 */
export function explodeOuter<A extends Column<AnyField<"map">>>(
  map: KnownMap<A>,
): Generated<EntryOf<A>, A, true>
/**
 * As {@link explode}, but a row whose array is null or empty stays, with a null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ id: "int", tags: { array: "string" } }), [
 *   { id: 1, tags: ["a", "b"] },
 *   { id: 2, tags: [] },
 * ])
 * const result = posts.select((c) => ({ id: c.id, tag: F.explodeOuter(c.tags) }))
 * // DataFrame<{ id: "int"; tag: "string?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+
 * | id| tag|
 * +---+----+
 * |  1|   a|
 * |  1|   b|
 * |  2|NULL|
 * +---+----+
 * ```
 */
export function explodeOuter<A extends Column<AnyField<"array">>>(
  items: A,
): Column<NullableField<ElementOf<A>>, NoFacts, UsesOf<A> | UsesExplode>
export function explodeOuter(items: unknown): unknown {
  return generate(items, { outer: true, positions: false })
}

/**
 * As {@link explode}, with each entry's position from 0: the columns `pos`, `key` and `value`.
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
 * await Effect.runPromise(shops.select((c) => ({ ...F.posexplode(c.stock) })).show())
 * ```
 *
 * ```text
 * +---+----+-----+
 * |pos| key|value|
 * +---+----+-----+
 * |  0| tea|    4|
 * |  1|milk| NULL|
 * +---+----+-----+
 * ```
 */
export function posexplode<A extends Column<AnyField<"map">>>(
  map: KnownMap<A>,
): Generated<PositionedEntry<A>, A, false>
/**
 * As {@link explode}, with each element's position from 0: the columns `pos` and `col`. Spread
 * them, or take them apart to give them other names.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ tags: { array: "string" } }), [{ tags: ["a", "b"] }])
 * const result = posts.select((c) => {
 *   const { pos, col } = F.posexplode(c.tags)
 *   return { rank: pos.plus(1), tag: col }
 * })
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+---+
 * |rank|tag|
 * +----+---+
 * |   1|  a|
 * |   2|  b|
 * +----+---+
 * ```
 */
export function posexplode<A extends Column<AnyField<"array">>>(
  items: A,
): Generated<PositionedElement<A>, A, false>
export function posexplode(items: unknown): unknown {
  return generate(items, { outer: false, positions: true })
}

/**
 * As {@link posexplode}, but a row whose map is null or empty stays, with nulls.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const Shops = schema({ id: "int", stock: { map: { key: "string", value: "int" } } })
 * const shops = DataFrame.fromRows(Shops, [
 *   { id: 1, stock: new Map([["tea", 4]]) },
 *   { id: 2, stock: new Map() },
 * ])
 * const result = shops.select((c) => ({ id: c.id, ...F.posexplodeOuter(c.stock) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+----+-----+
 * | id| pos| key|value|
 * +---+----+----+-----+
 * |  1|   0| tea|    4|
 * |  2|NULL|NULL| NULL|
 * +---+----+----+-----+
 * ```
 */
export function posexplodeOuter<A extends Column<AnyField<"map">>>(
  map: KnownMap<A>,
): Generated<PositionedEntry<A>, A, true>
/**
 * As {@link posexplode}, but a row whose array is null or empty stays, with nulls.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const posts = DataFrame.fromRows(schema({ id: "int", tags: { array: "string" } }), [
 *   { id: 1, tags: ["a", "b"] },
 *   { id: 2, tags: [] },
 * ])
 * const result = posts.select((c) => ({ id: c.id, ...F.posexplodeOuter(c.tags) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+----+
 * | id| pos| col|
 * +---+----+----+
 * |  1|   0|   a|
 * |  1|   1|   b|
 * |  2|NULL|NULL|
 * +---+----+----+
 * ```
 */
export function posexplodeOuter<A extends Column<AnyField<"array">>>(
  items: A,
): Generated<PositionedElement<A>, A, true>
export function posexplodeOuter(items: unknown): unknown {
  return generate(items, { outer: true, positions: true })
}
