import type { BigDecimal } from "effect/BigDecimal"
import type { Option } from "effect/Option"
import type { FieldNullability, FieldType, KindOfType } from "./field-types.js"

/** The JavaScript value of each kind that has no parts. */
export interface ScalarValues {
  boolean: boolean
  int: number
  long: number
  double: number
  bigint: bigint
  decimal: BigDecimal
  string: string
  binary: Uint8Array
  date: string
  timestamp: Date
}

type NullStyles<Value> = {
  option: Option<Value>
  null: Value | null
  input: Value | Option<Value | null | undefined> | null | undefined
}

/** How a nullable value is written: in a result, in a result for JSON, and in an input row. */
export type ValueStyle = "option" | "null" | "input"

/** The value of a field that is not null, given its type. */
export type PresentValue<T, In extends ValueStyle = "option"> = T extends string
  ? ScalarValues[KindOfType<T> & keyof ScalarValues]
  : T extends { readonly array: infer Element }
    ? readonly ValueOf<Element, In>[]
    : T extends { readonly struct: infer Fields }
      ? In extends "input"
        ? InputRow<Fields>
        : RowOf<Fields, In>
      : T extends { readonly enum: infer Members }
        ? Members
        : never

/** The JavaScript value of a field: `number` for `"int"` and `Option<number>` for `"int?"`. */
export type ValueOf<F, In extends ValueStyle = "option"> = F extends keyof ScalarValues
  ? ScalarValues[F]
  : F extends `${string}?` | { readonly nullable: true }
    ? NullStyles<PresentValue<FieldType<F>, In>>[In]
    : PresentValue<F, In>

/** A row of the fields `S`, with an `Option` in each nullable column. */
export type RowOf<S, In extends ValueStyle = "option"> = S extends unknown
  ? { [K in keyof S]: ValueOf<S[K], In> }
  : never

/** A row of the fields `S`, with `null` for each missing value. */
export type NullableRow<S> = RowOf<S, "null">

type OptionalNames<S> = {
  [K in keyof S]: FieldNullability<S[K]> extends true ? K : never
}[keyof S]

/**
 * An object that lacks a key such as `constructor` still inherits a function under it, and the
 * compiler checks that function against the column.
 */
export type Inherited<K> = K extends keyof typeof Object.prototype
  ? (typeof Object.prototype)[K]
  : never

type InputParts<S, Optional extends keyof S = OptionalNames<S>> = {
  readonly [K in keyof S as Exclude<K, Optional>]: PresentValue<FieldType<S[K]>, "input">
} & { readonly [K in Optional]?: ValueOf<S[K], "input"> | Inherited<K> }

/** A row to load. A nullable column takes a value, an `Option`, `null`, `undefined` or no key. */
export type InputRow<S> = S extends unknown
  ? InputParts<S> extends infer Parts
    ? { [K in keyof Parts]: Parts[K] }
    : never
  : never
