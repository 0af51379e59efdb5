import type { Cell } from "../../data/cell.js"
import { formatDecimal, rescale } from "../../data/decimal.js"
import { shortQuote } from "../../data/describe-value.js"
import { refuse } from "../../errors.js"
import { types, type DataType } from "../../schema/data-type.js"
import { asDecimal } from "../../schema/widen.js"
import { scaledOf } from "../cast/parse-number.js"
import { never, scalarTable, type Kernel, type Signature } from "../definition.js"
import { neverNull } from "../null-rules.js"
import { param, takes, withLiteral, type Parameter } from "../signatures.js"
import { magnitude } from "./decimal-operators.js"
import { rescaleHalfEven, withDigits } from "./rounding.js"
import { infallible, specialised } from "./row.js"

const withCommas = (digits: string): string =>
  digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","))

const isNegative = (value: number | bigint): boolean => value < 0 || Object.is(value, -0)

/** Every digit of a finite double: its value is an integer over a power of two. */
function exactly(value: number): { unscaled: bigint; scale: number } {
  let scale = 0
  for (; !Number.isInteger(value); scale++) value *= 2
  return { unscaled: BigInt(value) * 5n ** BigInt(scale), scale }
}

/** Java writes a double's shortest digits, but lets its binary value settle what looks like a tie. */
function digitsOfDouble(value: number, digits: number): bigint {
  const shortest = scaledOf(value)
  const { unscaled, scale } = shortest.scale > digits ? exactly(value) : shortest
  return rescaleHalfEven(unscaled, scale, digits)
}

function numberFormatter(type: DataType): Kernel {
  const { scale } = asDecimal(type)
  return (value: number | bigint, digits: number) => {
    if (!Number.isFinite(Number(value))) return String(value).replace("Infinity", "∞")
    const unscaled =
      type.kind === "double"
        ? digitsOfDouble(Number(value), digits)
        : rescaleHalfEven(BigInt(value), scale, digits)
    return (isNegative(value) ? "-" : "") + withCommas(formatDecimal(magnitude(unscaled), digits))
  }
}

/** One `%…` of a format, which takes one value. */
interface Placeholder {
  readonly flags: string
  readonly width: number
  readonly precision: number | undefined
  readonly letter: string
}

const letters: Record<string, { readonly shape: RegExp; readonly parameter: Parameter }> = {
  s: {
    shape: /^%-?(?:[1-9]\d*)?(?:\.\d+)?s/,
    parameter: { name: "any", accept: () => types.string },
  },
  d: { shape: /^[^.]*$/, parameter: param.integral },
  f: { shape: /^/, parameter: param.double },
}

/** Java refuses a flag given twice, two that disagree, and padding without a width. */
const badFlags = /^%[^1-9.]*?(?:([-+ 0,])[-+ 0,]*\1|[-0][+ ,]*[-0.sdf]|[+ ][-0,]*[+ ])/

function partsOf(format: string): (string | Placeholder)[] {
  const tokens = format.matchAll(
    /[^%]+|%%|%([-+ 0,]*)(\d{0,4})(?:\.(\d{1,3}))?([sdf])|%[^a-zA-Z]*.?/gs,
  )
  return Array.from(tokens, ([token, flags, width, precision, letter]) => {
    if (token === "%%" || token[0] !== "%") return token.replace("%%", "%")
    if (!letters[letter]?.shape.test(token) || badFlags.test(token)) {
      refuse(
        `F.formatString does not take ${shortQuote(token)}. It takes %s, %d and %f, ` +
          "as in %-8s, %05d and %,.2f, and %% for a percent sign.",
      )
    }
    return {
      flags,
      width: Number(width),
      precision: precision ? Number(precision) : undefined,
      letter,
    }
  })
}

const formatAndValues: Signature = {
  takes: "string, …any",
  resolve: (args) => {
    if (args.length === 0) return undefined
    const format = String(args[0].value)
    const values = partsOf(format).flatMap((part) =>
      typeof part === "string" ? [] : letters[part.letter].parameter,
    )
    const names = values.map(({ name }) => name).join(", ")
    return (
      takes([param.string, ...values], types.string).resolve(args) ??
      refuse(`The format ${shortQuote(format)} needs values of (${names}).`)
    )
  },
}

function numberText(
  value: number | bigint,
  { flags, width, precision = 6, letter }: Placeholder,
): string {
  const sign = isNegative(value) ? "-" : (/[+ ]/.exec(flags)?.[0] ?? "")
  if (Number.isNaN(value)) return "NaN"
  if (!Number.isFinite(Number(value))) return `${sign}Infinity`
  const { unscaled, scale } =
    letter === "f" ? scaledOf(Number(value)) : { unscaled: BigInt(value), scale: 0 }
  const kept = letter === "f" ? precision : 0
  const digits = formatDecimal(magnitude(rescale(unscaled, scale, kept)), kept)
  const text = flags.includes(",") ? withCommas(digits) : digits
  return sign + (flags.includes("0") ? text.padStart(width - sign.length, "0") : text)
}

/** Java counts UTF-16 units, and half a character reaches Spark as a question mark. */
function filled(placeholder: Placeholder, value: Cell): string {
  const text =
    typeof value === "number" || typeof value === "bigint"
      ? numberText(value, placeholder)
      : String(value)
          .slice(0, placeholder.precision)
          .replace(/[\ud800-\udbff]$/, "?")
  return text[placeholder.flags.includes("-") ? "padEnd" : "padStart"](placeholder.width)
}

export const formatting = scalarTable({
  formatNumber: infallible(
    specialised(
      withDigits(takes([param.numeric, param.int], types.string), "formatNumber", 0),
      ({ args }) => numberFormatter(args[0].type),
    ),
  ),
  formatString: {
    signature: withLiteral(
      formatAndValues,
      0,
      "F.formatString takes its format as plain text.",
      (format) => typeof format === "string",
    ),
    nulls: neverNull,
    local: ({ args }) => {
      const parts = partsOf(String(args[0].value))
      return (_: string, ...values: Cell[]) =>
        parts
          .map((part) => (typeof part === "string" ? part : filled(part, values.shift() ?? null)))
          .join("")
    },
    canFail: never,
  },
})
