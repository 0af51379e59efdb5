import { isDate } from "../builtins.js"
import { formatDate, MICROS_PER_DAY, MILLIS_PER_DAY, parseIsoDate, toDays } from "../calendar.js"
import { fitsInt64 } from "../cell.js"
import { misfit } from "../decode.js"

const ISO_TIMESTAMP =
  /^(.{10,14})[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?(?:Z|([+-])([01]\d)(?::?([0-5]\d)(?::([0-5]\d))?)?)?$/

const secondsOf = (hours = "0", minutes = "0", seconds = "0"): number =>
  (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)

/** Reads ISO 8601, or SQL's spelling of it, to the microsecond. With no offset it is in UTC. */
export function parseIsoTimestamp(text: string): bigint | undefined {
  const [, day = "", hours, minutes, seconds, fraction = "", sign, ...zone] =
    ISO_TIMESTAMP.exec(text) ?? []
  const days = parseIsoDate(day)
  if (days === null) return undefined
  if (/[1-9]/.test(fraction.slice(6))) {
    misfit(text, "a timestamp", "A timestamp ends at microseconds. Round it.", "tooPrecise")
  }
  const sinceMidnight =
    secondsOf(hours, minutes, seconds) - (sign === "-" ? -1 : 1) * secondsOf(...zone)
  const micros =
    BigInt(days) * MICROS_PER_DAY +
    BigInt(sinceMidnight * 1e6 + Number(fraction.slice(0, 6).padEnd(6, "0")))
  return fitsInt64(micros) ? micros : undefined
}

const hasTime = (value: unknown): never =>
  misfit(
    value,
    "a date",
    'It is not at midnight, here or in UTC. Declare the type "timestamp".',
    "tooPrecise",
  )

/**
 * Prisma gives a day as its midnight in UTC, and `pg` as its first moment here. A `Date` is both
 * only where the two zones agree, and then they agree on the day.
 */
function daysOf(date: Date): number {
  const millis = date.getTime()
  if (millis % MILLIS_PER_DAY === 0) return millis / MILLIS_PER_DAY
  // Where clocks go forward at midnight, a day starts at one o'clock.
  if (new Date(millis).setHours(0, 0, 0, 0) !== millis) hasTime(date)
  return toDays(date.getFullYear(), date.getMonth() + 1, date.getDate())
}

/** The day of a `Date`, or of one that went through JSON, as `fromRows` takes it without `coerce`. */
export function coerceDate(value: unknown): unknown {
  if (isDate(value)) return Number.isNaN(value.getTime()) ? value : formatDate(daysOf(value))
  const micros = typeof value === "string" ? parseIsoTimestamp(value) : undefined
  if (micros === undefined) return value
  return micros % MICROS_PER_DAY === 0n
    ? formatDate(Number(micros / MICROS_PER_DAY))
    : hasTime(value)
}
