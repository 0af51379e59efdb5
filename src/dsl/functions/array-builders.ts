import { arrayBuilders } from "../../functions/scalar/array-builders.js"
import * as nested from "../../functions/scalar/nested.js"
import type { FieldOf } from "../../schema/field-types.js"
import { callAlike, callOf } from "../column-builder.js"
import type { AsInt, Given, Like } from "../types/advice.js"
import type {
  AllBeside,
  AllMembers,
  ArrayColumn,
  AtLeastOne,
  ElementBeside,
  ElementIsNullable,
  ElementType,
  ElementWith,
  SequenceType,
  SpreadOperands,
} from "../types/arrays.js"
import type { AnyNull, Or } from "../types/nullability.js"
import type {
  AnyField,
  BareNull,
  Integral,
  NullabilityOf,
  Operand,
  TypeOf,
} from "../types/operand.js"
import type { Computed, Concatenated, NeverNull, Propagated, Unary } from "../types/results.js"
import type { Common } from "../types/widen.js"
import { asDate, callWithElement } from "./fitting.js"

/** An array of the values, widened to one type. It is never null, though its elements may be. */
export const array = <A extends Operand, const Rest extends (Like<A> | BareNull)[]>(
  first: A,
  ...others: AllMembers<A, Rest>
): NeverNull<{ array: FieldOf<Common<[A, ...Rest]>, AnyNull<[A, ...Rest]>> }, [A, ...Rest]> =>
  callAlike(nested.array, [first, ...others])

/** Joins texts, bytes or arrays end to end. One null makes it null; `concatWs` skips nulls. */
export function concat<
  A extends Operand<"string" | "binary" | "array">,
  Rest extends Operand<"string" | "binary" | "array">[],
>(first: A, ...others: AllBeside<A, Rest>): Concatenated<[A, ...Rest]>
export function concat<const Args extends readonly Given[]>(
  ...values: SpreadOperands<
    Args,
    Operand<"string" | "binary" | "array">,
    AllBeside<Args[number], Args>
  >
): Concatenated<AtLeastOne<Args>>
export function concat(...values: unknown[]): unknown {
  return callOf(arrayBuilders.concat, values)
}

/** The characters of text, or the elements of an array, from last to first. */
export const reverse = <A extends Operand<"string" | "array">>(value: A): Unary<"remade", A> =>
  callOf(arrayBuilders.reverse, [value])

/** Sorts the elements: ascending with nulls first, or descending with nulls last. */
export const sortArray = <A extends Operand<"array">>(
  items: A,
  ascending = true,
): Unary<"same", A> => callOf(arrayBuilders.sortArray, [items, ascending])

/** Sorts the elements in ascending order, with nulls last. */
export const arraySort = <A extends Operand<"array">>(items: A): Unary<"same", A> =>
  callOf(arrayBuilders.arraySort, [items])

/** `count` elements from `start`, which counts from 1, or from −1 at the end. */
export const slice = <
  A extends Operand<"array">,
  B extends Operand<Integral>,
  C extends Operand<Integral>,
>(
  items: A,
  start: AsInt<B>,
  count: AsInt<C>,
): Unary<"same", A, [B, C]> => callOf(arrayBuilders.slice, [items, start, count])

/** Joins an array of arrays into one. It is null if any of them is. */
export const flatten = <A extends ArrayColumn<AnyField<"array">>>(
  lists: A,
): Computed<ElementType<A>, Or<NullabilityOf<A>, ElementIsNullable<A>>, [A], [A]> =>
  callOf(arrayBuilders.flatten, [lists])

/** The integers or dates from `start` to `stop`, both included, in steps of 1, −1 or `step`. */
export const sequence = <
  Args extends
    | [start: Operand<Integral>, stop: Operand<Integral>]
    | [start: Operand<Integral>, stop: Operand<Integral>, step: Operand<Integral>]
    | [start: Operand<"date">, stop: Operand<"date">]
    | [start: Operand<"date">, stop: Operand<"date">, days: Operand<"int">],
>(
  ...args: Args
): Propagated<{ array: SequenceType<Args> }, Args> =>
  callOf(arrayBuilders.sequence, args.map(asDate))

/** An array that holds the value `count` times. */
export const arrayRepeat = <A extends Operand, B extends Operand<Integral>>(
  value: A,
  count: AsInt<B>,
): Computed<{ array: FieldOf<TypeOf<A>, NullabilityOf<A>> }, NullabilityOf<B>, [A, B], [B]> =>
  callOf(arrayBuilders.arrayRepeat, [value, count])

/** The array with the value, which may be null, at its end. */
export const arrayAppend = <A extends Operand<"array">, B extends Given>(
  items: A,
  value: ElementBeside<A, B>,
): Computed<{ array: ElementWith<A, B, NullabilityOf<B>> }, NullabilityOf<A>, [A, B], [A]> =>
  callWithElement(arrayBuilders.arrayAppend, items, value)

/** The array with the value, which may be null, at its start. */
export const arrayPrepend = <A extends Operand<"array">, B extends Given>(
  items: A,
  value: ElementBeside<A, B>,
): Computed<{ array: ElementWith<A, B, NullabilityOf<B>> }, NullabilityOf<A>, [A, B], [A]> =>
  callWithElement(arrayBuilders.arrayPrepend, items, value)

/** The array without the elements that equal the value. */
export const arrayRemove = <A extends Operand<"array">, B extends Operand>(
  items: A,
  value: ElementBeside<A, B>,
): Propagated<{ array: ElementWith<A, B, false> }, [A, B]> =>
  callWithElement(arrayBuilders.arrayRemove, items, value)

/** The array without its nulls, so that its elements are non-null. */
export const arrayCompact = <A extends Operand<"array">>(
  items: A,
): Propagated<{ array: ElementType<A> }, [A]> => callOf(arrayBuilders.arrayCompact, [items])
