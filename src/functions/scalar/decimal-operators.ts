import { pow10, rescale } from "../../data/decimal.js"
import { decimalType, MAX_PRECISION, type DecimalType } from "../../schema/data-type.js"

const LEAST_ADJUSTED_SCALE = 6

/** Past 38 digits Spark gives up fraction digits, but keeps six of them. */
function adjusted(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) return decimalType(precision, scale)
  const least = Math.min(scale, LEAST_ADJUSTED_SCALE)
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - (precision - scale), least))
}

export const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)

/** Ties go away from zero. */
export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor
  if (magnitude(dividend % divisor) * 2n < magnitude(divisor)) return quotient
  return dividend < 0n === divisor < 0n ? quotient + 1n : quotient - 1n
}

/** An operator on unscaled decimals, with Spark's rule for the type of its result. */
export interface DecimalOperator {
  readonly type: (left: DecimalType, right: DecimalType) => DecimalType
  /** The result is rounded to `scale`, and may have too many digits. */
  readonly kernel: (
    leftScale: number,
    rightScale: number,
    scale: number,
  ) => (left: bigint, right: bigint) => bigint
  /**
   * The same as code on doubles, unless the result would have to be rounded. It is exact while
   * `bound` is a safe integer, and such a result always fits its type.
   */
  readonly inDoubles?: (
    operands: readonly [string, string],
    leftScale: number,
    rightScale: number,
    scale: number,
  ) => { readonly value: string; readonly bound: string } | undefined
}

const sumInDoubles =
  (sign: "+" | "-"): NonNullable<DecimalOperator["inDoubles"]> =>
  ([a, b], leftScale, rightScale, scale) => {
    if (scale !== Math.max(leftScale, rightScale)) return undefined
    const [left, right] = [`${a} * 1e${scale - leftScale}`, `${b} * 1e${scale - rightScale}`]
    return { value: `${left} ${sign} ${right}`, bound: `Math.abs(${left}) + Math.abs(${right})` }
  }

const atOneScale =
  (operate: (left: bigint, right: bigint) => bigint): DecimalOperator["kernel"] =>
  (leftScale, rightScale, scale) => {
    const shared = Math.max(leftScale, rightScale)
    const [leftFactor, rightFactor] = [pow10(shared - leftScale), pow10(shared - rightScale)]
    return (left, right) => rescale(operate(left * leftFactor, right * rightFactor), shared, scale)
  }

const sumType: DecimalOperator["type"] = (left, right) => {
  const scale = Math.max(left.scale, right.scale)
  return adjusted(Math.max(wholeDigits(left), wholeDigits(right)) + scale + 1, scale)
}

const remainderType: DecimalOperator["type"] = (left, right) => {
  const scale = Math.max(left.scale, right.scale)
  return adjusted(Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale)
}

function positiveRemainder(left: bigint, right: bigint): bigint {
  const remainder = left % right
  return remainder < 0n ? (remainder + right) % right : remainder
}

export const decimalOperators = {
  plus: {
    type: sumType,
    kernel: atOneScale((left, right) => left + right),
    inDoubles: sumInDoubles("+"),
  },
  minus: {
    type: sumType,
    kernel: atOneScale((left, right) => left - right),
    inDoubles: sumInDoubles("-"),
  },
  times: {
    type: (left, right) => adjusted(left.precision + right.precision + 1, left.scale + right.scale),
    kernel: (leftScale, rightScale, scale) => (left, right) =>
      rescale(left * right, leftScale + rightScale, scale),
    inDoubles: ([a, b], leftScale, rightScale, scale) =>
      scale === leftScale + rightScale
        ? { value: `${a} * ${b}`, bound: `Math.abs(${a} * ${b})` }
        : undefined,
  },
  div: {
    type: (left, right) => {
      const scale = Math.max(LEAST_ADJUSTED_SCALE, left.scale + right.precision + 1)
      return adjusted(wholeDigits(left) + right.scale + scale, scale)
    },
    kernel: (leftScale, rightScale, scale) => {
      const [leftFactor, rightFactor] = [pow10(scale + rightScale), pow10(leftScale)]
      return (left, right) => divideHalfUp(left * leftFactor, right * rightFactor)
    },
  },
  mod: { type: remainderType, kernel: atOneScale((left, right) => left % right) },
  pmod: { type: remainderType, kernel: atOneScale(positiveRemainder) },
} satisfies Record<string, DecimalOperator>
