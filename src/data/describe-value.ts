import * as BigDecimal from "effect/BigDecimal"
import * as Option from "effect/Option"
import { isDate, isOfClass, isPromise } from "./builtins.js"

const QUOTED_CHARACTERS = 60

/** Quotes a text for a message, cut short if it is long. */
export const shortQuote = (text: string): string =>
  JSON.stringify(text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text)

/** A JavaScript value as a message names it, such as `the string "abc"`. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    const cut = value.length > QUOTED_CHARACTERS
    return `the string ${JSON.stringify(value.slice(0, QUOTED_CHARACTERS))}${cut ? "…" : ""}`
  }
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") {
    return `the ${typeof value} ${value}`
  }
  if (value === null || value === undefined) return String(value)
  if (typeof value !== "object") return `a ${typeof value}`
  if (Array.isArray(value)) return "an array"
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : "a Date"
  if (isOfClass(value, "Map")) return "a Map"
  if (isPromise(value)) return "a Promise"
  if (BigDecimal.isBigDecimal(value)) return `the decimal ${BigDecimal.format(value)}`
  return Option.isOption(value) ? "an Option" : "an object"
}
