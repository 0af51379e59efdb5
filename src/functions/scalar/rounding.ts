import { floorDivide } from "../../data/calendar.js"
import type { Cell } from "../../data/cell.js"
import { decimalToDouble, pow10, rescale } from "../../data/decimal.js"
import { decimalType, MAX_PRECISION, types } from "../../schema/data-type.js"
import { asDecimal } from "../../schema/widen.js"
import { scaledOf } from "../cast/parse-number.js"
import { overflow } from "../cell-errors.js"
import { always, scalarTable, type Kernel, type Signature } from "../definition.js"
import { param, takes, withLiteral, type Result } from "../signatures.js"
import { magnitude, wholeDigits } from "./decimal-operators.js"
import { exactCell } from "./overflow.js"
import { infallible, monotonic, plain, specialised, type FunctionRow } from "./row.js"

type Rescale = (unscaled: bigint, from: number, to: number) => bigint

export const rescaleHalfEven: Rescale = (unscaled, from, to) => {
  const away = rescale(unscaled, from, to)
  if (to >= from || away % 2n === 0n) return away
  const divisor = pow10(from - to)
  return magnitude(unscaled % divisor) * 2n === divisor ? unscaled / divisor : away
}

/** Beyond this many digits either side of the point, no double has any. */
const MOST_DIGITS = 400

/** The second argument, a count of digits, must be a literal, since it settles the result's type. */
export const withDigits = (signature: Signature, name: string, least = -MOST_DIGITS): Signature =>
  withLiteral(
    signature,
    1,
    `F.${name} takes its digits as a plain whole number from ${least} to ${MOST_DIGITS}.`,
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= MOST_DIGITS,
  )

/** Rounds the decimal text of a double, so that 1.005 is a tie though its binary value is below. */
function doubleRounder(digits: number, round: Rescale): (value: number) => number {
  const factor = digits >= 0 && digits <= 15 ? Number(pow10(digits)) : NaN
  return (value) => {
    const shifted = value * factor
    const nearest = Math.round(shifted)
    // Away from a tie, the error of the multiplication cannot change the answer.
    if (Math.abs(shifted) < 1e12 && Math.abs(shifted - nearest) < 0.499) return nearest / factor + 0
    if (!Number.isFinite(value)) return value
    const { unscaled, scale } = scaledOf(value)
    return scale <= digits ? value + 0 : decimalToDouble(round(unscaled, scale, digits), digits)
  }
}

const roundedType: Result = ([type], args) => {
  if (type.kind !== "decimal") return type
  const digits = Number(args[1]?.value ?? 0)
  const whole = wholeDigits(type) + 1
  const scale = Math.max(Math.min(type.scale, digits), 0)
  return decimalType(Math.min(Math.max(whole + scale, 1 - digits), MAX_PRECISION), scale)
}

const toDigits = (name: string, round: Rescale): FunctionRow => ({
  ...specialised(
    withDigits(takes([param.numeric], roundedType, { optional: [param.int] }), name),
    ({ args, result }): Kernel => {
      const digits = Number(args[1]?.value ?? 0)
      if (result.kind === "double") return doubleRounder(digits, round)
      const [from, to] = [asDecimal(args[0].type).scale, asDecimal(result).scale]
      const kept = Math.min(digits, to)
      return (value: number | bigint) =>
        exactCell(rescale(round(BigInt(value), from, kept), kept, to), result)
    },
  ),
  canFail: ({ result }) =>
    result.kind !== "double" && (result.kind !== "decimal" || result.precision === MAX_PRECISION),
  isMonotonic: always,
})

const wholeType: Result = ([type]) => {
  if (type.kind !== "decimal") return type.kind === "bigint" ? type : types.long
  return type.scale === 0 ? type : decimalType(wholeDigits(type) + 1, 0)
}

/** NaN becomes 0, as it does in Spark. */
const longOf = (whole: number): number =>
  Math.abs(whole) > Number.MAX_SAFE_INTEGER
    ? overflow(
        `${whole} is outside ±(2^53−1), the range of long. Cast to decimal first, or use F.rint to keep a double.`,
      )
    : whole || 0

const toWhole = (name: "floor" | "ceil", sign: bigint): FunctionRow => ({
  ...specialised(takes([param.numeric], wholeType), ({ args: [{ type }] }): Kernel => {
    const round = Math[name]
    if (type.kind === "double") return (value: number) => longOf(round(value))
    if (type.kind !== "decimal") return (value: Cell) => value
    const divisor = pow10(type.scale)
    return (unscaled: bigint) => sign * floorDivide(sign * unscaled, divisor)
  }),
  canFail: ({ args }) => args[0].type.kind === "double",
  // NaN is the greatest double, and becomes 0.
  isMonotonic: ({ args }) => args[0].type.kind !== "double",
})

function rint(value: number): number {
  const nearest = Math.round(value)
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest
}

export const rounding = scalarTable({
  round: toDigits("round", rescale),
  bround: toDigits("bround", rescaleHalfEven),
  floor: toWhole("floor", 1n),
  ceil: toWhole("ceil", -1n),
  rint: monotonic(infallible(plain(takes([param.double], types.double), rint))),
})
