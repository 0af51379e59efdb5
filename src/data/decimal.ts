import type { DataType } from "../schema/data-type.js"
import type { Cell } from "./cell.js"
import { isValid, type Validity } from "./validity.js"
import { compactVector, flatVector, valuesOf, type Vector } from "./vector.js"

const powersOfTen: bigint[] = []

export const pow10 = (exponent: number): bigint =>
  exponent > 128 ? 10n ** BigInt(exponent) : (powersOfTen[exponent] ??= 10n ** BigInt(exponent))

/** Moves an unscaled value to another scale, rounding half away from zero. */
export function rescale(unscaled: bigint, from: number, to: number): bigint {
  if (to >= from) return to === from ? unscaled : unscaled * pow10(to - from)
  const divisor = pow10(from - to)
  const half = divisor / 2n
  return (unscaled < 0n ? unscaled - half : unscaled + half) / divisor
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  const bound = pow10(precision)
  return unscaled < bound && unscaled > -bound
}

/** Plain digits with exactly `scale` of them after the point. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale === 0) return unscaled.toString()
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, "0")
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

/** Powers of ten up to this one are exact as doubles, so one division rounds correctly. */
export const MAX_EXACT_SCALE = 22

export function decimalToDouble(unscaled: bigint, scale: number): number {
  const digits = Number(unscaled)
  return Number.isSafeInteger(digits) && scale >= 0 && scale <= MAX_EXACT_SCALE
    ? digits / Number(pow10(scale))
    : Number(`${unscaled}e${-scale}`)
}

/** Whether it is a decimal whose every unscaled value is a safe integer. */
export const isSmallDecimal = (type: DataType): boolean =>
  type.kind === "decimal" && type.precision <= 15

/** An unscaled value as generated code holds it: a number if that is exact, and only then. */
export type Compact = number | bigint

export function toCompact(unscaled: bigint): Compact {
  const number = Number(unscaled)
  return Number.isSafeInteger(number) ? number : unscaled
}

/** The slots of a decimal vector. They are a typed array unless one is past 2^53. */
export function compactsOf(vector: Vector): Float64Array | Compact[] {
  if (vector.layout === "compact") return vector.numbers
  const cells = valuesOf(vector)
  const numbers = new Float64Array(vector.length)
  for (let row = 0; row < numbers.length; row++) {
    if (!isValid(vector.validity, row)) continue
    numbers[row] = Number(cells[row])
    if (!Number.isSafeInteger(numbers[row])) {
      return Array.from(cells as ArrayLike<Cell>, (cell) =>
        typeof cell === "bigint" ? toCompact(cell) : 0,
      )
    }
  }
  return numbers
}

/** The vector of these numbers, but for the rows in `large`, whose values are past 2^53. */
export function decimalVector(
  type: DataType,
  numbers: Float64Array,
  large: readonly (bigint | undefined)[],
  validity: Validity,
): Vector {
  if (large.length === 0) return compactVector(type, numbers, validity)
  const cells = Array.from(numbers, (number, row) => large[row] ?? BigInt(number))
  return flatVector(type, cells.length, cells, validity)
}
