import { MAX_INT64, MIN_INT64, type Cell } from "../../data/cell.js"
import { fitsPrecision, pow10 } from "../../data/decimal.js"
import { shortQuote } from "../../data/describe-value.js"
import { MisfitError, type FaultReason } from "../../data/fault.js"
import { parseScaled } from "../../functions/cast/parse-number.js"
import { typeName, type DataType } from "../../schema/data-type.js"
import type { DecimalMark } from "./text-options.js"

function numberPattern(mark: string, other: string): RegExp {
  const thousands = `[1-9]\\d{0,2}(?<gap>[${other} \u00a0\u202f\u2009'’])\\d{3}(?:\\k<gap>\\d{3})*`
  const lakhs = mark === "." ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : ""
  const digits = `(?<whole>\\d*|${thousands}${lakhs})(?:[${mark}](?<fraction>\\d*))?`
  return new RegExp(`^(?<sign>[+-]?)(?=[${mark}]?\\d)${digits}(?<exponent>[eE][+-]?\\d+)?$`)
}

const patterns = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") }

/** Far more digits than any type holds; longer text is not worth parsing. */
const MAX_NUMBER_LENGTH = 2000

/** Typesetters write −5, accountants (5), and some ledgers 5-. */
const withLeadingMinus = (text: string): string =>
  text.replace(/^(?:−([\d.,].*)|\(([\d.,].*)\)|([\d.,].*)-)$/, "-$1$2$3")

/** The number as JavaScript writes it, such as `-1234.5` for `-1.234,5`. */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined
  const parts = (patterns[mark].exec(text) ?? patterns[mark].exec(withLeadingMinus(text)))?.groups
  if (!parts) return undefined
  const { sign, whole, fraction, exponent = "" } = parts
  return `${sign}${whole.replace(/\D/g, "")}${fraction ? `.${fraction}` : ""}${exponent}`
}

const strictPatterns = {
  ".": /^[+-]?\d*(?:\.\d*)?(?:[eE][+-]?\d+)?$/,
  ",": /^[+-]?\d*(?:,\d*)?(?:[eE][+-]?\d+)?$/,
}

/** Whether a number has nothing but a leading sign, digits, the decimal mark and an exponent. */
export const isUnadorned = (text: string, mark: DecimalMark): boolean =>
  strictPatterns[mark].test(text)

/** NaN and the infinities, as JavaScript, Spark, Python and DuckDB spell them. */
export function specialDouble(text: string): number | undefined {
  if (/^[+-]?nan$/i.test(text)) return NaN
  if (!/^[+-]?inf(?:inity)?$/i.test(text)) return undefined
  return text.startsWith("-") ? -Infinity : Infinity
}

/** The value times 10^scale, unless that has a fraction. One far too large stays merely too large. */
function exactlyScaled(plain: string, scale: number): bigint | undefined {
  const parsed = parseScaled(plain)
  if (!parsed || parsed.unscaled === 0n) return parsed?.unscaled
  const surplus = parsed.scale - scale
  if (surplus <= 0) return parsed.unscaled * pow10(Math.min(-surplus, 64))
  const divisor = pow10(Math.min(surplus, plain.length))
  return parsed.unscaled % divisor === 0n ? parsed.unscaled / divisor : undefined
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)

export const wholeRanges = [
  { kind: "int", least: -(2n ** 31n), most: 2n ** 31n - 1n, next: "long" },
  { kind: "long", least: -MAX_SAFE, most: MAX_SAFE, next: "bigint" },
  { kind: "bigint", least: MIN_INT64, most: MAX_INT64, next: "decimal(38,0)" },
] as const

export const withArticle = (type: DataType): string =>
  `${/^[ai]/.test(type.kind) ? "an" : "a"} ${typeName(type)}`

/** How Excel saves a number of twelve digits or more, such as an identifier. */
const roundedBySpreadsheet = /^-?\d\.\d{1,5}E\+(?:1[1-9]|[2-9]\d)$/

/** Whether an exponent stands for the last digits of a long whole number, as in `1E+15`. */
export function mayBeRounded(plain: string): boolean {
  const [, fraction = "", exponent] = /^-?\d(?:\.(\d+))?E\+(\d+)$/.exec(plain) ?? []
  return Number(exponent) > Math.max(10, fraction.length)
}

export const roundingNote = (text: string): string =>
  `${shortQuote(text)} looks as if a spreadsheet has rounded it. If so, export the column as text.`

type Converter = (plain: string, text: string) => Cell

/** Gives the cell of a plain number, and never rounds an exact type. `text` is for messages. */
export function numberConverter(type: DataType, warn: (message: string) => void): Converter {
  const convert = silentConverter(type)
  if (type.kind === "double") return convert
  let hasWarned = false
  return (plain, text) => {
    const cell = convert(plain, text)
    if (!hasWarned && (hasWarned = mayBeRounded(plain))) warn(roundingNote(text))
    return cell
  }
}

function silentConverter(type: DataType): Converter {
  const misfit = (reason: FaultReason, text: string, advice: string): never => {
    throw new MisfitError(reason, text, withArticle(type), advice)
  }
  if (type.kind === "decimal") {
    return (plain, text) => {
      const unscaled =
        exactlyScaled(plain, type.scale) ?? misfit("tooPrecise", text, "Declare a larger scale.")
      const fits = fitsPrecision(unscaled, type.precision)
      return fits ? unscaled : misfit("outOfRange", text, "Declare a larger precision.")
    }
  }
  const range = wholeRanges.find(({ kind }) => kind === type.kind)
  if (!range) {
    return (plain, text) =>
      Number.isFinite(Number(plain))
        ? Number(plain)
        : misfit("outOfRange", text, "It is too large for one.")
  }
  return (plain, text) => {
    const whole =
      exactlyScaled(plain, 0) ??
      misfit("tooPrecise", text, 'Declare the type "double" or a decimal.')
    if (roundedBySpreadsheet.test(plain)) {
      misfit(
        "wrongType",
        text,
        'A spreadsheet has rounded it. Export the column as text, or declare "double".',
      )
    }
    if (whole < range.least || whole > range.most) {
      misfit("outOfRange", text, `It is too large for one: declare the type "${range.next}".`)
    }
    return range.kind === "bigint" ? whole : Number(whole)
  }
}
