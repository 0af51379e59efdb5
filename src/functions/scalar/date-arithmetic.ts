import { MICROS_PER_DAY, SECONDS_PER_DAY, toCivil } from "../../data/calendar.js"
import { shortQuote } from "../../data/describe-value.js"
import { types } from "../../schema/data-type.js"
import { invalid } from "../cell-errors.js"
import { scalarTable, type CallSite, type Signature } from "../definition.js"
import { clockOf, dayNames, weekdayOf } from "../patterns/clock.js"
import { param, takes, withLiteral } from "../signatures.js"
import { exactCell } from "./overflow.js"
import { infallible, monotonic, plain, specialised, type FunctionRow } from "./row.js"
import {
  addMonths,
  checkedDate,
  checkedTimestamp,
  dayInMonth,
  monthIndex,
  timeUnits,
  type TimeUnit,
} from "./time-units.js"

const { date, int, string, timestamp } = param

const allUnits = Array.from(timeUnits.keys(), String)

/** Spark takes these only where it truncates. */
const shortNames = new Map(
  Object.entries({ yyyy: "year", yy: "year", mon: "month", mm: "month", dd: "day" }),
)

const withShortNames = (units: readonly string[]): string[] => [
  ...units,
  ...[...shortNames].flatMap(([short, unit]) => (units.includes(unit) ? short : [])),
]

/** The unit must be a literal: Spark would answer null for one that it does not know. */
const withUnit = (signature: Signature, position: number, units = allUnits): Signature =>
  withLiteral(signature, position, `The unit must be one of "${units.join('", "')}".`, (value) =>
    units.includes(String(value).toLowerCase()),
  )

function unitAt({ args }: CallSite, position: number): TimeUnit {
  const name = String(args[position].value).toLowerCase()
  return timeUnits.get(shortNames.get(name) ?? name) as TimeUnit
}

const shifting = (shift: (days: number, count: number) => number): FunctionRow =>
  plain(takes([date, int], types.date), shift)

const lastDay = (days: number): number => dayInMonth(monthIndex(days), 31)

const weekdays = new Map(
  dayNames.flatMap((name, at) =>
    [2, 3, name.length].map((length) => [name.slice(0, length).toLowerCase(), at] as const),
  ),
)

function nextDay(days: number, name: string): number {
  const weekday =
    weekdays.get(name.toLowerCase()) ??
    invalid(`${shortQuote(name)} is not a day of the week. Write one as "Monday", "Mon" or "Mo".`)
  return checkedDate(days + 1 + ((weekday - weekdayOf(days + 1) + 7) % 7))
}

/** Whole if both are the same day of the month, or its last; otherwise every month has 31 days. */
function monthsBetween(end: bigint, start: bigint, roundOff = true): number {
  const [later, earlier] = [end, start].map((each) => {
    const { days, hour, minute, second } = clockOf(each)
    const { day } = toCivil(days)
    const seconds = day * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second
    return { month: monthIndex(days), day, seconds, isLast: lastDay(days) === days }
  })
  const whole = later.month - earlier.month
  if (later.day === earlier.day || (later.isLast && earlier.isLast)) return whole
  const months = whole + (later.seconds - earlier.seconds) / (31 * SECONDS_PER_DAY)
  return roundOff ? Math.round(months * 1e8) / 1e8 + 0 : months
}

const dayCount = infallible(
  plain(takes([date, date], types.int), (end: number, start: number) => (end - start) | 0),
)

export const dateArithmetic = scalarTable({
  // Spark lets a count of days wrap, some five million years from now.
  dateAdd: infallible(shifting((days, count) => (days + count) | 0)),
  dateSub: infallible(shifting((days, count) => (days - count) | 0)),
  addMonths: shifting((days, count) => checkedDate(addMonths(days, count))),
  datediff: dayCount,
  dateDiff: dayCount,
  monthsBetween: plain(
    takes([timestamp, timestamp], types.double, { optional: [param.boolean] }),
    monthsBetween,
  ),
  lastDay: monotonic(
    plain(takes([date], types.date), (days: number) => checkedDate(lastDay(days))),
  ),
  nextDay: plain(takes([date, string], types.date), nextDay),
  trunc: monotonic(
    specialised(
      withUnit(takes([date, string], types.date), 1, withShortNames(allUnits.slice(0, 4))),
      (site) => {
        const { truncate } = unitAt(site, 1)
        return (days: number) =>
          checkedDate(Number(truncate(BigInt(days) * MICROS_PER_DAY) / MICROS_PER_DAY))
      },
    ),
  ),
  dateTrunc: specialised(
    withUnit(takes([string, timestamp], types.timestamp), 0, withShortNames(allUnits)),
    (site) => {
      const { truncate } = unitAt(site, 0)
      return (_: string, time: bigint) => checkedTimestamp(truncate(time))
    },
  ),
  timestampAdd: specialised(
    withUnit(takes([string, param.bigint, timestamp], types.timestamp), 0),
    (site) => {
      const { add } = unitAt(site, 0)
      return (_: string, count: bigint, time: bigint) => checkedTimestamp(add(time, count))
    },
  ),
  timestampDiff: specialised(
    withUnit(takes([string, timestamp, timestamp], types.long), 0),
    (site) => {
      const { between } = unitAt(site, 0)
      return (_: string, start: bigint, end: bigint) => exactCell(between(start, end), types.long)
    },
  ),
})
