import type { NumberBeside, Arithmetic } from "../../types/arithmetic.js"
import type { Cast } from "../../types/cast.js"
import type { KindOf, Numeric, PlainValue, Typed } from "../../types/operand.js"
import type { Entry, Shape } from "../../types/shape.js"
import type { NullAwareResult, UdfArguments, UdfResult } from "../../types/udf.js"
import type { UsesOf } from "../../types/uses.js"
import type { NullAwareUdf, Udf } from "../../udf.js"
import type { extractors, neverDistinct, synonyms, typeNames } from "../names.js"
import type { Complain, Complaint, Mismatch } from "./complaints.js"
import type { ItemEntries, PathOf, SqlItem } from "./items.js"
import type { Choice, IfFits } from "./operators.js"
import type { Parse } from "./parser.js"
import type { ColumnSet, SqlScope } from "./scope.js"
import type { Signatures } from "./signatures.generated.js"
import type { AfterBlanks } from "./tokens.js"

type Operands = readonly unknown[]

/**
 * The result of a function of `F`, by its name in snake case, or `never` if the arguments do not
 * fit. A generator gives several columns.
 *
 * - `CallF<"date_add", [Column<"date?">, 7]>` → `Column<"date?">`
 * - `CallF<"upper", [1]>` → `never`
 */
export type CallF<Name, Args extends Operands> = Name extends keyof Signatures<[]>
  ? ResultOfCall<Signatures<Args>[Name], Args>
  : Complain<"noFunction">

type ResultOfCall<Fn, Args> = Fn extends (...args: infer Taken) => infer Made
  ? Args extends Taken
    ? Made extends Typed
      ? Made
      : ColumnSet<Made>
    : never
  : never

/** Adds entries to those `Found`, unless they repeat a name or are a complaint. */
type AddMembers<
  Name,
  Next,
  Later,
  Places extends unknown[],
  Found extends Entry<unknown, unknown>,
> = [Next] extends [Entry<unknown, unknown>]
  ? [Next["name"] & Found["name"]] extends [never]
    ? CallOfMembers<Name, Later, [...Places, 0], Found | Next>
    : Complaint<`has two fields named '${Next["name"] & Found["name"] & string}'.`>
  : Next

/** A member keeps the name of its column or field. Otherwise a struct names it `col1`, and a zip `0`. */
type MemberName<Name, Item extends SqlItem, Places extends unknown[]> =
  PathOf<Item["span"]> extends [...unknown[], infer Last]
    ? Last
    : Name extends "struct"
      ? `col${[...Places, 0]["length"] & number}`
      : `${Places["length"]}`

/** `struct` or `arrays_zip` of items, or of names and values in turn. */
type CallOfMembers<
  Name,
  Args,
  Places extends unknown[] = [],
  Found extends Entry<unknown, unknown> = never,
> = Args extends [infer Item extends SqlItem, ...infer Later]
  ? AddMembers<Name, ItemEntries<Item, MemberName<Name, Item, Places>>, Later, Places, Found>
  : Args extends [infer Member extends string, infer Value, ...infer Later]
    ? AddMembers<Name, Entry<Member, Value>, Later, Places, Found>
    : Args extends []
      ? [Found] extends [never]
        ? never
        : CallF<Name, [Shape<Found>]>
      : never

/**
 * Moves leading nulls to the end. A signature takes its type from its first argument, which SQL
 * lets be a bare null.
 *
 * - `NullsLast<[null, 1]>` → `[1, null]`
 */
type NullsLast<Args extends Operands, Nulls extends null[] = []> = Args extends [
  null,
  ...infer Rest,
]
  ? NullsLast<Rest, [...Nulls, null]>
  : [...Args, ...Nulls]

/** Calls `trim`, `ltrim` or `rtrim`. In SQL the characters come before the text. */
type CallTrim<Name, Args extends Operands> = CallF<
  Name,
  Args extends [infer Characters, infer Text] ? [Text, Characters] : Args
>

/**
 * Calls `first` or `last`. SQL's second argument, which says whether to ignore nulls, does not
 * change the type.
 */
type CallFirstOrLast<Name, Args extends Operands> = CallF<
  Name,
  Args extends [infer Value, boolean] ? [Value] : Args
>

/** SQL's constant fractions, as the plain numbers that `F.percentile` takes. */
type Fractions<Given> = [UsesOf<Given>] extends [never]
  ? Given extends readonly number[]
    ? Given
    : KindOf<Given> extends "array"
      ? number[]
      : KindOf<Given> extends Numeric
        ? number
        : Given
  : Given

/**
 * The type that the second argument of `from_json` spells, in a tuple, or a sentence.
 *
 * - `SpecOfText<"id INT">` → `[{ struct: { id: "int?" } }]`
 */
type SpecOfText<Text extends string> = string extends Text
  ? "The compiler must know this text."
  : Parse<
      Text,
      Uppercase<
        AfterBlanks<Text> & string
      > extends `${"ARRAY" | "MAP" | "STRUCT"}${"" | " "}<${string}`
        ? "type"
        : "fields",
      SqlScope
    >

type FromJson<Text, Spec> = Spec extends [infer Declared]
  ? CallF<"from_json", [Text, Declared]>
  : Complaint<`has a faulty schema. ${Spec & string}`>

/** The functions whose arguments differ from those in `F`, or that `F` spells another way. */
interface Special<Args extends Operands> {
  trim: CallTrim<"trim", Args>
  ltrim: CallTrim<"ltrim", Args>
  rtrim: CallTrim<"rtrim", Args>
  btrim: CallF<"trim", Args>
  coalesce: CallF<"coalesce", NullsLast<Args>>
  nvl: CallF<"nvl", NullsLast<Args>>
  ifnull: CallF<"ifnull", NullsLast<Args>>
  equal_null: CallF<"equal_null", NullsLast<Args>>
  array: CallF<"array", NullsLast<Args>>
  first: CallFirstOrLast<"first", Args>
  last: CallFirstOrLast<"last", Args>
  count: CallF<"count", Args extends [ColumnSet] ? [] : Args>
  percentile: CallF<
    "percentile",
    Args extends [infer Value, infer Given] ? [Value, Fractions<Given>] : Args
  >
  extract: Args[0] extends keyof typeof extractors
    ? CallF<(typeof extractors)[Args[0]], [Args[1]]>
    : Complain<"unit">
  from_json: Args extends [infer Text, infer Written extends string]
    ? FromJson<Text, SpecOfText<Written>>
    : CallF<"from_json", Args>
  if: Args["length"] extends 3 ? Choice<Args> : never
  mod: Args extends [infer A, infer B] ? IfFits<B, NumberBeside<A, B>, Arithmetic<A, B>> : never
  struct: CallOfMembers<"struct", Args>
  arrays_zip: CallOfMembers<"arrays_zip", Args>
  named_struct: CallOfMembers<"struct", Args>
}

type AnyUdf = { readonly "~lifted": boolean }

/** The names of the UDFs among the bindings that are `Name` in any case. */
type UdfsNamed<Bindings, Name, Key = keyof Bindings> = Key extends keyof Bindings & string
  ? Lowercase<Key> extends Name
    ? Bindings[Key] extends AnyUdf
      ? Key
      : never
    : never
  : never

type CallUdf<Fn, Args extends Operands> =
  Fn extends Udf<infer Params, infer Made>
    ? IfFits<Args, UdfArguments<Params, Args, true>, UdfResult<Made, Args>>
    : Fn extends NullAwareUdf<infer Params, infer Made>
      ? IfFits<Args, UdfArguments<Params, Args, false>, NullAwareResult<Made, Args>>
      : never

type BuiltInName<Name> = Name extends keyof typeof synonyms ? (typeof synonyms)[Name] : Name

type CallBuiltIn<Name, Args extends Operands> = Name extends keyof Special<[]>
  ? Special<Args>[Name]
  : Name extends keyof typeof typeNames
    ? Args extends [Typed | PlainValue | null]
      ? Cast<Args[0], (typeof typeNames)[Name]>
      : never
    : CallF<Name, Args>

/** A call's mismatch lists its arguments, and not its name. */
type OrMismatch<Made, Args extends Operands> = [Made] extends [never]
  ? Complaint<Mismatch<Args, "Check its arguments, or convert one with CAST.">>
  : Made

/**
 * The result of a call, from its name and arguments. A UDF comes before a function of `F`.
 *
 * - `CallByName<unknown, ["NVL", Column<"int?">, 0]>` → `Column<"int">`
 * - `CallByName<unknown, ["upper", 1]>`
 *   → `Complaint<"cannot take (int). Check its arguments, or convert one with CAST.">`
 */
export type CallByName<Bindings, Values> = Values extends [
  infer Written extends string,
  ...infer Args,
]
  ? OrMismatch<
      [UdfsNamed<Bindings, Lowercase<Written>>] extends [never]
        ? CallBuiltIn<BuiltInName<Lowercase<Written>>, Args>
        : CallUdf<
            Bindings[Written extends keyof Bindings
              ? Written
              : UdfsNamed<Bindings, Lowercase<Written>> & keyof Bindings],
            Args
          >,
      Args
    >
  : never

type IfAggregate<Made> = Made extends Complaint | { readonly over: unknown }
  ? Made
  : Complain<"distinct">

/** `DISTINCT` leaves an aggregate's type as it is. With it, `count` takes several columns. */
export type CallDistinct<Bindings, Values> = Values extends [
  infer Written extends string,
  ...infer Args,
]
  ? BuiltInName<Lowercase<Written>> extends (typeof neverDistinct)[number]
    ? Complain<"distinct">
    : Lowercase<Written> extends "count"
      ? OrMismatch<
          CallF<
            "count_distinct",
            { [At in keyof Args]: Args[At] extends ColumnSet ? 1 : Args[At] }
          >,
          Args
        >
      : IfAggregate<CallByName<Bindings, Values>>
  : never

/** `first(x) IGNORE NULLS`. */
export type CallIgnoringNulls<Values> = Values extends [infer Written extends string, unknown]
  ? BuiltInName<Lowercase<Written>> extends "first" | "last"
    ? CallByName<unknown, Values>
    : Complain<"ignoreNulls">
  : Complain<"ignoreNulls">
