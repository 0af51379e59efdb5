import type { FieldNullability, FieldType, KindOfType, NameOf } from "../../schema/field-types.js"
import type { Inherited, ScalarValues } from "../../schema/value-types.js"
import type { MemberProblem } from "./enums.js"
import type { Choices, ColumnName, SetsOfKind } from "./names.js"
import type { WithNullability } from "./narrowing.js"
import type { Integral, KindOf, LooseTypeOf, Numeric, PlainValue, Typed } from "./operand.js"
import type { Expecting, ExpectingKeys, Unless } from "./problem.js"
import type { Named } from "./shape.js"

/** The kinds of the columns that a value is meant for when no column is named. */
type KindsFor<V> = V extends PlainValue<Numeric> ? Numeric : KindOf<V>

/** The plain values that a column with the field `F` can hold. */
export type Holdable<F> = HoldableByKind<KindOfType<FieldType<F>>>

type HoldableByKind<K> = K extends Numeric
  ? PlainValue<Numeric>
  : ScalarValues[K & keyof ScalarValues]

/** The problem with putting the value `V` into the column `Name`. */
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

/** As {@link HoldProblem}, where text must also be a member of an enum. */
type PutProblem<S, Name, V> =
  HoldProblem<S, Name, V> | (V extends string ? MemberProblem<S, Name, V> : never)

type NullableNames<S, Names> = Names extends keyof S
  ? FieldNullability<S[Names]> extends true
    ? Names
    : never
  : never

/** The names that a subset spells out, or without one, those of the columns that `V` is meant for. */
export type NamesMeant<S, V, Names> = Names extends readonly (infer Name)[]
  ? Name
  : SetsOfKind<S, KindsFor<V>>[0]

/** The sets of columns that the value `V` may be applied to. */
export type SetsMeant<S, V, Names> = V extends unknown
  ? Names extends readonly unknown[]
    ? Holding<S, V, Choices<Names>>
    : SetsOfKind<S, KindsFor<V>>
  : never

/** A name that only the run time knows is that of a column which can hold the value, or it throws. */
type Holding<S, V, Sets> = Sets extends [infer Names]
  ? string extends Names
    ? [{ [K in keyof S]: V extends Holdable<S[K]> | Typed ? K : never }[keyof S]]
    : Sets
  : never

/** The problem with filling the columns in `Names`, or else those of its kind, with the value `V`. */
export type FillProblem<S, V, Names> = V extends unknown
  ? Names extends readonly unknown[]
    ? PutProblem<S, Names[number], V>
    : PutProblem<S, NullableNames<S, NamesMeant<S, V, Names>>, V>
  : never

/** Values for some of the columns `S`, by name. */
export type FillValues<S> = {
  readonly [K in keyof S]?: PlainValue | Typed | Inherited<K> | undefined
}

type FillProblems<S, Values> = { [K in keyof Values]-?: PutProblem<S, Named<S, K>, Values[K]> }

type CheckedValues<S, Values, Problems = FillProblems<S, Values>> = Unless<
  [Problems[keyof Problems]] extends [never]
    ? never
    : { [K in keyof Values]: Unless<Problems[K & keyof Problems], Values[K]> },
  Values
>

/** The one argument of `na.fill`: a value, or values by name. */
export type FillArgument<S, V> = [V] extends [PlainValue]
  ? Unless<FillProblem<S, V, undefined>, V>
  : [V] extends [Typed | null]
    ? "na.fill takes a plain value that is not null. To fill from a column, use F.coalesce."
    : string extends keyof V
      ? Expecting<Readonly<Record<string, PlainValue | undefined>>, V>
      : ExpectingKeys<FillValues<S>, V, CheckedValues<S, V>>

/** The keys that are sure to have a value. */
type SureKeys<Values> = {
  [K in keyof Values]-?: undefined extends Values[K] ? never : K
}[keyof Values]

type FilledSets<S, V, Names> = V extends PlainValue
  ? SetsMeant<S, V, Names>
  : string extends keyof V
    ? SetsMeant<S, Exclude<V[keyof V], undefined>, string[]>
    : [NameOf<SureKeys<V>>] | [NameOf<keyof V>]

/** The shape after `na.fill`. */
export type Filled<S, V, Names> = S extends unknown
  ? WithNullability<S, FilledSets<S, V, Names>, false>
  : never
