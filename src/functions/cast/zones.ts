import { epochSecond, SECONDS_PER_DAY } from "../../data/calendar.js"
import { memoize } from "../memoize.js"

/** A time zone, as the seconds that its clocks are ahead of UTC at a second since 1970. */
export type Zone = (seconds: number) => number

export const UTC: Zone = () => 0

const SECONDS_PER_400_YEARS = 146_097 * SECONDS_PER_DAY
const LARGEST_OFFSET = 18 * 3600
const LAST_DATE_SECOND = 8.64e12

/** Java's three-letter names, some of which mean another place to `Intl`. */
const shortNames = new Map(
  Object.entries({
    ACT: "Australia/Darwin",
    AET: "Australia/Sydney",
    AGT: "America/Argentina/Buenos_Aires",
    ART: "Africa/Cairo",
    AST: "America/Anchorage",
    BET: "America/Sao_Paulo",
    BST: "Asia/Dhaka",
    CAT: "Africa/Harare",
    CNT: "America/St_Johns",
    CST: "America/Chicago",
    CTT: "Asia/Shanghai",
    EAT: "Africa/Addis_Ababa",
    ECT: "Europe/Paris",
    EST: "-05:00",
    HST: "-10:00",
    IET: "America/Indiana/Indianapolis",
    IST: "Asia/Kolkata",
    JST: "Asia/Tokyo",
    MIT: "Pacific/Apia",
    MST: "-07:00",
    NET: "Asia/Yerevan",
    NST: "Pacific/Auckland",
    PLT: "Asia/Karachi",
    PNT: "America/Phoenix",
    PRT: "America/Puerto_Rico",
    PST: "America/Los_Angeles",
    SST: "Pacific/Guadalcanal",
    VST: "Asia/Ho_Chi_Minh",
  }),
)

/** Seconds for `Z`, `+1`, `-0530`, `+05:30:15`, or one of the last three after `UTC`, `GMT` or `UT`. */
export function parseOffset(text: string): number | undefined {
  if (/^(?:Z|UTC?|GMT)$/.test(text)) return 0
  const parts =
    /^(?:UTC?|GMT)?([+-])(\d\d?)(?::(\d\d?)(?::(\d\d))?)?$/.exec(text) ??
    /^(?:UTC?|GMT)?([+-])(\d\d)(\d\d)(\d\d)?$/.exec(text)
  if (!parts) return undefined
  const [hours, minutes, seconds] = parts.slice(2).map((part) => Number(part ?? 0))
  const size = hours * 3600 + minutes * 60 + seconds
  if (minutes > 59 || seconds > 59 || size > LARGEST_OFFSET) return undefined
  return parts[1] === "-" ? 0 - size : size
}

function regionZone(timeZone: string): Zone | undefined {
  // `Intl` ignores case, and Spark does not.
  if (!/^[A-Z][\w+-]*(?:\/[A-Z][\w+-]*)*$/.test(timeZone)) return undefined
  let format: Intl.DateTimeFormat
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" })
  } catch {
    return undefined
  }
  const lookUp: Zone = (seconds) => {
    // A Date ends before a timestamp does, but the calendar repeats.
    const cycles = Math.max(Math.ceil((seconds - LAST_DATE_SECOND) / SECONDS_PER_400_YEARS), 0)
    const within = Math.max(seconds - cycles * SECONDS_PER_400_YEARS, -LAST_DATE_SECOND)
    const text = format.format(within * 1000)
    return parseOffset(text.slice(text.indexOf("GMT")).replace("−", "-")) ?? 0
  }
  // `Intl` is slow, and a day that starts and ends at one offset has it throughout.
  const atMidnight = memoize((day: number) => lookUp(day * SECONDS_PER_DAY), 50_000)
  return (seconds) => {
    const day = Math.floor(seconds / SECONDS_PER_DAY)
    return atMidnight(day) === atMidnight(day + 1) ? atMidnight(day) : lookUp(seconds)
  }
}

/** The zone that Spark knows by this name or offset. */
export const zoneOf = memoize((given: string): Zone | undefined => {
  const name = shortNames.get(given) ?? given
  const offset = parseOffset(name)
  return offset === undefined ? regionZone(name) : () => offset
})

/** What the zone's clocks show at an instant. */
export const toWallClock = (micros: bigint, zone: Zone): bigint =>
  micros + BigInt(zone(epochSecond(micros)) * 1e6)

/** When the zone's clocks show this time. If they skip or repeat it, the earlier offset applies. */
export function fromWallClock(micros: bigint, zone: Zone): bigint {
  if (zone === UTC) return micros
  const shown = epochSecond(micros)
  const [before, after] = [zone(shown - SECONDS_PER_DAY), zone(shown + SECONDS_PER_DAY)]
  const offset = zone(shown - before) !== before && zone(shown - after) === after ? after : before
  return micros - BigInt(offset * 1e6)
}
