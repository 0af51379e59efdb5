// Each operator checks its operands as the method of a column does, and gives `never` if they do not fit.

import type { Fitting, MemberBeside } from "../../types/advice.js"
import type { Derived, OrNull } from "../../types/derived.js"
import type { MemberChecked, StrayText } from "../../types/enums.js"
import type { FactsOf, NoFacts, OrFacts } from "../../types/facts.js"
import type { AnyField, LooseFieldOf, LooseTypeOf, PlainValue, Typed } from "../../types/operand.js"
import type { Comparable, Comparison, Condition, IsIn } from "../../types/predicates.js"
import type { Propagated, Result } from "../../types/results.js"
import type { UsesOf } from "../../types/uses.js"
import type { Complain } from "./complaints.js"

/**
 * `Made` if the operand is what its check, such as `Beside<A, B>`, lets through.
 *
 * - `IfFits<1, number, "made">` → `"made"`
 * - `IfFits<"a", number, "made">` → `never`
 */
export type IfFits<Operand, Checked, Made> = [Operand] extends [Checked] ? Made : never

/** What can stand where a condition is needed. */
export type Truth = Typed<AnyField<"boolean"> | "null?"> | boolean | null

/** `Made`, unless one of the operands is a bare null. */
export type UnlessNull<Operands, Made> =
  "null" extends LooseTypeOf<Operands> ? Complain<"comparedWithNull"> : Made

/** A plain value adds no nulls, facts or uses, so the result is cheaper to work out without it. */
type Compared<A, B> = [B] extends [PlainValue] ? Propagated<"boolean", [A]> : Comparison<A, B>

/**
 * The result of `=` or `<>`. Plain text beside an enum must be a member.
 *
 * - `Equality<Column<"int?", Proves<"a">, "a">, 1>` → `Column<"boolean?", Proves<"a">, "a">`
 */
export type Equality<A, B> = UnlessNull<
  A | B,
  IfFits<B, MemberChecked<LooseTypeOf<A | B>, B, Comparable<A, B>, A>, Compared<A, B>>
>

/** The result of `<`, `<=`, `>` or `>=`. */
export type Inequality<A, B> = UnlessNull<A | B, IfFits<B, Comparable<A, B>, Compared<A, B>>>

/**
 * The result of `DIV`, where `Kind` is the wider of its operands' kinds. It is a long, unless that
 * is a bigint.
 *
 * - `WholeQuotient<"int", Column<"int?">, 2>` → `Column<"long?">`
 */
export type WholeQuotient<Kind, A, B> = Kind extends "double"
  ? never
  : Propagated<Kind extends "bigint" ? Kind : "long", [A, B]>

/** `a = x OR a = y OR …`, after the test `Found`. */
type EqualsAny<A, Items, Found> = Items extends [infer Item, ...infer Rest]
  ? EqualsAny<
      A,
      Rest,
      Condition<[Found, A, Item], OrFacts<FactsOf<Found>, FactsOf<Comparison<A, Item>>>>
    >
  : Found

type InList<A, Items extends readonly unknown[]> = IfFits<
  Items[number],
  MemberBeside<A, Items[number]>,
  [Extract<Items[number], Typed>] extends [never]
    ? IsIn<A, Items>
    : EqualsAny<A, Items, Comparison<A, Items[0]>>
>

/**
 * `IN`, from its operand and its items. A lone parameter may hold the list.
 *
 * - `Membership<[Column<"int">, 1, null]>` → `Column<"boolean?">`
 */
export type Membership<Values> = Values extends [infer A, ...infer Items]
  ? Items extends [infer List extends readonly (PlainValue | null)[]]
    ? InList<A, List>
    : InList<A, Items>
  : never

type Branches<Parts, Field, Values, Uses> = Parts extends []
  ? Chosen<OrNull<Field, "null?">, Values, Uses>
  : Parts extends [infer Else]
    ? IfFits<
        Else,
        Fitting<LooseTypeOf<Typed<Field>>, Else>,
        Chosen<Derived<"wider", Field, LooseFieldOf<Else>>, Values | Else, Uses>
      >
    : Parts extends [Truth, infer Value, ...infer Rest]
      ? [Value] extends [Fitting<LooseTypeOf<Typed<Field>>, Value>]
        ? Branches<Rest, Derived<"wider", Field, LooseFieldOf<Value>>, Values | Value, Uses>
        : never
      : never

type Chosen<Field, Values, Uses> = [StrayText<LooseTypeOf<Values>, Values>] extends [never]
  ? Result<Derived<"same", Field>, NoFacts, Uses>
  : never

/**
 * The result of `CASE`, from its conditions and values in turn.
 *
 * - `Choice<[Column<"boolean">, 1]>` → `Column<"int?", NoFacts>`
 * - `Choice<[Column<"boolean">, 1, 0.5]>` → `Column<"double", NoFacts>`
 */
export type Choice<Parts extends readonly unknown[]> = Parts extends [
  Truth,
  infer Value,
  ...infer Rest,
]
  ? IfFits<
      Value,
      Fitting<"null", Value>,
      Branches<Rest, LooseFieldOf<Value>, Value, UsesOf<Parts[number]>>
    >
  : never

/** `CASE x WHEN 1 THEN …`, which compares `x` with each. */
export type ChoiceOn<Subject, Parts, Done extends unknown[] = []> = Parts extends [
  infer Case,
  infer Value,
  ...infer Rest,
]
  ? [Equality<Subject, Case>] extends [Complain<"comparedWithNull">]
    ? Equality<Subject, Case>
    : ChoiceOn<Subject, Rest, [...Done, Equality<Subject, Case>, Value]>
  : Choice<Parts extends [infer Else] ? [...Done, Else] : Done>
