import type { FieldNullability, FieldOf, FieldType, NameOf } from "../../schema/field-types.js"
import type { Column } from "../column.js"
import type { Advice, Misfit } from "./advice.js"
import type { Proves } from "./facts.js"
import type { KeysProblem } from "./names.js"
import type { PlainValue, Typed, TypeOf } from "./operand.js"
import type { FirstProblem, Unless } from "./problem.js"
import type { Entries, Shape } from "./shape.js"
import type { UsesAggregate, UsesExplode, UsesGrouping } from "./uses.js"
import type { WhereEmpty } from "./window-frame.js"

/**
 * What a callback gets as `c`: the frame's columns, by name.
 *
 * - `Columns<{ age: "int?" }>` → `{ readonly age: Column<"int?", Proves<"age">, "age"> }`
 */
export type Columns<S> = { readonly [K in keyof S]: Column<S[K], Proves<K>, K> }

/**
 * The constraint of a callback's result. It takes anything, and lists `number` so that `() => 1`
 * gives the literal `1`, which is an int.
 */
export type Returned = number | NonNullable<unknown> | null | void

type UntypedNull = "A bare null has no type. Give it one, as in F.lit(null, 'int')."

/**
 * The advice for a method, an Option or a frame where a column belongs, and else `Otherwise`.
 *
 * - `MisfitAdvice<() => void, "Give a column.">` → `Advice["uncalled"]`
 * - `MisfitAdvice<symbol, "Give a column.">` → `"Give a column."`
 */
export type MisfitAdvice<R, Otherwise> =
  Misfit<R> extends infer Why extends "uncalled" | "option" | "frame" ? Advice[Why] : Otherwise

/**
 * The problem with a new column that holds only a null without a type.
 *
 * - `UntypedProblem<"null?">` → `UntypedNull`
 * - `UntypedProblem<"int?">` → `never`
 */
export type UntypedProblem<Field> = [Field, "null?"] extends ["null?", Field]
  ? unknown extends Field
    ? never
    : UntypedNull
  : never

/**
 * The problem with a callback's result that is not a column. A plain value has none.
 *
 * - `PlainProblem<1>` → `never`
 * - `PlainProblem<number[]>` → `"Return a column or a plain value, such as c.age.plus(1)."`
 */
export type PlainProblem<R> = R extends PlainValue
  ? never
  : R extends null
    ? UntypedNull
    : R extends { over: unknown }
      ? "A window function needs its window: add .over({ orderBy })."
      : R extends { key: Typed } | { pos: Typed }
        ? "This makes several columns. Spread them, as in select((c) => ({ ...F.explode(c.map) }))."
        : MisfitAdvice<R, "Return a column or a plain value, such as c.age.plus(1).">

/**
 * The problem with `F.grouping` where there is no rollup or cube.
 *
 * - `GroupingProblem<UsesGrouping>` → `"F.grouping belongs in the agg of a rollup or cube."`
 */
export type GroupingProblem<Uses> = Uses extends UsesGrouping
  ? "F.grouping belongs in the agg of a rollup or cube."
  : never

/**
 * The problem with what an expression uses, where it is computed from one row.
 *
 * - `RowProblem<"age">` → `never`
 * - `RowProblem<UsesAggregate>`
 *   → `"An aggregate belongs in agg(...), or over a window: .over({ partitionBy })."`
 */
type RowProblem<Uses> = Uses extends UsesAggregate
  ? "An aggregate belongs in agg(...), or over a window: .over({ partitionBy })."
  : GroupingProblem<Uses>

/**
 * The problem with what a condition or a sort key uses.
 *
 * - `KeyProblem<UsesExplode>` → `"F.explode makes rows. Use it in select or withColumn first."`
 */
export type KeyProblem<Uses> = Uses extends UsesExplode
  ? "F.explode makes rows. Use it in select or withColumn first."
  : RowProblem<Uses>

/**
 * The problem with `R` as a new column.
 *
 * - `ColumnProblem<Column<"int", NoFacts, "age">>` → `never`
 * - `ColumnProblem<null>` → `UntypedNull`
 */
export type ColumnProblem<R> = R extends Typed
  ? RowProblem<R["~uses"]> | UntypedProblem<R["~field"]>
  : PlainProblem<R>

type NotBoolean =
  "A condition must be boolean. Make one with a comparison, such as gt or isNotNull."

/**
 * The problem with `R` as the condition of a filter.
 *
 * - `ConditionProblem<Column<"boolean?">>` → `never`
 * - `ConditionProblem<Column<"int">>` → `NotBoolean`
 */
export type ConditionProblem<R> = R extends Typed
  ? R["~field"] extends "boolean" | "boolean?" | { readonly type: "boolean" }
    ? KeyProblem<R["~uses"]>
    : NotBoolean
  : R extends boolean
    ? never
    : MisfitAdvice<R, NotBoolean>

/**
 * The problem with `R` as an object of named columns.
 *
 * - `ObjectProblem<{ one: 1 }>` → `never`
 * - `ObjectProblem<1>`
 *   → `"Return an object that names each column, as in (c) => ({ total: c.price.times(2) })."`
 */
type ObjectProblem<R> = R extends Typed | PlainValue | readonly unknown[] | null | void
  ? "Return an object that names each column, as in (c) => ({ total: c.price.times(2) })."
  : KeysProblem<R>

/**
 * The object `R` with each problem in place of its column, so that the error points at that key. It
 * is `never` if there are no problems.
 *
 * - `ProblemsInPlace<{ a: 1; b: null }, { a: never; b: "No." }>` → `{ a: 1; b: "No." }`
 */
type ProblemsInPlace<R, Problems> = [Problems[keyof Problems]] extends [never]
  ? never
  : { [K in keyof Problems]: Unless<Problems[K], R[K & keyof R]> }

/**
 * The object `R` of new columns, or what was expected instead. `Problems` has the problem with each
 * column.
 *
 * - `NamedColumns<{ a: 1 }, { a: never }>` → `{ a: 1 }`
 * - `NamedColumns<{ a: 1 }, { a: "No." }>` → `NoInfer<{ a: "No." }>`
 */
export type NamedColumns<R, Problems> = Unless<
  FirstProblem<ObjectProblem<R>, ProblemsInPlace<R, Problems>>,
  R
>

/**
 * The object `R` of columns that are each computed from one row.
 *
 * - `RowColumns<{ a: 1; b: null }>` → `NoInfer<{ a: 1; b: UntypedNull }>`
 */
export type RowColumns<R> = NamedColumns<R, { [K in keyof R]: ColumnProblem<R[K]> }>

/**
 * The type `T` with each `"ifEmpty"` inside it replaced by `Empty`, which says whether there may be
 * no rows.
 *
 * - `SettledType<{ array: { type: "int"; nullable: "ifEmpty" } }, true>` → `{ array: "int?" }`
 */
export type SettledType<T, Empty> = T extends string | { readonly enum: unknown }
  ? T
  : T extends { readonly array: infer Element }
    ? ArrayWith<SettledField<Element, Empty>>
    : T extends { readonly struct: infer Members }
      ? StructWith<Shape<Entries<{ [K in keyof Members]: SettledField<Members[K], Empty> }>>>
      : T extends { readonly map: { readonly key: infer Key; readonly value: infer Value } }
        ? MapWith<SettledField<Key, Empty>, SettledField<Value, Empty>>
        : never

// These wrap a finished part in a new object type, so that a field does not keep a reference to the
// types that it was computed from.
type ArrayWith<Element> = { array: Element } & {}
type StructWith<Members> = { struct: Members } & {}
type MapWith<Key, Value> = { map: { key: Key; value: Value } } & {}

/**
 * The field `F` with each `"ifEmpty"` in it replaced by `Empty`, which says whether there may be no
 * rows.
 *
 * - `SettledField<{ type: "long"; nullable: "ifEmpty" }, true>` → `"long?"`
 * - `SettledField<{ type: "long"; nullable: "ifEmpty" }, false>` → `"long"`
 */
export type SettledField<F, Empty> = F extends string
  ? F
  : FieldOf<SettledType<FieldType<F>, Empty>, WhereEmpty<FieldNullability<F>, Empty>>

/**
 * The field of the column that `R` makes. `Empty` is whether its aggregates may see no rows.
 *
 * - `FieldFor<Column<"int?">>` → `"int?"`
 * - `FieldFor<"a">` → `"string"`
 */
export type FieldFor<R, Empty = boolean> = R extends Typed
  ? SettledField<R["~field"], Empty>
  : TypeOf<R>

/**
 * The shape of the columns that the object `R` makes.
 *
 * - `FieldsFor<{ age: Column<"int?">; half: 0.5 }>` → `{ age: "int?"; half: "double" }`
 */
export type FieldsFor<R, Empty = boolean> = R extends unknown
  ? Shape<Entries<{ [K in keyof R as NameOf<K>]: FieldFor<R[K], Empty> }>>
  : never
