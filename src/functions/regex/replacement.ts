import { shortQuote } from "../../data/describe-value.js"
import { invalid } from "../cell-errors.js"
import type { Regex } from "./translate.js"

/** Text to insert, and the slots of the match to insert between it. */
export type Replacement = readonly (string | number)[]

/** Reads Java's `$1`, `${name}` and backslash escapes. */
export function parseReplacement(text: string, { slots, groupNumbers }: Regex): Replacement {
  const malformed = (what: string): never =>
    invalid(
      `The replacement ${shortQuote(text)} has ${what}. Write \\$ for a dollar sign and \\\\ for a backslash.`,
    )
  const slotOf = (group: number | undefined, name: string): number =>
    slots[group ?? -1] ?? malformed(`${name}, and the pattern has no such group`)

  const tokens = text.matchAll(/\\(.)|\$(\d+)|\$\{(\w+)\}|([^\\$]+)|./gsu)
  return Array.from(tokens).flatMap(([token, escaped, digits, name, plain]): Replacement => {
    if (name) return [slotOf(groupNumbers.get(name), token)]
    if (!digits) return [escaped ?? plain ?? malformed(`a stray ${token}`)]
    // A further digit belongs to the number only if the pattern has that many groups.
    let length = 1
    while (length < digits.length && Number(digits.slice(0, length + 1)) < slots.length) length++
    return [slotOf(Number(digits.slice(0, length)), token), digits.slice(length)]
  })
}
