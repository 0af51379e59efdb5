import type { Option, Some } from "effect/Option"
import type { DecimalName, FieldSpec, FieldType, NonLiteral } from "./field-types.js"
import type { ScalarValues } from "./value-types.js"

// The fields that can hold the properties of a type from elsewhere, such as an ORM's row.

type Present<Value> =
  Value extends Option<unknown>
    ? Value extends Some<infer Inner>
      ? NonNullable<Inner>
      : never
    : NonNullable<Value>

type ScalarsHolding<Value, K = keyof ScalarValues> = K extends keyof ScalarValues
  ? [Value] extends [ScalarValues[K]]
    ? K extends "decimal"
      ? DecimalName
      : K
    : never
  : never

type MapHolding<Key, Value> = {
  readonly map: { readonly key: TypesHolding<Key>; readonly value: FieldHolding<Value> }
}

type TypesHolding<Value> = [ScalarsHolding<Value>] extends [never]
  ? [Value] extends [readonly (infer Element)[]]
    ? { readonly array: FieldHolding<Element> }
    : [Value] extends [ReadonlyMap<infer Key, infer Item>]
      ? MapHolding<Key, Item>
      : [Value] extends [object]
        ? | { readonly struct: SpecFor<Value> }
          | (string extends keyof Value ? MapHolding<string, Value[keyof Value]> : never)
        : never
  : ScalarsHolding<Value> | ([Value] extends [string] ? { readonly enum: readonly Value[] } : never)

/** An enum or a map may have `nullable` beside it. */
type ShortField<T, N> = T extends { readonly enum: infer List }
  ? { readonly enum: List; readonly nullable: N }
  : T extends { readonly map: infer Parts }
    ? { readonly map: Parts; readonly nullable: N }
    : never

type FieldsOfType<T, MayBeNull> = MayBeNull extends true
  ? `${T & string}?` | { readonly type: T; readonly nullable: true } | ShortField<T, true>
  : T | `${T & string}?` | { readonly type: T; readonly nullable: boolean } | ShortField<T, boolean>

/** The fields that hold a property: `FieldHolding<string | null>` has `"string?"` and `"date?"`. */
export type FieldHolding<Value> = unknown extends Value
  ? FieldSpec
  : FieldsOfType<
      TypesHolding<Present<Value>>,
      [Extract<Value, Option<unknown> | null | undefined>] extends [never] ? false : true
    >

/** Fields for some of the properties of the type `Row`. */
export type SpecFor<Row> = { readonly [K in keyof Row]?: FieldHolding<Row[K]> }

/** The keys of `Spec` that `Row` lacks, and `{ unlisted: "x" }` for each value that an enum lacks. */
export type StrayKeys<Spec, Row> = unknown extends Row
  ? never
  : {
      [K in keyof Spec]: K extends keyof Row ? StrayInside<Spec[K], Present<Row[K]>> : K
    }[keyof Spec]

/** As {@link StrayKeys}, inside one field. */
export type StrayInside<Field, Value> = [Field] extends [string]
  ? never
  : FieldType<Field> extends { readonly array: infer Element }
    ? [Value] extends [readonly (infer Item)[]]
      ? StrayInside<Element, Present<Item>>
      : never
    : FieldType<Field> extends { readonly struct: infer Members }
      ? StrayKeys<Members, Value>
      : FieldType<Field> extends { readonly enum: readonly (infer Listed)[] }
        ? Unlisted<Exclude<Value, Listed | NonLiteral<Value>>>
        : [FieldType<Field>, Value] extends [
              { readonly map: { readonly key: infer KeyField; readonly value: infer ItemField } },
              ReadonlyMap<infer Key, infer Item>,
            ]
          ? StrayInside<KeyField, Key> | StrayInside<ItemField, Present<Item>>
          : never

type Unlisted<Value> = Value extends string ? { unlisted: Value } : never
