import type { ColumnProblem, Columns, FieldFor } from "./callbacks.js"
import type { NoFacts } from "./facts.js"
import type { Choices } from "./names.js"
import type { Unnarrowed } from "./narrowing.js"
import type { Typed } from "./operand.js"
import type { Unless } from "./problem.js"
import type { Result } from "./results.js"
import type { Named, WithColumns } from "./shape.js"

// The callback of `mapColumns` is generic in its column's field. No type can call it, but the
// compiler does apply it to test whether it fits a signature. So for each column, each field that
// the callback can give at all is tested: is the result still covered when that field is left out?

/**
 * The fields of the named columns.
 *
 * - `FieldsNamed<{ a: "int"; b: "long?"; c: "date" }, ["a", "b"]>` → `"int" | "long?"`
 */
export type FieldsNamed<S, Names extends readonly unknown[]> = S[Named<S, Names[number]> & keyof S]

/**
 * The column that the callback gets.
 *
 * - `MappedColumn<"int?">` → `Column<"int?", NoFacts, never>`
 */
type MappedColumn<F> = Result<F, NoFacts, never>

/** A callback for columns that have one of the `Fields`. */
export type ColumnMapper<S, Fields> = <F extends Fields>(
  column: MappedColumn<F>,
  c: Columns<S>,
) => unknown

/**
 * A function that gives `R` for a column with the field `F`. The second form is for one like
 * `F.trim`, whose own second parameter is not `c`.
 */
type MapperReturning<S, F, R> =
  ((column: MappedColumn<F>, c: Columns<S>) => R) | ((column: MappedColumn<F>) => R)

/**
 * What a function returns, or `unknown` for anything else.
 *
 * - `ResultOf<() => 1>` → `1`
 */
type ResultOf<Fn> = Fn extends (...args: never) => infer R ? R : unknown

/**
 * The callback `Fn`, if it takes each of the `Fields` and gives a column.
 *
 * - `CheckedMapper<{ a: "int" }, "int", () => 1>` → `() => 1`
 */
export type CheckedMapper<S, Fields, Fn> = Unless<
  Fn extends MapperReturning<S, Fields, unknown>
    ? unknown extends ResultOf<Fn>
      ? never
      : [ColumnProblem<ResultOf<Fn>>] extends [never]
        ? never
        : <F extends Fields>(column: MappedColumn<F>, c: Columns<S>) => ColumnProblem<ResultOf<Fn>>
    : ColumnMapper<S, Fields>,
  Fn
>

/**
 * Turns a field with a union inside it into a union of fields.
 *
 * - `Variants<{ array: "int" | "long" }>` → `{ array: "int" } | { array: "long" }`
 */
export type Variants<F> = F extends { readonly array: infer Element }
  ? Variants<Element> extends infer Each
    ? Each extends unknown
      ? { array: Each }
      : never
    : never
  : F extends { readonly type: infer T; readonly nullable: infer N }
    ? Variants<T> extends infer Each
      ? Each extends unknown
        ? { type: Each; nullable: N }
        : never
      : never
    : F extends { readonly map: { readonly key: infer Key; readonly value: infer Value } }
      ? EachMap<Variants<Key>, Variants<Value>>
      : F

/**
 * A map for each pair of a key and a value.
 *
 * - `EachMap<"string", "int" | "long">`
 *   → `{ map: { key: "string"; value: "int" } } | { map: { key: "string"; value: "long" } }`
 */
type EachMap<Key, Value> = Key extends unknown
  ? Value extends unknown
    ? { map: { key: Key; value: Value } }
    : never
  : never

/**
 * The candidates that `Fn` can give for the field `F`: those without which its result is no longer
 * covered.
 *
 * - `NeededFields<{}, <F>(x: Column<F>) => Column<F>, "int", "int" | "long">` → `"int"`
 */
type NeededFields<S, Fn, F, Candidate, All = Candidate> = Candidate extends unknown
  ? Fn extends MapperReturning<S, F, Typed<Exclude<All, Candidate>>>
    ? never
    : Candidate
  : never

/**
 * The fields that have an enum in them.
 *
 * - `WithEnum<{ array: { enum: "a" } } | "int">` → `{ array: { enum: "a" } }`
 */
export type WithEnum<F, Part = F> = F extends string
  ? never
  : Part extends { readonly enum: unknown }
    ? F
    : Part extends { readonly type: infer Inner } | { readonly array: infer Inner }
      ? Inner extends string
        ? never
        : WithEnum<F, Inner>
      : Part extends { readonly map: infer Entry }
        ? WithEnum<F, Entry[keyof Entry]>
        : never

/**
 * The `Enums` that, each with the `Others`, cover what `Fn` gives for the field `F`.
 *
 * - `CoveringEnums<{}, () => Column<{ enum: "a" }>, "int", { enum: "a" } | { enum: "b" }, never>`
 *   → `{ enum: "a" }`
 */
type CoveringEnums<S, Fn, F, Enums, Others> = Enums extends unknown
  ? Fn extends MapperReturning<S, F, Typed<Enums | Others>>
    ? Enums
    : never
  : never

/**
 * The enums that contain none of the others.
 *
 * - `SmallestEnums<{ enum: "a" } | { enum: "a" | "b" }>` → `{ enum: "a" }`
 */
type SmallestEnums<Enums, All = Enums> = Enums extends unknown
  ? [ProperParts<Extract<All, Enums>, Enums>] extends [never]
    ? Enums
    : never
  : never

/**
 * The `Parts` of an enum, without the one that is the `Whole` of it.
 *
 * - `ProperParts<{ enum: "a" } | { enum: "a" | "b" }, { enum: "a" | "b" }>` → `{ enum: "a" }`
 */
type ProperParts<Parts, Whole> = Parts extends unknown
  ? Whole extends Parts
    ? never
    : Parts
  : never

/**
 * As {@link NeededFields} for enums, where one can contain another. It is the smallest that covers
 * the result, or all of them if none does alone.
 *
 * - `NeededEnums<{}, () => Column<{ enum: "a" }>, "int", { enum: "a" } | { enum: "a" | "b" }, never>`
 *   → `{ enum: "a" }`
 */
type NeededEnums<S, Fn, F, Enums, Others> = [Enums] extends [never]
  ? never
  : Fn extends MapperReturning<S, F, Typed<Others>>
    ? never
    : [CoveringEnums<S, Fn, F, Enums, Others>] extends [never]
      ? Enums
      : SmallestEnums<CoveringEnums<S, Fn, F, Enums, Others>>

/**
 * Which of `All` the fields that `Fn` can return it does give for the field `F`.
 *
 * - `FieldsGiven<{}, <F>(x: Column<F>) => Column<F>, "int", "int" | { enum: "a" }>` → `"int"`
 */
type FieldsGiven<S, Fn, F, All, Enums = EnumsAmong<All>, Others = Exclude<All, Enums>> =
  NeededFields<S, Fn, F, Others, All> | NeededEnums<S, Fn, F, Enums, Others>

/**
 * As {@link WithEnum}, for each field of a union on its own.
 *
 * - `EnumsAmong<"int" | { enum: "a" }>` → `{ enum: "a" }`
 */
type EnumsAmong<All> = All extends unknown ? WithEnum<All> : never

/**
 * The field that `Fn` gives for a column with the field `F`.
 *
 * - `FieldAfter<{}, <F extends "int" | "long">(x: Column<F>) => Column<F>, "long">` → `"long"`
 */
type FieldAfter<S, Fn, F> = Fn extends (...args: never) => infer R
  ? R extends Typed
    ? FieldFor<Typed<FieldsGiven<S, Fn, F, Variants<R["~field"]>>>>
    : FieldFor<R>
  : never

/**
 * Replaces the columns in `Sets` with what `Fn` gives for each.
 *
 * - `MappedSets<{ a: "int"; b: "int" }, ["a"] | ["a" | "b"], () => Column<"date">>`
 *   → `{ a: "date"; b: "int" | "date" }`
 */
type MappedSets<S, Sets, Fn> = [Sets] extends [[infer Names]]
  ? WithColumns<
      S,
      { [K in Named<S, Names> & keyof S]: FieldAfter<S, Fn, S[K]> | Unnarrowed<S[K], K, Sets> }
    >
  : never

/**
 * The shape after `mapColumns`. A column that the list may leave out has either field.
 *
 * - `Mapped<{ a: "int"; b: "int" }, ["a"], () => Column<"string?">>` → `{ a: "string?"; b: "int" }`
 */
export type Mapped<S, Names, Fn> = S extends unknown ? MappedSets<S, Choices<Names>, Fn> : never
