import { dateConversions } from "../../functions/scalar/date-conversions.js"
import { callOf } from "../column-builder.js"
import type { AsInt } from "../types/advice.js"
import type { Integral, Numeric, Operand, Temporal } from "../types/operand.js"
import type { AlwaysNullable, Propagated } from "../types/results.js"
import { asDate, asTimestamp } from "./fitting.js"

/** Writes a date or time in UTC by a pattern such as `"yyyy-MM-dd HH:mm"`. */
export const dateFormat = <A extends Operand<Temporal>, B extends Operand<"string">>(
  time: A,
  pattern: B,
): Propagated<"string", [A, B]> => callOf(dateConversions.dateFormat, [asTimestamp(time), pattern])

/** Reads a date, in ISO form or by a pattern such as `"dd/MM/yyyy"`. Bad text is an error. */
export const toDate = <
  A extends Operand<"string" | Temporal>,
  Rest extends [] | [pattern: Operand<"string">],
>(
  value: A,
  ...pattern: Rest
): Propagated<"date", [A, ...Rest]> => callOf(dateConversions.toDate, [value, ...pattern])

/** As `toDate`, but bad text gives null. */
export const tryToDate = <
  A extends Operand<"string">,
  Rest extends [] | [pattern: Operand<"string">],
>(
  text: A,
  ...pattern: Rest
): AlwaysNullable<"date", [A, ...Rest]> => callOf(dateConversions.tryToDate, [text, ...pattern])

/** Reads a time, in ISO form or by a pattern, as UTC unless it names a zone. Bad text is an error. */
export const toTimestamp = <
  A extends Operand<"string" | Temporal>,
  Rest extends [] | [pattern: Operand<"string">],
>(
  value: A,
  ...pattern: Rest
): Propagated<"timestamp", [A, ...Rest]> => callOf(dateConversions.toTimestamp, [value, ...pattern])

/** As `toTimestamp`, but bad text gives null. */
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

/** As `makeTimestamp`, but a time that does not exist gives null. */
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

/** Whole seconds since 1970. Text is read by the pattern, `"yyyy-MM-dd HH:mm:ss"` by default. */
export const unixTimestamp = <
  A extends Operand<"string" | Temporal>,
  Rest extends [] | [pattern: Operand<"string">],
>(
  value: A,
  ...pattern: Rest
): Propagated<"long", [A, ...Rest]> => callOf(dateConversions.unixTimestamp, [value, ...pattern])

/** Writes seconds since 1970 by the pattern, `"yyyy-MM-dd HH:mm:ss"` by default. */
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

/** Shifts a time to what clocks show in a zone such as `"Europe/Paris"` or `"+01:00"`. */
export const fromUtcTimestamp = <A extends Operand<Temporal>, B extends Operand<"string">>(
  time: A,
  zone: B,
): Propagated<"timestamp", [A, B]> =>
  callOf(dateConversions.fromUtcTimestamp, [asTimestamp(time), zone])

/** Takes a time for what clocks show in a zone, and shifts it to UTC. */
export const toUtcTimestamp = <A extends Operand<Temporal>, B extends Operand<"string">>(
  time: A,
  zone: B,
): Propagated<"timestamp", [A, B]> =>
  callOf(dateConversions.toUtcTimestamp, [asTimestamp(time), zone])
