import type { SimpleKind } from "./data-type.js"

/** An exact number, such as `"decimal(10,2)"`: 10 digits, 2 of them after the point. */
export type DecimalName = `decimal(${number},${number})`

/** The type of a map's keys, which are never null and are no maps themselves. */
export type KeySpec =
  | SimpleKind
  | DecimalName
  | { readonly enum: readonly string[] }
  | { readonly array: FieldSpec }
  | { readonly struct: SchemaSpec }

/** A type as a schema spells it. */
export type TypeSpec =
  KeySpec | { readonly map: { readonly key: KeySpec; readonly value: FieldSpec } }

/** A field as a schema spells it: `"int"`, `"int?"` or `{ type: "int", nullable: true }`. */
export type FieldSpec =
  | TypeSpec
  | `${SimpleKind | DecimalName}?`
  | { readonly type: TypeSpec; readonly nullable: boolean }
  | { readonly enum: readonly string[]; readonly nullable: boolean }
  | {
      readonly map: { readonly key: KeySpec; readonly value: FieldSpec }
      readonly nullable: boolean
    }

/** The fields of a schema or a struct, by name. */
export interface SchemaSpec {
  readonly [name: string]: FieldSpec
}

/** A type without its parameters. */
export type Kind = SimpleKind | "decimal" | "array" | "struct" | "map"

/** The kind of a type: `"decimal"` for `"decimal(10,2)"`, and `"string"` for an enum. */
export type KindOfType<T> = T extends SimpleKind
  ? T
  : T extends string
    ? T extends `decimal${string}`
      ? "decimal"
      : T
    : T extends { readonly array: unknown }
      ? "array"
      : T extends { readonly enum: unknown }
        ? "string"
        : T extends { readonly map: unknown }
          ? "map"
          : "struct"

/** To the compiler, an enum whose members it does not know is a string, as in `AnyField<"string">`. */
type KnownType<T> = T extends { readonly enum: infer Members }
  ? string extends Members
    ? "string"
    : T
  : T

/** A field's type: `"int"` for `"int?"`. */
export type FieldType<F> = F extends `${infer T}?`
  ? T
  : F extends string
    ? F
    : KnownType<F extends { readonly type: infer T } ? T : F>

/**
 * Whether a field can be null: `true` for `"int?"`. `boolean` means that only the run time knows, and
 * `"ifEmpty"` is for an aggregate that is null only where its group or frame may have no rows.
 */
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

/** The members that stand for many names, such as `string` and `` `x${number}` ``. */
export type NonLiteral<Name> = Name extends string
  ? Record<never, never> extends Record<Name, 1>
    ? Name
    : never
  : never

/** An enum's list becomes a union, which has no order: `{ enum: "a" | "b" }` for `{ enum: ["b", "a"] }`. */
type NormalType<T> = T extends string
  ? T
  : T extends { readonly array: infer Element }
    ? { array: NormalField<Element> }
    : T extends { readonly struct: infer Fields }
      ? { struct: NormalFields<Fields> }
      : T extends { readonly enum: readonly (infer Members)[] }
        ? KnownType<{ enum: Members }>
        : T extends { readonly map: { readonly key: infer Key; readonly value: infer Value } }
          ? { map: { key: NormalField<Key>; value: NormalField<Value> } }
          : never

/** The `nullable` beside an enum or a map, which may be left out: `boolean` for `{ nullable?: true }`. */
type NullableBeside<F> = "nullable" extends keyof F
  ? Exclude<F["nullable"], undefined> | (undefined extends F["nullable"] ? false : never)
  : false

/** A field in its shortest spelling, so that equal fields are equal types. */
export type NormalField<F> = F extends string
  ? F
  : F extends { readonly type: infer T; readonly nullable: infer N }
    ? FieldOf<NormalType<T>, N>
    : F extends { readonly enum: unknown } | { readonly map: unknown }
      ? FieldOf<NormalType<F>, NullableBeside<F>>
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
  : F extends { readonly enum: infer Members }
    ? { readonly enum: readonly Members[] }
    : F extends { readonly struct: infer Fields }
      ? { readonly struct: SpecOf<Fields> }
      : F extends object
        ? SpecOf<F>
        : F

/**
 * Why the compiler cannot take an enum in the spec `F`: a sentence for `{ array: { enum: string[] } }`.
 * A spec as wide as `TypeSpec` is let through, as looking into it would recurse for ever.
 */
export type EnumProblem<F> = TypeSpec extends F
  ? never
  : F extends string
    ? never
    : F extends { readonly enum: readonly (infer Members)[] }
      ? F extends { readonly type: unknown }
        ? "An enum takes no 'type' beside it. Write { enum: [...] }."
        : [Members] extends [never]
          ? "An enum needs at least one member."
          : [NonLiteral<Members>] extends [never]
            ? never
            : "The compiler must know an enum's members. Write them in place, add `as const`, or use schema.dynamic."
      : F extends { readonly type: infer Inner } | { readonly array: infer Inner }
        ? EnumProblem<Inner>
        : F extends { readonly struct: infer Fields }
          ? string extends keyof Fields
            ? never
            : EnumProblem<Fields[keyof Fields]>
          : F extends { readonly map: infer Parts }
            ? KeySpec extends Parts[keyof Parts]
              ? never
              : EnumProblem<Parts[keyof Parts]>
            : never
