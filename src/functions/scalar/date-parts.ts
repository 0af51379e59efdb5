import { toCivil } from "../../data/calendar.js"
import { types } from "../../schema/data-type.js"
import { scalarTable } from "../definition.js"
import {
  clockOf,
  dayNames,
  dayOfYear,
  monthNames,
  quarterOf,
  weekdayOf,
} from "../patterns/clock.js"
import { param, takes } from "../signatures.js"
import { infallible, monotonic, plain, type FunctionRow } from "./row.js"

const ofDate = (kernel: (days: number) => number): FunctionRow =>
  infallible(plain(takes([param.date], types.int), kernel))

const ofTime = (part: "hour" | "minute" | "second"): FunctionRow =>
  infallible(
    plain(takes([param.timestamp], types.int), (timestamp: bigint) => clockOf(timestamp)[part]),
  )

const shortName = (nameOf: (days: number) => string): FunctionRow =>
  infallible(plain(takes([param.date], types.string), (days: number) => nameOf(days).slice(0, 3)))

export const dateParts = scalarTable({
  year: monotonic(ofDate((days) => toCivil(days).year)),
  quarter: ofDate((days) => quarterOf(toCivil(days).month)),
  month: ofDate((days) => toCivil(days).month),
  day: ofDate((days) => toCivil(days).day),
  dayofmonth: ofDate((days) => toCivil(days).day),
  dayofyear: ofDate(dayOfYear),
  dayofweek: ofDate((days) => weekdayOf(days + 1) + 1),
  weekday: ofDate(weekdayOf),
  // A week belongs to the year that its Thursday is in.
  weekofyear: ofDate((days) => Math.ceil(dayOfYear(days - weekdayOf(days) + 3) / 7)),
  dayname: shortName((days) => dayNames[weekdayOf(days)]),
  monthname: shortName((days) => monthNames[toCivil(days).month - 1]),
  hour: ofTime("hour"),
  minute: ofTime("minute"),
  second: ofTime("second"),
})
