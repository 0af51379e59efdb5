import type { FieldNullability, FieldOf, FieldType, KindOfType } from "../../schema/field-types.js"
import type { ArithmeticType, CanOverflow, QuotientType, WholeKind } from "./arithmetic.js"
import type { And, Or } from "./nullability.js"
import type { LooseFieldOf, Settled } from "./operand.js"
import type { Wider } from "./widen.js"

/** How a result's field follows from its operands' types, `A` and `B`, and their nullabilities. */
export interface FieldRules<A, B, NullA, NullB> {
  /** Here `B` is a nullability. */
  field: FieldOf<Settled<A>, B>
  same: FieldOf<Settled<A>, NullA>
  /** For a function that makes new text, which an enum need not list. */
  remade: FieldOf<A extends { readonly enum: unknown } ? "string" : Settled<A>, NullA>
  round: FieldOf<KindOfType<Settled<A>>, NullA>
  whole: FieldOf<WholeKind<KindOfType<A>>, NullA>
  arithmetic: FieldOf<ArithmeticType<A, B>, Or<NullA, NullB>>
  quotient: FieldOf<QuotientType<Wider<A, B>>, Or<NullA, NullB>>
  tryArithmetic: FieldOf<
    Settled<Wider<A, B>>,
    Or<Or<NullA, NullB>, And<CanOverflow<A>, CanOverflow<B>>>
  >
  /** These three leave a plain value's type loose, since more operands may follow. */
  wider: FieldOf<Wider<A, B>, Or<NullA, NullB>>
  coalesce: FieldOf<Wider<A, B>, And<NullA, NullB>>
  orNull: FieldOf<A, Or<NullA, NullB>>
}

/** The name of one of the {@link FieldRules}. */
export type FieldRule = keyof FieldRules<never, never, never, never>

/**
 * Looks a rule up for two known fields. The `infer` keeps the compiler from searching the rules
 * when it infers a call's type arguments.
 *
 * - `ApplyRule<"quotient", "int", "int?", never>` → `"double?"`
 */
type ApplyRule<Rule extends FieldRule, A, B, IfUnknown> = [A] extends [NonNullable<unknown>]
  ? FieldRules<
      FieldType<A>,
      FieldType<B>,
      FieldNullability<A>,
      FieldNullability<B>
    >[Rule] extends infer Field
    ? Field
    : never
  : IfUnknown

/**
 * Each field that the rule can give, for the fields that `A` and `B` can turn out to be.
 *
 * - `PossibleFields<"arithmetic", "int" | "double", "long">` → `"long" | "double"`
 */
type PossibleFields<Rule extends FieldRule, A, B> = A extends unknown
  ? B extends unknown
    ? [Rule, A, B] extends [infer R extends FieldRule, infer X, infer Y]
      ? ApplyRule<R, X, Y, unknown>
      : never
    : never
  : never

/**
 * The field that one of the {@link FieldRules} gives for the fields `A` and `B`.
 *
 * A rule reads each field several times, so in a generic helper each operator would double the size
 * of the type before it. This type waits until both fields are known, and mentions each once. The
 * last branch is never taken: it gives the compiler a bound on the result while it waits, and
 * `NoInfer` has it work that out in one step.
 *
 * - `Derived<"arithmetic", "int", "double?">` → `"double?"`
 * - `Derived<"coalesce", "int?", "long">` → `"long"`
 */
export type Derived<Rule extends FieldRule, A, B = "null"> = [Rule, A, B] extends [
  infer R extends FieldRule,
  infer X,
  infer Y,
]
  ? ApplyRule<R, X, Y, never>
  : NoInfer<PossibleFields<Rule, NoInfer<A>, NoInfer<B>>>

/**
 * The field `F`, made nullable if the field `Other` is.
 *
 * - `OrNull<"int", "date?">` → `"int?"`
 */
export type OrNull<F, Other> = Other extends `${string}?` | { readonly nullable: unknown }
  ? Derived<"orNull", F, Other>
  : unknown extends Other
    ? never
    : F

/** A rule that takes any number of operands. */
type FoldingRule = "wider" | "coalesce" | "orNull"

/**
 * One step of {@link Folded}, from the field so far and the next operand's.
 *
 * - `FoldStep<"wider", "int", "long?">` → `"long?"`
 */
type FoldStep<Rule extends FoldingRule, F, Next> = Rule extends "orNull"
  ? OrNull<F, Next>
  : Derived<Rule, F, Next>

/**
 * The field that a rule starts from, as it changes nothing. It also stands for an empty array of
 * operands.
 *
 * - `Neutral<"coalesce">` → `"null?"`
 */
type Neutral<Rule> = Rule extends "coalesce" ? "null?" : "null"

/**
 * Applies a rule to the field `F` and each operand in turn.
 *
 * - `Folded<"wider", [1, 0.5]>` → `"fraction"`
 * - `Folded<"orNull", [Column<"int?">, 1], "boolean">` → `"boolean?"`
 */
export type Folded<
  Rule extends FoldingRule,
  Args extends readonly unknown[],
  F = Neutral<Rule>,
> = Args extends readonly []
  ? F
  : Args extends readonly [infer First, ...infer Rest]
    ? Folded<Rule, Rest, FoldStep<Rule, F, LooseFieldOf<First>>>
    : Args extends readonly [...infer Rest, infer Last]
      ? Folded<Rule, Rest, FoldStep<Rule, F, LooseFieldOf<Last>>>
      : FoldStep<Rule, F, Neutral<Rule> | LooseFieldOf<Args[number]>>
