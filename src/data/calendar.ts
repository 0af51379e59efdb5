export const SECONDS_PER_DAY = 86_400
export const MILLIS_PER_DAY = 86_400_000
export const MICROS_PER_DAY = 86_400_000_000n

/** A day of the proleptic Gregorian calendar, which Spark uses. `month` and `day` count from 1. */
export interface CivilDate {
  readonly year: number
  readonly month: number
  readonly day: number
}

const DAYS_PER_400_YEARS = 146_097
// Years are counted from 1 March of the year 0, so that a leap day is the last of its year.
const DAYS_TO_1970 = 719_468

const isLeapYear = (year: number): boolean =>
  year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

export const isRealDate = (year: number, month: number, day: number): boolean =>
  month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month)

const daysToMarch = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400)

const daysSinceMarch = (months: number): number => Math.floor((153 * months + 2) / 5)

/** Days since 1970-01-01. */
export const toDays = (year: number, month: number, day: number): number =>
  daysToMarch(month > 2 ? year : year - 1) +
  daysSinceMarch((month + 9) % 12) +
  day -
  1 -
  DAYS_TO_1970

export function toCivil(days: number): CivilDate {
  const count = days + DAYS_TO_1970
  let year = Math.floor((count * 400) / DAYS_PER_400_YEARS)
  if (daysToMarch(year + 1) <= count) year++
  const dayOfYear = count - daysToMarch(year)
  const months = Math.floor((5 * dayOfYear + 2) / 153)
  return {
    year: months < 10 ? year : year + 1,
    month: ((months + 2) % 12) + 1,
    day: dayOfYear - daysSinceMarch(months) + 1,
  }
}

const pad = (value: number, width: number): string => String(value).padStart(width, "0")

/** `YYYY-MM-DD`, with a sign on years outside 0 to 9999. */
export function formatDate(days: number): string {
  const { year, month, day } = toCivil(days)
  const sign = year < 0 ? "-" : year > 9999 ? "+" : ""
  return `${sign}${pad(Math.abs(year), 4)}-${pad(month, 2)}-${pad(day, 2)}`
}

/** Reads what {@link formatDate} writes. Other text, or a day that does not exist, gives null. */
export function parseIsoDate(text: string): number | null {
  const parts = /^(\d{4}|[+-]\d{4,7})-(\d\d)-(\d\d)$/.exec(text)
  if (!parts) return null
  const [year, month, day] = [Number(parts[1]), Number(parts[2]), Number(parts[3])]
  const days = toDays(year, month, day)
  return isRealDate(year, month, day) && (days | 0) === days ? days : null
}

/** Rounds down, as times before 1970 need; `/` rounds toward zero. */
export function floorDivide(value: bigint, divisor: bigint): bigint {
  const quotient = value / divisor
  return value % divisor < 0n ? quotient - 1n : quotient
}

/** The day since 1970 in which a timestamp falls. */
export const epochDay = (micros: bigint): number => Number(floorDivide(micros, MICROS_PER_DAY))

/** The second since 1970 in which a timestamp falls. */
export const epochSecond = (micros: bigint): number => Number(floorDivide(micros, 1_000_000n))
