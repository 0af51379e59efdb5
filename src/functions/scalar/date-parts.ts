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
import { infallible, monotonic, plain, type Row } from "./row.js"

const ofDate = (spark: string, kernel: (days: number) => number): Row =>
  infallible(plain(spark, takes([param.date], types.int), kernel))

const ofTime = (part: "hour" | "minute" | "second"): Row =>
  infallible(
    plain(
      part,
      takes([param.timestamp], types.int),
      (timestamp: bigint) => clockOf(timestamp)[part],
    ),
  )

const shortName = (spark: string, nameOf: (days: number) => string): Row =>
  infallible(
    plain(spark, takes([param.date], types.string), (days: number) => nameOf(days).slice(0, 3)),
  )

export const dateParts = scalarTable({
  year: monotonic(ofDate("year", (days) => toCivil(days).year)),
  quarter: ofDate("quarter", (days) => quarterOf(toCivil(days).month)),
  month: ofDate("month", (days) => toCivil(days).month),
  day: ofDate("day", (days) => toCivil(days).day),
  dayofmonth: ofDate("dayofmonth", (days) => toCivil(days).day),
  dayofyear: ofDate("dayofyear", dayOfYear),
  dayofweek: ofDate("dayofweek", (days) => weekdayOf(days + 1) + 1),
  weekday: ofDate("weekday", weekdayOf),
  // A week belongs to the year that its Thursday is in.
  weekofyear: ofDate("weekofyear", (days) => Math.ceil(dayOfYear(days - weekdayOf(days) + 3) / 7)),
  dayname: shortName("dayname", (days) => dayNames[weekdayOf(days)]),
  monthname: shortName("monthname", (days) => monthNames[toCivil(days).month - 1]),
  hour: ofTime("hour"),
  minute: ofTime("minute"),
  second: ofTime("second"),
})
