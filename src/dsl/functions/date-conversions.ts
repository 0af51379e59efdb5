import { dateConversions } from "../../functions/scalar/date-conversions.js"
import { callOf } from "../column-builder.js"
import type { AsInt } from "../types/advice.js"
import type { Integral, Numeric, Operand, Temporal } from "../types/operand.js"
import type { AlwaysNullable, Propagated } from "../types/results.js"
import { asDate, asTimestamp } from "./plain-arguments.js"

/**
 * Writes a date or time in UTC by a pattern such as `"yyyy-MM-dd HH:mm"`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ at: "timestamp" }), [
 *   { at: new Date("2024-05-17T13:45Z") },
 * ])
 * const result = events.withColumn("text", (c) => F.dateFormat(c.at, "EEE d MMM, HH:mm"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------------+-----------------+
 * |                 at|             text|
 * +-------------------+-----------------+
 * |2024-05-17 13:45:00|Fri 17 May, 13:45|
 * +-------------------+-----------------+
 * ```
 */
export const dateFormat = <A extends Operand<Temporal>, B extends Operand<"string">>(
  time: A,
  pattern: B,
): Propagated<"string", [A, B]> => callOf(dateConversions.dateFormat, [asTimestamp(time), pattern])

/**
 * Reads a date, in ISO form or by a pattern such as `"dd/MM/yyyy"`. Bad text is an error.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const forms = DataFrame.fromRows(schema({ text: "string?" }), [
 *   { text: "17/05/2024" },
 *   { text: null },
 * ])
 * const result = forms.withColumn("day", (c) => F.toDate(c.text, "dd/MM/yyyy"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----------+
 * |      text|       day|
 * +----------+----------+
 * |17/05/2024|2024-05-17|
 * |      NULL|      NULL|
 * +----------+----------+
 * ```
 */
export const toDate = <
  A extends Operand<"string" | Temporal>,
  Rest extends [] | [pattern: Operand<"string">],
>(
  value: A,
  ...pattern: Rest
): Propagated<"date", [A, ...Rest]> => callOf(dateConversions.toDate, [value, ...pattern])

/**
 * As `toDate`, but bad text gives null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const forms = DataFrame.fromRows(schema({ text: "string" }), [
 *   { text: "17/05/2024" },
 *   { text: "31/02/2024" },
 * ])
 * const result = forms.withColumn("day", (c) => F.tryToDate(c.text, "dd/MM/yyyy"))
 * // DataFrame<{ text: "string"; day: "date?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+----------+
 * |      text|       day|
 * +----------+----------+
 * |17/05/2024|2024-05-17|
 * |31/02/2024|      NULL|
 * +----------+----------+
 * ```
 */
export const tryToDate = <
  A extends Operand<"string">,
  Rest extends [] | [pattern: Operand<"string">],
>(
  text: A,
  ...pattern: Rest
): AlwaysNullable<"date", [A, ...Rest]> => callOf(dateConversions.tryToDate, [text, ...pattern])

/**
 * Reads a time, in ISO form or by a pattern, as UTC unless it names a zone. Bad text is an error.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const forms = DataFrame.fromRows(schema({ text: "string" }), [{ text: "17/05/24 13:45 +02" }])
 * const result = forms.withColumn("at", (c) => F.toTimestamp(c.text, "dd/MM/yy HH:mm X"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------------------+-------------------+
 * |              text|                 at|
 * +------------------+-------------------+
 * |17/05/24 13:45 +02|2024-05-17 11:45:00|
 * +------------------+-------------------+
 * ```
 */
export const toTimestamp = <
  A extends Operand<"string" | Temporal>,
  Rest extends [] | [pattern: Operand<"string">],
>(
  value: A,
  ...pattern: Rest
): Propagated<"timestamp", [A, ...Rest]> => callOf(dateConversions.toTimestamp, [value, ...pattern])

/**
 * As `toTimestamp`, but bad text gives null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const forms = DataFrame.fromRows(schema({ text: "string" }), [
 *   { text: "2024-05-17 13:45" },
 *   { text: "soon" },
 * ])
 * const result = forms.withColumn("at", (c) => F.tryToTimestamp(c.text))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------------+-------------------+
 * |            text|                 at|
 * +----------------+-------------------+
 * |2024-05-17 13:45|2024-05-17 13:45:00|
 * |            soon|               NULL|
 * +----------------+-------------------+
 * ```
 */
export const tryToTimestamp = <
  A extends Operand<"string">,
  Rest extends [] | [pattern: Operand<"string">],
>(
  text: A,
  ...pattern: Rest
): AlwaysNullable<"timestamp", [A, ...Rest]> =>
  callOf(dateConversions.tryToTimestamp, [text, ...pattern])

/** The date of a year, month and day. One that does not exist is an error. */
export const makeDate = <
  A extends Operand<Integral>,
  B extends Operand<Integral>,
  C extends Operand<Integral>,
>(
  year: AsInt<A>,
  month: AsInt<B>,
  day: AsInt<C>,
): Propagated<"date", [A, B, C]> => callOf(dateConversions.makeDate, [year, month, day])

/** The time in UTC that the parts spell. One that does not exist is an error. */
export const makeTimestamp = <
  A extends Operand<Integral>,
  B extends Operand<Integral>,
  C extends Operand<Integral>,
  D extends Operand<Integral>,
  E extends Operand<Integral>,
  F extends Operand<Numeric>,
>(
  year: AsInt<A>,
  month: AsInt<B>,
  day: AsInt<C>,
  hour: AsInt<D>,
  minute: AsInt<E>,
  second: F,
): Propagated<"timestamp", [A, B, C, D, E, F]> =>
  callOf(dateConversions.makeTimestamp, [year, month, day, hour, minute, second])

/**
 * As `makeTimestamp`, but a time that does not exist gives null.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const years = DataFrame.fromRows(schema({ year: "int" }), [{ year: 2024 }, { year: 2025 }])
 * const result = years.withColumn("leapDay", (c) => F.tryMakeTimestamp(c.year, 2, 29, 12, 0, 0))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+-------------------+
 * |year|            leapDay|
 * +----+-------------------+
 * |2024|2024-02-29 12:00:00|
 * |2025|               NULL|
 * +----+-------------------+
 * ```
 */
export const tryMakeTimestamp = <
  A extends Operand<Integral>,
  B extends Operand<Integral>,
  C extends Operand<Integral>,
  D extends Operand<Integral>,
  E extends Operand<Integral>,
  F extends Operand<Numeric>,
>(
  year: AsInt<A>,
  month: AsInt<B>,
  day: AsInt<C>,
  hour: AsInt<D>,
  minute: AsInt<E>,
  second: F,
): AlwaysNullable<"timestamp", [A, B, C, D, E, F]> =>
  callOf(dateConversions.tryMakeTimestamp, [year, month, day, hour, minute, second])

/**
 * Whole seconds since 1970. Text is read by the pattern, `"yyyy-MM-dd HH:mm:ss"` by default.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const forms = DataFrame.fromRows(schema({ text: "string" }), [{ text: "02/01/1970" }])
 * const result = forms.withColumn("seconds", (c) => F.unixTimestamp(c.text, "dd/MM/yyyy"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----------+-------+
 * |      text|seconds|
 * +----------+-------+
 * |02/01/1970|  86400|
 * +----------+-------+
 * ```
 */
export const unixTimestamp = <
  A extends Operand<"string" | Temporal>,
  Rest extends [] | [pattern: Operand<"string">],
>(
  value: A,
  ...pattern: Rest
): Propagated<"long", [A, ...Rest]> => callOf(dateConversions.unixTimestamp, [value, ...pattern])

/**
 * Writes seconds since 1970 by the pattern, `"yyyy-MM-dd HH:mm:ss"` by default.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ seconds: "long" }), [{ seconds: 86400 }])
 * const result = events.withColumn("day", (c) => F.fromUnixtime(c.seconds, "d MMM yyyy"))
 * // DataFrame<{ seconds: "long"; day: "string" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+----------+
 * |seconds|       day|
 * +-------+----------+
 * |  86400|2 Jan 1970|
 * +-------+----------+
 * ```
 */
export const fromUnixtime = <
  A extends Operand<Integral>,
  Rest extends [] | [pattern: Operand<"string">],
>(
  seconds: A,
  ...pattern: Rest
): Propagated<"string", [A, ...Rest]> => callOf(dateConversions.fromUnixtime, [seconds, ...pattern])

/** Days since 1970-01-01. */
export const unixDate = <A extends Operand<Temporal>>(date: A): Propagated<"int", [A]> =>
  callOf(dateConversions.unixDate, [asDate(date)])

/** Whole seconds since 1970, rounded down. */
export const unixSeconds = <A extends Operand<Temporal>>(time: A): Propagated<"long", [A]> =>
  callOf(dateConversions.unixSeconds, [asTimestamp(time)])

/** Whole milliseconds since 1970, rounded down. */
export const unixMillis = <A extends Operand<Temporal>>(time: A): Propagated<"long", [A]> =>
  callOf(dateConversions.unixMillis, [asTimestamp(time)])

/** Microseconds since 1970, as a bigint. */
export const unixMicros = <A extends Operand<Temporal>>(time: A): Propagated<"bigint", [A]> =>
  callOf(dateConversions.unixMicros, [asTimestamp(time)])

/** The date so many days after 1970-01-01. */
export const dateFromUnixDate = <A extends Operand<Integral>>(
  days: AsInt<A>,
): Propagated<"date", [A]> => callOf(dateConversions.dateFromUnixDate, [days])

/** The time so many seconds after 1970 began. For fractions, cast to timestamp. */
export const timestampSeconds = <A extends Operand<Integral>>(
  seconds: A,
): Propagated<"timestamp", [A]> => callOf(dateConversions.timestampSeconds, [seconds])

/** The time so many milliseconds after 1970 began. */
export const timestampMillis = <A extends Operand<Integral>>(
  millis: A,
): Propagated<"timestamp", [A]> => callOf(dateConversions.timestampMillis, [millis])

/** The time so many microseconds after 1970 began. */
export const timestampMicros = <A extends Operand<Integral>>(
  micros: A,
): Propagated<"timestamp", [A]> => callOf(dateConversions.timestampMicros, [micros])

/**
 * Shifts a time to what clocks show in a zone such as `"Europe/Paris"` or `"+01:00"`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ at: "timestamp" }), [
 *   { at: new Date("2024-07-01T12:00Z") },
 * ])
 * const result = events.withColumn("paris", (c) => F.fromUtcTimestamp(c.at, "Europe/Paris"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------------+-------------------+
 * |                 at|              paris|
 * +-------------------+-------------------+
 * |2024-07-01 12:00:00|2024-07-01 14:00:00|
 * +-------------------+-------------------+
 * ```
 */
export const fromUtcTimestamp = <A extends Operand<Temporal>, B extends Operand<"string">>(
  time: A,
  zone: B,
): Propagated<"timestamp", [A, B]> =>
  callOf(dateConversions.fromUtcTimestamp, [asTimestamp(time), zone])

/**
 * Reads a time as what clocks show in a zone, and shifts it to UTC.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const events = DataFrame.fromRows(schema({ paris: "timestamp" }), [
 *   { paris: new Date("2024-07-01T14:00Z") },
 * ])
 * const result = events.withColumn("utc", (c) => F.toUtcTimestamp(c.paris, "Europe/Paris"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------------------+-------------------+
 * |              paris|                utc|
 * +-------------------+-------------------+
 * |2024-07-01 14:00:00|2024-07-01 12:00:00|
 * +-------------------+-------------------+
 * ```
 */
export const toUtcTimestamp = <A extends Operand<Temporal>, B extends Operand<"string">>(
  time: A,
  zone: B,
): Propagated<"timestamp", [A, B]> =>
  callOf(dateConversions.toUtcTimestamp, [asTimestamp(time), zone])
