import type { BigDecimal } from "effect/BigDecimal"
import type {
  DecimalName,
  FieldNullability,
  FieldType,
  Kind,
  KindOfType,
} from "../../schema/field-types.js"
import type { ScalarValues } from "../../schema/value-types.js"
import type { Column } from "../column.js"

/** The integer types. */
export type Integral = "int" | "long" | "bigint"

/** The number types, which widen among themselves. */
export type Numeric = Integral | "double" | "decimal"

/** The types of dates and times. A date widens to a timestamp. */
export type Temporal = "date" | "timestamp"

/**
 * Every type of the kind `K`.
 *
 * - `TypesOfKind<"string">` → `"string" | { readonly enum: string }`
 */
type TypesOfKind<K> = K extends "decimal"
  ? K | DecimalName
  : K extends "array"
    ? { readonly array: unknown }
    : K extends "struct"
      ? { readonly struct: unknown }
      : K extends "map"
        ? { readonly map: unknown }
        : K extends "string"
          ? K | { readonly enum: string }
          : K

/**
 * Every spelling of a field of the type `T`, nullable or not.
 *
 * - `FieldsOfType<"int">`
 *   → `"int" | "int?" | { readonly type: "int"; readonly nullable: true | "ifEmpty" }`
 */
type FieldsOfType<T> =
  | T
  | (T extends string ? `${T}?` : never)
  | { readonly type: T; readonly nullable: true | "ifEmpty" }

/**
 * Any field of the given kinds, nullable or not. The kind `"string"` includes enums.
 *
 * - `AnyField<"int">`
 *   → `"int" | "int?" | { readonly type: "int"; readonly nullable: true | "ifEmpty" }`
 */
export type AnyField<K extends Kind = Kind> = FieldsOfType<TypesOfKind<K>>

/**
 * A JavaScript value that stands for a column of the given kinds.
 *
 * - `PlainValue<"string" | "int">` → `string | number`
 */
export type PlainValue<K extends Kind = Kind> = ScalarValues[K & keyof ScalarValues]

/**
 * A column of the given kinds, or a plain value.
 *
 * - `Operand<"int">` → `Column<AnyField<"int">> | number`
 */
export type Operand<K extends Kind = Kind> = Column<AnyField<K>> | PlainValue<K>

/** A null with no type yet: `null` or `F.lit(null)`. */
export type BareNull = null | Typed<"null?">

/** What the compiler knows of a column. Matching this is cheaper than matching {@link Column}. */
export interface Typed<F = unknown, Facts = unknown, Uses = unknown> {
  /** For the compiler only. */
  readonly "~field": F
  /** For the compiler only. */
  readonly "~facts": Facts
  /** For the compiler only. */
  readonly "~uses": Uses
}

/** Each placeholder but the last takes one character, so this is five digits or more. */
type FiveDigits = `${number}${number}${number}${number}${number}`

/**
 * The type of a whole number, from how many digits it has. Past nine it may not fit an int, and
 * past fifteen not a long.
 *
 * - `WholeType<"123">` → `"int"`
 * - `WholeType<"3000000000">` → `"int" | "long"`
 */
type WholeType<Digits> = Digits extends `${FiveDigits}${FiveDigits}`
  ? Digits extends `${FiveDigits}${FiveDigits}${FiveDigits}${number}`
    ? "long" | "fraction"
    : Digits extends `${FiveDigits}${FiveDigits}${number}`
      ? "long"
      : "int" | "long"
  : "int"

/**
 * The loose type of a number. For a plain `number`, only the run time knows which it is.
 *
 * - `NumberType<1.5>` → `"fraction"`
 * - `NumberType<number>` → `"int" | "long" | "fraction"`
 */
type NumberType<N extends number> = `${N}` extends `${bigint}`
  ? WholeType<`${N}` extends `-${infer Digits}` ? Digits : `${N}`>
  : `${N}` extends `${string}.${string}`
    ? "fraction"
    : "int" | "long" | "fraction"

/**
 * An operand's type before it meets others. A plain `"fraction"` is a double and plain `"text"` is
 * a string, except beside an exact number, a date or an enum. A bare null has the type `"null"`.
 *
 * - `LooseTypeOf<Column<"int?">>` → `"int"`
 * - `LooseTypeOf<"a">` → `"text"`
 */
export type LooseTypeOf<A> = A extends Typed
  ? FieldType<A["~field"]>
  : A extends number
    ? NumberType<A>
    : A extends string
      ? "text"
      : A extends boolean
        ? "boolean"
        : A extends null | undefined
          ? "null"
          : A extends bigint
            ? "bigint"
            : A extends BigDecimal
              ? "decimal"
              : A extends Date
                ? "timestamp"
                : "binary"

/**
 * The field of a column, or the loose type of a plain value as a field.
 *
 * - `LooseFieldOf<Column<"int?">>` → `"int?"`
 * - `LooseFieldOf<null>` → `"null?"`
 */
export type LooseFieldOf<A> = A extends Typed
  ? A["~field"]
  : A extends null
    ? "null?"
    : LooseTypeOf<A>

/**
 * The type that a loose type has on its own.
 *
 * - `Settled<"fraction">` → `"double"`
 */
export type Settled<T> = T extends "fraction" ? "double" : T extends "text" ? "string" : T

/**
 * The type of a column or a plain value.
 *
 * - `TypeOf<Column<"int?">>` → `"int"`
 * - `TypeOf<number>` → `"int" | "long" | "double"`
 */
export type TypeOf<A> = Settled<LooseTypeOf<A>>

/**
 * The kind of a column or a plain value.
 *
 * - `KindOf<Column<"decimal(10,2)?">>` → `"decimal"`
 */
export type KindOf<A> = KindOfType<TypeOf<A>>

/**
 * The nullability of a column or a plain value. An argument that is left out adds no nulls.
 *
 * - `NullabilityOf<Column<"int?">>` → `true`
 * - `NullabilityOf<1>` → `false`
 */
export type NullabilityOf<A> = A extends Typed
  ? FieldNullability<A["~field"]>
  : A extends null
    ? true
    : false

/**
 * The field of an array operand's elements.
 *
 * - `ElementOf<Column<{ array: "int?" }>>` → `"int?"`
 */
export type ElementOf<A> = ElementOfType<TypeOf<A>>

/**
 * The field of an array type's elements.
 *
 * - `ElementOfType<{ array: "int?" }>` → `"int?"`
 */
type ElementOfType<T> = T extends { readonly array: infer Element } ? Element : never

/**
 * The fields of a struct operand, by name.
 *
 * - `MembersOf<Column<{ struct: { city: "string?" } }>>` → `{ city: "string?" }`
 */
export type MembersOf<A> = MembersOfType<TypeOf<A>>

/**
 * The fields of a struct type, by name.
 *
 * - `MembersOfType<{ struct: { city: "string?" } }>` → `{ city: "string?" }`
 */
type MembersOfType<T> = T extends { readonly struct: infer Members } ? Members : never

/**
 * The fields of a map operand's keys and values.
 *
 * - `EntryOf<Column<{ map: { key: "string"; value: "int?" } }>>`
 *   → `{ key: "string"; value: "int?" }`
 */
export type EntryOf<A> = EntryOfType<TypeOf<A>>

/**
 * The fields of a map type's keys and values.
 *
 * - `EntryOfType<{ map: { key: "string"; value: "int?" } }>` → `{ key: "string"; value: "int?" }`
 */
type EntryOfType<T> = T extends {
  readonly map: infer Entry extends { key: unknown; value: unknown }
}
  ? Entry
  : never
