import { CellError } from "../../data/cell.js"
import { shortQuote } from "../../data/describe-value.js"
import { invalid } from "../cell-errors.js"

/** A position in a Java regular expression, with the inline flags that hold there. */
export class PatternReader {
  flags = ""
  #at = 0
  readonly #original: string
  readonly #text: string

  constructor(pattern: string) {
    this.#original = pattern
    // Java too spells out \Q…\E before it reads anything else.
    this.#text = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gsu, (whole, literal?: string) =>
      literal === undefined
        ? whole
        : literal.replace(/./gsu, (char) => `\\x{${char.codePointAt(0)?.toString(16)}}`),
    )
  }

  has(flag: string): boolean {
    return this.flags.includes(flag)
  }

  /** Moves past what a sticky pattern matches here, and returns the match. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at
    const match = pattern.exec(this.#text)
    if (match) this.#at += match[0].length
    return match
  }

  skipComments(): void {
    if (this.has("x")) this.take(/(?:[ \t-\r]|#[^\n\r]*)*/y)
  }

  codePoint(missing: string): number {
    return this.take(/./suy)?.[0].codePointAt(0) ?? this.malformed(missing)
  }

  malformed(what: string): never {
    return invalid(
      `The regular expression ${shortQuote(this.#original)} has ${what}. ` +
        "Put a backslash before a special character to match it as it is.",
    )
  }

  unsupported(what: string): never {
    throw new CellError(
      "unsupported",
      `The regular expression ${shortQuote(this.#original)} uses ${what}, which JavaScript's lack. ` +
        "Write it another way, or run the pipeline on Spark.",
    )
  }
}
