import { nullViolation, type Place } from "../../errors.js"
import type { DataType, NamedField } from "../../schema/data-type.js"
import { listNames } from "../../schema/fields.js"
import { CellError, NullCellError, type Cell } from "../cell.js"
import { int64ToDoubles, integersToInt64 } from "../int64.js"
import { firstNull, isValid } from "../validity.js"
import { allocate, cellsOf, flatVector, valuesOf, type Values, type Vector } from "../vector.js"
import { converterFor, TypeMismatch, type Convert } from "./convert.js"
import { unreadable } from "./decode-errors.js"

/** Makes a vector of the stored type into a checked one of the declared field. */
export type Conform = (vector: Vector, firstRow: number) => Vector

/** The position of the one column that has this name. */
export function findColumn(names: readonly string[], column: string, file?: string): number {
  const index = names.indexOf(column)
  if (index < 0) {
    // A CSV file's byte-order mark often ends up, unseen, in the first name.
    const known = listNames(names).replaceAll("\ufeff", "\\ufeff") || "none"
    throw unreadable({ column, file }, `There is no such column. The columns are: ${known}.`)
  }
  if (names.includes(column, index + 1)) {
    throw unreadable({ column, file }, "Two columns have that name. Rename one at its source.")
  }
  return index
}

function wholeNumbersAs(to: DataType, numbers: Float64Array): Values | undefined {
  const limit = to.kind === "int" ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER
  for (let row = 0; row < numbers.length; row++) {
    if (!(Math.abs(numbers[row]) <= limit) || Math.floor(numbers[row]) !== numbers[row]) {
      return undefined
    }
  }
  if (to.kind === "int") return new Int32Array(numbers)
  return to.kind === "bigint" ? integersToInt64(numbers) : numbers
}

/** Converts all slots at once, null or not. Where any might not fit, it gives up. */
function convertInBulk(vector: Vector, to: DataType): Values | undefined {
  const from = vector.type.kind
  if (vector.layout !== "flat") return undefined
  if (!["int", "long", "bigint", "double"].includes(to.kind)) return undefined
  if (from === "int") {
    const integers = vector.values as Int32Array
    return to.kind === "bigint" ? integersToInt64(integers) : new Float64Array(integers)
  }
  if (from === "bigint") return wholeNumbersAs(to, int64ToDoubles(vector.values as BigInt64Array))
  if (from !== "long" && from !== "double") return undefined
  // Adding 0 turns −0, which no integer column holds, into 0.
  if (to.kind === "long")
    return wholeNumbersAs(
      to,
      (vector.values as Float64Array).map((value) => value + 0),
    )
  return wholeNumbersAs(to, vector.values as Float64Array)
}

/** Whether the cells of one type could be those of the other as they are. */
function isLaidOutAs(from: DataType, to: DataType): boolean {
  if (from.kind === "array" && to.kind === "array") {
    return isLaidOutAs(from.element.type, to.element.type)
  }
  if (from.kind !== "struct" || to.kind !== "struct") {
    // A decimal may have more digits than its type says.
    return from.kind === to.kind && to.kind !== "decimal"
  }
  return (
    from.fields.length === to.fields.length &&
    from.fields.every(
      ({ name, type }, at) => name === to.fields[at].name && isLaidOutAs(type, to.fields[at].type),
    )
  )
}

/** Finds a null where a part of an array or struct is declared non-null. */
function nullFinder(type: DataType): ((cell: Cell) => boolean) | undefined {
  const parts = type.kind === "array" ? [type.element] : type.kind === "struct" ? type.fields : []
  const inner = parts.map((part) => nullFinder(part.type))
  if (parts.every(({ nullable }, at) => nullable && !inner[at])) return undefined
  const step = Number(type.kind === "struct")
  return (cell) =>
    (cell as readonly Cell[]).some((part, at) =>
      part === null ? !parts[at * step].nullable : inner[at * step]?.(part),
    )
}

function convertEach(
  vector: Vector,
  to: DataType,
  convert: Convert,
  placeOf: (row: number) => Place & { readonly column: string },
): Values {
  const stored = valuesOf(vector)
  const values = allocate(to, vector.length)
  const slots: Record<number, Cell> = values
  let row = 0
  try {
    for (; row < vector.length; row++) {
      if (isValid(vector.validity, row)) slots[row] = convert(stored[row] as never)
    }
  } catch (error) {
    if (error instanceof NullCellError) {
      throw nullViolation(placeOf(row), `${error.message} Declare that part nullable.`)
    }
    throw error instanceof CellError
      ? unreadable(placeOf(row), error.message, { value: stored[row] })
      : error
  }
  return values
}

/** Throws a `DecodeError` at once if no value of the stored type could be read as the field. */
export function conformer(stored: DataType, field: NamedField, file?: string): Conform {
  const { name: column, type, nullable } = field
  let convert: Convert
  try {
    convert = converterFor(stored, type)
  } catch (error) {
    throw error instanceof TypeMismatch ? unreadable({ column, file }, error.message) : error
  }
  const isSame = isLaidOutAs(stored, type)
  const holdsNull = nullFinder(type)
  return (vector, firstRow) => {
    const placeOf = (row: number): Place & { column: string } => ({
      column,
      row: firstRow + row,
      file,
    })
    const nullRow = firstNull(vector.validity, vector.length)
    if (nullRow >= 0 && !nullable) throw nullViolation(placeOf(nullRow))
    const validity = nullRow < 0 ? null : vector.validity
    // Looking for a null costs less than converting, which is left to name its place.
    if (isSame && !(holdsNull && cellsOf(vector).some((cell) => cell && holdsNull(cell)))) {
      return validity === vector.validity ? vector : { ...vector, validity }
    }
    const values = convertInBulk(vector, type) ?? convertEach(vector, type, convert, placeOf)
    return flatVector(type, vector.length, values, validity)
  }
}
