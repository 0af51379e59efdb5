import type { TypeSpec } from "../schema/field-types.js"
import type { AnyFrame } from "./dynamic.js"
import type { AsInt, AsText, FittingMember, Given, Like } from "./types/advice.js"
import type { Arithmetic, NumberBeside, TermBeside } from "./types/arithmetic.js"
import type { Cast, CastTarget, TryCast } from "./types/cast.js"
import type { AllMembersChecked } from "./types/enums.js"
import type { AndFacts, FactsOf, NotFacts, OrFacts, TrueIfPresent } from "./types/facts.js"
import type { ItemOf, Subscript } from "./types/maps.js"
import type {
  AnyField,
  BareNull,
  Integral,
  LooseTypeOf,
  MembersOf,
  Numeric,
  Operand,
  Typed,
} from "./types/operand.js"
import type {
  Between,
  Comparable,
  Comparison,
  Condition,
  Equatable,
  IsIn,
  NullSafeEqual,
  Test,
} from "./types/predicates.js"
import type { Unless } from "./types/problem.js"
import type { Binary, PartOf, Unary } from "./types/results.js"
import type { UsesOf } from "./types/uses.js"

/** A column and a direction to sort it in. */
export interface SortOrder<out Uses = unknown> {
  /** For the compiler only. */
  readonly "~sorts": Uses
}

/**
 * The operations of every column. Each reads its column's type from `this`, so that it can also be
 * called on a choice of columns, such as `flag ? c.a : c.b`.
 */
export interface ColumnMethods {
  /**
   * The sum, or for a date and an int the date so many days later. Overflow of an integer or a
   * decimal is an error.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const invoices = DataFrame.fromRows(schema({ sent: "date", days: "int?" }), [
   *   { sent: "2024-02-28", days: 2 },
   *   { sent: "2024-02-28", days: null },
   * ])
   * const result = invoices.withColumn("due", (c) => c.sent.plus(c.days))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----------+----+----------+
   * |      sent|days|       due|
   * +----------+----+----------+
   * |2024-02-28|   2|2024-03-01|
   * |2024-02-28|NULL|      NULL|
   * +----------+----+----------+
   * ```
   */
  plus<A extends Typed, B extends Given>(this: A, other: TermBeside<"+", A, B>): Arithmetic<A, B>
  /** The difference, or for a date and an int the date so many days earlier. Overflow of an integer or a decimal is an error. */
  minus<A extends Typed, B extends Given>(this: A, other: TermBeside<"-", A, B>): Arithmetic<A, B>
  /** The product. Overflow of an integer or a decimal is an error. */
  times<A extends Typed, B extends Given>(this: A, other: NumberBeside<A, B>): Arithmetic<A, B>
  /**
   * The quotient, which is a double unless it is of decimals. Division by zero is an error, where
   * `F.tryDivide` gives null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 7 }])
   * const result = numbers.withColumn("half", (c) => c.n.div(2))
   * // DataFrame<{ n: "int"; half: "double" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+----+
   * |  n|half|
   * +---+----+
   * |  7| 3.5|
   * +---+----+
   * ```
   */
  div<A extends Typed, B extends Given>(
    this: A,
    other: NumberBeside<A, B>,
  ): Binary<"quotient", A, B>
  /**
   * The remainder, with the sign of this column. Division by zero is an error.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 7 }, { n: -7 }])
   * await Effect.runPromise(numbers.withColumn("rest", (c) => c.n.mod(3)).show())
   * ```
   *
   * ```text
   * +---+----+
   * |  n|rest|
   * +---+----+
   * |  7|   1|
   * | -7|  -1|
   * +---+----+
   * ```
   */
  mod<A extends Typed, B extends Given>(this: A, other: NumberBeside<A, B>): Arithmetic<A, B>
  /** The value with its sign flipped. */
  negate<A extends Typed<AnyField<Numeric>>>(this: A): Unary<"same", A>

  /**
   * Whether the two are equal; null if either is null. NaN equals NaN. Plain text beside an enum
   * must be a member.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const pairs = DataFrame.fromRows(schema({ a: "int?", b: "int?" }), [
   *   { a: 1, b: 1 },
   *   { a: 1, b: null },
   *   { a: null, b: null },
   * ])
   * await Effect.runPromise(pairs.withColumn("same", (c) => c.a.eq(c.b)).show())
   * ```
   *
   * ```text
   * +----+----+----+
   * |   a|   b|same|
   * +----+----+----+
   * |   1|   1|true|
   * |   1|NULL|NULL|
   * |NULL|NULL|NULL|
   * +----+----+----+
   * ```
   */
  eq<A extends Typed, B extends Given>(this: A, other: Equatable<A, B>): Comparison<A, B>
  /**
   * Whether the two differ; null if either is null. So a filter on it drops the nulls too.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: 9 },
   *   { age: null },
   * ])
   * const result = people.filter((c) => c.age.neq(9))
   * // DataFrame<{ age: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+
   * |age|
   * +---+
   * | 36|
   * +---+
   * ```
   */
  neq<A extends Typed, B extends Given>(this: A, other: Equatable<A, B>): Comparison<A, B>
  /** Whether this is less; null if either is null. */
  lt<A extends Typed, B extends Given>(this: A, other: Comparable<A, B>): Comparison<A, B>
  /** Whether this is less or equal; null if either is null. */
  lte<A extends Typed, B extends Given>(this: A, other: Comparable<A, B>): Comparison<A, B>
  /** Whether this is greater; null if either is null. NaN is above every number. */
  gt<A extends Typed, B extends Given>(this: A, other: Comparable<A, B>): Comparison<A, B>
  /** Whether this is greater or equal; null if either is null. */
  gte<A extends Typed, B extends Given>(this: A, other: Comparable<A, B>): Comparison<A, B>
  /**
   * Whether the value is from `low` to `high`, both included. It is the same as
   * `gte(low).and(lte(high))`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: 9 },
   *   { age: null },
   * ])
   * const result = people.withColumn("child", (c) => c.age.between(0, 9))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+-----+
   * | age|child|
   * +----+-----+
   * |  36|false|
   * |   9| true|
   * |NULL| NULL|
   * +----+-----+
   * ```
   */
  between<A extends Typed, Low extends Given, High extends Given>(
    this: A,
    low: Comparable<A, Low>,
    high: Comparable<A, High>,
  ): Between<A, Low, High>
  /**
   * Whether the value is in a list of plain values. A miss is null if the list holds a null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }, { n: 2 }])
   * const result = numbers.withColumns((c) => ({
   *   plain: c.n.isIn([1, 3]),
   *   withNull: c.n.isIn([1, null]),
   * }))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+-----+--------+
   * |  n|plain|withNull|
   * +---+-----+--------+
   * |  1| true|    true|
   * |  2|false|    NULL|
   * +---+-----+--------+
   * ```
   */
  isIn<A extends Typed, const List extends readonly (Like<A> | null)[] | AnyFrame>(
    this: A,
    list: Unless<
      List extends AnyFrame ? "A frame is no list. Use a join with how: 'semi'." : never,
      AllMembersChecked<A, Exclude<List, AnyFrame>[number], List>
    >,
  ): IsIn<A, Exclude<List, AnyFrame>>
  /**
   * Whether the two are equal, where null equals null. Never null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const pairs = DataFrame.fromRows(schema({ a: "int?", b: "int?" }), [
   *   { a: 1, b: 1 },
   *   { a: 1, b: null },
   *   { a: null, b: null },
   * ])
   * const result = pairs.withColumn("same", (c) => c.a.eqNullSafe(c.b))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+-----+
   * |   a|   b| same|
   * +----+----+-----+
   * |   1|   1| true|
   * |   1|NULL|false|
   * |NULL|NULL| true|
   * +----+----+-----+
   * ```
   */
  eqNullSafe<A extends Typed, B extends Given>(
    this: A,
    other: FittingMember<LooseTypeOf<A>, B>,
  ): NullSafeEqual<A, B>
  /**
   * Whether the value is null. NaN is not.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const values = DataFrame.fromRows(schema({ x: "double?" }), [{ x: NaN }, { x: null }])
   * await Effect.runPromise(values.withColumn("missing", (c) => c.x.isNull()).show())
   * ```
   *
   * ```text
   * +----+-------+
   * |   x|missing|
   * +----+-------+
   * | NaN|  false|
   * |NULL|   true|
   * +----+-------+
   * ```
   */
  isNull<A extends Typed>(this: A): Test<[A], NotFacts<TrueIfPresent<FactsOf<A>>>>
  /**
   * Whether there is a value. A filter on it makes the column non-null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * const result = people.filter((c) => c.age.isNotNull())
   * // DataFrame<{ age: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+
   * |age|
   * +---+
   * | 36|
   * +---+
   * ```
   */
  isNotNull<A extends Typed>(this: A): Test<[A], TrueIfPresent<FactsOf<A>>>

  /**
   * False if either is false, else null if either is null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const flags = DataFrame.fromRows(schema({ p: "boolean", q: "boolean?" }), [
   *   { p: true, q: null },
   *   { p: false, q: null },
   * ])
   * await Effect.runPromise(flags.withColumn("both", (c) => c.p.and(c.q)).show())
   * ```
   *
   * ```text
   * +-----+----+-----+
   * |    p|   q| both|
   * +-----+----+-----+
   * | true|NULL| NULL|
   * |false|NULL|false|
   * +-----+----+-----+
   * ```
   */
  and<A extends Typed<AnyField<"boolean">>, B extends Operand<"boolean"> | BareNull>(
    this: A,
    other: B,
  ): Condition<[A, B], AndFacts<FactsOf<A>, FactsOf<B>>>
  /**
   * True if either is true, else null if either is null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const flags = DataFrame.fromRows(schema({ p: "boolean", q: "boolean?" }), [
   *   { p: true, q: null },
   *   { p: false, q: null },
   * ])
   * await Effect.runPromise(flags.withColumn("either", (c) => c.p.or(c.q)).show())
   * ```
   *
   * ```text
   * +-----+----+------+
   * |    p|   q|either|
   * +-----+----+------+
   * | true|NULL|  true|
   * |false|NULL|  NULL|
   * +-----+----+------+
   * ```
   */
  or<A extends Typed<AnyField<"boolean">>, B extends Operand<"boolean"> | BareNull>(
    this: A,
    other: B,
  ): Condition<[A, B], OrFacts<FactsOf<A>, FactsOf<B>>>
  /**
   * The opposite. Null stays null, so a filter drops those rows either way.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: 9 },
   *   { age: null },
   * ])
   * await Effect.runPromise(people.filter((c) => c.age.gte(18).not()).show())
   * ```
   *
   * ```text
   * +---+
   * |age|
   * +---+
   * |  9|
   * +---+
   * ```
   */
  not<A extends Typed<AnyField<"boolean">>>(this: A): Condition<[A], NotFacts<FactsOf<A>>>

  /**
   * Whether the text matches a SQL pattern, where `%` is any text and `_` one character.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const files = DataFrame.fromRows(schema({ name: "string" }), [
   *   { name: "a1.csv" },
   *   { name: "a12.csv" },
   * ])
   * const result = files.withColumn("matches", (c) => c.name.like("a_.%"))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-------+-------+
   * |   name|matches|
   * +-------+-------+
   * | a1.csv|   true|
   * |a12.csv|  false|
   * +-------+-------+
   * ```
   */
  like<A extends Typed<AnyField<"string">>, B extends Given>(
    this: A,
    pattern: AsText<B>,
  ): Comparison<A, B>
  /**
   * As `like`, ignoring case.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const files = DataFrame.fromRows(schema({ name: "string" }), [{ name: "A1.CSV" }])
   * const result = files.withColumn("matches", (c) => c.name.ilike("%.csv"))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +------+-------+
   * |  name|matches|
   * +------+-------+
   * |A1.CSV|   true|
   * +------+-------+
   * ```
   */
  ilike<A extends Typed<AnyField<"string">>, B extends Given>(
    this: A,
    pattern: AsText<B>,
  ): Comparison<A, B>
  /**
   * Whether a Java regular expression matches somewhere in the text.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const files = DataFrame.fromRows(schema({ name: "string" }), [
   *   { name: "a12.csv" },
   *   { name: "a.csv" },
   * ])
   * const result = files.withColumn("numbered", (c) => c.name.rlike("\\d+"))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-------+--------+
   * |   name|numbered|
   * +-------+--------+
   * |a12.csv|    true|
   * |  a.csv|   false|
   * +-------+--------+
   * ```
   */
  rlike<A extends Typed<AnyField<"string">>, B extends Given>(
    this: A,
    pattern: AsText<B>,
  ): Comparison<A, B>
  /** Whether the text holds the other. */
  contains<A extends Typed<AnyField<"string">>, B extends Given>(
    this: A,
    part: AsText<B>,
  ): Comparison<A, B>
  /** Whether the text starts with the other. */
  startsWith<A extends Typed<AnyField<"string">>, B extends Given>(
    this: A,
    prefix: AsText<B>,
  ): Comparison<A, B>
  /** Whether the text ends with the other. */
  endsWith<A extends Typed<AnyField<"string">>, B extends Given>(
    this: A,
    suffix: AsText<B>,
  ): Comparison<A, B>
  /**
   * `length` characters or bytes from `start`, which counts from 1.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const codes = DataFrame.fromRows(schema({ code: "string" }), [{ code: "PT-1234" }])
   * const result = codes.withColumn("country", (c) => c.code.substr(1, 2))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-------+-------+
   * |   code|country|
   * +-------+-------+
   * |PT-1234|     PT|
   * +-------+-------+
   * ```
   */
  substr<
    A extends Typed<AnyField<"string" | "binary">>,
    Start extends Operand<Integral>,
    Length extends Operand<Integral>,
  >(
    this: A,
    start: AsInt<Start>,
    length: AsInt<Length>,
  ): Unary<"remade", A, [Start, Length]>

  /**
   * One field of a struct. It is null if the struct or the field is.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const Places = schema({ at: { type: { struct: { city: "string" } }, nullable: true } })
   * const places = DataFrame.fromRows(Places, [{ at: { city: "Porto" } }, { at: null }])
   * const result = places.select((c) => ({ city: c.at.getField("city") }))
   * // DataFrame<{ city: "string?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+
   * | city|
   * +-----+
   * |Porto|
   * | NULL|
   * +-----+
   * ```
   */
  getField<A extends Typed<AnyField<"struct">>, Name extends keyof MembersOf<A>>(
    this: A,
    name: Name,
  ): PartOf<MembersOf<A>[Name], [A]>
  /**
   * One element of an array, counted from 0, where an index out of range is an error. Of a map, the
   * value for a key, or null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const posts = DataFrame.fromRows(schema({ tags: { array: "string" } }), [{ tags: ["a", "b"] }])
   * await Effect.runPromise(posts.withColumn("first", (c) => c.tags.getItem(0)).show())
   * ```
   *
   * ```text
   * +------+-----+
   * |  tags|first|
   * +------+-----+
   * |[a, b]|    a|
   * +------+-----+
   * ```
   */
  getItem<A extends Typed<AnyField<"array" | "map">>, Index extends Operand>(
    this: A,
    index: Subscript<A, Index>,
  ): PartOf<ItemOf<A>, [A, Index]>

  /**
   * Converts to another type. A value that does not convert, or that an enum does not list, is an
   * error.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const forms = DataFrame.fromRows(schema({ text: "string?" }), [
   *   { text: "12.5" },
   *   { text: null },
   * ])
   * const result = forms.withColumn("price", (c) => c.text.cast("decimal(6,2)"))
   * // DataFrame<{ text: "string?"; price: "decimal(6,2)?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+-----+
   * |text|price|
   * +----+-----+
   * |12.5|12.50|
   * |NULL| NULL|
   * +----+-----+
   * ```
   */
  cast<A extends Typed, const To extends TypeSpec | `${string}?`>(
    this: A,
    type: CastTarget<To, A>,
  ): Cast<A, To>
  /**
   * Converts to another type. A value that does not convert becomes null. To an enum, it is always
   * nullable.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const forms = DataFrame.fromRows(schema({ text: "string" }), [{ text: "12" }, { text: "n/a" }])
   * const result = forms.withColumn("n", (c) => c.text.tryCast("int"))
   * // DataFrame<{ text: "string"; n: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+
   * |text|   n|
   * +----+----+
   * |  12|  12|
   * | n/a|NULL|
   * +----+----+
   * ```
   */
  tryCast<A extends Typed, const To extends TypeSpec | `${string}?`>(
    this: A,
    type: CastTarget<To, A>,
  ): TryCast<A, To>

  /**
   * Ascending, with nulls first.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: 9 },
   *   { age: null },
   * ])
   * await Effect.runPromise(people.orderBy((c) => c.age.asc()).show())
   * ```
   *
   * ```text
   * +----+
   * | age|
   * +----+
   * |NULL|
   * |   9|
   * |  36|
   * +----+
   * ```
   */
  asc<A extends Typed>(this: A): SortOrder<UsesOf<A>>
  /**
   * Descending, with nulls last.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: 9 },
   *   { age: null },
   * ])
   * await Effect.runPromise(people.orderBy((c) => c.age.desc()).show())
   * ```
   *
   * ```text
   * +----+
   * | age|
   * +----+
   * |  36|
   * |   9|
   * |NULL|
   * +----+
   * ```
   */
  desc<A extends Typed>(this: A): SortOrder<UsesOf<A>>
  /** Ascending, with nulls first. */
  ascNullsFirst<A extends Typed>(this: A): SortOrder<UsesOf<A>>
  /** Ascending, with nulls last. */
  ascNullsLast<A extends Typed>(this: A): SortOrder<UsesOf<A>>
  /** Descending, with nulls first. */
  descNullsFirst<A extends Typed>(this: A): SortOrder<UsesOf<A>>
  /** Descending, with nulls last. */
  descNullsLast<A extends Typed>(this: A): SortOrder<UsesOf<A>>
}

export type { Column } from "./use-and-or-not-when-on-columns.js"
