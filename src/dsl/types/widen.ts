import type { FieldNullability, FieldOf, FieldType, KindOfType } from "../../schema/field-types.js"
import type { Folded } from "./derived.js"
import type { Or } from "./nullability.js"
import type { Settled } from "./operand.js"

/** For each loose kind, the kinds that widen to it. */
export interface Narrower {
  null: "null"
  boolean: "null" | "boolean"
  binary: "null" | "binary"
  int: "null" | "int"
  long: Narrower["int"] | "long"
  fraction: Narrower["long"] | "fraction"
  bigint: Narrower["fraction"] | "bigint"
  decimal: Narrower["bigint"] | "decimal"
  double: Narrower["decimal"] | "double"
  text: "null" | "text"
  string: Narrower["text"] | "string"
  date: Narrower["text"] | "date"
  timestamp: Narrower["date"] | "timestamp"
  array: "null" | "array"
  struct: "null" | "struct"
  map: "null" | "map"
}

/** A kind, or the kind of a plain value that has not met a column yet. */
export type LooseKind = keyof Narrower

/**
 * For each two kinds, the one that holds both, or `"none"`.
 *
 * - `WiderKinds["int"]["double"]` → `"double"`
 * - `WiderKinds["int"]["date"]` → `"none"`
 */
export type WiderKinds = {
  [A in LooseKind]: {
    [B in LooseKind]: B extends Narrower[A] ? A : A extends Narrower[B] ? B : "none"
  }
}

/**
 * The {@link LooseKind} of a loose type.
 *
 * - `LooseKindOf<{ enum: "a" }>` → `"string"`
 */
export type LooseKindOf<T> = KindOfType<T> & LooseKind

/**
 * Widens two arrays, structs or maps part by part.
 *
 * - `WiderParts<{ array: "int?" }, { array: "long" }>` → `{ array: "long?" }`
 */
type WiderParts<A, B> = A extends "null"
  ? B
  : B extends "null"
    ? A
    : [A, B] extends [{ array: infer Left }, { array: infer Right }]
      ? { array: WiderField<Left, Right> }
      : [A, B] extends [{ struct: infer Left }, { struct: infer Right }]
        ? { struct: { [K in keyof Left]: WiderField<Left[K], Right[K & keyof Right]> } }
        : [A, B] extends [{ map: infer Left }, { map: infer Right }]
          ? { map: { [K in keyof Left]: WiderField<Left[K], Right[K & keyof Right]> } }
          : never

/**
 * The members of the enums among `T`.
 *
 * - `EnumMembers<{ enum: "a" } | "text">` → `"a"`
 */
type EnumMembers<T> = T extends { readonly enum: infer Members } ? Members : never

/**
 * The type that holds all the text types `T`. Enums pool their members, and plain text adds none.
 *
 * - `WiderText<{ enum: "a" } | { enum: "b" } | "text">` → `{ enum: "a" | "b" }`
 * - `WiderText<{ enum: "a" } | "string">` → `"string"`
 */
type WiderText<T> = "string" extends T
  ? "string"
  : EnumMembers<T> extends infer Members
    ? { enum: Members }
    : never

/**
 * The type that holds `A` and `B`, once its kind `K` is known.
 *
 * - `WiderOfKind<"array", { array: "int" }, "null">` → `{ array: "int" }`
 */
type WiderOfKind<K, A, B> = K extends "array" | "struct" | "map"
  ? WiderParts<A, B>
  : K extends "none"
    ? never
    : K extends "string"
      ? WiderText<A | B>
      : K

/**
 * The narrowest type that holds both, or `never`. A computed decimal is a plain `"decimal"`.
 *
 * - `Wider<"int", "decimal(10,2)">` → `"decimal"`
 * - `Wider<"int", "date">` → `never`
 */
export type Wider<A, B> = A extends unknown
  ? B extends unknown
    ? WiderOfKind<WiderKinds[LooseKindOf<A>][LooseKindOf<B>], A, B>
    : never
  : never

/**
 * As {@link Wider}, but two decimals of one precision keep it.
 *
 * - `WiderType<"decimal(10,2)", "decimal(10,2)">` → `"decimal(10,2)"`
 */
export type WiderType<A, B> = A extends B ? (B extends A ? A : Wider<A, B>) : Wider<A, B>

/**
 * The narrowest field that holds both.
 *
 * - `WiderField<"int?", "double">` → `"double?"`
 */
export type WiderField<A, B> = FieldOf<
  WiderType<FieldType<A>, FieldType<B>>,
  Or<FieldNullability<A>, FieldNullability<B>>
>

/**
 * Widens the loose type `T` by each operand in turn.
 *
 * - `LooseCommon<[1, 0.5]>` → `"fraction"`
 */
export type LooseCommon<Args extends readonly unknown[], T = "null"> = FieldType<
  Folded<"wider", Args, T>
>

/**
 * The type that the operands widen to, where plain values fit the columns beside them.
 *
 * - `Common<[1, 0.5]>` → `"double"`
 * - `Common<[Column<"date">, "2024-01-31"]>` → `"date"`
 */
export type Common<Args extends readonly unknown[]> = Settled<LooseCommon<Args>>
