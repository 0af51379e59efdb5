import { toCivil, toDays } from "../../data/calendar.js"
import { fitsInt64 } from "../../data/cell.js"
import { dateFrom, microsOfFraction, timeFrom } from "../cast/parse-time.js"
import { fromWallClock, UTC, type Zone } from "../cast/zones.js"
import { literal } from "../regex/characters.js"
import { monthNames } from "./clock.js"
import { readZone, zoneSource } from "./parse-zone.js"
import { badPattern, tokensOf, type Letters, type Token } from "./tokens.js"

/** What the text has said so far. A value that is out of its range is NaN. */
interface Parts {
  era?: number
  year?: number
  month?: number
  day?: number
  dayOfYear?: number
  half?: number
  hourOfHalf?: number
  hour?: number
  minute?: number
  second?: number
  micros?: number
}

/** A regular expression with no groups of its own, and the meaning of what it matches. */
type Reader =
  | { readonly source: string; readonly part: keyof Parts; readonly read: (text: string) => number }
  | { readonly source: string; readonly part: "zone"; readonly letters: Letters }

/** The part that each numeric letter sets, its range, and the value that stands for 0. */
const numbers: Record<string, readonly [keyof Parts, number, number, number?]> = {
  M: ["month", 1, 12],
  L: ["month", 1, 12],
  d: ["day", 1, 31],
  D: ["dayOfYear", 1, 366],
  H: ["hour", 0, 23],
  k: ["hour", 1, 24, 24],
  K: ["hourOfHalf", 0, 11],
  h: ["hourOfHalf", 1, 12, 12],
  m: ["minute", 0, 59],
  s: ["second", 0, 59],
}

const oneOf = (part: keyof Parts, names: readonly string[], first: number): Reader => {
  const lowered = names.map((name) => name.toLowerCase())
  return {
    source: names.join("|"),
    part,
    read: (text) => lowered.indexOf(text.toLowerCase()) + first,
  }
}

function yearReader(count: number): Reader {
  if (count === 2) return { source: "\\d\\d", part: "year", read: (text) => 2000 + Number(text) }
  const source =
    count < 4 ? `-?\\d{${count},9}` : `\\d{${count}}|-\\d{${count},9}|\\+\\d{${count + 1},9}`
  return { source, part: "year", read: (text) => (/^-0+$/.test(text) ? NaN : Number(text)) }
}

function readerOf(token: Letters, pattern: string): Reader {
  const { letter, count } = token
  if ("EFQq".includes(letter)) badPattern(pattern, `${letter}, which can be written but not read`)
  if ("VzOXxZ".includes(letter)) return { source: zoneSource(token), part: "zone", letters: token }
  if (letter === "y") return yearReader(count)
  if (letter === "G")
    return oneOf("era", count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"], 0)
  if (letter === "a") return oneOf("half", ["AM", "PM"], 0)
  if (letter === "S") return { source: `\\d{1,${count}}`, part: "micros", read: microsOfFraction }
  if (count > 2 && letter !== "D") {
    return oneOf(
      "month",
      monthNames.map((name) => (count === 4 ? name : name.slice(0, 3))),
      1,
    )
  }
  const [part, least, most, zero] = numbers[letter]
  const read = (text: string): number => {
    const value = Number(text)
    return value === zero ? 0 : value >= least && value <= most ? value : NaN
  }
  return { source: `\\d{${count},${count === 1 ? 19 : letter === "D" ? 3 : count}}`, part, read }
}

function widthOf(token: Token): "fixed" | "variable" | undefined {
  if (!("letter" in token)) return undefined
  const { letter, count } = token
  if (letter === "S" || letter === "D")
    return count === (letter === "S" ? 1 : 3) ? "fixed" : "variable"
  if (letter !== "y" && !(letter in numbers && count <= 2)) return undefined
  return count === 2 ? "fixed" : "variable"
}

/** In Java a number of variable width takes every digit that those of fixed width after it leave. */
function endsRunOfDigits(tokens: readonly Token[], at: number): boolean {
  const widths = tokens.map(widthOf)
  const first = widths.slice(0, at + 1).findLast((width) => width !== "fixed")
  return first === "variable" && widths[at + 1] !== "fixed"
}

const agrees = (given: number | undefined, actual: number): boolean => (given ?? actual) === actual

function daysOf({ era, year: given = 1970, month, day, dayOfYear }: Parts): number | undefined {
  if (era !== undefined && given < 1) return undefined
  const year = era === 0 ? 1 - given : given
  if (dayOfYear === undefined) return dateFrom(year, month ?? 1, day ?? 1)
  const days = toDays(year, 1, dayOfYear)
  const date = toCivil(days)
  return date.year === year && agrees(month, date.month) && agrees(day, date.day) ? days : undefined
}

function timestampOf(parts: Parts, zone: Zone): bigint | undefined {
  const { half, hourOfHalf, minute = 0, second = 0, micros = 0 } = parts
  const hour = parts.hour ?? (half ?? 0) * 12 + (hourOfHalf ?? 0)
  const days = daysOf(parts)
  if (
    days === undefined ||
    !agrees(half, Math.floor(hour / 12)) ||
    !agrees(hourOfHalf, hour % 12)
  ) {
    return undefined
  }
  const shown = timeFrom(days, hour, minute, second, micros)
  return shown !== undefined && fitsInt64(shown) ? fromWallClock(shown, zone) : undefined
}

/** Reads text by one of Spark's date patterns: strictly, in any letter case, and from 1970-01-01. */
export function compileParser(pattern: string): (text: string) => bigint | undefined {
  const readers: Reader[] = []
  const sources = tokensOf(pattern).map((token, at, tokens) => {
    if ("bracket" in token) return token.bracket === "[" ? "(?:" : ")?"
    if ("text" in token)
      return Array.from(token.text, (char) => literal(char.codePointAt(0) ?? 0)).join("")
    const reader = readerOf(token, pattern)
    readers.push(reader)
    return `(${reader.source})${endsRunOfDigits(tokens, at) ? "(?!\\d)" : ""}`
  })
  const shape = new RegExp(`^${sources.join("")}$`, "iu")
  return (text) => {
    const match = shape.exec(text)
    if (!match) return undefined
    const parts: Parts = {}
    let zone: Zone | undefined = UTC
    for (const [at, reader] of readers.entries()) {
      const found = match[at + 1]
      if (found === undefined) continue
      if (reader.part === "zone") {
        zone = readZone(found, reader.letters)
      } else {
        const value = reader.read(found)
        if (!agrees(parts[reader.part], value)) return undefined
        parts[reader.part] = value
      }
    }
    return zone && timestampOf(parts, zone)
  }
}
