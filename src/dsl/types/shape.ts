// A shape is the type parameter of a frame, such as `{ name: "string"; age: "int?" }`.
//
// A shape that is mapped from the one before it holds on to the whole chain, and the compiler gives
// up at about 50 steps. So each step takes its shape apart into entries, and builds a new one.

import type { NameOf } from "../../schema/field-types.js"

/** One column of a shape. */
export interface Entry<Name, Field> {
  readonly name: Name
  readonly field: Field
}

/**
 * The named columns of `S`, as a union of entries. The conditional keeps the compiler from holding
 * on to `S` as the argument of an alias.
 *
 * - `Entries<{ a: "int"; b: "date" }>` → `Entry<"a", "int"> | Entry<"b", "date">`
 */
export type Entries<S, Names = keyof S> = [Names] extends [infer Known extends keyof S]
  ? { [K in Known]: Entry<K, S[K]> }[Known]
  : never

/**
 * The entries as an object. Intersected with `object`, it is resolved once and not at each look-up.
 *
 * - `FieldsByName<Entry<"a", "int">>` → `object & { a: "int" }`
 */
type FieldsByName<E extends Entry<string, unknown>> = object & { [P in E as P["name"]]: P["field"] }

/**
 * Copies the fields into a plain mapped type. Its `keyof` is free, where that of a remapped type is
 * worked out anew at each use.
 *
 * - `FlatShape<"a", { a: "int" }>` → `{ a: "int" }`
 */
type FlatShape<Names extends string, Fields extends Record<string, unknown>> = {
  [K in Names]: Fields[K]
} & {}

/**
 * The shape that has the given entries.
 *
 * - `Shape<Entry<"a", "int"> | Entry<"b", "date">>` → `{ a: "int"; b: "date" }`
 */
export type Shape<E> = [E] extends [infer All extends Entry<string, unknown>]
  ? FlatShape<All["name"], FieldsByName<All>>
  : never

/**
 * The keys of `S` that these names spell. Either side may be written with a string enum.
 *
 * - `Named<{ a: "int"; b: "date" }, "a" | "x">` → `"a"`
 */
export type Named<S, Names> = `${keyof S & string}` extends keyof S
  ? keyof S & NameOf<Names>
  : Extract<keyof S, NameOf<Names>>

/**
 * The names of `S` but the given ones.
 *
 * - `OtherNames<{ a: "int"; b: "date" }, "a">` → `"b"`
 */
export type OtherNames<S, Names> = [Named<S, Names>] extends [never]
  ? keyof S
  : Exclude<keyof S, NameOf<Names>>

/**
 * {@link WithColumns} for one shape. If a helper's frame may have any columns, the compiler still
 * knows the new ones.
 *
 * - `Merged<{ a: "int" }, { b: "date" }>` → `{ a: "int"; b: "date" }`
 * - `Merged<unknown, { b: "date" }>` → `{ b: "date" } & Record<string, unknown>`
 */
type Merged<S, Changes> = [S] extends [infer Known]
  ? [Known] extends [NonNullable<unknown>]
    ? string extends keyof Known
      ? Changes & { [K in keyof Known as Exclude<K, keyof Changes>]: Known[K] }
      : Shape<Entries<Known, OtherNames<Known, keyof Changes>> | Entries<Changes>>
    : Changes & Record<string, unknown>
  : never

/**
 * The shape `S` with the columns of `Changes` added or replaced.
 *
 * - `WithColumns<{ a: "int"; b: "int" }, { b: "long"; c: "date" }>`
 *   → `{ a: "int"; c: "date"; b: "long" }`
 */
export type WithColumns<S, Changes> = S extends unknown
  ? Changes extends unknown
    ? Merged<S, Changes>
    : never
  : never

/**
 * Each column as an error shows it.
 *
 * - `ColumnLabels<{ age: "int?"; tags: { array: "string" } }>` → `"tags" | "age: int?"`
 */
export type ColumnLabels<S, K = keyof S> = K extends keyof S & string
  ? S[K] extends string
    ? `${K}: ${S[K]}`
    : K
  : never
