import type { PatternReader } from "./pattern-reader.js"

/** Each character is written by its number, so that none can be taken for syntax. */
export const literal = (codePoint: number): string => `\\u{${codePoint.toString(16)}}`

const anyBut = (set: string): string =>
  /^\[(?!\^)[^[\]]*\]$/.test(set) ? `[^${set.slice(1)}` : `(?:(?!${set})[^])`

const controls: Record<string, number> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 }

/** After a backslash: the character that the escape stands for. */
export function escapedCharacter(reader: PatternReader): number {
  const pair = reader.take(/u(d[89ab]..)\\u(d[c-f]..)/iy)
  if (pair)
    return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0) ?? 0
  const hex = reader.take(/x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4})/y)
  if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3], 16)
  const octal = reader.take(/0([0-3][0-7]{2}|[0-7]{1,2})/y)
  if (octal) return parseInt(octal[1], 8)
  if (reader.take(/c/y)) return reader.codePoint("nothing after \\c") ^ 64
  const letter = reader.take(/[a-zA-Z\d]/y)?.[0]
  if (letter === undefined) return reader.codePoint("a backslash at its end")
  if ("GNX".includes(letter)) reader.unsupported(`\\${letter}`)
  return controls[letter] ?? reader.malformed(`the unknown escape \\${letter}`)
}

const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}"

/** What each means by default and, where it differs, under the flag `U`. */
const namedSets = new Map<string, readonly [ascii: string, unicode?: string]>(
  Object.entries({
    d: ["0-9", "\\p{Nd}"],
    s: [" \\t-\\r", "\\p{White_Space}"],
    w: ["\\w", UNICODE_WORD],
    h: [" \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000"],
    v: ["\\n-\\r\\x85\\u2028\\u2029"],
    Lower: ["a-z", "\\p{Lowercase}"],
    Upper: ["A-Z", "\\p{Uppercase}"],
    ASCII: ["\\0-\\x7f"],
    Alpha: ["a-zA-Z", "\\p{Alphabetic}"],
    Digit: ["0-9", "\\p{Nd}"],
    Alnum: ["a-zA-Z0-9", "\\p{Alphabetic}\\p{Nd}"],
    Punct: ["!-\\/:-@\\x5b-`\\{-~", "\\p{P}"],
    Graph: ["!-~"],
    Print: [" -~"],
    Blank: [" \\t", "\\p{Zs}\\t"],
    Cntrl: ["\\0-\\x1f\\x7f", "\\p{Cc}"],
    XDigit: ["0-9a-fA-F", "\\p{Nd}\\p{Hex_Digit}"],
    Space: [" \\t-\\r", "\\p{White_Space}"],
    javaLowerCase: ["\\p{Lowercase}"],
    javaUpperCase: ["\\p{Uppercase}"],
    javaLetter: ["\\p{L}"],
    javaDigit: ["\\p{Nd}"],
    javaLetterOrDigit: ["\\p{L}\\p{Nd}"],
    IsDigit: ["\\p{Nd}"],
    IsWhiteSpace: ["\\p{White_Space}"],
  } as const),
)

/** For `\b`. By default an accent counts too, when it stands on a letter or digit. */
export const wordCharacter = (reader: PatternReader): string =>
  reader.has("U") ? `[${UNICODE_WORD}]` : "(?:[\\p{L}\\p{Nd}_]|\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+))"

function isProperty(name: string): boolean {
  try {
    return new RegExp(`\\p{${name}}`, "u").unicode
  } catch {
    return false
  }
}

function namedSet(reader: PatternReader, name: string): string {
  const known = namedSets.get(name)
  if (reader.has("i") && /^(?:Is|java)?(?:Lower|Upper|L[lut]$)/.test(name)) {
    return known?.[1] && !reader.has("U") ? "[a-zA-Z]" : "[\\p{LC}]"
  }
  if (known) return `[${(reader.has("U") && known[1]) || known[0]}]`
  const bare = name.replace(/^(?:Is|(?:script|sc|general_category|gc)=)/, "")
  const spelling = (bare !== name || bare.length <= 2 ? [bare, `Script=${bare}`] : []).find(
    isProperty,
  )
  return spelling ? `[\\p{${spelling}}]` : reader.unsupported(`the property \\p{${name}}`)
}

/** After a backslash: the set that an escape such as `\d` or `\p{L}` stands for, if it is one. */
export function escapedSet(reader: PatternReader): string | undefined {
  const match = reader.take(/([dswhvDSWHV])|([pP])(?:\{([\w=]+)\}|([A-Z]))/y)
  if (!match) return undefined
  const letter = match[1] ?? match[2]
  const set = namedSet(reader, match[3] ?? match[4] ?? letter.toLowerCase())
  return letter === letter.toLowerCase() ? set : anyBut(set)
}

const LAST_CASED = 0x1e943

/** Case is spelt out, since Java ignores it for ASCII alone by default, and in parts of a pattern. */
export function rangeOf(reader: PatternReader, first: number, last: number): string {
  let members = first === last ? literal(first) : `${literal(first)}-${literal(last)}`
  if (!reader.has("i")) return `[${members}]`
  const limit = reader.has("u") || reader.has("U") ? LAST_CASED : 0x7f
  for (let code = first; code <= Math.min(last, limit); code++) {
    const char = String.fromCodePoint(code)
    for (const other of [
      char.toLowerCase(),
      char.toUpperCase(),
      char.toUpperCase().toLowerCase(),
    ]) {
      const [only, more] = Array.from(other, (each) => each.codePointAt(0) ?? 0)
      if (more === undefined && (only < first || only > last)) members += literal(only)
    }
  }
  return `[${members}]`
}

const UNCLOSED = "a [ that is never closed"

function classMember(reader: PatternReader): string {
  if (reader.take(/\[/y)) return characterClass(reader)
  const isEscape = reader.take(/\\/y)
  const set = isEscape && escapedSet(reader)
  if (set) return set
  const first = isEscape ? escapedCharacter(reader) : reader.codePoint(UNCLOSED)
  if (!reader.take(/-(?![[\]])/y)) return rangeOf(reader, first, first)
  const last = reader.take(/\\/y) ? escapedCharacter(reader) : reader.codePoint(UNCLOSED)
  return last < first
    ? reader.malformed("a range that runs backwards")
    : rangeOf(reader, first, last)
}

/** The alternatives exclude each other, so that a failing match does not try them all in turn. */
function union(sets: readonly string[]): string {
  const isSimple = (set: string): boolean => /^\[(?!\^)/.test(set)
  const merged = `[${sets
    .filter(isSimple)
    .map((set) => set.slice(1, -1))
    .join("")}]`
  const others = sets.filter((set) => !isSimple(set))
  return others.length === 0 ? merged : `(?:(?=${[merged, ...others].join("|")})[^])`
}

/** After a `[`: an expression for one character. Java's classes nest, and intersect with `&&`. */
export function characterClass(reader: PatternReader): string {
  const isNegated = reader.take(/\^/y)
  const operands: string[][] = [[]]
  // A `]` that comes first is a member.
  do {
    reader.skipComments()
    if (reader.take(/&&/y)) operands.push([])
    else operands[operands.length - 1].push(classMember(reader))
    reader.skipComments()
  } while (!reader.take(/\]/y))
  const [first = "[]", ...others] = operands.filter((sets) => sets.length > 0).map(union)
  const set =
    others.length === 0 ? first : `(?:${others.map((other) => `(?=${other})`).join("")}${first})`
  return isNegated ? anyBut(set) : set
}
