import type { SimpleKind } from "./data-type.js"

/** An exact number, such as `"decimal(10,2)"`: 10 digits, 2 of them after the point. */
export type DecimalName = `decimal(${number},${number})`

/** A type as a schema spells it. */
export type TypeSpec =
  SimpleKind | DecimalName | { readonly array: FieldSpec } | { readonly struct: SchemaSpec }

/** A field as a schema spells it: `"int"`, `"int?"` or `{ type: "int", nullable: true }`. */
export type FieldSpec =
  | TypeSpec
  | `${SimpleKind | DecimalName}?`
  | { readonly type: TypeSpec; readonly nullable: boolean }

/** The fields of a schema or a struct, by name. */
export interface SchemaSpec {
  readonly [name: string]: FieldSpec
}

/** A type without its parameters. */
export type Kind = SimpleKind | "decimal" | "array" | "struct"

/** The kind of a type: `"decimal"` for `"decimal(10,2)"`. */
export type KindOfType<T> = T extends SimpleKind
  ? T
  : T extends string
    ? T extends `decimal${string}`
      ? "decimal"
      : T
    : T extends { readonly array: unknown }
      ? "array"
      : "struct"

/**
 * Whether a value can be null. `boolean` means that only the run time knows, and `"ifEmpty"` is
 * for an aggregate that is null only where its group or frame may have no rows.
 */
export type Nullability = boolean | "ifEmpty"

/** A field's type: `"int"` for `"int?"`. */
export type FieldType<F> = F extends `${infer T}?`
  ? T
  : F extends { readonly type: infer T }
    ? T
    : F

/** A field's {@link Nullability}: `true` for `"int?"`. */
export type FieldNullability<F> = F extends `${string}?`
  ? true
  : F extends { readonly nullable: infer N }
    ? N
    : false

/** The field of a type and a nullability, in its shortest spelling. */
export type FieldOf<T, N> = N extends false
  ? T
  : N extends true
    ? T extends string
      ? `${T}?`
      : { type: T; nullable: true }
    : { type: T; nullable: N }

/** The same field, made nullable. */
export type NullableField<F> = FieldOf<FieldType<F>, true>

/** A key as a column name: `"2020"` for the number 2020, and `"id"` for an enum's `Id = "id"`. */
export type NameOf<Key> = Key extends string | number ? `${Key}` : Key

type NormalType<T> = T extends string
  ? T
  : T extends { readonly array: infer Element }
    ? { array: NormalField<Element> }
    : T extends { readonly struct: infer Fields }
      ? { struct: NormalFields<Fields> }
      : never

/** A field in its shortest spelling, so that equal fields are equal types. */
export type NormalField<F> = F extends string
  ? F
  : F extends { readonly type: infer T; readonly nullable: infer N }
    ? FieldOf<NormalType<T>, N>
    : NormalType<F>

/** Each field in its shortest spelling. Names are remapped only if need be, as that slows `keyof`. */
export type NormalFields<Spec> = Spec extends unknown
  ? keyof Spec extends string
    ? { -readonly [K in keyof Spec]: NormalField<Spec[K]> }
    : { -readonly [K in keyof Spec as NameOf<K>]: NormalField<Spec[K]> }
  : never

/** A shape as `schema` takes it. A computed decimal has its digits there. */
export type SpecOf<S> = { readonly [K in keyof S]: FieldSpecOf<S[K]> }

/** A field of a shape as `schema` takes it. */
export type FieldSpecOf<F> = F extends `decimal${infer Mark extends "" | "?"}`
  ? `${DecimalName}${Mark}`
  : F extends object
    ? SpecOf<F>
    : F
