import { fitsInt64, type Cell } from "../../data/cell.js"
import { fitsPrecision } from "../../data/decimal.js"
import { typeName, type DataType } from "../../schema/data-type.js"
import { overflow } from "../cell-errors.js"

const widerThan: Partial<Record<DataType["kind"], string>> = {
  int: "Cast to long first",
  long: "A long holds ±(2^53−1): cast to bigint first",
  bigint: "Cast to decimal(38,0) first",
}

/** `c.cents.times(rate)` works in doubles for a rate of 1.5, and in ints for one of 2. */
export const WHOLE_NUMBER_ADVICE =
  ' A plain number that is whole counts as an integer: for a rate, write F.lit(rate, "double").'

/** Throws the error for a result that its type cannot hold. */
export function overflowOf(type: DataType, lenient?: string, more = ""): never {
  const wayOut = widerThan[type.kind] ?? "Cast to double first"
  const orTry = lenient ? `, or use F.${lenient} to get null instead` : ""
  return overflow(`The result overflows ${typeName(type)}. ${wayOut}${orTry}.${more}`)
}

/** The cell of an integer, or of an unscaled decimal, if its type can hold it. */
export function exactCell(value: bigint, type: DataType): Cell {
  if (type.kind === "decimal")
    return fitsPrecision(value, type.precision) ? value : overflowOf(type)
  if (type.kind === "bigint") return fitsInt64(value) ? value : overflowOf(type)
  const number = Number(value)
  return (type.kind === "int" ? (number | 0) === number : Number.isSafeInteger(number))
    ? number
    : overflowOf(type)
}
