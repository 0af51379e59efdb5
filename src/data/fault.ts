import type { DecodeError, NullViolation } from "../errors.js"
import { typeName, type DataType } from "../schema/data-type.js"
import { CellError, NullCellError } from "./cell.js"
import { describeValue } from "./describe-value.js"

/**
 * Why a row does not fit its schema.
 *
 * - `"missing"`: no value, where one is required
 * - `"wrongType"`: not a value of the type at all, such as `"abc"` for an `int`
 * - `"outOfRange"`: too large for the type
 * - `"tooPrecise"`: it would have to be rounded, such as `1.5` for an `int`
 * - `"notInEnum"`: a string that the enum does not list
 * - `"malformed"`: the row as a whole cannot be split into values
 */
export type FaultReason =
  "missing" | "wrongType" | "outOfRange" | "tooPrecise" | "notInEnum" | "malformed"

/** One thing that is wrong with a row, in parts from which a service can word its own message. */
export interface Fault {
  readonly reason: FaultReason
  /** Absent if the row as a whole is malformed. */
  readonly column?: string
  /** The column's type, such as `decimal(10,2)`. Absent if the row as a whole is malformed. */
  readonly expected?: string
  /** What was found in its place, or `null`. */
  readonly value: unknown
  /** The error that would have failed the action. Its message is for the programmer. */
  readonly error: DecodeError | NullViolation
}

/** A value that its type cannot hold. */
export class MisfitError extends CellError {
  readonly fault: FaultReason
  readonly value: unknown
  readonly expected: string
  readonly advice: string

  constructor(fault: FaultReason, value: unknown, expected: string, advice: string) {
    super("cast", `Expected ${expected}, but found ${describeValue(value)}. ${advice}`)
    this.fault = fault
    this.value = value
    this.expected = expected
    this.advice = advice
  }
}

/** The fault for what was thrown at a value of the given type, and the error made of that. */
export function faultOf(thrown: unknown, type: DataType, error: Fault["error"]): Fault {
  const isMisfit = thrown instanceof MisfitError
  return {
    reason: isMisfit ? thrown.fault : thrown instanceof NullCellError ? "missing" : "wrongType",
    column: error.column!,
    expected: typeName(type),
    value: isMisfit ? thrown.value : null,
    error,
  }
}
