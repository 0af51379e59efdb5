import { Buffer } from "#platform"
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  endsLine,
  LF,
  LOWER_CASE,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  spells,
  TAB,
  ZERO,
} from "../text/ascii.js"
import { MAX_DEPTH } from "../text/text-limits.js"
import { ABSENT, ESCAPED, LITERAL, NESTED, QUOTED, rawText, type Span } from "../text/records.js"

/** The text is not JSON at `at`, or merely stops there. Not an `Error`: a stack would only cost. */
export class JsonFault {
  readonly at: number
  readonly expected: string

  constructor(at: number, expected: string) {
    this.at = at
    this.expected = expected
  }
}

/** With NaN and the infinities, which Python and DuckDB write bare. */
const words = ["null", "true", "false", "NaN", "Infinity", "-Infinity"].map((word) =>
  Buffer.from(word),
)
const LONGEST_WORD = "-Infinity".length
const simpleEscapes = new Set(Buffer.from('"\\/bfnrt'))
const [LETTER_E, LETTER_U] = [0x65, 0x75]

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9

export const jsonText = (span: Span): string =>
  span.kind === ESCAPED ? (JSON.parse(`"${rawText(span)}"`) as string) : rawText(span)

/** Checks JSON and finds its values without building them. As a span, it is the last one passed. */
export class JsonCursor implements Span {
  readonly bytes: Buffer
  at: number
  start = 0
  end = 0
  kind = ABSENT
  /** How many line ends it has passed. */
  lines = 0

  constructor(bytes: Buffer, at: number) {
    this.bytes = bytes
    this.at = at
  }

  /** Moves to the next byte that is not white space, and returns it; −1 at the end. */
  peek(): number {
    const { bytes, at } = this
    return at < bytes.length && bytes[at] > SPACE ? bytes[at] : this.#pastSpace()
  }

  #pastSpace(): number {
    const { bytes } = this
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at]
      if (byte !== SPACE && byte !== LF && byte !== CR && byte !== TAB) return byte
      if (byte !== SPACE && endsLine(bytes, this.at)) this.lines++
    }
    return -1
  }

  /** Passes one value. `depth` counts the arrays and objects around it. */
  value(depth = 0): void {
    const byte = this.peek()
    if (byte === QUOTE) return this.#string()
    const start = this.at
    let kind = LITERAL
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      if (depth >= MAX_DEPTH) this.#fail(`nesting within the limit of ${MAX_DEPTH} levels`)
      const isObject = byte === OPEN_BRACE
      for (let more = this.enter(); more; more = this.next(isObject)) {
        if (isObject) this.key()
        this.value(depth + 1)
      }
      kind = NESTED
    } else if (isDigit(byte) || (byte === MINUS && isDigit(this.bytes[start + 1]))) this.#number()
    else kind = this.#word()
    this.start = start
    this.end = this.at
    this.kind = kind
  }

  /** Passes the bracket or brace that it is at. False if that holds nothing, and is passed whole. */
  enter(): boolean {
    const close = this.bytes[this.at++] === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET
    if (this.peek() !== close) return true
    this.at++
    return false
  }

  /** Passes a comma and returns true, or passes the closing bracket or brace. */
  next(isObject: boolean): boolean {
    const byte = this.peek()
    if (byte !== COMMA && byte !== (isObject ? CLOSE_BRACE : CLOSE_BRACKET)) {
      this.#fail(isObject ? '"," or "}"' : '"," or "]"')
    }
    this.at++
    return byte === COMMA
  }

  /** Passes a key, which becomes the span, and its colon. */
  key(): void {
    if (this.peek() !== QUOTE) this.#fail("a key in double quotes")
    this.#string()
    if (this.peek() !== COLON) this.#fail('":"')
    this.at++
  }

  #string(): void {
    const { bytes } = this
    let at = this.at + 1
    this.start = at
    this.kind = QUOTED
    for (const { length } = bytes; at < length; at++) {
      const byte = bytes[at]
      if (byte === QUOTE) break
      if (byte === BACKSLASH) at = this.#escape(at + 1)
      else if (byte < SPACE) this.#fail("a closing quote, or an escape such as \\n", at)
    }
    if (at >= bytes.length) this.#fail("a closing quote", bytes.length)
    this.end = at
    this.at = at + 1
  }

  /** Returns the position of the escape's last byte. */
  #escape(at: number): number {
    const { bytes } = this
    this.kind = ESCAPED
    if (simpleEscapes.has(bytes[at])) return at
    if (bytes[at] !== LETTER_U) this.#fail("an escape such as \\n or \\\\", at)
    const wrong = bytes.toString("latin1", at + 1, at + 5).search(/[^\da-f]/i)
    return wrong < 0 ? at + 4 : this.#fail("four hexadecimal digits", at + 1 + wrong)
  }

  #number(): void {
    const { bytes } = this
    if (bytes[this.at] === MINUS) this.at++
    if (bytes[this.at] === ZERO) this.at++
    else this.#digits()
    if (bytes[this.at] === POINT) {
      this.at++
      this.#digits()
    }
    if ((bytes[this.at] | LOWER_CASE) === LETTER_E) {
      this.at += bytes[this.at + 1] === PLUS || bytes[this.at + 1] === MINUS ? 2 : 1
      this.#digits()
    }
    // More digits may follow in the next chunk.
    if (this.at >= bytes.length) this.#fail("more")
  }

  #digits(): void {
    const { bytes } = this
    let { at } = this
    while (at < bytes.length && isDigit(bytes[at])) at++
    if (at === this.at) this.#fail("a digit")
    this.at = at
  }

  #word(): number {
    const { bytes, at } = this
    for (let index = 0; index < words.length; index++) {
      if (!spells(bytes, at, at + words[index].length, words[index])) continue
      this.at += words[index].length
      return index === 0 ? ABSENT : LITERAL
    }
    const rest = bytes.subarray(at, at + LONGEST_WORD)
    const isCutOff = words.some((word) => word.subarray(0, rest.length).equals(rest))
    return this.#fail("a value", isCutOff && at + rest.length >= bytes.length ? bytes.length : at)
  }

  #fail(expected: string, at = this.at): never {
    throw new JsonFault(at, expected)
  }
}
