import type { FieldNullability, FieldType } from "../../schema/field-types.js"
import type { Column } from "../column.js"
import type { Beside, FittingMember } from "./advice.js"
import type { Derived } from "./derived.js"
import type { Listed } from "./enums.js"
import type { Or } from "./nullability.js"
import type { ElementOf, LooseTypeOf, TypeOf } from "./operand.js"
import type { Expecting } from "./problem.js"
import type { Common, WiderType } from "./widen.js"

/** A column, nullable or not, of arrays whose elements have the field `Element`. */
export type ArrayColumn<Element> = Column<
  | { readonly array: Element }
  | { readonly type: { readonly array: Element }; readonly nullable: true | "ifEmpty" }
>

/** The type of an array operand's elements. */
export type ElementType<A> = FieldType<ElementOf<A>>

/** Whether an array operand can hold a null. */
export type ElementIsNullable<A> = FieldNullability<ElementOf<A>>

/** The operand `B`, if it has a type in common with the elements of the array `A`. */
export type ElementBeside<A, B> = FittingMember<ElementType<A>, B>

/** The operands, if each has a type in common with the first. */
export type AllBeside<A, Rest> = { [At in keyof Rest]: Beside<A, Rest[At]> }

/** The operands `Rest`, if the enums among them and `A` list their plain text. */
export type AllMembers<A, Rest extends readonly unknown[]> = {
  [At in keyof Rest]: Listed<LooseTypeOf<A | Rest[number]>, Rest[At], Rest[At], A>
}

/** As {@link AllBeside} and {@link AllMembers} at once. */
export type AllMembersBeside<A, Rest extends readonly unknown[]> = {
  [At in keyof Rest]: Listed<LooseTypeOf<A | Rest[number]>, Rest[At], Beside<A, Rest[At]>, A>
}

/** The elements of the array `A`, widened to hold the operand `B`, and nullable also if `N` is. */
export type ElementWith<A, B, N> = Derived<
  "field",
  WiderType<ElementType<A>, LooseTypeOf<B>>,
  Or<ElementIsNullable<A>, N>
>

/** An array that holds the elements of the arrays `A` and `B`, with the nullability `N`. */
export type SetOf<A, B, N> = {
  array: Derived<"field", WiderType<ElementType<A>, ElementType<B>>, N>
}

/** The elements of a sequence: dates, or the widest of its integers. */
export type SequenceType<Args extends readonly unknown[]> =
  TypeOf<Args[0]> extends "date" | "string" ? "date" : Common<Args>

/**
 * Operands that start with a spread array, if they have a type in common. Any other call gets a
 * length that it cannot have, which drops this overload without adding to the call's errors.
 */
export type SpreadOperands<
  Args extends readonly unknown[],
  Allowed,
  Each extends readonly unknown[] = AllMembersBeside<Args[number], Args>,
> = Args extends readonly [unknown, ...unknown[]]
  ? []
  : Args extends readonly []
    ? [first: Allowed]
    : [...Expecting<readonly Allowed[], Args, Each>]

/** The operands of a call that refuses an empty array. */
export type AtLeastOne<Args extends readonly unknown[]> = [] extends Args
  ? [Args[number], ...Args]
  : Args
