import {
  daysInMonth,
  epochDay,
  floorDivide,
  MICROS_PER_DAY,
  toCivil,
  toDays,
} from "../../data/calendar.js"
import { fitsInt64 } from "../../data/cell.js"
import { overflow } from "../cell-errors.js"
import { weekdayOf } from "../patterns/clock.js"

export const checkedDate = (days: number): number =>
  (days | 0) === days
    ? days
    : overflow("The result is outside the range of dates. Check the size of the step.")

export const checkedTimestamp = (micros: bigint): bigint =>
  fitsInt64(micros)
    ? micros
    : overflow("The result is outside the range of timestamps. Check the unit of the number.")

const midnightOf = (days: number): bigint => BigInt(days) * MICROS_PER_DAY

/** Months since January of the year 0. */
export function monthIndex(days: number): number {
  const { year, month } = toCivil(days)
  return year * 12 + month - 1
}

/** That day of the month, or its last if the month is too short. */
export function dayInMonth(index: number, day: number): number {
  const year = Math.floor(index / 12)
  const month = index - year * 12 + 1
  return toDays(year, month, Math.min(day, daysInMonth(year, month)))
}

export const addMonths = (days: number, months: number): number =>
  dayInMonth(monthIndex(days) + months, toCivil(days).day)

export interface TimeUnit {
  readonly truncate: (timestamp: bigint) => bigint
  readonly add: (timestamp: bigint, count: bigint) => bigint
  /** How many whole units pass from `start` to `end`. */
  readonly between: (start: bigint, end: bigint) => bigint
}

const fixed = (micros: bigint): TimeUnit => ({
  truncate: (timestamp) => floorDivide(timestamp, micros) * micros,
  add: (timestamp, count) => timestamp + count * micros,
  between: (start, end) => (end - start) / micros,
})

const ofMonths = (months: number): TimeUnit => ({
  truncate: (timestamp) =>
    midnightOf(dayInMonth(Math.floor(monthIndex(epochDay(timestamp)) / months) * months, 1)),
  add: (timestamp, count) => {
    const days = epochDay(timestamp)
    return timestamp + midnightOf(checkedDate(addMonths(days, Number(count) * months)) - days)
  },
  between: (start, end) => {
    const first = epochDay(start)
    // The day on which the last whole day from the start ends.
    const last = first + Number((end - start) / MICROS_PER_DAY)
    // No month has 32 days, so this counts a month only once its day is reached.
    const rank = (days: number): number => monthIndex(days) * 32 + toCivil(days).day
    return BigInt(Math.trunc((rank(last) - rank(first)) / 32 / months))
  },
})

export const timeUnits = new Map<unknown, TimeUnit>(
  Object.entries({
    year: ofMonths(12),
    quarter: ofMonths(3),
    month: ofMonths(1),
    week: {
      ...fixed(7n * MICROS_PER_DAY),
      truncate: (timestamp: bigint) =>
        midnightOf(epochDay(timestamp) - weekdayOf(epochDay(timestamp))),
    },
    day: fixed(MICROS_PER_DAY),
    hour: fixed(3_600_000_000n),
    minute: fixed(60_000_000n),
    second: fixed(1_000_000n),
    millisecond: fixed(1000n),
    microsecond: fixed(1n),
  }),
)
