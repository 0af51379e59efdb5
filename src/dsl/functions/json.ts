import { hasProperty } from "effect/Predicate"
import { refuse } from "../../errors.js"
import { fromJson as readingJson } from "../../functions/scalar/from-json.js"
import { json } from "../../functions/scalar/json.js"
import { structType, type DataType } from "../../schema/data-type.js"
import type { FieldSpec } from "../../schema/field-types.js"
import { parseField } from "../../schema/parse.js"
import { fieldsOf, type Schema } from "../../schema/schema.js"
import { callOf } from "../column-builder.js"
import type { JsonTarget, ParsedType } from "../types/json.js"
import type { Operand } from "../types/operand.js"
import type { AlwaysNullable, Propagated } from "../types/results.js"

/**
 * The text of what a path such as `$.a[0].b` finds in JSON, or null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ body: "string" }), [
 *   { body: '{"ids":[7,8]}' },
 *   { body: "{}" },
 * ])
 * const result = events.withColumn("id", (c) => F.getJsonObject(c.body, "$.ids[0]"))
 * // DataFrame<{ body: "string"; id: "string?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------+----+
 * |         body|  id|
 * +-------------+----+
 * |{"ids":[7,8]}|   7|
 * |           {}|NULL|
 * +-------------+----+
 * ```
 */
export const getJsonObject = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  path: B,
): AlwaysNullable<"string", [A, B]> => callOf(json.getJsonObject, [text, path])

/**
 * The number of elements in a JSON array, or null for other text.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ body: "string" }), [
 *   { body: "[7,null]" },
 *   { body: "{}" },
 * ])
 * const result = events.withColumn("length", (c) => F.jsonArrayLength(c.body))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +--------+------+
 * |    body|length|
 * +--------+------+
 * |[7,null]|     2|
 * |      {}|  NULL|
 * +--------+------+
 * ```
 */
export const jsonArrayLength = <A extends Operand<"string">>(text: A): AlwaysNullable<"int", [A]> =>
  callOf(json.jsonArrayLength, [text])

function declaredType(field: unknown): DataType {
  if (hasProperty(field, "fields")) return structType(fieldsOf(field as Schema<unknown>))
  if (!["struct", "array", "map", "type"].some((key) => hasProperty(field, key))) {
    refuse(
      'fromJson takes a schema, or a field such as { struct: { id: "int" } } or { array: "int" }. ' +
        "For one value, use F.getJsonObject.",
    )
  }
  return parseField(field).type
}

/**
 * Reads JSON text as the declared struct, array or map. A part that is missing or of another type
 * is null, and where it is declared non-null, so is the value that holds it.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ body: "string" }), [
 *   { body: '{"id":7}' },
 *   { body: '{"note":"hi"}' },
 * ])
 * const Order = schema({ id: "int", note: "string?" })
 * const result = events.withColumn("order", (c) => F.fromJson(c.body, Order))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------+---------+
 * |         body|    order|
 * +-------------+---------+
 * |     {"id":7}|{7, NULL}|
 * |{"note":"hi"}|     NULL|
 * +-------------+---------+
 * ```
 */
export function fromJson<
  A extends Operand<"string">,
  const Declared extends FieldSpec | { readonly "~shape": unknown; readonly fields: unknown },
>(text: A, field: JsonTarget<Declared, A>): AlwaysNullable<ParsedType<Declared>, [A]> {
  return callOf(readingJson(declaredType(field)), [text])
}

/**
 * The JSON text of a struct, an array or a map. A struct's null fields are left out, and times end
 * at milliseconds.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
 *   { name: "Ada", age: 36 },
 *   { name: "Bo", age: null },
 * ])
 * const result = people.select((c) => ({
 *   json: F.toJson(F.struct({ name: c.name, age: c.age })),
 * }))
 * await Effect.runPromise(result.show({ truncate: false }))
 * ```
 *
 * ```text
 * +-----------------------+
 * |json                   |
 * +-----------------------+
 * |{"name":"Ada","age":36}|
 * |{"name":"Bo"}          |
 * +-----------------------+
 * ```
 */
export const toJson = <A extends Operand<"struct" | "array" | "map">>(
  value: A,
): Propagated<"string", [A]> => callOf(json.toJson, [value])
