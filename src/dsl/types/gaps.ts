import type { FieldNullability, FieldOf, FieldType, KindOfType } from "../../schema/field-types.js"
import type { Choices, ColumnName, Subset } from "./names.js"
import type { Unnarrowed } from "./narrowing.js"
import type { Numeric, Temporal } from "./operand.js"
import type { Expecting, ExpectingKeys, OptionOf, Unless } from "./problem.js"
import type { Named, WithColumns } from "./shape.js"

/** The options of `na.fillForward` and `na.fillBackward`. */
export interface FillOptions<Name = string> {
  /** The columns that put the rows in order, each ascending. */
  readonly orderBy: Name | readonly Name[]
  /** The columns that set groups apart. No value is carried from one group to another. */
  readonly partitionBy?: Name | readonly Name[] | undefined
  /** The most rows that one value is carried to. */
  readonly limit?: number | undefined
}

/** The options of `na.interpolate`. */
export interface InterpolateOptions<Name = string> {
  /** The number, date or timestamp in which the values are linear. */
  readonly orderBy: Name | readonly [Name]
  /** The columns that set groups apart. No line runs from one group to another. */
  readonly partitionBy?: Name | readonly Name[] | undefined
}

/**
 * The argument `Names`, which is one of the columns `S` or a {@link Subset} of them.
 *
 * - `GapNames<{ v: "int?" }, "v">` → `"v"`
 * - `GapNames<{ v: "int?" }, "w">` → `"v" | readonly "v"[]`
 */
export type GapNames<S, Names> = Expecting<ColumnName<S> | Subset<S, Names>, Names>

/**
 * The problem with the column `Name`, if it has none of the `Kinds`.
 *
 * - `KindProblem<{ s: "string" }, "s", Numeric, "It must be a number">`
 *   → `"It must be a number, and 's' is not. Convert it with cast."`
 */
type KindProblem<S, Name, Kinds, Advice extends string> = Name extends keyof S & string
  ? KindOfType<FieldType<S[Name]>> extends Kinds
    ? never
    : `${Advice}, and '${Name}' is not. Convert it with cast.`
  : never

/**
 * The columns that one name, or a list of names, picks.
 *
 * - `NamesIn<{ a: "int"; b: "int" }, ["a"]>` → `"a"`
 */
type NamesIn<S, Names> = Named<S, Names extends readonly (infer Name)[] ? Name : Names>

/**
 * The argument `Names` of `na.interpolate`, whose columns must be numbers.
 *
 * - `InterpolatedNames<{ v: "int?" }, ["v"]>` → `["v"]`
 */
export type InterpolatedNames<S, Names> = Expecting<
  ColumnName<S> | readonly ColumnName<S>[],
  Names,
  Unless<
    KindProblem<S, NamesIn<S, Names>, Numeric, "A column to interpolate must be a number">,
    Names
  >
>

/**
 * The options `O` of `na.interpolate`, whose `orderBy` must be a number, a date or a timestamp.
 *
 * - `InterpolateArgument<{ t: "date" }, { orderBy: "t" }>` → `{ orderBy: "t" }`
 */
export type InterpolateArgument<S, O> = ExpectingKeys<
  InterpolateOptions<ColumnName<S>>,
  O,
  Unless<
    KindProblem<
      S,
      NamesIn<S, OptionOf<O, "orderBy", never>>,
      Numeric | Temporal,
      "The orderBy of na.interpolate must be a number, a date or a timestamp"
    >,
    O
  >
>

/**
 * Makes the columns in `Sets` doubles. A column that only some sets have may also keep its field.
 *
 * - `AsDoubles<{ a: "int"; b: "int?" }, ["a"] | ["a" | "b"]>`
 *   → `{ a: "double"; b: "int?" | "double?" }`
 */
type AsDoubles<S, Sets> = [Sets] extends [[infer Names]]
  ? WithColumns<
      S,
      {
        [K in Named<S, Names>]:
          FieldOf<"double", FieldNullability<S[K]>> | Unnarrowed<S[K], K, Sets>
      }
    >
  : never

/**
 * The shape after `na.interpolate`.
 *
 * - `Interpolated<{ t: "date"; v: "int?" }, ["v"]>` → `{ t: "date"; v: "double?" }`
 */
export type Interpolated<S, Names> = S extends unknown
  ? AsDoubles<S, Choices<Names extends string ? [Names] : Names>>
  : never
