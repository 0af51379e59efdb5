import { CellError } from "../../data/cell.js"
import { AmbiguityError, type Convention, type Unsettled } from "../../formats/text/ambiguity.js"
import { MINUS, POINT, ZERO } from "../../formats/text/ascii.js"
import { isNullMarker, type CellContext } from "../../formats/text/cells.js"
import { MomentReader } from "../../formats/text/dates.js"
import { plainNumber, specialDouble } from "../../formats/text/numbers.js"
import { LITERAL, type Span } from "../../formats/text/records.js"
import { shortcutFor } from "../../formats/text/shortcuts.js"
import type { DateOrder, DecimalMark } from "../../formats/text/text-options.js"
import { isIntegral, types } from "../../schema/data-type.js"
import { shortDate, type Lookalikes } from "./lookalikes.js"
import type { NumberRange } from "./number-range.js"

/**
 * A marker such as `NA` is null in a typed column, and text in a string one. A debit such as `(7)`
 * or `7-` is a number only beside other numbers. A doubtful value is a number or a date that only
 * an option can read.
 */
export type ScalarClass =
  "boolean" | "number" | "debit" | "date" | "timestamp" | "marker" | "doubtful" | "text"

/** Zip codes, phone numbers and the like, whose zeros, plus or spaces are part of the value. */
const code = /^(?:[-(−]?0\d|\+\d+$|\+?\d+(?: \d+)+$)/
const debit = /^(?:\(\d+\)|\d+-)$/

const [isDouble, isDate, isTimestamp] = [types.double, types.date, types.timestamp].map(shortcutFor)
const [numberSlot, timeSlot] = [new Float64Array(1), new BigInt64Array(1)]

/** Classifies the values of one column of one file. What it calls a number goes into `range`. */
export class ScalarClassifier {
  /** What keeps the column from being read as numbers or dates, though its values look it. */
  obstacle: string | undefined
  /** Set if a value such as `6,718` was taken for a whole number. */
  wholeDoubt: Unsettled | undefined
  #hasPlainWhole = false
  readonly #lookalikes: Lookalikes
  readonly #context: CellContext
  readonly #range: NumberRange
  readonly #isJson: boolean
  readonly #mark: Convention<DecimalMark>
  readonly #order: Convention<DateOrder>
  readonly #moments: MomentReader
  /** One of each form of number that waits for the decimal mark to be settled. */
  readonly #waiting = new Set<string>()

  /** In JSON, a string of digits was meant as a string. */
  constructor(context: CellContext, range: NumberRange, lookalikes: Lookalikes, isJson: boolean) {
    this.#lookalikes = lookalikes
    this.#context = context
    this.#range = range
    this.#isJson = isJson
    this.#mark = context.conventions.forNumbers(false)
    this.#order = context.conventions.forDates()
    this.#moments = new MomentReader(this.#order, context.options.twoDigitYearsFrom)
    this.#mark.isSurveying = this.#order.isSurveying = true
  }

  classOf(span: Span): ScalarClass {
    const { bytes, start, end, kind } = span
    const isTyped = kind === LITERAL || !this.#isJson
    if (isTyped && this.#addsShortNumber(span)) return "number"
    if (isDate(bytes, start, end, -1, numberSlot, 0)) return "date"
    if (isTimestamp(bytes, start, end, -1, timeSlot, 0)) return "timestamp"
    const text = this.#context.textOf(span).trim()
    if (isNullMarker(text)) return "marker"
    if (isTyped && /^(?:true|false|yes|no)$/i.test(text)) return "boolean"
    try {
      if (this.#addsNumber(text, kind, isTyped)) return debit.test(text) ? "debit" : "number"
      const moment = /^\d+$/.test(text) ? undefined : this.#moments.read(text)
      if (!moment) return "text"
      this.#noteDate(text)
      return moment.micros === undefined ? "date" : "timestamp"
    } catch (error) {
      if (!(error instanceof AmbiguityError || error instanceof CellError)) throw error
      this.obstacle ??= error.message
      this.#noteDate(text)
      return "doubtful"
    }
  }

  /** Keeps a column that is not of numbers from speaking for the file's decimal mark. */
  withdraw(): void {
    this.#context.conventions.forget(this.#mark)
    this.#waiting.clear()
  }

  /** Call at the end of the file, after any `withdraw` of any column. */
  settle(): void {
    const [mark, order] = [this.#mark, this.#order]
    if (order.doubt) this.obstacle ??= order.doubt.message
    if (this.#waiting.size === 0) return
    const { doubt } = mark
    if (doubt) this.#settleMark(doubt)
    for (const text of this.#waiting) this.#range.add(plainNumber(text, mark.possible[0]) ?? "0")
  }

  #settleMark(doubt: Unsettled): void {
    const { conventions } = this.#context
    // A column of nothing but the likes of 1.125 is how fractions are written with semicolons.
    const mayBeWhole =
      isIntegral(this.#range.type) && (this.#hasPlainWhole || doubt.value.includes(","))
    if (mayBeWhole && conventions.settleAsWhole(doubt)) this.wholeDoubt = doubt
    else if (!conventions.settleByDefault(doubt)) this.obstacle ??= doubt.message
  }

  #noteDate(text: string): void {
    const isGiven = this.#context.options.dateOrder !== undefined
    if (!isGiven && shortDate.test(text)) this.#lookalikes.addShortDate(text)
  }

  #addsShortNumber({ bytes, start, end, kind }: Span): boolean {
    const mark = kind === LITERAL ? POINT : (this.#mark.settled?.charCodeAt(0) ?? -1)
    const first = bytes[start] === MINUS ? start + 1 : start
    if (end - first > 15 || !isDouble(bytes, start, end, mark, numberSlot, 0)) return false
    let markAt = first
    while (markAt < end && bytes[markAt] !== mark) markAt++
    if (markAt - first > 9 || (markAt - first > 1 && bytes[first] === ZERO)) return false
    this.#hasPlainWhole ||= markAt === end
    this.#range.addDigits(markAt - first, Math.max(end - markAt - 1, 0))
    return true
  }

  #addsNumber(text: string, kind: number, isTyped: boolean): boolean {
    if (specialDouble(text) !== undefined) {
      this.#range.addFloating()
      return true
    }
    if (!isTyped || code.test(text)) return false
    const readAs = (mark: DecimalMark): string | undefined => plainNumber(text, mark)
    const plain = kind === LITERAL ? readAs(".") : this.#mark.read(text, readAs)
    if (plain === undefined || (/e/i.test(plain) && !Number.isFinite(Number(plain)))) return false
    if (kind !== LITERAL && /e/i.test(plain)) this.#lookalikes.addExponent(text, plain)
    const isWaiting = kind !== LITERAL && this.#mark.settled === undefined && /[.,]/.test(text)
    if (isWaiting) this.#waiting.add(text.replace(/\d/g, "1"))
    else this.#range.add(plain)
    return true
  }
}
