import { shortQuote } from "../../data/describe-value.js"
import { invalid } from "../cell-errors.js"

/** A run of one pattern letter, such as `yyyy`. */
export interface Letters {
  readonly letter: string
  readonly count: number
}

/** `[` and `]` enclose a part that text may leave out. */
export type Token = Letters | { readonly text: string } | { readonly bracket: "[" | "]" }

/** How many of each letter Spark takes in a row. */
const allowedCounts = new Map(
  Object.entries({
    "12": "dhKkHms",
    "1": "aF",
    "123": "D",
    "1234": "GMLQqEz",
    "123456": "y",
    "123456789": "S",
    "2": "V",
    "14": "O",
    "12345": "XxZ",
  }).flatMap(([counts, letters]) => Array.from(letters, (letter) => [letter, counts] as const)),
)

export function badPattern(pattern: string, what: string): never {
  return invalid(
    `The date pattern ${shortQuote(pattern)} has ${what}. ` +
      "Patterns look like yyyy-MM-dd HH:mm:ss.SSS, with other letters in single quotes.",
  )
}

export function tokensOf(pattern: string): Token[] {
  let open = 0
  const tokens = Array.from(
    pattern.matchAll(/([a-zA-Z])\1*|'((?:[^']|'')*)'|./gsu),
    ([token, letter, text]): Token => {
      if (text !== undefined) return { text: text === "" ? "'" : text.replaceAll("''", "'") }
      if (
        letter &&
        allowedCounts.get(letter)?.includes(String(token.length)) &&
        token.length < 10
      ) {
        return { letter, count: token.length }
      }
      if (token === "[" || (token === "]" && open > 0)) {
        open += token === "[" ? 1 : -1
        return { bracket: token }
      }
      if (letter || "]'{}#".includes(token))
        badPattern(pattern, `${token}, which Spark does not allow`)
      return { text: token }
    },
  )
  return [...tokens, ...Array.from({ length: open }, (): Token => ({ bracket: "]" }))]
}
