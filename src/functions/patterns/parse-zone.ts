import { CellError } from "../../data/cell.js"
import { shortQuote } from "../../data/describe-value.js"
import { zoneOf, type Zone } from "../cast/zones.js"
import type { Letters } from "./tokens.js"

/** What follows the sign of an offset, for each count of `X`. */
const offsets = [
  "\\d\\d(?:\\d\\d)?",
  "\\d{4}",
  "\\d\\d:\\d\\d",
  "\\d{4}(?:\\d\\d)?",
  "\\d\\d:\\d\\d(?::\\d\\d)?",
]

/** A regular expression for the zones that one of the letters `VzOXxZ` reads. */
export function zoneSource({ letter, count }: Letters): string {
  if (letter === "V" || letter === "z") {
    const region = "[a-z]+/[\\w/+-]+"
    const name = count === 4 ? "[a-z]+(?: [a-z]+)*" : "[a-z]+"
    return `(?:UTC?|GMT)?[+-]${offsets[4]}|${region}|${letter === "V" ? "Z|UTC?|GMT|[CEMW]ET" : name}`
  }
  if (letter === "O" && count === 1) return "GMT(?:[+-]\\d\\d?(?::\\d\\d){0,2}|(?![+-]))"
  if (letter === "O" || (letter === "Z" && count === 4)) return `GMT(?:[+-]${offsets[4]}|(?![+-]))`
  if (letter === "Z" && count < 4) return `[+-]${offsets[1]}`
  return `${letter === "x" ? "" : "Z|"}[+-]${offsets[count - 1]}`
}

/** Java takes an abbreviation for a place, whose offset then follows from the date. */
const places: readonly (readonly [RegExp, string])[] = [
  [/^E[SD]T$/, "America/New_York"],
  [/^C[SD]T$/, "America/Chicago"],
  [/^M[SD]T$/, "America/Denver"],
  [/^P[SD]T$/, "America/Los_Angeles"],
  [/^CES?T$/, "Europe/Paris"],
  [/^JST$/, "Asia/Tokyo"],
]

export function readZone(text: string, { letter }: Letters): Zone | undefined {
  if (text.includes("/")) return zoneOf(text)
  const name = text.toUpperCase()
  if (letter !== "z" || /\d|^(?:Z|UTC?|GMT)$/.test(name)) return zoneOf(name)
  const place = places.find(([abbreviation]) => abbreviation.test(name))
  if (place) return zoneOf(place[1])
  throw new CellError(
    "unsupported",
    `The zone name ${shortQuote(text)} is not known here. Replace it with an offset or a region ` +
      'such as "Europe/Paris", or run the pipeline on Spark.',
  )
}
