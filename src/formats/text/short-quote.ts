const MAX_LISTED = 12
const MAX_QUOTED_LENGTH = 60

/** Quotes a file's text for a message, cut short if it is long. */
export const shortQuote = (text: string): string =>
  JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text)

/** The first few names, each as `shortQuote` gives it. */
export function shortList(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : ""
  return names.slice(0, MAX_LISTED).map(shortQuote).join(", ") + more
}
