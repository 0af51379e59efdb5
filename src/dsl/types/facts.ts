import type { Typed } from "./operand.js"

/**
 * The columns that are present whenever an expression is not null, is true, and is false.
 *
 * It is invariant, so a choice between two conditions stays a union, which means "one of these".
 * `unknown`, as in an annotation that leaves the facts out, means that it may prove anything.
 */
export interface Proves<in out IfPresent, in out IfTrue = IfPresent, in out IfFalse = IfPresent> {
  readonly ifPresent: IfPresent
  readonly ifTrue: IfTrue
  readonly ifFalse: IfFalse
}

/** The facts of an expression that proves no column present. */
export type NoFacts = Proves<never>

/** In facts, it stands for the element that `F.filter` tests. As a number, it cannot be a column's name. */
export type FilterElement = 1

/** The same element, where the proof holds only if an aggregate beside it has rows. */
export type FilterElementUnlessEmpty = 2

/** Matches any {@link Proves}. */
export interface KnownFacts {
  readonly ifPresent: unknown
  readonly ifTrue: unknown
  readonly ifFalse: unknown
}

/**
 * The facts of a column or a plain value.
 *
 * - `FactsOf<Column<"int?", Proves<"age">>>` → `Proves<"age">`
 * - `FactsOf<1>` → `NoFacts`
 */
export type FactsOf<A> = A extends Typed ? A["~facts"] : NoFacts

/**
 * The facts of a result that is present only where both operands are. While the facts are generic,
 * it mentions each once, which keeps a helper's types small.
 *
 * - `BothFacts<Proves<"a">, Proves<"b">>` → `Proves<"a" | "b">`
 */
export type BothFacts<A, B> = [A, B] extends [infer X, infer Y]
  ? X extends KnownFacts
    ? Y extends KnownFacts
      ? Proves<X["ifPresent"] | Y["ifPresent"]>
      : unknown
    : unknown
  : never

/**
 * As {@link Presence}, where `Facts` are those of the operands before these.
 *
 * - `PresenceWith<[Column<"int?", Proves<"b">>], Proves<"a">>` → `Proves<"a" | "b">`
 */
export type PresenceWith<Args extends readonly unknown[], Facts> = Args extends readonly [
  infer First,
  ...infer Rest,
]
  ? PresenceWith<Rest, BothFacts<Facts, FactsOf<First>>>
  : [Extract<Args[number], Typed>] extends [never]
    ? Facts
    : unknown

/**
 * The facts of a result that is null whenever one of these operands is.
 *
 * - `Presence<[Column<"int?", Proves<"a">>, 1]>` → `Proves<"a">`
 */
export type Presence<Args extends readonly unknown[], Names = never> = PresenceWith<
  Args,
  Proves<Names>
>

/**
 * The facts of a test that is never null, and true only when the operand is present.
 *
 * - `TrueIfPresent<Proves<"a">>` → `Proves<never, "a", never>`
 */
export type TrueIfPresent<Facts> = Facts extends KnownFacts
  ? Proves<never, Facts["ifPresent"], never>
  : unknown

/**
 * As {@link TrueIfPresent}, for a test that proves it only if an aggregate in it has rows.
 *
 * - `TrueUnlessEmpty<Proves<FilterElement | FilterElementUnlessEmpty>>` → `Proves<never, FilterElementUnlessEmpty, never>`
 */
export type TrueUnlessEmpty<Facts> = Facts extends KnownFacts
  ? Proves<never, Facts["ifPresent"] & FilterElementUnlessEmpty, never>
  : unknown

/**
 * The facts of `not`, which swaps what true and false prove.
 *
 * - `NotFacts<Proves<never, "a", never>>` → `Proves<never, never, "a">`
 */
export type NotFacts<Facts> = Facts extends KnownFacts
  ? Proves<Facts["ifPresent"], Facts["ifFalse"], Facts["ifTrue"]>
  : unknown

/**
 * The facts of a condition, from what true and false prove. Being non-null proves what both do. The
 * tuple keeps this alias's name out of hovers.
 *
 * - `FactsOfOutcomes<"a" | "b", "a">` → `Proves<"a", "a" | "b", "a">`
 */
type FactsOfOutcomes<IfTrue, IfFalse> = [Proves<IfTrue & IfFalse, IfTrue, IfFalse>][0]

/**
 * The facts of `and`: true proves what either side does, and false only what both do.
 *
 * - `AndFacts<Proves<"a">, Proves<"b">>` → `Proves<never, "a" | "b", never>`
 */
export type AndFacts<A, B> = A extends KnownFacts
  ? B extends KnownFacts
    ? FactsOfOutcomes<A["ifTrue"] | B["ifTrue"], A["ifFalse"] & B["ifFalse"]>
    : unknown
  : unknown

/**
 * The facts of `or`: true proves only what both sides do, and false what either does.
 *
 * - `OrFacts<Proves<"a">, Proves<"b">>` → `Proves<never, never, "a" | "b">`
 */
export type OrFacts<A, B> = A extends KnownFacts
  ? B extends KnownFacts
    ? FactsOfOutcomes<A["ifTrue"] & B["ifTrue"], A["ifFalse"] | B["ifFalse"]>
    : unknown
  : unknown

/**
 * The facts of two conditions under `"and"` or `"or"`.
 *
 * - `Connect<"or", Proves<"a">, Proves<"a">>` → `Proves<"a">`
 */
type Connect<Word, A, B> = Word extends "and" ? AndFacts<A, B> : OrFacts<A, B>

/**
 * The least and the most that any number of conditions with these facts can prove together.
 *
 * - `AnyNumberOf<Proves<"a"> | Proves<"b">>` → `NoFacts | Proves<"a" | "b">`
 */
type AnyNumberOf<Facts> = [Facts] extends [KnownFacts]
  ? NoFacts | Proves<Facts["ifPresent"], Facts["ifTrue"], Facts["ifFalse"]>
  : unknown

/**
 * The facts of `F.and` or `F.or`. Beside an array of unknown length, each column may be proved or
 * not.
 *
 * - `ConnectedFacts<"and", [Column<"boolean?", Proves<"a">>, Column<"boolean?", Proves<"b">>]>`
 *   → `Proves<never, "a" | "b", never>`
 */
export type ConnectedFacts<Word, Args extends readonly unknown[]> = Args extends readonly []
  ? NoFacts
  : Args extends readonly [infer Only]
    ? FactsOf<Only>
    : Args extends readonly [infer First, ...infer Rest]
      ? | Connect<Word, FactsOf<First>, ConnectedFacts<Word, Rest>>
        | ([] extends Rest ? FactsOf<First> : never)
      : Args extends readonly [...infer Rest, infer Last]
        ? ConnectedFacts<Word, [Last, ...Rest]>
        : AnyNumberOf<FactsOf<Args[number]>>

/**
 * The facts of a result that is one of two operands: only what both prove.
 *
 * - `EitherFacts<Proves<"a" | "b">, Proves<"a">>` → `Proves<"a">`
 */
type EitherFacts<A, B> = A extends KnownFacts
  ? B extends KnownFacts
    ? Proves<
        A["ifPresent"] & B["ifPresent"],
        A["ifTrue"] & B["ifTrue"],
        A["ifFalse"] & B["ifFalse"]
      >
    : A | NoFacts
  : unknown

/**
 * The facts of a result that is the value of one of these operands: what all of them prove.
 *
 * - `SharedFacts<[Column<"int?", Proves<"a">>, 0]>` → `NoFacts`
 */
export type SharedFacts<
  Args extends readonly unknown[],
  Facts = FactsOf<Args[0]>,
> = Args extends readonly []
  ? Facts
  : Args extends readonly [infer First, ...infer Rest]
    ? SharedFacts<Rest, EitherFacts<Facts, FactsOf<First>>>
    : Facts | NoFacts
