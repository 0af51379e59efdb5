import { CellError } from "../data/cell.js"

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
