import { isObject } from "effect/Predicate"
import { refuse } from "../../errors.js"
import type { ScalarFunction } from "../../functions/definition.js"
import * as nested from "../../functions/scalar/nested.js"
import { callOf } from "../column-builder.js"
import { ExprHolder } from "../operands.js"
import type { Operand } from "../types/operand.js"
import type { NeverNull } from "../types/results.js"
import type { KnownKeys, StructOf, Zipped } from "../types/structs.js"

function callWithMembers(
  named: (names: readonly string[]) => ScalarFunction,
  members: unknown,
): never {
  if (!isObject(members) || members instanceof ExprHolder) {
    refuse(`F.${named([]).name} takes an object of columns, such as { x: c.x, y: c.y }.`)
  }
  return callOf(named(Object.keys(members)), Object.values(members))
}

/**
 * A struct with a field for each key. It is never null, though its fields may be.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
 *   { name: "Ada", age: 36 },
 *   { name: "Bo", age: null },
 * ])
 * const result = people.select((c) => ({ person: F.struct({ name: c.name, age: c.age }) }))
 * // DataFrame<{ person: { struct: { name: "string"; age: "int?" } } }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+
 * |    person|
 * +----------+
 * | {Ada, 36}|
 * |{Bo, NULL}|
 * +----------+
 * ```
 */
export const struct = <const Members extends Readonly<Record<string, Operand>>>(
  members: KnownKeys<Members>,
): NeverNull<StructOf<Members>, [Members[keyof Members]]> => callWithMembers(nested.struct, members)

/**
 * An array of structs, with a field for each key's elements. Shorter arrays are padded with null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const lists = DataFrame.fromRows(
 *   schema({ ids: { array: "int" }, tags: { array: "string" } }),
 *   [{ ids: [1, 2], tags: ["a"] }],
 * )
 * const result = lists.select((c) => ({ pairs: F.arraysZip({ id: c.ids, tag: c.tags }) }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------------+
 * |              pairs|
 * +-------------------+
 * |[{1, a}, {2, NULL}]|
 * +-------------------+
 * ```
 */
export const arraysZip = <Members extends Readonly<Record<string, Operand<"array">>>>(
  members: KnownKeys<Members>,
): Zipped<Members> => callWithMembers(nested.arraysZip, members)
