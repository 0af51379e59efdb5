import { MICROS_PER_DAY } from "../../../data/calendar.js"
import type { Cell } from "../../../data/cell.js"
import { kernelOf } from "../../../functions/kernel.js"
import { types, type DataType } from "../../../schema/data-type.js"
import { INFINITE, onlyIf, sqlCast, sqlLiteral, sqlTryCast } from "./duckdb-syntax.js"
import type { Writer, Writers } from "./call-writer.js"

// DuckDB's functions give null for its two infinities, which are ordinary dates and times here.

type TimeKind = keyof typeof INFINITE

/** `sql` is null at the infinities. DuckDB drops this wrapper where statistics rule those out. */
function orAtEnds(sql: string, time: string, kind: TimeKind, at: (end: Cell) => string): string {
  const cases = [INFINITE[kind], -INFINITE[kind]].map(
    (end) => `WHEN ${time} = ${sqlLiteral(end, types[kind])} THEN ${at(end)}`,
  )
  return `coalesce(${sql}, CASE ${cases.join(" ")} END)`
}

/** The days or the microseconds since 1970, as a BIGINT. */
export const ticksOf = (sql: string, { kind }: DataType): string =>
  kind === "date"
    ? `(${sql} - DATE '1970-01-01')`
    : orAtEnds(`epoch_us(${sql})`, sql, "timestamp", (end) => sqlLiteral(end, types.bigint))

/** The inverse of {@link ticksOf}, or null past the type's range. */
function fromTicks(sql: string, kind: TimeKind): string {
  const ticks = sqlTryCast(sql, kind === "date" ? types.int : types.bigint)
  const finite = kind === "date" ? `DATE '1970-01-01' + ${ticks}` : `make_timestamp(${ticks})`
  const ends = [INFINITE[kind], -INFINITE[kind]].map(
    (end) => `WHEN ${end} THEN ${sqlLiteral(end, types[kind])}`,
  )
  return `(CASE ${sql} ${ends.join(" ")} ELSE ${finite} END)`
}

const floorMod = (sql: string, by: number | bigint): string => `((${sql} % ${by} + ${by}) % ${by})`

export const floorDivided = (sql: string, by: number | bigint): string =>
  `(${sql} // ${by} - CAST(${sql} % ${by} < 0 AS INTEGER))`

const daysOf = (date: string): string => ticksOf(date, types.date)

const microsOf = (time: string): string => ticksOf(time, types.timestamp)

export const dateOfTimestamp = (time: string): string =>
  orAtEnds(onlyIf(`isfinite(${time})`, sqlCast(time, types.date)), time, "timestamp", (end) =>
    sqlLiteral(Math.floor(Number(end) / Number(MICROS_PER_DAY)), types.date),
  )

export const timestampOfDate = (date: string): string =>
  fromTicks(`(CAST(${daysOf(date)} AS HUGEINT) * ${MICROS_PER_DAY})`, "timestamp")

const datePart =
  (name: string): Writer =>
  ([date], site, fn) =>
    sqlCast(
      orAtEnds(`${name}(${date})`, date, "date", (end) => String(kernelOf(fn, site)(end))),
      types.int,
    )

const timePart =
  (micros: number, count: number): Writer =>
  ([time]) =>
    sqlCast(`${floorMod(microsOf(time), micros * count)} // ${micros}`, types.int)

/** 0 for a Monday. The first day of 1970 was a Thursday, which is 3. */
const weekdayOf = (date: string, shift = 0): string =>
  floorMod(`(${daysOf(date)} + ${3 + shift})`, 7)

/** Spark lets a count of days wrap. */
const wrapped = (sql: string): string => `(((${sql} + ${2 ** 31}) & ${2 ** 32 - 1}) - ${2 ** 31})`

const datediff: Writer = ([end, start]) =>
  sqlCast(wrapped(`${daysOf(end)} - ${daysOf(start)}`), types.int)

const shifted =
  (sign: string): Writer =>
  ([date, count]) =>
    fromTicks(wrapped(`${daysOf(date)} ${sign} ${count}`), "date")

const unitMicros: Readonly<Record<string, bigint>> = {
  day: MICROS_PER_DAY,
  hour: 3_600_000_000n,
  minute: 60_000_000n,
  second: 1_000_000n,
}

/** How many days of its week, month or year lie before a date. */
function daysInto(unit: string, date: string): string | undefined {
  if (unit === "week") return weekdayOf(date)
  // The calendar repeats every 400 years, and the same day of the first cycle is never infinite.
  const alike = `DATE '1970-01-01' + CAST(${daysOf(date)} % 146097 AS INTEGER)`
  const part = { month: "day", year: "dayofyear" }[unit]
  return part && `(${part}(${alike}) - 1)`
}

const trunc: Writer = ([date], { args: [, unit] }) => {
  const before = daysInto(String(unit.value).toLowerCase(), date)
  return before && fromTicks(`(${daysOf(date)} - ${before})`, "date")
}

const dateTrunc: Writer = ([, time], { args: [given] }) => {
  const unit = String(given.value).toLowerCase()
  const days = daysInto(unit, dateOfTimestamp(time))
  const step = days ? MICROS_PER_DAY : unitMicros[unit]
  if (!step) return undefined
  const past = `${floorMod(microsOf(time), step)}${days ? ` - ${days} * ${step}` : ""}`
  return fromTicks(`(CAST(${microsOf(time)} AS HUGEINT) - ${past})`, "timestamp")
}

/** Any argument but text has been cast to the result's type already. */
const unlessText: Writer = ([value, pattern], { args: [{ type }] }) =>
  type.kind === "string" || pattern ? undefined : value

export const timeSql: Writers = {
  year: datePart("year"),
  quarter: datePart("quarter"),
  month: datePart("month"),
  day: datePart("day"),
  dayofmonth: datePart("day"),
  dayofyear: datePart("dayofyear"),
  weekday: ([date]) => sqlCast(weekdayOf(date), types.int),
  dayofweek: ([date]) => sqlCast(`${weekdayOf(date, 1)} + 1`, types.int),
  hour: timePart(3_600_000_000, 24),
  minute: timePart(60_000_000, 60),
  second: timePart(1_000_000, 60),
  dateAdd: shifted("+"),
  dateSub: shifted("-"),
  datediff,
  dateDiff: datediff,
  trunc,
  dateTrunc,
  toDate: unlessText,
  toTimestamp: unlessText,
  unixDate: ([date]) => sqlCast(daysOf(date), types.int),
}
