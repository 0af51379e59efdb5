import { shortQuote } from "../../data/describe-value.js"
import { mayBeRounded, roundingNote } from "../../formats/text/numbers.js"

/** Why values that read as dates or numbers may be something else. */
export interface Caveat {
  readonly note: string
  /** Whether the other reading is likely enough to keep the column a string. */
  readonly keepsText: boolean
}

/** Versions and scores are written so too. */
export const shortDate = /^\d\d?([-.])\d\d?\1\d\d$/

/** So are hashes, and codes of seats and genes. */
const bareExponent = /^\d+e\d+$/i
const scientific = /^[1-9]e[1-9]\d*$/i

/** The values of one column that have a date's or a number's form, and may be neither. */
export class Lookalikes {
  #shortDate: string | undefined
  #shortDates = 0
  #hasLeadingZero = false
  #hasOneDigitPart = false
  #bareExponent: string | undefined
  #code: string | undefined
  #rounded: string | undefined
  #hasSureExponent = false

  get shortDates(): number {
    return this.#shortDates
  }

  addShortDate(text: string): void {
    this.#shortDate ??= text
    this.#shortDates++
    this.#hasLeadingZero ||= /\b0\d/.test(text)
    this.#hasOneDigitPart ||= /\b\d\b/.test(text)
  }

  /** `plain` is the number as JavaScript writes it. */
  addExponent(text: string, plain: string): void {
    if (scientific.test(text)) this.#bareExponent ??= text
    else if (bareExponent.test(text)) this.#code ??= text
    else if (mayBeRounded(plain)) this.#rounded ??= text
    else this.#hasSureExponent = true
  }

  /** Only dates are padded with zeros throughout. */
  amongDates(hasOtherDates: boolean): Caveat | undefined {
    const isPadded = this.#hasLeadingZero && !this.#hasOneDigitPart
    if (this.#shortDate === undefined || hasOtherDates || isPadded) return undefined
    const note = `${shortQuote(this.#shortDate)} may be a date, or a version or a score. If it is a date, pass dateOrder.`
    return { note, keepsText: true }
  }

  amongNumbers(hasFractions: boolean): Caveat | undefined {
    if (hasFractions || this.#hasSureExponent) return undefined
    const bare = this.#code ?? this.#bareExponent
    if (bare === undefined) {
      return this.#rounded ? { note: roundingNote(this.#rounded), keepsText: false } : undefined
    }
    const keepsText = this.#code !== undefined
    const other = keepsText ? 'a number, declare "double"' : 'a code, declare "string"'
    const note = `${shortQuote(bare)} may be a code, or a number with an exponent. If it is ${other}.`
    return { note, keepsText }
  }
}
