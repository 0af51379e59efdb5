import type { Codec } from "effect/Schema"
import type { FieldType } from "../schema/field-types.js"
import type { RowOf, ValueOf } from "../schema/value-types.js"

/** How JSON holds the value of a field: `number | null` for `"int?"`, `string` for `"bigint"`. */
export type JsonValue<F> = F extends `${string}?` | { readonly type: unknown }
  ? JsonValue<FieldType<F>> | null
  : F extends "boolean"
    ? boolean
    : F extends "int" | "long"
      ? number
      : F extends "double"
        ? number | "NaN" | "Infinity" | "-Infinity"
        : F extends { readonly array: infer Element }
          ? readonly JsonValue<Element>[]
          : F extends { readonly struct: infer Fields }
            ? JsonRow<Fields>
            : F extends { readonly enum: infer Members }
              ? Members
              : F extends { readonly map: { readonly key: infer Key; readonly value: infer Value } }
                ? JsonEntries<Key, Value>
                : string

/** How JSON holds a map with these fields: an object, or a list of entries if the keys have parts. */
type JsonEntries<Key, Value> = Key extends string | { readonly enum: unknown }
  ? { readonly [key: string]: JsonValue<Value> }
  : readonly JsonRow<{ key: Key; value: Value }>[]

/** A row of the fields `S` as JSON holds it. */
export type JsonRow<S> = S extends unknown ? { [K in keyof S]: JsonValue<S[K]> } : never

/** The Effect `Schema` of one column. `fromEffectSchema` turns it back into the field `F`. */
export interface ColumnCodec<F> extends Codec<ValueOf<F>, JsonValue<F>> {
  /** For the compiler only. */
  readonly "~field": F
}

/** An Effect `Schema` that decodes JSON to a row of the fields `S`, and encodes it back. */
export interface RowCodec<S> extends Codec<RowOf<S>, JsonRow<S>> {
  /** Each column's `Schema`, to use in a `Schema.Struct` of your own. */
  readonly fields: { readonly [K in keyof S]: ColumnCodec<S[K]> }
}
