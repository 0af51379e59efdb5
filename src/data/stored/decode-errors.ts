import { DecodeError, describePlace, type Place } from "../../errors.js"
import { CellError } from "../cell.js"

// A decoder does not know its column or file, so it throws a `CellError`, which `placed` completes.

/** For buffers that contradict each other or the length of their column. */
export const damage = (what: string): CellError =>
  new CellError("invalidArgument", `The data is damaged: ${what}.`)

export function malformed(what: string): never {
  throw damage(what)
}

export function unsupported(what: string): never {
  throw new CellError("unsupported", `${what} is not supported. Write the file with another.`)
}

export const unreadable = (
  place: Place,
  reason: string,
  details?: { readonly value?: unknown; readonly cause?: unknown },
): DecodeError =>
  new DecodeError({
    ...place,
    ...details,
    message: `Cannot read ${describePlace(place)}. ${reason}`,
  })

/** Gives the place to a fault that was found while decoding a column. Others pass unchanged. */
export const placed = (place: Place, error: unknown): unknown =>
  error instanceof CellError ? unreadable(place, error.message, { cause: error.cause }) : error
