import type { FieldType, NameOf, NonLiteral, NullableField } from "../../schema/field-types.js"
import type { FieldsFor } from "./callbacks.js"
import type { AllMembersChecked } from "./enums.js"
import type { Holdable } from "./missing.js"
import type { Choices, FixedListAdvice, IsFixed, IsUnion, Picked, SetsOfKind } from "./names.js"
import type { Numeric, Typed } from "./operand.js"
import type { Expecting, Unless } from "./problem.js"
import type { Entries, Named, Shape, WithColumns } from "./shape.js"
import type { WiderField } from "./widen.js"

/** A value that can name a column of a pivot. */
export type PivotValue = string | number | bigint | boolean | null

/**
 * The values of a pivot, as the names of its columns.
 *
 * - `Labels<[2024, null]>` → `["2024", "null"]`
 */
type Labels<Values> = { [I in keyof Values]: `${Values[I] & PivotValue}` }

/**
 * The values of a pivot on a column with the field `F`.
 *
 * - `PivotValues<"int", [2023, 2024]>` → `[2023, 2024]`
 */
export type PivotValues<F, Values extends readonly PivotValue[]> = Unless<
  IsFixed<Values> extends true
    ? [NonLiteral<`${Values[number]}`>] extends [never]
      ? never
      : FixedListAdvice
    : FixedListAdvice,
  FieldType<F> extends string ? Values : AllMembersChecked<Typed<F>, Values[number], Values>
> &
  NoInfer<Expecting<readonly ((Holdable<F> & PivotValue) | null)[], Values, unknown>>

/**
 * The columns of a pivot, for the labels in `Sets`. With several aggregates, each name has the
 * aggregate's too.
 *
 * - `PivotCells<["a" | "b"], { n: "long" }>` → `{ a: "long?"; b: "long?" }`
 * - `PivotCells<["a"], { n: "long"; top: "int" }>` → `{ a_n: "long?"; a_top: "int?" }`
 */
type PivotCells<Sets, Fields> = Sets extends [infer Label extends string]
  ? Fields extends unknown
    ? {
        [
          K in keyof Fields & string as true extends IsUnion<keyof Fields> ? `${Label}_${K}` : Label
        ]: NullableField<Fields[K]>
      }
    : never
  : never

/**
 * The shape of a pivot. Any cell may have no rows, so each is nullable.
 *
 * - `Pivoted<{ k: "int"; year: "int" }, ["k"], [2024], { n: Column<"long"> }>`
 *   → `{ k: "int"; 2024: "long?" }`
 */
export type Pivoted<S, Keys, Values, R> = WithColumns<
  Picked<S, Choices<Keys>>,
  PivotCells<Choices<Labels<Values>>, FieldsFor<R, true>>
>

/**
 * The field that holds the values of all the named columns.
 *
 * - `Stacked<{ a: "int?"; b: "double" }, ["a", "b"]>` → `"double?"`
 */
export type Stacked<S, Names, Field = "null"> = Names extends readonly [infer First, ...infer Rest]
  ? Stacked<S, Rest, WiderField<Field, S[Named<S, First> & keyof S]>>
  : Field

/**
 * The problem with unpivoting the named columns.
 *
 * - `StackProblem<{ a: "int"; b: "date" }, ["a", "b"]>`
 *   → `"These columns have no type in common. Convert some with cast."`
 */
export type StackProblem<S, Names> = Names extends readonly []
  ? "unpivot needs at least one column of values."
  : [Stacked<S, Names>] extends [never]
    ? "These columns have no type in common. Convert some with cast."
    : never

/**
 * The columns of `S` that `describe` takes.
 *
 * - `Describable<{ a: "int"; b: "date" }>` → `{ a: "int" }`
 */
export type Describable<S> = Pick<S, SetsOfKind<S, Numeric | "string">[0]>

/**
 * The shape of `describe` for each set of names.
 *
 * - `Statistics<["a"]>` → `{ a: "string?"; summary: "string" }`
 */
type Statistics<Sets> = Sets extends [infer Names extends PropertyKey]
  ? Shape<Entries<{ summary: "string" }> | Entries<Record<NameOf<Names>, "string?">>>
  : never

/**
 * The shape of `describe`.
 *
 * - `Described<{ a: "int"; b: "date" }, []>` → `{ a: "string?"; summary: "string" }`
 */
export type Described<S, Names> = S extends unknown
  ? Statistics<Names extends readonly [] ? SetsOfKind<S, Numeric | "string"> : Choices<Names>>
  : never

/**
 * The shape of `nullCounts`.
 *
 * - `NullCounts<{ a: "int?"; b: "date" }>` → `{ a: "long"; b: "long" }`
 */
export type NullCounts<S> = S extends unknown ? Shape<Entries<Record<keyof S, "long">>> : never
