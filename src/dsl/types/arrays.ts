import type { FieldNullability, FieldType } from "../../schema/field-types.js"
import type { Column } from "../column.js"
import type { Beside, FittingMember } from "./advice.js"
import type { Derived } from "./derived.js"
import type { MemberChecked } from "./enums.js"
import type { Or } from "./nullability.js"
import type { ElementOf, LooseTypeOf, TypeOf } from "./operand.js"
import type { Expecting } from "./problem.js"
import type { Common, WiderType } from "./widen.js"

/**
 * A column, nullable or not, of arrays whose elements have the field `Element`.
 *
 * - `ArrayColumn<"int">["~field"]`
 *   → `{ readonly array: "int" } | { readonly type: { readonly array: "int" }; readonly nullable: true | "ifEmpty" }`
 */
export type ArrayColumn<Element> = Column<
  | { readonly array: Element }
  | { readonly type: { readonly array: Element }; readonly nullable: true | "ifEmpty" }
>

/**
 * The type of an array operand's elements.
 *
 * - `ElementType<Column<{ array: "int?" }>>` → `"int"`
 */
export type ElementType<A> = FieldType<ElementOf<A>>

/**
 * Whether an array operand can hold a null.
 *
 * - `ElementIsNullable<Column<{ array: "int?" }>>` → `true`
 */
export type ElementIsNullable<A> = FieldNullability<ElementOf<A>>

/**
 * The operand `B`, if it has a type in common with the elements of the array `A`.
 *
 * - `ElementBeside<Column<{ array: "int" }>, "a">` → `Advice["noCommonType"]`
 */
export type ElementBeside<A, B> = FittingMember<ElementType<A>, B>

/**
 * The operands, if each has a type in common with the first.
 *
 * - `AllBeside<Column<"int">, [0.5, "a"]>` → `[0.5, Advice["noCommonType"]]`
 */
export type AllBeside<A, Rest> = { [At in keyof Rest]: Beside<A, Rest[At]> }

/**
 * The operands `Rest`, where plain text must be a member of the enums among them and `A`.
 *
 * - `AllMembers<Column<{ enum: "a" | "b" }>, ["a", "c"]>` → `["a", "a" | "b"]`
 */
export type AllMembers<A, Rest extends readonly unknown[]> = {
  [At in keyof Rest]: MemberChecked<LooseTypeOf<A | Rest[number]>, Rest[At], Rest[At], A>
}

/**
 * As {@link AllBeside} and {@link AllMembers} at once.
 *
 * - `AllMembersBeside<Column<{ enum: "a" }>, ["c", 1]>` → `["a", Advice["noCommonType"]]`
 */
export type AllMembersBeside<A, Rest extends readonly unknown[]> = {
  [At in keyof Rest]: MemberChecked<LooseTypeOf<A | Rest[number]>, Rest[At], Beside<A, Rest[At]>, A>
}

/**
 * The elements of the array `A`, widened to hold the operand `B`, and nullable also if `N` is.
 *
 * - `ElementWith<Column<{ array: "int" }>, 0.5, true>` → `"double?"`
 */
export type ElementWith<A, B, N> = Derived<
  "field",
  WiderType<ElementType<A>, LooseTypeOf<B>>,
  Or<ElementIsNullable<A>, N>
>

/**
 * An array that holds the elements of the arrays `A` and `B`, with the nullability `N`.
 *
 * - `SetOf<Column<{ array: "int" }>, Column<{ array: "long" }>, true>` → `{ array: "long?" }`
 */
export type SetOf<A, B, N> = {
  array: Derived<"field", WiderType<ElementType<A>, ElementType<B>>, N>
}

/**
 * The elements of a sequence: dates, or the widest of its integers.
 *
 * - `SequenceType<[Column<"int">, Column<"long">]>` → `"long"`
 */
export type SequenceType<Args extends readonly unknown[]> =
  TypeOf<Args[0]> extends "date" | "string" ? "date" : Common<Args>

/**
 * Operands that start with a spread array, if they have a type in common. Any other call gets a
 * length that it cannot have, which drops this overload without adding to the call's errors.
 *
 * - `SpreadOperands<Column<"int">[], Operand>` → `Column<"int">[]`
 * - `SpreadOperands<[Column<"int">], Operand>` → `[]`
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

/**
 * The operands of a call that needs at least one, so that an array that may be empty is refused.
 *
 * - `AtLeastOne<number[]>` → `[number, ...number[]]`
 */
export type AtLeastOne<Args extends readonly unknown[]> = [] extends Args
  ? [Args[number], ...Args]
  : Args
