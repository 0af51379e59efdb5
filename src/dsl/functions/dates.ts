import { clock } from "../../functions/scalar/current-time.js"
import { dateArithmetic } from "../../functions/scalar/date-arithmetic.js"
import { dateParts } from "../../functions/scalar/date-parts.js"
import { callOf } from "../column-builder.js"
import type { AsInt } from "../types/advice.js"
import type { InAnyCase } from "../types/letter-case.js"
import type { Integral, Operand, Temporal } from "../types/operand.js"
import type { NeverNull, Propagated } from "../types/results.js"
import { asDate, asTimestamp } from "./plain-arguments.js"

/**
 * The date in UTC on which the action starts, by Effect's `Clock`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const orders = DataFrame.fromRows(schema({ day: "date" }), [{ day: "2024-02-29" }])
 * const recent = orders.filter((c) => c.day.gt(F.currentDate().minus(7)))
 * console.log(await Effect.runPromise(recent.count()))
 * ```
 *
 * ```text
 * 0
 * ```
 */
export const currentDate = (): NeverNull<"date", []> => callOf(clock.currentDate, [])

/**
 * The millisecond at which the action starts, by Effect's `Clock`. It is the same in every row,
 * and each action reads the clock again.
 *
 * ```ts
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const orders = DataFrame.fromRows(schema({ id: "int" }), [{ id: 1 }])
 * const stamped = orders.withColumn("loadedAt", () => F.currentTimestamp())
 * ```
 */
export const currentTimestamp = (): NeverNull<"timestamp", []> => callOf(clock.currentTimestamp, [])

/** The year of a date or timestamp. */
export const year = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.year, [asDate(date)])

/** The quarter of the year, from 1 to 4. */
export const quarter = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.quarter, [asDate(date)])

/** The month, from 1 to 12. */
export const month = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.month, [asDate(date)])

/** The day of the month, from 1. */
export const day = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.day, [asDate(date)])

/** The same as `day`. */
export const dayofmonth = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.dayofmonth, [asDate(date)])

/** The day of the year, from 1. */
export const dayofyear = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.dayofyear, [asDate(date)])

/**
 * The day of the week, from 1 for Sunday to 7 for Saturday.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const days = DataFrame.fromRows(schema({ day: "date" }), [{ day: "2024-03-03" }])
 * const result = days.withColumns((c) => ({
 *   name: F.dayname(c.day),
 *   dayofweek: F.dayofweek(c.day),
 *   weekday: F.weekday(c.day),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----+---------+-------+
 * |       day|name|dayofweek|weekday|
 * +----------+----+---------+-------+
 * |2024-03-03| Sun|        1|      6|
 * +----------+----+---------+-------+
 * ```
 */
export const dayofweek = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.dayofweek, [asDate(date)])

/** The day of the week, from 0 for Monday to 6 for Sunday. */
export const weekday = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.weekday, [asDate(date)])

/** The ISO week of the year, from 1 to 53. */
export const weekofyear = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateParts.weekofyear, [asDate(date)])

/** The day of the week in three letters, such as `Mon`. */
export const dayname = <A extends Operand<Temporal>>(date: A): Propagated<"string", [A]> =>
  callOf(dateParts.dayname, [asDate(date)])

/** The month in three letters, such as `Jan`. */
export const monthname = <A extends Operand<Temporal>>(date: A): Propagated<"string", [A]> =>
  callOf(dateParts.monthname, [asDate(date)])

/** The hour in UTC, from 0 to 23. */
export const hour = <A extends Operand<Temporal>>(time: A): Propagated<"int", [A]> =>
  callOf(dateParts.hour, [asTimestamp(time)])

/** The minute, from 0 to 59. */
export const minute = <A extends Operand<Temporal>>(time: A): Propagated<"int", [A]> =>
  callOf(dateParts.minute, [asTimestamp(time)])

/** The whole second, from 0 to 59. */
export const second = <A extends Operand<Temporal>>(time: A): Propagated<"int", [A]> =>
  callOf(dateParts.second, [asTimestamp(time)])

/** The date so many days later. */
export const dateAdd = <A extends Operand<Temporal>, B extends Operand<Integral>>(
  date: A,
  days: AsInt<B>,
): Propagated<"date", [A, B]> => callOf(dateArithmetic.dateAdd, [asDate(date), days])

/** The date so many days earlier. */
export const dateSub = <A extends Operand<Temporal>, B extends Operand<Integral>>(
  date: A,
  days: AsInt<B>,
): Propagated<"date", [A, B]> => callOf(dateArithmetic.dateSub, [asDate(date), days])

/**
 * The date so many months later, or that month's last day if it is too short.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const days = DataFrame.fromRows(schema({ day: "date" }), [{ day: "2024-01-31" }])
 * const result = days.withColumn("next", (c) => F.addMonths(c.day, 1))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----------+
 * |       day|      next|
 * +----------+----------+
 * |2024-01-31|2024-02-29|
 * +----------+----------+
 * ```
 */
export const addMonths = <A extends Operand<Temporal>, B extends Operand<Integral>>(
  date: A,
  months: AsInt<B>,
): Propagated<"date", [A, B]> => callOf(dateArithmetic.addMonths, [asDate(date), months])

/**
 * The number of days from `start` to `end`. The end comes first.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const days = DataFrame.fromRows(schema({ day: "date" }), [{ day: "2024-03-01" }])
 * const result = days.withColumn("days", (c) => F.datediff(c.day, "2024-02-01"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----+
 * |       day|days|
 * +----------+----+
 * |2024-03-01|  29|
 * +----------+----+
 * ```
 */
export const datediff = <A extends Operand<Temporal>, B extends Operand<Temporal>>(
  end: A,
  start: B,
): Propagated<"int", [A, B]> => callOf(dateArithmetic.datediff, [asDate(end), asDate(start)])

/** The same as `datediff`. */
export const dateDiff = <A extends Operand<Temporal>, B extends Operand<Temporal>>(
  end: A,
  start: B,
): Propagated<"int", [A, B]> => callOf(dateArithmetic.dateDiff, [asDate(end), asDate(start)])

/**
 * The months from `start` to `end`, with 31 days to a month; to 8 digits unless `roundOff` is
 * false.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const days = DataFrame.fromRows(schema({ day: "date" }), [
 *   { day: "2024-03-01" },
 *   { day: "2024-03-16" },
 * ])
 * const result = days.withColumn("months", (c) => F.monthsBetween(c.day, "2024-01-01"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----------+
 * |       day|    months|
 * +----------+----------+
 * |2024-03-01|       2.0|
 * |2024-03-16|2.48387097|
 * +----------+----------+
 * ```
 */
export const monthsBetween = <A extends Operand<Temporal>, B extends Operand<Temporal>>(
  end: A,
  start: B,
  roundOff = true,
): Propagated<"double", [A, B]> =>
  callOf(dateArithmetic.monthsBetween, [asTimestamp(end), asTimestamp(start), roundOff])

/** The last day of the date's month. */
export const lastDay = <A extends Operand<Temporal>>(date: A): Propagated<"date", [A]> =>
  callOf(dateArithmetic.lastDay, [asDate(date)])

/**
 * The first later date that falls on a day such as `"Monday"` or `"Mon"`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const days = DataFrame.fromRows(schema({ day: "date" }), [
 *   { day: "2024-03-03" },
 *   { day: "2024-03-04" },
 * ])
 * const result = days.withColumn("monday", (c) => F.nextDay(c.day, "Mon"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----------+
 * |       day|    monday|
 * +----------+----------+
 * |2024-03-03|2024-03-04|
 * |2024-03-04|2024-03-11|
 * +----------+----------+
 * ```
 */
export const nextDay = <A extends Operand<Temporal>, B extends Operand<"string">>(
  date: A,
  dayName: B,
): Propagated<"date", [A, B]> => callOf(dateArithmetic.nextDay, [asDate(date), dayName])

/** A span of whole days. A week starts on Monday. */
export type DateUnit = "year" | "quarter" | "month" | "week"

/** A span of time. */
export type TimeUnit =
  DateUnit | "day" | "hour" | "minute" | "second" | "millisecond" | "microsecond"

/**
 * The first day of the date's year (`"yyyy"`, `"yy"`), quarter, month (`"mon"`, `"mm"`) or week.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const days = DataFrame.fromRows(schema({ day: "date" }), [{ day: "2024-05-17" }])
 * const result = days.withColumn("quarter", (c) => F.trunc(c.day, "quarter"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----------+
 * |       day|   quarter|
 * +----------+----------+
 * |2024-05-17|2024-04-01|
 * +----------+----------+
 * ```
 */
export const trunc = <A extends Operand<Temporal>, Unit extends string = never>(
  date: A,
  unit: InAnyCase<DateUnit | "yyyy" | "yy" | "mon" | "mm", Unit>,
): Propagated<"date", [A]> => callOf(dateArithmetic.trunc, [asDate(date), unit])

/**
 * The start, in UTC, of the unit that the time falls in. It takes the short names of `trunc`, and
 * `"dd"`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ at: "timestamp" }), [
 *   { at: new Date("2024-05-17T13:45Z") },
 * ])
 * const result = events.withColumn("hour", (c) => F.dateTrunc("hour", c.at))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------------+-------------------+
 * |                 at|               hour|
 * +-------------------+-------------------+
 * |2024-05-17 13:45:00|2024-05-17 13:00:00|
 * +-------------------+-------------------+
 * ```
 */
export const dateTrunc = <A extends Operand<Temporal>, Unit extends string = never>(
  unit: InAnyCase<TimeUnit | "yyyy" | "yy" | "mon" | "mm" | "dd", Unit>,
  time: A,
): Propagated<"timestamp", [A]> => callOf(dateArithmetic.dateTrunc, [unit, asTimestamp(time)])

/**
 * The time `count` units later.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ at: "timestamp" }), [
 *   { at: new Date("2024-05-17T13:45Z") },
 * ])
 * const result = events.withColumn("later", (c) => F.timestampAdd("minute", 30, c.at))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------------+-------------------+
 * |                 at|              later|
 * +-------------------+-------------------+
 * |2024-05-17 13:45:00|2024-05-17 14:15:00|
 * +-------------------+-------------------+
 * ```
 */
export const timestampAdd = <
  A extends Operand<Integral>,
  B extends Operand<Temporal>,
  Unit extends string = never,
>(
  unit: InAnyCase<TimeUnit, Unit>,
  count: A,
  time: B,
): Propagated<"timestamp", [A, B]> =>
  callOf(dateArithmetic.timestampAdd, [unit, count, asTimestamp(time)])

/**
 * The number of whole units from `start` to `end`. Unlike in `datediff`, the start comes first.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ at: "timestamp" }), [
 *   { at: new Date("2024-05-17T13:45Z") },
 * ])
 * const result = events.withColumn("hours", (c) =>
 *   F.timestampDiff("hour", "2024-05-17 12:00", c.at),
 * )
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------------+-----+
 * |                 at|hours|
 * +-------------------+-----+
 * |2024-05-17 13:45:00|    1|
 * +-------------------+-----+
 * ```
 */
export const timestampDiff = <
  A extends Operand<Temporal>,
  B extends Operand<Temporal>,
  Unit extends string = never,
>(
  unit: InAnyCase<TimeUnit, Unit>,
  start: A,
  end: B,
): Propagated<"long", [A, B]> =>
  callOf(dateArithmetic.timestampDiff, [unit, asTimestamp(start), asTimestamp(end)])
