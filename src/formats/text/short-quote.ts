import { shortQuote } from "../../data/describe-value.js"

const MAX_LISTED = 12

/** The first few names, each as `shortQuote` gives it. */
export function shortList(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : ""
  return names.slice(0, MAX_LISTED).map(shortQuote).join(", ") + more
}
