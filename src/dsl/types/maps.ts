import type {
  FieldNullability,
  FieldOf,
  FieldType,
  NullableField,
} from "../../schema/field-types.js"
import type { Checked, Fits, PositionVerdict } from "./advice.js"
import type { MemberChecked, StrayText } from "./enums.js"
import type { AnyNull, Or } from "./nullability.js"
import type { ElementOf, EntryOf, LooseTypeOf, Typed, TypeOf } from "./operand.js"
import type { FirstProblem } from "./problem.js"
import type { Computed, NeverNull } from "./results.js"
import type { Common } from "./widen.js"

/**
 * Every other operand, from the first.
 *
 * - `KeysAmong<["a", 1, "b", 2]>` → `["a", "b"]`
 */
export type KeysAmong<Args> = Args extends readonly [infer Key, unknown, ...infer Rest]
  ? [Key, ...KeysAmong<Rest>]
  : []

/**
 * Every other operand, from the second.
 *
 * - `ValuesAmong<["a", 1, "b", 2]>` → `[1, 2]`
 */
export type ValuesAmong<Args> = Args extends readonly [unknown, infer Value, ...infer Rest]
  ? [Value, ...ValuesAmong<Rest>]
  : []

/**
 * Why the operands do not come in pairs.
 *
 * - `PairCountProblem<["a", 1]>` → `never`
 * - `PairCountProblem<["a"]>`
 *   → `"F.createMap takes a value after each key, all written out. For a Map, write F.lit(value, type)."`
 */
export type PairCountProblem<Args> = Args extends readonly [unknown, unknown, ...infer Rest]
  ? PairCountProblem<Rest>
  : Args extends readonly []
    ? never
    : "F.createMap takes a value after each key, all written out. For a Map, write F.lit(value, type)."

/**
 * Why the keys, or the values, of a map have no type in common.
 *
 * - `CommonProblem<[1, "a"], "keys">`
 *   → `"The keys of a map need a type in common. Convert one with cast."`
 */
type CommonProblem<Args extends readonly unknown[], What extends string> = [Common<Args>] extends [
  never,
]
  ? `The ${What} of a map need a type in common. Convert one with cast.`
  : [Common<Args>] extends ["null"]
    ? "A bare null has no type. Give it one, as in F.lit(null, 'int')."
    : `The enum among the ${What} has no member '${StrayText<LooseTypeOf<Args[number]>, Args[number]> & string}'.`

/**
 * Why the operands are not the keys and values of one map. Dynamic columns are left to the run
 * time.
 *
 * - `PairsProblem<["a", 1, "b", true]>`
 *   → `"The values of a map need a type in common. Convert one with cast."`
 */
export type PairsProblem<Args extends readonly unknown[]> = FirstProblem<
  PairCountProblem<Args>,
  [Extract<Args[number], Typed<never>>] extends [never]
    ? CommonProblem<KeysAmong<Args>, "keys"> | CommonProblem<ValuesAmong<Args>, "values">
    : never
>

/**
 * The result of `createMap`.
 *
 * - `CreatedMap<["a", 1, "b", null]>`
 *   → `Column<{ map: { key: "string"; value: "int?" } }, NoFacts, never>`
 */
export type CreatedMap<Args extends readonly unknown[]> = NeverNull<
  {
    map: {
      key: Common<KeysAmong<Args>>
      value: FieldOf<Common<ValuesAmong<Args>>, AnyNull<ValuesAmong<Args>>>
    }
  },
  Args
>

/** The struct that `mapFromEntries` takes. */
export interface EntryStruct {
  readonly struct: { readonly key: unknown; readonly value: unknown }
}

/**
 * The map whose entries are structs of the type `T`.
 *
 * - `MapOfEntry<{ struct: { key: "string?"; value: "int?" } }>`
 *   → `{ map: { key: "string"; value: "int?" } }`
 */
type MapOfEntry<T> = T extends EntryStruct
  ? { map: { key: FieldType<T["struct"]["key"]>; value: T["struct"]["value"] } }
  : never

/**
 * The result of `mapFromEntries`, which is null also where an entry is.
 *
 * - `MapFromEntries<Column<{ array: { struct: { key: "string"; value: "int" } } }>>`
 *   → `Column<{ map: { key: "string"; value: "int" } }>`
 */
export type MapFromEntries<A> = Computed<
  MapOfEntry<FieldType<ElementOf<A>>>,
  Or<AnyNull<[A]>, FieldNullability<ElementOf<A>>>,
  [A],
  [A]
>

/**
 * The field of a lookup in an array or a map of the type `T`. A map may lack the key.
 *
 * - `ItemOfType<{ map: { key: "string"; value: "int" } }>` → `"int?"`
 */
type ItemOfType<T> = T extends { readonly array: infer Element }
  ? Element
  : T extends { readonly map: { readonly value: infer Value } }
    ? NullableField<Value>
    : never

/**
 * The field of what a lookup finds in the array or map operand `A`.
 *
 * - `ItemOf<Column<{ array: "int" }>>` → `"int"`
 */
export type ItemOf<A> = ItemOfType<TypeOf<A>>

/**
 * Whether the operand `B` can be a key or a position for the type `T`.
 *
 * - `SubscriptVerdict<{ array: "int" }, "a">` → `"notInt"`
 */
type SubscriptVerdict<T, B> = T extends { readonly map: infer Entry }
  ? Entry extends { readonly key: infer Key }
    ? Fits<Key, LooseTypeOf<B>, "ok">
    : "ok"
  : PositionVerdict<B>

/**
 * The operand `B`, if it can be a position in the array `A`, or a key of the map `A`.
 *
 * - `Subscript<Column<{ map: { key: "string"; value: "int" } }>, "a">` → `"a"`
 * - `Subscript<Column<{ array: "int" }>, "a">` → `Advice["notInt"]`
 */
export type Subscript<A, B> = MemberChecked<
  EntryOf<A>["key"],
  B,
  Checked<B, SubscriptVerdict<TypeOf<A>, B>>
>
