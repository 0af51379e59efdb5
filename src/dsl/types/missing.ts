import type { FieldNullability, FieldType, KindOfType, NameOf } from "../../schema/field-types.js"
import type { Inherited, ScalarValues } from "../../schema/value-types.js"
import type { MemberProblem } from "./enums.js"
import type { Choices, ColumnName, SetsOfKind } from "./names.js"
import type { WithNullability } from "./narrowing.js"
import type { Integral, KindOf, LooseTypeOf, Numeric, PlainValue, Typed } from "./operand.js"
import type { Expecting, ExpectingKeys, Unless } from "./problem.js"
import type { Named } from "./shape.js"

/**
 * The kinds of the columns that a value is meant for when no column is named.
 *
 * - `KindsFor<0>` → `Numeric`
 * - `KindsFor<"none">` → `"string"`
 */
type KindsFor<V> = V extends PlainValue<Numeric> ? Numeric : KindOf<V>

/**
 * The plain values that a column with the field `F` can hold.
 *
 * - `Holdable<"string?">` → `string`
 */
export type Holdable<F> = HoldableByKind<KindOfType<FieldType<F>>>

/**
 * The plain values that a column of the kind `K` can hold. A number column takes any kind of
 * number.
 *
 * - `HoldableByKind<"int">` → `number | bigint | BigDecimal`
 */
type HoldableByKind<K> = K extends Numeric
  ? PlainValue<Numeric>
  : ScalarValues[K & keyof ScalarValues]

/**
 * The problem with putting the value `V` into the column `Name`.
 *
 * - `HoldProblem<{ n: "int?" }, "n", 0>` → `never`
 * - `HoldProblem<{ n: "int?" }, "n", 0.5>`
 *   → `"The integer column 'n' cannot hold a fraction. Cast it to double first."`
 */
export type HoldProblem<S, Name, V> =
  Name extends ColumnName<S>
    ? V extends Holdable<S[Name]>
      ? [LooseTypeOf<V>, FieldType<S[Name]>] extends ["fraction", Integral]
        ? `The integer column '${Name}' cannot hold a fraction. Cast it to double first.`
        : never
      : V extends Typed<FieldType<S[Name]>, unknown, never> | undefined
        ? never
        : `The column '${Name}' cannot hold this value. Give it one of its own type, or cast it first.`
    : never

/**
 * As {@link HoldProblem}, where text must also be a member of an enum.
 *
 * - `PutProblem<{ s: { enum: "a" } }, "s", "c">` → `MemberProblem<{ s: { enum: "a" } }, "s", "c">`
 */
type PutProblem<S, Name, V> =
  HoldProblem<S, Name, V> | (V extends string ? MemberProblem<S, Name, V> : never)

/**
 * Those of the names whose columns are nullable.
 *
 * - `NullableNames<{ a: "int?"; b: "int" }, "a" | "b">` → `"a"`
 */
type NullableNames<S, Names> = Names extends keyof S
  ? FieldNullability<S[Names]> extends true
    ? Names
    : never
  : never

/**
 * The names that a subset spells out, or without one, those of the columns that `V` is meant for.
 *
 * - `NamesMeant<{ n: "int?"; s: "string?" }, 0, undefined>` → `"n"`
 */
export type NamesMeant<S, V, Names> = Names extends readonly (infer Name)[]
  ? Name
  : SetsOfKind<S, KindsFor<V>>[0]

/**
 * The sets of columns that the value `V` may be applied to.
 *
 * - `SetsMeant<{ n: "int?"; s: "string?" }, "none", undefined>` → `["s"]`
 */
export type SetsMeant<S, V, Names> = V extends unknown
  ? Names extends readonly unknown[]
    ? ResolvedSets<S, V, Choices<Names>>
    : SetsOfKind<S, KindsFor<V>>
  : never

/**
 * Replaces a set of names that only the run time knows with the columns that can hold `V`. Any
 * other name would throw.
 *
 * - `ResolvedSets<{ n: "int?"; s: "string?" }, 0, [string]>` → `["n"]`
 */
type ResolvedSets<S, V, Sets> = Sets extends [infer Names]
  ? string extends Names
    ? [{ [K in keyof S]: V extends Holdable<S[K]> | Typed ? K : never }[keyof S]]
    : Sets
  : never

/**
 * The problem with filling the columns in `Names`, or else those of its kind, with the value `V`.
 *
 * - `FillProblem<{ n: "int?" }, "none", ["n"]>`
 *   → `"The column 'n' cannot hold this value. Give it one of its own type, or cast it first."`
 */
export type FillProblem<S, V, Names> = V extends unknown
  ? Names extends readonly unknown[]
    ? PutProblem<S, Names[number], V>
    : PutProblem<S, NullableNames<S, NamesMeant<S, V, Names>>, V>
  : never

/**
 * Values for some of the columns `S`, by name.
 *
 * - `FillValues<{ n: "int?" }>` → `{ readonly n?: PlainValue | Typed | undefined }`
 */
export type FillValues<S> = {
  readonly [K in keyof S]?: PlainValue | Typed | Inherited<K> | undefined
}

/**
 * The problem with each value of an object that is given to `na.fill`.
 *
 * - `FillProblems<{ n: "int?" }, { n: 0.5 }>`
 *   → `{ n: "The integer column 'n' cannot hold a fraction. Cast it to double first." }`
 */
type FillProblems<S, Values> = { [K in keyof Values]-?: PutProblem<S, Named<S, K>, Values[K]> }

/**
 * The object of values, with each problem in place of its value.
 *
 * - `CheckedValues<{ n: "int?" }, { n: 0 }, { n: "No." }>` → `NoInfer<{ n: "No." }>`
 */
type CheckedValues<S, Values, Problems = FillProblems<S, Values>> = Unless<
  [Problems[keyof Problems]] extends [never]
    ? never
    : { [K in keyof Values]: Unless<Problems[K & keyof Problems], Values[K]> },
  Values
>

/**
 * The one argument of `na.fill`: a value, or values by name.
 *
 * - `FillArgument<{ n: "int?" }, { n: 0 }>` → `{ n: 0 }`
 * - `FillArgument<{ n: "int?" }, null>`
 *   → `"na.fill takes a plain value that is not null. To fill from a column, use F.coalesce."`
 */
export type FillArgument<S, V> = [V] extends [PlainValue]
  ? Unless<FillProblem<S, V, undefined>, V>
  : [V] extends [Typed | null]
    ? "na.fill takes a plain value that is not null. To fill from a column, use F.coalesce."
    : string extends keyof V
      ? Expecting<Readonly<Record<string, PlainValue | undefined>>, V>
      : ExpectingKeys<FillValues<S>, V, CheckedValues<S, V>>

/**
 * The keys that are sure to have a value.
 *
 * - `SureKeys<{ a: 0; b?: 0 }>` → `"a"`
 */
type SureKeys<Values> = {
  [K in keyof Values]-?: undefined extends Values[K] ? never : K
}[keyof Values]

/**
 * The sets of columns that `na.fill` may fill.
 *
 * - `FilledSets<{ a: "int?"; b: "int?" }, { a: 0; b?: 0 }, undefined>` → `["a"] | ["a" | "b"]`
 */
type FilledSets<S, V, Names> = V extends PlainValue
  ? SetsMeant<S, V, Names>
  : string extends keyof V
    ? SetsMeant<S, Exclude<V[keyof V], undefined>, string[]>
    : [NameOf<SureKeys<V>>] | [NameOf<keyof V>]

/**
 * The shape after `na.fill`.
 *
 * - `Filled<{ n: "int?"; s: "string?" }, 0, undefined>` → `{ s: "string?"; n: "int" }`
 */
export type Filled<S, V, Names> = S extends unknown
  ? WithNullability<S, FilledSets<S, V, Names>, false>
  : never
