import { isRealDate, MICROS_PER_DAY, toDays } from "../../data/calendar.js"
import { fitsInt64 } from "../../data/cell.js"
import { trimControls } from "./parse-number.js"
import { fromWallClock, UTC, zoneOf } from "./zones.js"

/** Days since 1970, if that day exists and a date can hold it. */
export function dateFrom(year: number, month: number, day: number): number | undefined {
  if (!isRealDate(year, month, day)) return undefined
  const days = toDays(year, month, day)
  return (days | 0) === days ? days : undefined
}

/** Microseconds since 1970, if the clock can show that time. */
export function timeFrom(
  days: number,
  hour: number,
  minute: number,
  second: number,
  micros: number,
): bigint | undefined {
  if (Math.min(hour, minute, second) < 0 || hour > 23 || minute > 59 || second > 59)
    return undefined
  return BigInt(days) * MICROS_PER_DAY + BigInt((hour * 3600 + minute * 60 + second) * 1e6 + micros)
}

/** Digits past the sixth are cut off. */
export const microsOfFraction = (digits: string): number =>
  Number(digits.slice(0, 6).padEnd(6, "0"))

/** `yyyy`, `yyyy-m` or `yyyy-m-d`; whatever follows a space or a `T` after the day is ignored. */
export function parseDate(text: string): number | undefined {
  const parts = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s.exec(trimControls(text))
  return parts
    ? dateFrom(Number(parts[1]), Number(parts[2] ?? 1), Number(parts[3] ?? 1))
    : undefined
}

const timestampShape =
  /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?)?)?)?$/s

/** `yyyy-m-d h:m:s.f zone`, or any start of it. */
export function parseTimestamp(text: string): bigint | undefined {
  const parts = timestampShape.exec(trimControls(text))
  if (!parts) return undefined
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = "", name] = parts
  const days = dateFrom(Number(year), Number(month), Number(day))
  const zone = name === undefined ? UTC : zoneOf(trimControls(name, false))
  if (days === undefined || zone === undefined) return undefined
  const shown = timeFrom(
    days,
    Number(hour),
    Number(minute),
    Number(second),
    microsOfFraction(fraction),
  )
  const micros = shown === undefined ? undefined : fromWallClock(shown, zone)
  return micros !== undefined && fitsInt64(micros) ? micros : undefined
}
