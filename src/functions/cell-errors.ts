import { CellError, type Cell } from "../data/cell.js"

export function invalid(message: string): never {
  throw new CellError("invalidArgument", message)
}

export function overflow(message: string): never {
  throw new CellError("overflow", message)
}

const largest = { characters: 2 ** 28, elements: 2 ** 25 }

/** Stops one value from taking all the memory of the process. */
export function checkSize(size: number, unit: keyof typeof largest): number {
  if (size <= largest[unit]) return size
  throw new CellError(
    "memoryLimit",
    `The result would have ${size} ${unit}, and one value may have ${largest[unit]}. Ask for fewer.`,
  )
}

/** A value for a message, cut short if it is long. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)

/**
 * Why a kernel has no result. Functions with a `try` form return one in place of throwing, since
 * an exception for each bad row of a dirty column would cost far more than the work.
 */
export class Fault {
  readonly toError: () => CellError

  constructor(reason: CellError["reason"], message: () => string) {
    this.toError = () => new CellError(reason, message())
  }
}

export type Fallible<Cells extends unknown[] = never[]> = (...cells: Cells) => Cell | Fault

export function orThrow<A>(outcome: A | Fault): A {
  if (outcome instanceof Fault) throw outcome.toError()
  return outcome
}

export const orNull = <A>(outcome: A | Fault): A | null =>
  outcome instanceof Fault ? null : outcome
