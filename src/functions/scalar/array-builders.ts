import type { Cell } from "../../data/cell.js"
import { comparatorFor } from "../../data/compare.js"
import { arrayType, isIntegral, type DataType } from "../../schema/data-type.js"
import { checkSize, invalid } from "../cell-errors.js"
import { comparing } from "../comparable.js"
import { never, scalarTable, type Kernel, type NullRule } from "../definition.js"
import {
  anyOf,
  likeFirst,
  overloads,
  param,
  stringOr,
  takes,
  takesAlike,
  withLiteral,
  type Result,
} from "../signatures.js"
import {
  arrayAndElement,
  elementOf,
  equalityOf,
  likeElement,
  propagatesOrElement,
  type Items,
} from "./elements.js"
import { infallible, plain, specialised, type FunctionRow } from "./row.js"

const { array, date, int } = param

const sorter = (type: DataType, nullsFirst: boolean, sign: number): Kernel => {
  const compare = comparatorFor(elementOf(type).type)
  return (items: Items) => {
    const nulls = items.filter((item) => item === null)
    const values = items
      .filter((item) => item !== null)
      .sort((left, right) => sign * compare(left, right))
    return nullsFirst ? [...nulls, ...values] : [...values, ...nulls]
  }
}

function slice(items: Items, position: number, length: number): Items {
  if (position === 0)
    invalid("A slice starts from 1, or from −1 at the end. There is no position 0.")
  if (length < 0) invalid(`A slice cannot have length ${length}. Give a length of 0 or more.`)
  const start = position > 0 ? position - 1 : items.length + position
  return start < 0 ? [] : items.slice(start, start + length)
}

function sequence(...bounds: (number | bigint)[]): Items {
  const [start, stop, step = start <= stop ? 1n : -1n] = bounds.map(BigInt)
  if (start !== stop && (stop - start) * step <= 0n) {
    invalid(
      `A step of ${step} never gets from ${start} to ${stop}. Change its sign, or leave it out.`,
    )
  }
  const length = checkSize(start === stop ? 1 : Number((stop - start) / step) + 1, "elements")
  const toCell = typeof bounds[0] === "number" ? Number : BigInt
  return Array.from({ length }, (_, at) => toCell(start + BigInt(at) * step))
}

const dateSequence = (start: number, stop: number, ...days: number[]): Items =>
  days[0] === 0
    ? invalid("Dates cannot step by 0 days. Give another step.")
    : sequence(start, stop, ...days)

const arrayOfFirst: Result = ([type]) => arrayType({ type, nullable: false })

const whenNull = (what: string, position: number): NullRule => ({
  nullWhen: `${what} is null`,
  propagates: (at) => at === position,
  addsNulls: () => false,
})

const adding = (kernel: (items: Items, value: Cell) => Items): FunctionRow => ({
  ...plain(
    arrayAndElement(([items, type], args) =>
      arrayType({ type, nullable: elementOf(items).nullable || args[1].nullable }),
    ),
    kernel,
  ),
  nulls: whenNull("the array", 0),
  canFail: never,
})

function concatBytes(...parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, part) => total + part.length, 0))
  let end = 0
  for (const part of parts) {
    bytes.set(part, end)
    end += part.length
  }
  return bytes
}

export const arrayBuilders = scalarTable({
  concat: infallible(
    specialised(
      takesAlike(
        stringOr("string, binary or array", ({ kind }) => kind === "binary" || kind === "array"),
        likeFirst,
        1,
        Infinity,
      ),
      ({ result }) => {
        if (result.kind === "string") return { inline: (operands) => `(${operands.join(" + ")})` }
        return result.kind === "binary"
          ? concatBytes
          : (...parts: Cell[][]) => ([] as Cell[]).concat(...parts)
      },
    ),
  ),
  reverse: infallible(
    plain(
      takes([stringOr("string or array", ({ kind }) => kind === "array")], likeFirst),
      (value: string | Items) =>
        typeof value === "string" ? Array.from(value).reverse().join("") : value.toReversed(),
    ),
  ),
  sortArray: infallible(
    specialised(
      withLiteral(
        comparing(takes([array], likeFirst, { optional: [param.boolean] })),
        1,
        "F.sortArray takes its direction as a plain true or false.",
      ),
      ({ args, result }) =>
        args[1]?.value === false ? sorter(result, false, -1) : sorter(result, true, 1),
    ),
  ),
  arraySort: infallible(
    specialised(comparing(takes([array], likeFirst)), ({ result }) => sorter(result, false, 1)),
  ),
  slice: plain(takes([array, int, int], likeFirst), slice),
  flatten: {
    ...plain(
      takes(
        [
          anyOf(
            "array of arrays",
            (type) => type.kind === "array" && type.element.type.kind === "array",
          ),
        ],
        likeElement,
      ),
      (lists: readonly (Items | null)[]) =>
        lists.includes(null) ? null : lists.flatMap((items) => items),
    ),
    nulls: propagatesOrElement("one of its arrays is"),
    canFail: never,
  },
  sequence: specialised(
    overloads(
      takesAlike(param.integral, arrayOfFirst, 2, 3),
      takes([anyOf("date", ({ kind }) => kind === "date"), date], arrayOfFirst, {
        optional: [int],
      }),
    ),
    ({ args }) => (isIntegral(args[0].type) ? sequence : dateSequence),
  ),
  arrayRepeat: {
    ...plain(
      takes([param.any, int], (_, [value]) => arrayType(value)),
      (value: Cell, count: number) =>
        Array.from({ length: checkSize(count, "elements") }, () => value),
    ),
    nulls: whenNull("the count", 1),
  },
  arrayAppend: adding((items, value) => [...items, value]),
  arrayPrepend: adding((items, value) => [value, ...items]),
  arrayRemove: infallible(
    specialised(comparing(arrayAndElement(likeFirst)), ({ args }) => {
      const equal = equalityOf(args[1].type)
      return (items: Items, value: Cell) => items.filter((item) => !equal(item, value))
    }),
  ),
  arrayCompact: infallible(
    plain(
      takes([array], ([items]) => arrayType({ type: elementOf(items).type, nullable: false })),
      (items: Items) => items.filter((item) => item !== null),
    ),
  ),
})
