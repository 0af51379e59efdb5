import { predicates } from "../../functions/scalar/predicates.js"
import * as expressions from "../../plan/expression-builders.js"
import type {
  FieldNullability,
  FieldOf,
  FieldSpec,
  FieldType,
  NormalField,
} from "../../schema/field-types.js"
import { parseField } from "../../schema/parse.js"
import type { ValueOf } from "../../schema/value-types.js"
import { callOf, columnOf } from "../column-builder.js"
import type { Column } from "../column.js"
import { plainLiteral, typedLiteral } from "../literals.js"
import { exprOf } from "../operands.js"
import type { Checked } from "../types/advice.js"
import type { ConnectedFacts, FactsOf, NoFacts, NotFacts } from "../types/facts.js"
import type { Or } from "../types/nullability.js"
import type {
  BareNull,
  LooseTypeOf,
  NullabilityOf,
  Operand,
  PlainValue,
  Typed,
  TypeOf,
} from "../types/operand.js"
import type { Condition } from "../types/predicates.js"
import type { UsesGrouping, UsesOf } from "../types/uses.js"
import { WhenBuilder, type WhenOf } from "../when.js"

/**
 * A column that holds one value. A whole number is an `int` or a `long`, and any other a `double`.
 * A null takes its type from what stands beside it.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const orders = DataFrame.fromRows(schema({ id: "int" }), [{ id: 1 }])
 * const result = orders.withColumns(() => ({ source: F.lit("web"), rate: F.lit(0.5) }))
 * // DataFrame<{ id: "int"; source: "string"; rate: "double" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+------+----+
 * | id|source|rate|
 * +---+------+----+
 * |  1|   web| 0.5|
 * +---+------+----+
 * ```
 */
export function lit<V extends PlainValue | null>(
  value: Checked<V, [V] extends [null] ? "ok" : V extends null ? "bareNull" : "ok">,
): Column<V extends null ? "null?" : TypeOf<V>, NoFacts, never>
/**
 * Given a field as well, the column has that type, as in `F.lit(null, "int")` and
 * `F.lit(1, "double?")`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const orders = DataFrame.fromRows(schema({ id: "int" }), [{ id: 1 }])
 * const result = orders.withColumns(() => ({
 *   note: F.lit(null, "string"),
 *   rate: F.lit(1, "double"),
 * }))
 * // DataFrame<{ id: "int"; note: "string?"; rate: "double" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---+----+----+
 * | id|note|rate|
 * +---+----+----+
 * |  1|NULL| 1.0|
 * +---+----+----+
 * ```
 */
export function lit<
  const Field extends FieldSpec,
  const V extends ValueOf<NormalField<Field>, "input"> | null,
>(
  value: V,
  field: Field,
): Column<
  FieldOf<
    FieldType<NormalField<Field>>,
    Or<FieldNullability<NormalField<Field>>, NullabilityOf<V>>
  >,
  NoFacts,
  never
>
export function lit(value: unknown, spec?: unknown): unknown {
  if (spec === undefined) return columnOf(plainLiteral(value))
  const { type, nullable } = parseField(spec)
  return columnOf(typedLiteral(value, { type, nullable: nullable || value === null }))
}

/**
 * The value of the first branch whose condition is true. A null condition is not true. Only the
 * rows that reach a branch compute it.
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
 * const result = people.withColumn("group", (c) =>
 *   F.when(c.age.lt(18), "minor").when(c.age.gte(18), "adult").otherwise("unknown"),
 * )
 * // DataFrame<{ age: "int?"; group: "string" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+-------+
 * | age|  group|
 * +----+-------+
 * |  36|  adult|
 * |   9|  minor|
 * |NULL|unknown|
 * +----+-------+
 * ```
 */
export const when = <P extends Operand<"boolean">, V extends Operand | BareNull>(
  condition: P,
  value: V,
): WhenOf<[LooseTypeOf<V>, NullabilityOf<V>, UsesOf<P | V>], Extract<V, string>> =>
  new WhenBuilder([exprOf(condition)], [value]) as never

/**
 * Whether all the conditions hold: false if one is false, else null if one is null. True for none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
 *   { name: "Ada", age: 36 },
 *   { name: "Adam", age: null },
 * ])
 * const parts = ["A", "da"]
 * const result = people.filter((c) =>
 *   F.and(c.age.gte(18), ...parts.map((part) => c.name.contains(part))),
 * )
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+---+
 * |name|age|
 * +----+---+
 * | Ada| 36|
 * +----+---+
 * ```
 */
export const and = <Args extends (Operand<"boolean"> | BareNull)[]>(
  ...conditions: Args
): Condition<Args, ConnectedFacts<"and", Args>> => columnOf(expressions.and(conditions.map(exprOf)))

/**
 * Whether any condition holds: true if one is true, else null if one is null. False for none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const flags = DataFrame.fromRows(schema({ p: "boolean", q: "boolean?" }), [
 *   { p: true, q: null },
 *   { p: false, q: null },
 * ])
 * await Effect.runPromise(flags.withColumn("either", (c) => F.or(c.p, c.q)).show())
 * ```
 *
 * ```text
 * +-----+----+------+
 * |    p|   q|either|
 * +-----+----+------+
 * | true|NULL|  true|
 * |false|NULL|  NULL|
 * +-----+----+------+
 * ```
 */
export const or = <Args extends (Operand<"boolean"> | BareNull)[]>(
  ...conditions: Args
): Condition<Args, ConnectedFacts<"or", Args>> => columnOf(expressions.or(conditions.map(exprOf)))

/**
 * The opposite of a condition. Null stays null, so a filter drops those rows either way.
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
 * await Effect.runPromise(people.filter((c) => F.not(c.age.gte(18))).show())
 * ```
 *
 * ```text
 * +---+
 * |age|
 * +---+
 * |  9|
 * +---+
 * ```
 */
export const not = <A extends Operand<"boolean">>(
  condition: A,
): Condition<[A], NotFacts<FactsOf<A>>> => callOf(predicates.not, [condition])

/**
 * In the `agg` of a rollup or cube, it is 1 in the totals that span this key, and 0 in other rows.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const sales = DataFrame.fromRows(schema({ shop: "string?" }), [
 *   { shop: "north" },
 *   { shop: null },
 * ])
 * const result = sales
 *   .rollup("shop")
 *   .agg((c) => ({ rows: F.count(), isTotal: F.grouping(c.shop) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+----+-------+
 * | shop|rows|isTotal|
 * +-----+----+-------+
 * |north|   1|      0|
 * | NULL|   1|      0|
 * | NULL|   2|      1|
 * +-----+----+-------+
 * ```
 */
export const grouping = <A extends Typed>(
  key: A,
): Column<"int", NoFacts, UsesOf<A> | UsesGrouping> => columnOf(expressions.grouping(exprOf(key)))
