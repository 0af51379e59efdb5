import type { Cell } from "../../data/cell.js"
import { comparatorFor } from "../../data/compare.js"
import { arrayType, type ArrayType, type DataType, type Field } from "../../schema/data-type.js"
import { commonType } from "../../schema/widen.js"
import type { NullRule, Signature } from "../definition.js"
import { resultOf, type Result } from "../signatures.js"

export type Items = readonly Cell[]

/** For a type that the signature has already found to be an array. */
export const elementOf = (type: DataType): Field => (type as ArrayType).element

export const likeElement: Result = ([array]) => elementOf(array).type

/** For a function whose result may be null only if the array in its first argument can hold one. */
export const propagatesOrElement = (condition: string): NullRule => ({
  nullWhen: `an argument is null, or ${condition}`,
  propagates: () => true,
  addsNulls: ([array]) => elementOf(array.type).nullable,
})

/** An array and a value, widened until the value could be one of its elements. */
export const arrayAndElement = (result: Result): Signature => ({
  takes: "array, element",
  resolve: (args) => {
    if (args.length !== 2 || args[0].type.kind !== "array") return undefined
    const { element } = args[0].type
    const type = commonType(element.type, args[1].type)
    if (!type) return undefined
    const parameters = [arrayType({ type, nullable: element.nullable }), type]
    return { parameters, result: resultOf(result, parameters, args) }
  },
})

/** Null equals only null. */
export function equalityOf(type: DataType): (left: Cell, right: Cell) => boolean {
  const compare = comparatorFor(type)
  return (left, right) =>
    left === right || (left !== null && right !== null && compare(left, right) === 0)
}
