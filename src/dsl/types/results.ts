import type { FieldNullability, FieldType } from "../../schema/field-types.js"
import type { Column } from "../column.js"
import type { Aggregate } from "../window.js"
import type { Derived, FieldRule, Folded, OrNull } from "./derived.js"
import type { NoFacts, Presence, SharedFacts } from "./facts.js"
import type { AnyNull, Or } from "./nullability.js"
import type { LooseFieldOf } from "./operand.js"
import type { UsesOf } from "./uses.js"

/**
 * A column. It is read from a tuple so that a hover shows `Column`, and not the alias that made it.
 *
 * - `Result<"int?", NoFacts, "a">` → `Column<"int?", NoFacts, "a">`
 */
export type Result<F, Facts, Uses> = [Column<F, Facts, Uses>][0]

/**
 * A column with more methods. It is an intersection because the compiler would compare a subtype
 * with `Column` method by method.
 */
export type ColumnWith<F, Uses, Methods> = Column<F, NoFacts, Uses> & Methods

/**
 * The result of a function of `Args`, with the type `T` and the nullability `N`. It is null
 * whenever one of `Propagating` is, so a filter on it narrows their columns.
 *
 * - `Computed<"int", true, [Column<"date?", Proves<"d">, "d">]>` → `Column<"int?", NoFacts, "d">`
 */
export type Computed<
  T,
  N,
  Args extends readonly unknown[],
  Propagating extends readonly unknown[] = [],
> = Result<Derived<"field", T, N>, Presence<Propagating>, UsesOf<Args[number]>>

/**
 * The result, with the field `F`, of a function that is null whenever an argument is.
 *
 * - `Strict<"int?", [Column<"date?", Proves<"d">, "d">]>` → `Column<"int?", Proves<"d">, "d">`
 */
type Strict<F, Args extends readonly unknown[]> = Result<F, Presence<Args>, UsesOf<Args[number]>>

/**
 * The result of a function that is null exactly when an argument is.
 *
 * - `Propagated<"double", [Column<"int?">, 2]>` → `Column<"double?">`
 */
export type Propagated<T, Args extends readonly unknown[]> = Strict<Folded<"orNull", Args, T>, Args>

/**
 * The result of a function whose type follows from its first operand's, and not from `Others`.
 *
 * - `Unary<"whole", Column<"double?">>` → `Column<"long?">`
 */
export type Unary<Rule extends FieldRule, A, Others extends readonly unknown[] = []> = Strict<
  Folded<"orNull", Others, Derived<Rule, LooseFieldOf<A>>>,
  [A, ...Others]
>

/**
 * The result of a function of two operands, whose type follows from theirs.
 *
 * - `Binary<"quotient", Column<"int?">, 2>` → `Column<"double?">`
 */
export type Binary<Rule extends FieldRule, A, B> = Strict<
  Derived<Rule, LooseFieldOf<A>, LooseFieldOf<B>>,
  [A, B]
>

/**
 * The result of a function that is null when an argument is, and for some other values too.
 *
 * - `AlwaysNullable<"double", [Column<"int">]>` → `Column<"double?">`
 */
export type AlwaysNullable<T, Args extends readonly unknown[]> = Strict<OrNull<T, "null?">, Args>

/**
 * The result of a function that has an answer even for null.
 *
 * - `NeverNull<"boolean", [Column<"int?">]>` → `Column<"boolean", NoFacts>`
 */
export type NeverNull<T, Args extends readonly unknown[]> = Result<T, NoFacts, UsesOf<Args[number]>>

/**
 * The part of the nullability `N` that depends on whether there are rows.
 *
 * - `OnlyIfEmpty<"ifEmpty">` → `"ifEmpty"`
 * - `OnlyIfEmpty<true>` → `false`
 */
export type OnlyIfEmpty<N> = "ifEmpty" extends N ? "ifEmpty" : false

/**
 * An aggregate that has an answer as soon as it meets one row without nulls, such as `sum`.
 *
 * - `NeedsOneRow<"long", [Column<"int">]>` → `Aggregate<"long", "ifEmpty", false>`
 * - `NeedsOneRow<"long", [Column<"int?">]>` → `Aggregate<"long", true, false>`
 */
export type NeedsOneRow<T, Args extends readonly unknown[]> = Args extends unknown
  ? Aggregate<T, Or<AnyNull<Args>, "ifEmpty">, OnlyIfEmpty<AnyNull<Args>>>
  : never

/**
 * The field of a choice among the operands that skips their nulls.
 *
 * - `FirstPresent<[Column<"int?">, 0.5]>` → `"double"`
 */
type FirstPresent<Args extends readonly unknown[]> = Derived<"same", Folded<"coalesce", Args>>

/**
 * The result of `greatest` and `least`, which is null only when every argument is.
 *
 * - `Extreme<[Column<"int?">, Column<"long?">]>` → `Column<"long?", NoFacts>`
 */
export type Extreme<Args extends readonly unknown[]> = Result<
  FirstPresent<Args>,
  NoFacts,
  UsesOf<Args[number]>
>

/**
 * The result of `coalesce`, which is null only when every argument is.
 *
 * - `Coalesced<[Column<"int?", Proves<"a">, "a">, 0]>` → `Column<"int", NoFacts, "a">`
 */
export type Coalesced<Args extends readonly unknown[]> = Result<
  FirstPresent<Args>,
  SharedFacts<Args>,
  UsesOf<Args[number]>
>

/**
 * The result of `concat`.
 *
 * - `Concatenated<[Column<{ enum: "a" }>, Column<"string?">]>` → `Column<"string?">`
 */
export type Concatenated<Args extends readonly unknown[]> = Strict<
  Derived<"remade", Folded<"wider", Args>>,
  Args
>

/**
 * A part of an array or a struct, with the field `F`. It is also null where one of `Args` is.
 *
 * - `PartOf<"int?", [Column<{ array: "int?" }>]>` → `Column<"int?">`
 */
export type PartOf<F, Args extends readonly unknown[]> = Computed<
  FieldType<F>,
  Or<AnyNull<Args>, FieldNullability<F>>,
  Args,
  Args
>
