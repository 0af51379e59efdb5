import { shortQuote } from "../../data/describe-value.js"
import { invalid } from "../cell-errors.js"
import { literal } from "./characters.js"

/** The parts of a LIKE pattern between its `%` signs, as regular expressions. */
function segmentsOf(pattern: string): string[] {
  const segments = [""]
  for (const [token] of pattern.matchAll(/\\?./gsu)) {
    if (token[0] === "\\" && !/^\\[\\%_]$/.test(token)) {
      invalid(
        `In the pattern ${shortQuote(pattern)}, a backslash may come only before %, _ or another ` +
          "backslash. Double it to match a backslash.",
      )
    }
    const code = token.codePointAt(token[0] === "\\" ? 1 : 0) ?? 0
    if (token === "%") segments.push("")
    else segments[segments.length - 1] += token === "_" ? "." : literal(code)
  }
  return segments
}

/** Finds each part at its first place after the last, so that many `%` signs cause no backtracking. */
export function likeMatcher(pattern: string): (text: string) => boolean {
  const segments = segmentsOf(pattern)
  const searches = segments
    .map((source, at) => `${at === 0 ? "^" : ""}${source}${at === segments.length - 1 ? "$" : ""}`)
    .filter((source) => source !== "^" && source !== "$")
    .map((source) => new RegExp(source, "gsu"))
  return (text) => {
    let from = 0
    for (const search of searches) {
      search.lastIndex = from
      if (!search.test(text)) return false
      from = search.lastIndex
    }
    return true
  }
}
