import type { NullableField } from "../../schema/field-types.js"
import type { NoFacts } from "./facts.js"
import type { ElementOf, EntryOf, Typed } from "./operand.js"
import type { Unless } from "./problem.js"
import type { Result } from "./results.js"
import type { UsesExplode, UsesOf } from "./uses.js"

/**
 * The columns, with these fields, that exploding the operand `A` makes. `Outer` ones are nullable.
 *
 * - `Generated<{ pos: "int" }, Column<{ array: "int" }, NoFacts, "xs">, true>`
 *   → `{ readonly pos: Column<"int?", NoFacts, UsesExplode | "xs"> }`
 */
export type Generated<Fields, A, Outer> = {
  readonly [K in keyof Fields]: Result<
    Outer extends true ? NullableField<Fields[K]> : Fields[K],
    NoFacts,
    UsesOf<A> | UsesExplode
  >
} & {}

/**
 * The fields that `posexplode` makes of an array.
 *
 * - `PositionedElement<Column<{ array: "date?" }>>` → `{ pos: "int"; col: "date?" }`
 */
export type PositionedElement<A> = { pos: "int"; col: ElementOf<A> }

/**
 * The fields that `posexplode` makes of a map.
 *
 * - `PositionedEntry<Column<{ map: { key: "string"; value: "int?" } }>>`
 *   → `{ pos: "int"; key: "string"; value: "int?" }`
 */
export type PositionedEntry<A> = { pos: "int"; key: EntryOf<A>["key"]; value: EntryOf<A>["value"] }

/**
 * The map operand `A`, unless it is a dynamic column. That fits every type, and is taken for an
 * array.
 *
 * - `KnownMap<Column<never>>` → `"For a map in a dynamic frame, explode its F.mapEntries."`
 */
export type KnownMap<A> = Unless<
  A extends Typed<never> ? "For a map in a dynamic frame, explode its F.mapEntries." : never,
  A
>
