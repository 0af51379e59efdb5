import type { Fitting, FittingMember } from "./advice.js"
import type { Folded } from "./derived.js"
import type {
  AndFacts,
  FactsOf,
  KnownFacts,
  NoFacts,
  Presence,
  Proves,
  TrueIfPresent,
  TrueUnlessEmpty,
} from "./facts.js"
import type { LooseTypeOf, NullabilityOf } from "./operand.js"
import type { Propagated, Result } from "./results.js"
import type { UsesOf } from "./uses.js"

/**
 * A boolean column that is null when one of `Args` is, and has facts of its own.
 *
 * - `Condition<[Column<"int?">, 1], NoFacts>` → `Column<"boolean?", NoFacts>`
 */
export type Condition<Args extends readonly unknown[], Facts> = Result<
  Folded<"orNull", Args, "boolean">,
  Facts,
  UsesOf<Args[number]>
>

/**
 * The operand `B`, if the operand `A` can be compared with it.
 *
 * - `Comparable<Column<"int">, 1>` → `1`
 * - `Comparable<Column<"int">, null>` → `Advice["comparedWithNull"]`
 */
export type Comparable<A, B> = Fitting<LooseTypeOf<A>, B, "comparedWithNull">

/**
 * The operand `B`, if it can equal the operand `A`.
 *
 * - `Equatable<Column<{ enum: "a" | "b" }>, "c">` → `"a" | "b"`
 */
export type Equatable<A, B> = FittingMember<LooseTypeOf<A>, B, "comparedWithNull">

/**
 * The result of comparing the operands `A` and `B`.
 *
 * - `Comparison<Column<"int?", Proves<"age">, "age">, 18>`
 *   → `Column<"boolean?", Proves<"age">, "age">`
 */
export type Comparison<A, B> = Propagated<"boolean", [A, B]>

/**
 * A boolean column that is never null.
 *
 * - `Test<[Column<"int?">], NoFacts>` → `Column<"boolean", NoFacts>`
 */
export type Test<Args extends readonly unknown[], Facts> = Result<
  "boolean",
  Facts,
  UsesOf<Args[number]>
>

/**
 * What null-safe equality proves of the operand `A`. If it equals a value that is never null, it is
 * present.
 *
 * - `PresentIfEqual<Column<"int?", Proves<"a">>, false>` → `Proves<never, "a", never>`
 */
type PresentIfEqual<A, OtherNullability> = OtherNullability extends false
  ? TrueIfPresent<FactsOf<A>>
  : OtherNullability extends "ifEmpty"
    ? TrueUnlessEmpty<FactsOf<A>>
    : NoFacts

/**
 * The result of `eqNullSafe`.
 *
 * - `NullSafeEqual<Column<"int?", Proves<"a">, "a">, 1>`
 *   → `Column<"boolean", Proves<never, "a", never>, "a">`
 */
export type NullSafeEqual<A, B> = Test<
  [A, B],
  AndFacts<PresentIfEqual<A, NullabilityOf<B>>, PresentIfEqual<B, NullabilityOf<A>>>
>

/**
 * The result of `between`: two comparisons under `and`.
 *
 * - `Between<Column<"int?", Proves<"a">, "a">, 1, 9>` → `Column<"boolean?", Proves<"a">, "a">`
 */
export type Between<A, Low, High> = Condition<
  [A, Low, High],
  AndFacts<Presence<[A, Low]>, Presence<[A, High]>>
>

/**
 * Whether a list is empty, which is `boolean` if its length is not known.
 *
 * - `IsEmpty<[1]>` → `false`
 * - `IsEmpty<number[]>` → `boolean`
 */
type IsEmpty<List extends readonly unknown[]> = List extends readonly []
  ? true
  : [] extends List
    ? boolean
    : false

/**
 * The facts of `isIn`. An empty list gives false even for null, so there false proves nothing.
 *
 * - `InFacts<Proves<"a">, true>` → `Proves<never, "a", never>`
 */
type InFacts<Facts, Empty> = Facts extends KnownFacts
  ? Empty extends true
    ? TrueIfPresent<Facts>
    : Proves<Facts["ifPresent"]>
  : unknown

/**
 * The items that can make `isIn` null. A list without nulls gives none, so that a long one is not
 * walked.
 *
 * - `NullsOf<[1, 2]>` → `[]`
 * - `NullsOf<[1, null]>` → `[1, null]`
 */
type NullsOf<List extends readonly unknown[]> = null extends List[number] ? List : []

/**
 * The result of `isIn`.
 *
 * - `IsIn<Column<"int">, [1, null]>` → `Column<"boolean?">`
 */
export type IsIn<A, List extends readonly unknown[]> = Condition<
  [A, ...NullsOf<List>],
  InFacts<FactsOf<A>, IsEmpty<List>>
>
