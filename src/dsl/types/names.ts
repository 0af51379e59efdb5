import type { FieldType, KindOfType, NameOf, NonLiteral } from "../../schema/field-types.js"
import type { Expecting, FirstProblem, Unless, WhileGeneric } from "./problem.js"
import type { Entries, Named, OtherNames, Shape, WithColumns } from "./shape.js"

/** The name of one of the columns `S`. Read from an object, it shows in errors as the names. */
export type ColumnName<S> = { names: keyof S & string }["names"]

/** Whether the type is more than one thing. */
export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/** The problem with a name that only the run time knows. */
export type NonLiteralProblem<Name> = [NonLiteral<Name>] extends [never]
  ? never
  : "The compiler must know this name. Use dynamic(), write it in place, or declare it with `as const`."

/** The name of a new column, which must be a literal. */
export type NewName<Name> = Unless<NonLiteralProblem<Name>, Name>

/** Whether a list's length is known, and none of its items is optional. */
export type IsFixed<List extends readonly unknown[]> = number extends List["length"]
  ? false
  : [List["length"]] extends [Required<List>["length"]]
    ? true
    : false

/** The advice for a list whose items decide the columns of the result. */
export type FixedListAdvice =
  "The compiler must know this list. Use dynamic(), or declare it with `as const`."

/** Names that decide which columns the result has, so that the compiler must know them. */
export type NameList<S, Names extends readonly unknown[]> =
  IsFixed<Names> extends true
    ? Expecting<readonly ColumnName<S>[], Names>
    : readonly FixedListAdvice[] | WhileGeneric<FixedProblem<Names>, readonly ColumnName<S>[]>

type FixedProblem<List extends readonly unknown[]> = [List[number]] extends [unknown]
  ? IsFixed<List> extends true
    ? never
    : FixedListAdvice
  : never

/**
 * The arguments of a verb's overload for a choice of frames, such as `flag ? a : b`, on which the
 * compiler can spread a list only into a signature that does not mention their shapes. For a single
 * frame it takes none, which drops the overload without adding to the call's errors.
 */
export type OnChoice<Self, Args extends readonly unknown[]> = true extends IsUnion<Self> ? Args : []

/** Names of columns, or a list of strings that only the run time knows. */
export type Subset<S, Names> = Names extends readonly (infer Name)[]
  ? string extends Name
    ? readonly string[]
    : readonly ColumnName<S>[]
  : readonly ColumnName<S>[]

/** The argument `Names`, which is a {@link Subset} or, for all columns, `undefined`. */
export type SubsetArgument<S, Names> = Expecting<Subset<S, Names> | undefined, Names>

/**
 * The sets of names that a list may turn out to hold, each in a box: `["a"] | ["a" | "b"]` stands
 * for a sure "a" and a possible "b". For a list of unknown length, the least and the most.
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

/** The columns that are sure to be of the given kinds, and those that may be. */
export type SetsOfKind<S, Kinds> =
  | [{ [K in keyof S]: KindOfType<FieldType<S[K]>> extends Kinds ? K : never }[keyof S]]
  | [{ [K in keyof S]: [KindOfType<FieldType<S[K]>> & Kinds] extends [never] ? never : K }[keyof S]]

/** The shape of the chosen columns. Where there is a choice, a union of shapes. */
export type Picked<S, Sets> = S extends unknown
  ? Sets extends [infer Names]
    ? Shape<Entries<S, Named<S, Names>>>
    : never
  : never

/** The shape without the chosen columns. */
export type Dropped<S, Sets> = S extends unknown
  ? Sets extends [infer Names]
    ? Shape<Entries<S, OtherNames<S, Names>>>
    : never
  : never

/** The shape with one column added or replaced. */
export type WithColumn<S, Name extends string, Field> = Name extends unknown
  ? [NonLiteral<Name>] extends [never]
    ? WithColumns<S, Record<NameOf<Name>, Field>>
    : unknown
  : never

/** The problem with an object whose keys only the run time knows. */
export type KeysProblem<O> = O extends unknown
  ? [NonLiteral<NameOf<keyof O>>] extends [never]
    ? O extends Required<O>
      ? never
      : "A column cannot be optional. Give it in every case, with F.lit(null, 'int') where it has no value."
    : "The compiler must know these names. Use dynamic(), write them in place, or declare them with `as const`."
  : never

/** The problem with a name that the result would have twice. */
export type TwiceProblem<Name> =
  `There would be two columns named '${Name & string}'. Drop one first, or choose another name.`

type Targets<Renames> = { [K in keyof Renames as NameOf<Renames[K]> & string]: K }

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

/** The problem with the argument of `rename`. */
export type RenameProblem<S, Renames> = FirstProblem<
  KeysProblem<Renames>,
  Renames extends unknown
    ? { [K in keyof Renames]: TargetProblem<S, Renames, NameOf<Renames[K]>> }[keyof Renames]
    : never
>

/** The shape after `rename`. */
export type Renamed<S, Renames> = S extends unknown
  ? Renames extends unknown
    ? Shape<
        | Entries<S, OtherNames<S, keyof Renames>>
        | Entries<{ [K in keyof Renames as NameOf<Renames[K]> & string]: S[Named<S, K> & keyof S] }>
      >
    : never
  : never
