import type { Cell } from "../../data/cell.js"
import { types, type DataType } from "../../schema/data-type.js"
import { invalid } from "../cell-errors.js"
import { comparing } from "../comparable.js"
import { never, scalarTable } from "../definition.js"
import { anyOf, param, takes } from "../signatures.js"
import { betterOf } from "./conditionals.js"
import {
  arrayAndElement,
  elementOf,
  equalityOf,
  likeElement,
  propagatesOrElement,
  type Items,
} from "./elements.js"
import { orLookup } from "./maps.js"
import { infallible, nullWhen, plain, specialised, type FunctionRow } from "./row.js"

const { array, int, string } = param

/** `undefined` past either end. */
const elementAt = (items: Items, position: number): Cell | undefined =>
  position === 0
    ? invalid("Positions count from 1, or from −1 at the end. Use F.get to count from 0.")
    : items.at(position > 0 ? position - 1 : position)

const extreme = (sign: 1 | -1): FunctionRow =>
  nullWhen(
    "the array is empty or holds only nulls",
    infallible(
      specialised(comparing(takes([array], likeElement)), ({ result }) => {
        const better = betterOf(result, sign)
        return (items: Items) => items.reduce(better, null)
      }),
    ),
  )

const stringArray = anyOf(
  "array of strings",
  (type: DataType) => type.kind === "array" && elementOf(type).type.kind === "string",
)

const arrayOrMap = anyOf("array or map", ({ kind }) => kind === "array" || kind === "map")

export const arrays = scalarTable({
  size: infallible(plain(takes([arrayOrMap], types.int), (items: Items) => items.length)),
  get: infallible(
    nullWhen(
      "the index is outside the array, or the element is null",
      plain(
        takes([array, int], likeElement),
        (items: Items, index: number) => items[index] ?? null,
      ),
    ),
  ),
  elementAt: orLookup({
    ...plain(takes([array, int], likeElement), (items: Items, position: number) => {
      const found = elementAt(items, position)
      if (found !== undefined) return found
      return invalid(
        `Position ${position} is outside an array of ${items.length}. Use F.tryElementAt to get null instead.`,
      )
    }),
    nulls: propagatesOrElement("the element is"),
  }),
  tryElementAt: orLookup(
    nullWhen(
      "the position is outside the array, or the element is null",
      plain(
        takes([array, int], likeElement),
        (items: Items, position: number) => elementAt(items, position) ?? null,
      ),
    ),
  ),
  arrayContains: {
    ...specialised(comparing(arrayAndElement(types.boolean)), ({ args }) => {
      const equal = equalityOf(args[1].type)
      return (items: Items, value: Cell) =>
        items.some((item) => equal(item, value)) || (items.includes(null) ? null : false)
    }),
    nulls: propagatesOrElement("the value is not found and the array holds a null"),
    canFail: never,
  },
  arrayPosition: infallible(
    specialised(comparing(arrayAndElement(types.long)), ({ args }) => {
      const equal = equalityOf(args[1].type)
      return (items: Items, value: Cell) => items.findIndex((item) => equal(item, value)) + 1
    }),
  ),
  arrayMin: extreme(-1),
  arrayMax: extreme(1),
  arrayJoin: plain(
    takes([stringArray, string], types.string, { optional: [string] }),
    (items: Items, separator: string, forNull?: string) =>
      items.flatMap((item) => (item as string | null) ?? forNull ?? []).join(separator),
  ),
})
