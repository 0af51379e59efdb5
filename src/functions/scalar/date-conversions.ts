import { epochDay, epochSecond, floorDivide } from "../../data/calendar.js"
import { fitsInt64, type Cell } from "../../data/cell.js"
import { shortQuote } from "../../data/describe-value.js"
import { types, type DataType } from "../../schema/data-type.js"
import { atScale, scaledOf } from "../cast/parse-number.js"
import { dateFrom, parseDate, parseTimestamp, timeFrom } from "../cast/parse-time.js"
import { fromWallClock, toWallClock, zoneOf, type Zone } from "../cast/zones.js"
import { invalid } from "../cell-errors.js"
import { scalarTable, type CallSite, type Kernel, type Signature } from "../definition.js"
import { memoize } from "../memoize.js"
import { compileFormat } from "../patterns/format.js"
import { compileParser } from "../patterns/parse.js"
import { param, takes, type Parameter } from "../signatures.js"
import { NoResult, orNull, orThrow, type Fallible } from "./fallible.js"
import { exactCell } from "./overflow.js"
import { infallible, monotonic, nullWhen, plain, specialised, type FunctionRow } from "./row.js"
import { checkedTimestamp } from "./time-units.js"

const { bigint, date, double, int, string, timestamp } = param

const formatOf = memoize(compileFormat)
const parserOf = memoize(compileParser)

export const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss"

const unreadable = (text: string, pattern: string | undefined, lenient: string): NoResult =>
  new NoResult("cast", () =>
    pattern === undefined
      ? `Cannot read ${shortQuote(text)} as a date or time. Give its pattern, such as "dd/MM/yyyy", or use F.${lenient} to get null instead.`
      : `${shortQuote(text)} is not a date or time of the pattern ${shortQuote(pattern)}. Use F.${lenient} to get null instead.`,
  )

function readDate(text: string, pattern?: string): number | NoResult {
  if (pattern === undefined) return parseDate(text) ?? unreadable(text, pattern, "tryToDate")
  const micros = parserOf(pattern)(text)
  return micros === undefined ? unreadable(text, pattern, "tryToDate") : epochDay(micros)
}

const readTimestamp = (text: string, pattern?: string): bigint | NoResult =>
  (pattern === undefined ? parseTimestamp(text) : parserOf(pattern)(text)) ??
  unreadable(text, pattern, "tryToTimestamp")

const fromText = (result: DataType): Signature => takes([string], result, { optional: [string] })

const textOr = ({ name, accept }: Parameter): Parameter => ({
  name: `string or ${name}`,
  accept: (type) => string.accept(type) ?? accept(type),
})

const readsText = ({ args }: CallSite): boolean => args[0].type.kind === "string"

/** Reads text, or casts a date or timestamp. */
const converting = (result: DataType, read: Fallible): FunctionRow => ({
  ...specialised(
    takes([textOr(result === types.date ? date : timestamp)], result, { optional: [string] }),
    (site) => (readsText(site) ? orThrow(read) : (cell: Cell) => cell),
  ),
  canFail: readsText,
})

const leniently = (result: DataType, read: Fallible): FunctionRow => ({
  ...nullWhen("the text is not such a date or time", plain(fromText(result), orNull(read))),
  // A bad pattern is an error even here.
  canFail: ({ args }) => args.length > 1,
})

/** Unlike `unixSeconds`, it cuts a fraction before 1970 toward zero. */
function unixTimestamp(time: string | bigint, pattern = DEFAULT_PATTERN): number | NoResult {
  const micros = typeof time === "string" ? readTimestamp(time, pattern) : time
  return micros instanceof NoResult ? micros : Number(micros / 1_000_000n)
}

const fromUnits = (micros: bigint): FunctionRow =>
  plain(takes([bigint], types.timestamp), (count: bigint) => checkedTimestamp(count * micros))

const makeDate = (year: number, month: number, day: number): number =>
  dateFrom(year, month, day) ??
  invalid(`There is no day ${day} of month ${month} in ${year}. Guard the call with F.when.`)

/** Second 60 is the start of the next minute. */
function makeTimestamp(...parts: number[]): bigint | NoResult {
  const [year, month, day, hour, minute, second] = parts
  const days = dateFrom(year, month, day)
  const start = days === undefined ? undefined : timeFrom(days, hour, minute, 0, 0)
  const micros = Number.isFinite(second) ? atScale(scaledOf(second), 6) : -1n
  return start !== undefined && micros >= 0n && micros <= 60_000_000n && fitsInt64(start + micros)
    ? start + micros
    : new NoResult(
        "invalidArgument",
        () => `There is no time ${parts.join(", ")}. Use F.tryMakeTimestamp to get null instead.`,
      )
}

const timeParts = takes([int, int, int, int, int, double], types.timestamp)

const inZone = (shift: (micros: bigint, zone: Zone) => bigint): FunctionRow => {
  const kernel: Kernel = (time: bigint, name: string) =>
    checkedTimestamp(
      shift(
        time,
        zoneOf(name) ??
          invalid(
            `${shortQuote(name)} is not a time zone. Write one as "Europe/Paris" or "+01:00".`,
          ),
      ),
    )
  return plain(takes([timestamp, string], types.timestamp), kernel)
}

export const dateConversions = scalarTable({
  dateFormat: plain(takes([timestamp, string], types.string), (time: bigint, pattern: string) =>
    formatOf(pattern)(time),
  ),
  toDate: converting(types.date, readDate),
  tryToDate: leniently(types.date, readDate),
  toTimestamp: converting(types.timestamp, readTimestamp),
  tryToTimestamp: leniently(types.timestamp, readTimestamp),
  makeDate: plain(takes([int, int, int], types.date), makeDate),
  makeTimestamp: plain(timeParts, orThrow(makeTimestamp)),
  tryMakeTimestamp: infallible(
    nullWhen("there is no such time", plain(timeParts, orNull(makeTimestamp))),
  ),
  unixTimestamp: plain(
    takes([textOr(timestamp)], types.long, { optional: [string] }),
    orThrow(unixTimestamp),
  ),
  fromUnixtime: plain(
    takes([bigint], types.string, { optional: [string] }),
    (seconds: bigint, pattern = DEFAULT_PATTERN) =>
      formatOf(pattern)(checkedTimestamp(seconds * 1_000_000n)),
  ),
  unixDate: monotonic(infallible(plain(takes([date], types.int), (days: number) => days))),
  unixSeconds: monotonic(infallible(plain(takes([timestamp], types.long), epochSecond))),
  unixMillis: monotonic(
    plain(takes([timestamp], types.long), (time: bigint) =>
      exactCell(floorDivide(time, 1000n), types.long),
    ),
  ),
  unixMicros: monotonic(
    infallible(plain(takes([timestamp], types.bigint), (time: bigint) => time)),
  ),
  dateFromUnixDate: monotonic(infallible(plain(takes([int], types.date), (days: number) => days))),
  timestampSeconds: monotonic(fromUnits(1_000_000n)),
  timestampMillis: monotonic(fromUnits(1000n)),
  timestampMicros: monotonic(fromUnits(1n)),
  fromUtcTimestamp: inZone(toWallClock),
  toUtcTimestamp: inZone(fromWallClock),
})
