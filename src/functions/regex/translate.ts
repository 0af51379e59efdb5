import {
  characterClass,
  escapedCharacter,
  escapedSet,
  rangeOf,
  wordCharacter,
} from "./characters.js"
import { Reader } from "./pattern-reader.js"

/** A Java regular expression, ready to run. */
export interface Regex {
  /** Global, so set `lastIndex` before each use. */
  readonly regExp: RegExp
  /** Where a match holds each of the pattern's groups, the whole match first. */
  readonly slots: readonly number[]
  readonly groupNumbers: ReadonlyMap<string, number>
}

const LINE_BREAKS = "\\n\\r\\x85\\u2028\\u2029"
const OUTSIDE_CRLF = "(?!(?<=\\r)\\n)"
const MAX_NESTING = 200

/** Until {@link translateRegex} numbers them, Java's groups are named `g1`… and helper groups `h1`…. */
class Translator extends Reader {
  groupCount = 0
  readonly groupNumbers = new Map<string, number>()
  #helperCount = 0
  #nesting = 0
  #looksBehind = false
  /** The groups that are sure to have matched by this point of the pattern. */
  readonly #matched: number[] = []

  alternatives(): string {
    const matchedBefore = this.#matched.length
    const sources = [this.#sequence()]
    while (this.take(/\|/y)) {
      this.#matched.length = matchedBefore
      sources.push(this.#sequence())
      this.#matched.length = matchedBefore
    }
    return sources.join("|")
  }

  #sequence(): string {
    let source = ""
    for (this.skipComments(); !this.take(/(?=[|)])|$/y); this.skipComments())
      source += this.#repeatedAtom()
    return source
  }

  #repeatedAtom(): string {
    const matchedBefore = this.#matched.length
    const atom = this.#atom()
    this.skipComments()
    const match = this.take(/([?*+]|\{\d+(?:,\d*)?\})([?+]?)/y)
    if (!match) return atom
    if (atom === "") this.malformed(`nothing before ${match[1]} to repeat`)
    if (/^(?:[?*]|\{0+\D)/.test(match[1])) this.#matched.length = matchedBefore
    const repeated = `(?:${atom})${match[1]}`
    return match[2] === "+" ? this.#atomic(repeated) : repeated + match[2]
  }

  /** A lookahead never backtracks, so matching again what it captured makes an atomic group. */
  #atomic(source: string): string {
    if (this.#looksBehind) this.unsupported("an atomic or possessive part in a lookbehind")
    const name = `h${++this.#helperCount}`
    return `(?=(?<${name}>${source}))\\k<${name}>`
  }

  get #lineBreak(): string {
    return this.has("d") ? "\\n" : LINE_BREAKS
  }

  #lineEnd(anyLine: boolean): string {
    if (this.has("d")) return anyLine ? "(?=\\n|$)" : "(?=\\n?$)"
    return OUTSIDE_CRLF + (anyLine ? `(?=[${LINE_BREAKS}]|$)` : `(?=(?:\\r\\n|[${LINE_BREAKS}])?$)`)
  }

  #atom(): string {
    // Java lets a count stand with nothing before it, and then repeats the empty string.
    if (this.take(/(?=\{\d+(?:,\d*)?\})/y)) return "(?:)"
    const special = this.take(/[\\([.^$*+?{]/y)?.[0]
    switch (special) {
      case undefined: {
        const code = this.codePoint("an end too soon")
        return rangeOf(this, code, code)
      }
      case "\\":
        return this.#escape()
      case "(":
        return this.#group()
      case "[":
        return characterClass(this)
      case ".":
        return this.has("s") ? "[^]" : `[^${this.#lineBreak}]`
      case "^":
        if (!this.has("m")) return "^"
        return `(?<=^|[${this.#lineBreak}])${this.has("d") ? "" : OUTSIDE_CRLF}(?!$)`
      case "$":
        return this.#lineEnd(this.has("m"))
      default:
        return this.malformed(`a ${special} that repeats nothing`)
    }
  }

  #escape(): string {
    const word = wordCharacter(this)
    switch (this.take(/[AzZbBR]/y)?.[0]) {
      case "A":
        return "^"
      case "z":
        return "$"
      case "Z":
        return this.#lineEnd(false)
      case "b":
        return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`
      case "B":
        return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`
      case "R":
        return `(?:\\r\\n|[\\v\\f${LINE_BREAKS}])`
    }
    const set = this.#backReference() ?? escapedSet(this)
    if (set) return set
    const code = escapedCharacter(this)
    return rangeOf(this, code, code)
  }

  #backReference(): string | undefined {
    const match = this.take(/([1-9])|k<(\w+)>/y)
    if (!match) return undefined
    let group = match[1]
      ? Number(match[1])
      : (this.groupNumbers.get(match[2]) ?? this.malformed(`no group named ${match[2]}`))
    // A further digit belongs to the number only if that many groups have begun.
    while (match[1] && group * 10 + Number(this.take(/(?=(\d))/y)?.[1]) <= this.groupCount) {
      group = group * 10 + Number(this.take(/\d/y)?.[0])
    }
    if (this.has("i")) this.unsupported("a back reference that ignores case")
    // Java would fail there, and JavaScript match the empty string.
    if (!this.#matched.includes(group)) this.unsupported("a back reference to an optional group")
    return `\\k<g${group}>`
  }

  #group(): string {
    const outer = { flags: this.flags, looksBehind: this.#looksBehind }
    const flags = this.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/y)
    if (flags) {
      this.flags = Array.from(this.flags + flags[1])
        .filter((flag) => !flags[2]?.includes(flag))
        .join("")
      if (flags[3] === ")") return ""
    }
    const [matchedBefore, group] = [this.#matched.length, this.groupCount + 1]
    const opening = flags ? "?:" : (this.take(/\?(?:<?[=!]|>)/y)?.[0] ?? this.#capture())
    if (/^\?<?[=!]$/.test(opening)) this.#looksBehind = opening.length === 3
    if (++this.#nesting > MAX_NESTING) this.unsupported(`groups nested over ${MAX_NESTING} deep`)
    const inner = this.alternatives()
    if (!this.take(/\)/y)) this.malformed("a ( that is never closed")
    if (opening.endsWith("!")) this.#matched.length = matchedBefore
    if (opening === `?<g${group}>`) this.#matched.push(group)
    this.#nesting--
    this.flags = outer.flags
    this.#looksBehind = outer.looksBehind
    return opening === "?>" ? this.#atomic(inner) : `(${opening}${inner})`
  }

  #capture(): string {
    const name = this.take(/\?<([a-zA-Z][a-zA-Z\d]*)>/y)?.[1]
    this.groupCount++
    if (name && this.groupNumbers.has(name)) this.malformed(`two groups named ${name}`)
    if (name) this.groupNumbers.set(name, this.groupCount)
    return `?<g${this.groupCount}>`
  }
}

/** Spark's regular expressions are Java's, whose syntax and meaning differ from JavaScript's. */
export function translateRegex(pattern: string): Regex {
  const translator = new Translator(pattern)
  const named = translator.alternatives()
  if (translator.take(/\)/y)) translator.malformed("a ) that closes nothing")
  const names = ["g0", ...Array.from(named.matchAll(/\(\?<(\w+)>/g), (match) => match[1])]
  const source = named
    .replace(/\(\?<\w+>/g, "(")
    .replace(/\\k<(\w+)>/g, (_, name: string) => `(?:\\${names.indexOf(name)})`)
  const slots = Array.from({ length: translator.groupCount + 1 }, (_, at) =>
    names.indexOf(`g${at}`),
  )
  try {
    return { regExp: new RegExp(source, "gu"), slots, groupNumbers: translator.groupNumbers }
  } catch {
    return translator.malformed("a count or a character that is out of range")
  }
}
