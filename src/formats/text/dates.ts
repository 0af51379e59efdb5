import { isRealDate } from "../../data/calendar.js"
import { fitsInt64 } from "../../data/cell.js"
import { MisfitError } from "../../data/fault.js"
import { dateFrom, microsOfFraction, timeFrom } from "../../functions/cast/parse-time.js"
import { parseOffset } from "../../functions/cast/zones.js"
import type { Convention } from "./ambiguity.js"
import type { DateOrder } from "./text-options.js"

/** The digits of a year, a month and a day. */
type Parts = readonly [year: string, month: string, day: string]

const monthNames =
  "january february march april may june july august september october november december".split(" ")

const months = new Map<string, string>([
  ["sept", "9"],
  ...monthNames.flatMap((name, index) =>
    [name, name.slice(0, 3)].map((spelling) => [spelling, String(index + 1)] as const),
  ),
])

const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i
const yearFirst = /^(\d{4}|[+-]\d{4,7})([-/.])(\d\d?|[a-z]{3,9})\2(\d\d?)(?!\d)/i
const compact = /^([12]\d{3})(\d\d)(\d\d)(?!\d)/
const dayThenName =
  /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?[-/, ]{0,2}(\d{4}|\d\d)(?![\d:])/i
const nameThenDay = /^([a-z]{3,9})\.?[-/ ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)(?![\d:])/i
const numeric = /^(\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4}|\d\d)(?!\d)/
const clock = /^(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])m)?(?: ?(\S+))?$/i
const compactClock = /^T(\d\d)(\d\d)(\d\d)/
/** What `String(date)` puts after the offset. */
const zoneName = /(?<=GMT[+-]\d{4}) \(.+\)$/

const MAX_DATE_LENGTH = 80
const MAX_KNOWN_DAYS = 20_000

function partsInOrder(
  match: RegExpExecArray,
  order: DateOrder,
  isGiven: boolean,
): Parts | undefined {
  const [, first, separator, second, third] = match
  if (order === "dmy") return [third, second, first]
  if (order === "mdy") return [third, first, second]
  // Unless the caller says so, only a shortened ISO date starts with a two-digit year.
  const isLikely = isGiven || (separator === "-" && second.length === 2)
  return isLikely && first.length === 2 && third.length === 2 ? [first, second, third] : undefined
}

/** A day and what follows it in the text. */
interface Moment {
  readonly days: number
  /** The instant, if a time of day is given. */
  readonly micros: bigint | undefined
  /** False if the text names a time other than midnight, or a zone other than UTC. */
  readonly isWholeDay: boolean
}

function withClock(days: number, rest: string): Moment | undefined {
  if (rest === "") return { days, micros: undefined, isWholeDay: true }
  const match = clock.exec(
    rest
      .replace(/[\u00a0\u202f]/g, " ")
      .replace(compactClock, "T$1:$2:$3")
      .replace(zoneName, ""),
  )
  if (!match) return undefined
  const [, hours, minute, second = "0", fraction = "", half, zone = "Z"] = match
  if (half !== undefined && (Number(hours) < 1 || Number(hours) > 12)) return undefined
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours)
  const shown = timeFrom(days, hour, Number(minute), Number(second), microsOfFraction(fraction))
  const offset = parseOffset(zone.toUpperCase())
  if (shown === undefined || offset === undefined) return undefined
  const micros = offset === 0 ? shown : shown - BigInt(offset * 1e6)
  const isWholeDay = offset === 0 && hour === 0 && !/[1-9]/.test(minute + second + fraction)
  return fitsInt64(micros) ? { days, micros, isWholeDay } : undefined
}

/** Reads the dates and times of one column. */
export class MomentReader {
  readonly #order: Convention<DateOrder>
  readonly #isOrderGiven: boolean
  readonly #firstYear: number | undefined
  /** A long column has the same days again and again. */
  readonly #knownDays = new Map<string, Moment>()

  constructor(order: Convention<DateOrder>, twoDigitYearsFrom: number | undefined) {
    this.#order = order
    this.#isOrderGiven = order.settled !== undefined
    this.#firstYear = twoDigitYearsFrom
  }

  read(text: string): Moment | undefined {
    if (text.length > MAX_DATE_LENGTH) return undefined
    const known = this.#knownDays.get(text)
    if (known) return known
    const moment = this.#parse(text)
    const isCertain = !this.#order.isSurveying || this.#order.settled !== undefined
    const isDay = moment !== undefined && moment.micros === undefined
    if (isDay && isCertain && this.#knownDays.size < MAX_KNOWN_DAYS)
      this.#knownDays.set(text, moment)
    return moment
  }

  #parse(text: string): Moment | undefined {
    const dated = text.replace(weekday, "")
    const [parts, length] = this.#split(dated) ?? []
    if (!parts) return undefined
    const month = Number(months.get(parts[1].toLowerCase()) ?? parts[1])
    const days = dateFrom(this.#fullYear(parts[0]), month, Number(parts[2]))
    const moment = days === undefined ? undefined : withClock(days, dated.slice(length))
    if (moment) this.#checkCentury(parts[0], text)
    return moment
  }

  #split(text: string): readonly [Parts | undefined, number] | undefined {
    let match = yearFirst.exec(text)
    if (match) return [[match[1], match[3], match[4]], match[0].length]
    if ((match = numeric.exec(text))) return [this.#ordered(text, match), match[0].length]
    if ((match = compact.exec(text))) return [[match[1], match[2], match[3]], match[0].length]
    if ((match = dayThenName.exec(text))) return [[match[3], match[2], match[1]], match[0].length]
    if ((match = nameThenDay.exec(text))) return [[match[3], match[1], match[2]], match[0].length]
    return undefined
  }

  #ordered(text: string, match: RegExpExecArray): Parts | undefined {
    // As one text, so that the readings of 1/01/2024 compare equal.
    const reading = this.#order.read(text, (order) => {
      const parts = partsInOrder(match, order, this.#isOrderGiven)
      if (!parts) return undefined
      const [year, month, day] = parts.map(Number)
      return isRealDate(year, month, day) ? `${parts[0]} ${month} ${day}` : undefined
    })
    return reading?.split(" ") as Parts | undefined
  }

  #fullYear(digits: string): number {
    const [year, first] = [Number(digits), this.#firstYear ?? 1969]
    return digits.length > 2 ? year : first + ((year - (first % 100) + 100) % 100)
  }

  /** Excel puts these years in the 1900s, and POSIX in the 2000s. */
  #checkCentury(digits: string, text: string): void {
    const year = Number(digits)
    if (digits.length > 2 || this.#firstYear !== undefined || year < 30 || year >= 69) return
    const advice = `Pass the option twoDigitYearsFrom: 1930 for 19${year}, or 1969 for 20${year}.`
    throw new MisfitError("wrongType", text, "a year whose century is clear", advice)
  }
}
