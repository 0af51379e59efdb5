import type { FieldType, KindOfType, NameOf, NonLiteral } from "../../schema/field-types.js"
import type { Expecting, FirstProblem, Unless, WhileGeneric } from "./problem.js"
import type { Entries, Named, OtherNames, Shape, WithColumns } from "./shape.js"

/**
 * The name of one of the columns `S`. It is read from an object so that errors show the names, and
 * not this alias.
 *
 * - `ColumnName<{ a: "int"; b: "date" }>` → `"a" | "b"`
 */
export type ColumnName<S> = { names: keyof S & string }["names"]

/**
 * Whether `T` is a union of several types.
 *
 * - `IsUnion<"a" | "b">` → `true`
 * - `IsUnion<"a">` → `false`
 */
export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/**
 * The problem with a name that only the run time knows.
 *
 * - `NonLiteralProblem<"a">` → `never`
 * - `NonLiteralProblem<string>`
 *   → ``"The compiler must know this name. Use dynamic(), write it in place, or declare it with `as const`."``
 */
export type NonLiteralProblem<Name> = [NonLiteral<Name>] extends [never]
  ? never
  : "The compiler must know this name. Use dynamic(), write it in place, or declare it with `as const`."

/**
 * The name of a new column, which must be a literal.
 *
 * - `NewName<"total">` → `"total"`
 * - `NewName<string>` → `NonLiteralProblem<string>`
 */
export type NewName<Name> = Unless<NonLiteralProblem<Name>, Name>

/**
 * Whether a list's length is known, and none of its items is optional.
 *
 * - `IsFixed<["a", "b"]>` → `true`
 * - `IsFixed<["a", "b"?]>` → `false`
 */
export type IsFixed<List extends readonly unknown[]> = number extends List["length"]
  ? false
  : [List["length"]] extends [Required<List>["length"]]
    ? true
    : false

/** The advice for a list whose items decide the columns of the result. */
export type FixedListAdvice =
  "The compiler must know this list. Use dynamic(), or declare it with `as const`."

/**
 * Names that decide which columns the result has, so that the compiler must know them.
 *
 * - `NameList<{ a: "int" }, ["a"]>` → `["a"]`
 * - `NameList<{ a: "int" }, "a"[]>` → `readonly FixedListAdvice[]`
 */
export type NameList<S, Names extends readonly unknown[]> =
  IsFixed<Names> extends true
    ? Expecting<readonly ColumnName<S>[], Names>
    : readonly FixedListAdvice[] | WhileGeneric<FixedProblem<Names>, readonly ColumnName<S>[]>

/**
 * The problem with a list whose length is not known. The outer test makes it wait while the items
 * are generic.
 *
 * - `FixedProblem<string[]>` → `FixedListAdvice`
 */
type FixedProblem<List extends readonly unknown[]> = [List[number]] extends [unknown]
  ? IsFixed<List> extends true
    ? never
    : FixedListAdvice
  : never

/**
 * The arguments of a verb's overload for a union of frames, such as `flag ? a : b`. On a union, the
 * compiler can spread a list only into a signature that does not mention the shapes. For a single
 * frame the overload takes no arguments, so it is skipped and adds nothing to the call's errors.
 *
 * - `OnFrameUnion<{ a: 1 } | { b: 1 }, string[]>` → `string[]`
 * - `OnFrameUnion<{ a: 1 }, string[]>` → `[]`
 */
export type OnFrameUnion<Self, Args extends readonly unknown[]> =
  true extends IsUnion<Self> ? Args : []

/**
 * Names of columns, or a list of strings that only the run time knows.
 *
 * - `Subset<{ a: "int" }, ["b"]>` → `readonly "a"[]`
 * - `Subset<{ a: "int" }, string[]>` → `readonly string[]`
 */
export type Subset<S, Names> = Names extends readonly (infer Name)[]
  ? string extends Name
    ? readonly string[]
    : readonly ColumnName<S>[]
  : readonly ColumnName<S>[]

/**
 * The argument `Names`, which is a {@link Subset} or, for all columns, `undefined`.
 *
 * - `SubsetArgument<{ a: "int" }, ["a"]>` → `["a"]`
 * - `SubsetArgument<{ a: "int" }, ["b"]>` → `readonly "a"[] | undefined`
 */
export type SubsetArgument<S, Names> = Expecting<Subset<S, Names> | undefined, Names>

/**
 * The sets of names that a list may turn out to hold. Each set is a union inside a tuple, which
 * keeps it apart from the other sets. For a list of unknown length, they are the smallest set and
 * the largest.
 *
 * - `Choices<["a", "b" | "c"]>` → `["a" | "b"] | ["a" | "c"]`
 * - `Choices<("a" | "b")[]>` → `[never] | ["a" | "b"]`
 */
export type Choices<List, Chosen = never> = List extends readonly [infer First, ...infer Rest]
  ? First extends unknown
    ? [NonLiteral<First>] extends [never]
      ? Choices<Rest, Chosen | First>
      : Choices<Rest, Chosen> | [string]
    : never
  : List extends readonly (infer Other)[]
    ? [Chosen] | [Chosen | (Other & string)]
    : never

/**
 * Two sets, as in {@link Choices}: the columns that are sure to be of the given kinds, and those
 * that may be.
 *
 * - `SetsOfKind<{ a: "int"; b: "int" | "long"; c: "date" }, "int">` → `["a"] | ["a" | "b"]`
 */
export type SetsOfKind<S, Kinds> =
  | [{ [K in keyof S]: KindOfType<FieldType<S[K]>> extends Kinds ? K : never }[keyof S]]
  | [{ [K in keyof S]: [KindOfType<FieldType<S[K]>> & Kinds] extends [never] ? never : K }[keyof S]]

/**
 * The shape of the columns in a set. Several sets give a union of shapes.
 *
 * - `Picked<{ a: "int"; b: "date" }, ["a"]>` → `{ a: "int" }`
 * - `Picked<{ a: "int"; b: "date" }, ["a"] | ["b"]>` → `{ a: "int" } | { b: "date" }`
 */
export type Picked<S, Sets> = S extends unknown
  ? Sets extends [infer Names]
    ? Shape<Entries<S, Named<S, Names>>>
    : never
  : never

/**
 * The shape without the chosen columns.
 *
 * - `Dropped<{ a: "int"; b: "date" }, ["a"]>` → `{ b: "date" }`
 */
export type Dropped<S, Sets> = S extends unknown
  ? Sets extends [infer Names]
    ? Shape<Entries<S, OtherNames<S, Names>>>
    : never
  : never

/**
 * The shape with one column added or replaced.
 *
 * - `WithColumn<{ a: "int" }, "b", "date?">` → `{ a: "int"; b: "date?" }`
 */
export type WithColumn<S, Name extends string, Field> = Name extends unknown
  ? [NonLiteral<Name>] extends [never]
    ? WithColumns<S, Record<NameOf<Name>, Field>>
    : unknown
  : never

/**
 * The problem with an object whose keys only the run time knows.
 *
 * - `KeysProblem<{ a: 1 }>` → `never`
 * - `KeysProblem<{ a?: 1 }>`
 *   → `"A column cannot be optional. Give it in every case, with F.lit(null, 'int') where it has no value."`
 */
export type KeysProblem<O> = O extends unknown
  ? [NonLiteral<NameOf<keyof O>>] extends [never]
    ? O extends Required<O>
      ? never
      : "A column cannot be optional. Give it in every case, with F.lit(null, 'int') where it has no value."
    : "The compiler must know these names. Use dynamic(), write them in place, or declare them with `as const`."
  : never

/**
 * The problem with a name that the result would have twice.
 *
 * - `TwiceProblem<"a">`
 *   → `"There would be two columns named 'a'. Drop one first, or choose another name."`
 */
export type TwiceProblem<Name> =
  `There would be two columns named '${Name & string}'. Drop one first, or choose another name.`

/**
 * The renames inverted: from each new name to the old names that get it.
 *
 * - `Targets<{ a: "x"; b: "x" }>` → `{ x: "a" | "b" }`
 */
type Targets<Renames> = { [K in keyof Renames as NameOf<Renames[K]> & string]: K }

/**
 * The problem with one new name: it is not a single literal, or two columns would have it.
 *
 * - `TargetProblem<{ a: "int"; b: "int" }, { a: "b" }, "b">` → `TwiceProblem<"b">`
 */
type TargetProblem<S, Renames, Target> =
  true extends IsUnion<Target>
    ? NonLiteralProblem<string>
    : FirstProblem<
        NonLiteralProblem<Target>,
        TwiceProblem<
          | (Target & NameOf<OtherNames<S, keyof Renames>>)
          | (true extends IsUnion<Targets<Renames>[Target & keyof Targets<Renames>]>
              ? Target
              : never)
        >
      >

/**
 * The problem with the argument of `rename`.
 *
 * - `RenameProblem<{ a: "int"; b: "int" }, { a: "b"; b: "a" }>` → `never`
 * - `RenameProblem<{ a: "int"; b: "int" }, { a: "x"; b: "x" }>` → `TwiceProblem<"x">`
 */
export type RenameProblem<S, Renames> = FirstProblem<
  KeysProblem<Renames>,
  Renames extends unknown
    ? { [K in keyof Renames]: TargetProblem<S, Renames, NameOf<Renames[K]>> }[keyof Renames]
    : never
>

/**
 * The shape after `rename`.
 *
 * - `Renamed<{ a: "int"; b: "date" }, { a: "x" }>` → `{ b: "date"; x: "int" }`
 */
export type Renamed<S, Renames> = S extends unknown
  ? Renames extends unknown
    ? Shape<
        | Entries<S, OtherNames<S, keyof Renames>>
        | Entries<{ [K in keyof Renames as NameOf<Renames[K]> & string]: S[Named<S, K> & keyof S] }>
      >
    : never
  : never
