/** The text of each group at its slot, the whole match first. */
export type Match = readonly (string | undefined)[] & { readonly 0: string; readonly index: number }

export interface Matcher {
  readonly test: (text: string) => boolean
  readonly first: (text: string) => Match | null
  readonly all: (text: string) => Match[]
}

/** As `matchAll` does, without its copy of the expression for each string. */
export function allMatches(text: string, firstFrom: (from: number) => Match | null): Match[] {
  const matches: Match[] = []
  for (let match = firstFrom(0); match;) {
    matches.push(match)
    const step = match[0].length || ((text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1)
    match = firstFrom(match.index + step)
  }
  return matches
}

/** V8's own matcher, for an expression that is global. */
export function backtrackingMatcher(regExp: RegExp): Matcher {
  function first(text: string, from = 0): Match | null {
    regExp.lastIndex = from
    const match = regExp.exec(text)
    // V8 can find an empty match between the two halves of a character.
    const splitsPair = match?.[0] === "" && (text.codePointAt(match.index - 1) ?? 0) > 0xffff
    return splitsPair ? first(text, match.index + 1) : match
  }

  const all = (text: string): Match[] => allMatches(text, (from) => first(text, from))
  return { test: (text) => text.search(regExp) >= 0, first, all }
}
