import * as BigDecimal from "effect/BigDecimal"
import { hasProperty } from "effect/Predicate"
import { pow10, rescale } from "../decimal.js"
import { misfit } from "../decode.js"

// Each gives a driver's value as `fromRows` would take it without `coerce`, or else as it was.

const NUMERAL = /^([+-]?(?=\.?\d)\d{0,1000})(?:\.(\d{0,1000}))?(?:e([+-]?\d{1,3}))?$/i

function parseNumeral(text: string): BigDecimal.BigDecimal | undefined {
  const [, whole, fraction = "", exponent = "0"] = NUMERAL.exec(text) ?? []
  if (whole === undefined) return undefined
  return BigDecimal.make(BigInt(whole + fraction), fraction.length - Number(exponent))
}

function exactNumber(value: unknown): BigDecimal.BigDecimal | undefined {
  if (typeof value === "string") return parseNumeral(value)
  if (typeof value === "bigint") return BigDecimal.make(value, 0)
  if (BigDecimal.isBigDecimal(value)) return value
  if (typeof value === "number") {
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      const advice = "Past 2^53 a number may have been rounded. Have the driver give text."
      misfit(value, "an exact number", advice, "outOfRange")
    }
    return parseNumeral(String(value))
  }
  // Prisma's Decimal, decimal.js and big.js print every digit this way.
  const isDecimal = hasProperty(value, "toFixed") && typeof value.toFixed === "function"
  return isDecimal ? parseNumeral(String((value.toFixed as () => unknown)())) : undefined
}

export const coerceDecimal = (value: unknown): unknown => exactNumber(value) ?? value

export function coerceBigint(value: unknown): unknown {
  const exact = exactNumber(value)
  if (!exact) return value
  if (exact.scale > 0 && exact.value % pow10(exact.scale) !== 0n) {
    misfit(value, "a whole number", "Declare a decimal, or round it in the query.", "tooPrecise")
  }
  return rescale(exact.value, exact.scale, 0)
}

/** For an `int` or a `long`, whose own check refuses whatever this would round. */
export function coerceWhole(value: unknown): unknown {
  if (typeof value === "number") return value
  const isShort = typeof value === "string" && /^-?\d{1,15}$/.test(value)
  const whole = isShort ? value : coerceBigint(value)
  return isShort || typeof whole === "bigint" ? Number(whole) : value
}

/** `"0.1"` is taken, as the nearest double prints the same. `"0.12345678901234567891"` is not. */
export function coerceDouble(value: unknown): unknown {
  if (typeof value === "number") return value
  if (value === "NaN" || value === "Infinity" || value === "-Infinity") return Number(value)
  const exact = exactNumber(value)
  if (!exact) return value
  const nearest = Number(`${exact.value}e${-exact.scale}`)
  const printed = parseNumeral(String(nearest))
  if (printed && BigDecimal.equals(printed, exact)) return nearest
  const advice = "It would be rounded. Declare a decimal, or cast it to a double in the query."
  return misfit(value, "a double", advice, printed ? "tooPrecise" : "outOfRange")
}
