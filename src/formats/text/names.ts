const MAX_LISTED = 12
const MAX_QUOTED_LENGTH = 60

/** For a message. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text)

export function listNames(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : ""
  return names.slice(0, MAX_LISTED).map(quoted).join(", ") + more
}
