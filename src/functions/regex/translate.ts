import {
  characterClass,
  escapedCharacter,
  escapedSet,
  rangeOf,
  wordCharacter,
} from "./characters.js"
import { PatternReader } from "./pattern-reader.js"
import { choiceOf, sequenceOf, setOf, type RegexNode } from "./syntax-tree.js"

/** A Java regular expression, ready to run. */
export interface Regex {
  /** Global, so set `lastIndex` before each use. */
  readonly regExp: RegExp
  /** Where a match holds each of the pattern's groups, the whole match first. */
  readonly slots: readonly number[]
  readonly groupNumbers: ReadonlyMap<string, number>
  /** Absent if it looks around, refers back or has an atomic part, all of which need backtracking. */
  readonly tree: RegexNode | undefined
}

const LINE_BREAKS = "\\n\\r\\x85\\u2028\\u2029"
const OUTSIDE_CRLF = "(?!(?<=\\r)\\n)"
const CRLF = sequenceOf([setOf("\\r"), setOf("\\n")])
const MAX_NESTING = 200

const assertion = (source: string): RegexNode => ({ kind: "assertion", source })

const [TEXT_START, TEXT_END] = [assertion("^"), assertion("$")]

const bracketed = (node: RegexNode): RegexNode => ({ ...node, source: `(?:${node.source})` })

function boundsOf(quantifier: string): [min: number, max: number] {
  if (quantifier.length === 1)
    return [Number(quantifier === "+"), quantifier === "?" ? 1 : Infinity]
  const [min, max = min] = quantifier.slice(1, -1).split(",")
  return [Number(min), Number(max || Infinity)]
}

/** Until {@link translateRegex} numbers them, Java's groups are named `g1`… and helper groups `h1`…. */
class Translator extends PatternReader {
  groupCount = 0
  readonly groupNumbers = new Map<string, number>()
  needsBacktracking = false
  #helperCount = 0
  #nesting = 0
  #looksBehind = false
  /** The groups that are sure to have matched by this point of the pattern. */
  readonly #matched: number[] = []

  alternatives(): RegexNode {
    const matchedBefore = this.#matched.length
    const parts = [this.#sequence()]
    while (this.take(/\|/y)) {
      this.#matched.length = matchedBefore
      parts.push(this.#sequence())
      this.#matched.length = matchedBefore
    }
    return choiceOf(parts)
  }

  #sequence(): RegexNode {
    const parts: RegexNode[] = []
    for (this.skipComments(); !this.take(/(?=[|)])|$/y); this.skipComments())
      parts.push(this.#repeatedAtom())
    return sequenceOf(parts)
  }

  #repeatedAtom(): RegexNode {
    const matchedBefore = this.#matched.length
    const atom = this.#atom()
    this.skipComments()
    const match = this.take(/([?*+]|\{\d+(?:,\d*)?\})([?+]?)/y)
    if (!match) return atom
    if (atom.source === "") this.malformed(`nothing before ${match[1]} to repeat`)
    const [min, max] = boundsOf(match[1])
    if (min === 0) this.#matched.length = matchedBefore
    const repeated = `(?:${atom.source})${match[1]}`
    if (match[2] === "+") return this.#atomic(repeated)
    return {
      kind: "repeat",
      source: repeated + match[2],
      body: atom,
      min,
      max,
      isLazy: match[2] === "?",
    }
  }

  /** A part that the tree cannot describe. */
  #opaque(source: string): RegexNode {
    this.needsBacktracking = true
    return { kind: "sequence", source, parts: [] }
  }

  /** A lookahead never backtracks, so matching again what it captured makes an atomic group. */
  #atomic(source: string): RegexNode {
    if (this.#looksBehind) this.unsupported("an atomic or possessive part in a lookbehind")
    const name = `h${++this.#helperCount}`
    return this.#opaque(`(?=(?<${name}>${source}))\\k<${name}>`)
  }

  get #lineBreak(): string {
    return this.has("d") ? "\\n" : LINE_BREAKS
  }

  #lineStart(): RegexNode {
    return assertion(`(?<=^|[${this.#lineBreak}])${this.has("d") ? "" : OUTSIDE_CRLF}(?!$)`)
  }

  #lineEnd(anyLine: boolean): RegexNode {
    const breaks = `[${this.#lineBreak}]`
    if (this.has("d")) return assertion(anyLine ? "(?=\\n|$)" : "(?=\\n?$)")
    const ahead = anyLine ? `(?=${breaks}|$)` : `(?=(?:\\r\\n|${breaks})?$)`
    return assertion(OUTSIDE_CRLF + ahead)
  }

  #atom(): RegexNode {
    // Java lets a count stand with nothing before it, and then repeats the empty string.
    if (this.take(/(?=\{\d+(?:,\d*)?\})/y)) return bracketed(sequenceOf([]))
    const special = this.take(/[\\([.^$*+?{]/y)?.[0]
    switch (special) {
      case undefined: {
        const code = this.codePoint("an end too soon")
        return setOf(rangeOf(this, code, code))
      }
      case "\\":
        return this.#escape()
      case "(":
        return this.#group()
      case "[":
        return setOf(characterClass(this))
      case ".":
        return setOf(this.has("s") ? "[^]" : `[^${this.#lineBreak}]`)
      case "^":
        return this.has("m") ? this.#lineStart() : TEXT_START
      case "$":
        return this.#lineEnd(this.has("m"))
      default:
        return this.malformed(`a ${special} that repeats nothing`)
    }
  }

  #escape(): RegexNode {
    const word = wordCharacter(this)
    switch (this.take(/[AzZbBR]/y)?.[0]) {
      case "A":
        return TEXT_START
      case "z":
        return TEXT_END
      case "Z":
        return this.#lineEnd(false)
      case "b":
        return assertion(`(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`)
      case "B":
        return assertion(`(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`)
      case "R":
        return bracketed(choiceOf([CRLF, setOf(`[\\v\\f${LINE_BREAKS}]`)]))
    }
    const reference = this.#backReference()
    if (reference) return this.#opaque(reference)
    const set = escapedSet(this)
    if (set) return setOf(set)
    const code = escapedCharacter(this)
    return setOf(rangeOf(this, code, code))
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

  #group(): RegexNode {
    const outer = { flags: this.flags, looksBehind: this.#looksBehind }
    const flags = this.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/y)
    if (flags) {
      this.flags = Array.from(this.flags + flags[1])
        .filter((flag) => !flags[2]?.includes(flag))
        .join("")
      if (flags[3] === ")") return sequenceOf([])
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
    if (opening === "?:") return bracketed(inner)
    if (opening === "?>") return this.#atomic(inner.source)
    const source = `(${opening}${inner.source})`
    return opening === `?<g${group}>`
      ? { kind: "capture", source, body: inner, group }
      : this.#opaque(source)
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
  const root = translator.alternatives()
  const named = root.source
  if (translator.take(/\)/y)) translator.malformed("a ) that closes nothing")
  const names = ["g0", ...Array.from(named.matchAll(/\(\?<(\w+)>/g), (match) => match[1])]
  const source = named
    .replace(/\(\?<\w+>/g, "(")
    .replace(/\\k<(\w+)>/g, (_, name: string) => `(?:\\${names.indexOf(name)})`)
  const slots = Array.from({ length: translator.groupCount + 1 }, (_, at) =>
    names.indexOf(`g${at}`),
  )
  const tree = translator.needsBacktracking ? undefined : root
  try {
    return { regExp: new RegExp(source, "gu"), slots, groupNumbers: translator.groupNumbers, tree }
  } catch {
    return translator.malformed("a count or a character that is out of range")
  }
}
