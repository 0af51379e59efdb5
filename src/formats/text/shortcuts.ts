import type { Buffer } from "#platform"
import { isRealDate, toDays } from "../../data/calendar.js"
import type { Values } from "../../data/vector.js"
import type { DataType, DecimalType, EnumType } from "../../schema/data-type.js"
import { COLON, LOWER_CASE, MINUS, PLUS, POINT, SPACE, spells, ZERO } from "./ascii.js"

// The commonest spelling of each type, read straight from the bytes. A shortcut either stores
// what `cellReader` would give, or declines and leaves the value to it.

/** `mark` is the byte of the decimal mark, or −1 while that is in doubt. */
type Shortcut<Slots = Values> = (
  bytes: Buffer,
  start: number,
  end: number,
  mark: number,
  values: Slots,
  row: number,
) => boolean

/** Up to this many digits, a double holds them exactly. */
const EXACT_DIGITS = 15
const powersOfTen = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`))

/** The value of a run of digits, or NaN. */
function digitsAt(bytes: Buffer, start: number, end: number): number {
  let value = 0
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO
    if (digit < 0 || digit > 9) return NaN
    value = value * 10 + digit
  }
  return value
}

function wholeAt(bytes: Buffer, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start
  if (end <= first || end - first > EXACT_DIGITS) return NaN
  const size = digitsAt(bytes, first, end)
  return first === start ? size : 0 - size
}

/** Also `12.0`, as pandas writes the integers of a column that has nulls. */
function integerAt(bytes: Buffer, start: number, end: number, mark: number): number {
  const hasEmptyFraction = end - start > 2 && bytes[end - 2] === mark && bytes[end - 1] === ZERO
  return wholeAt(bytes, start, hasEmptyFraction ? end - 2 : end)
}

const int: Shortcut<Int32Array> = (bytes, start, end, mark, values, row) => {
  const value = integerAt(bytes, start, end, mark)
  values[row] = value
  return values[row] === value
}

const long: Shortcut<Float64Array> = (bytes, start, end, mark, values, row) =>
  !Number.isNaN((values[row] = integerAt(bytes, start, end, mark)))

const INT64_DIGITS = 19

const bigint: Shortcut<BigInt64Array> = (bytes, start, end, _mark, values, row) => {
  const first = bytes[start] === MINUS ? start + 1 : start
  const digits = end - first
  const size = digits > 0 && digits <= INT64_DIGITS ? digitsAt(bytes, first, end) : NaN
  if (Number.isNaN(size)) return false
  const signed = first === start ? size : -size
  const value = BigInt(digits > EXACT_DIGITS ? bytes.toString("latin1", start, end) : signed)
  values[row] = value
  return values[row] === value
}

const double: Shortcut<Float64Array> = (bytes, start, end, mark, values, row) => {
  const first = bytes[start] === MINUS ? start + 1 : start
  let markAt = -1
  let digits = 0
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit
    else if (bytes[at] === mark && markAt < 0) markAt = at
    else return false
  }
  const count = end - first - (markAt < 0 ? 0 : 1)
  if (count <= 0) return false
  if (count > EXACT_DIGITS) {
    values[row] = Number(bytes.toString("latin1", start, end))
    return Number.isFinite(values[row])
  }
  // Both operands are exact, so the quotient is correctly rounded.
  const size = markAt < 0 ? digits : digits / powersOfTen[end - markAt - 1]
  values[row] = first === start ? size : -size
  return true
}

const decimal =
  ({ precision, scale }: DecimalType): Shortcut<bigint[]> =>
  (bytes, start, end, mark, values, row) => {
    let markAt = start
    while (markAt < end && bytes[markAt] !== mark) markAt++
    const places = Math.max(end - markAt - 1, 0)
    const whole = Math.abs(wholeAt(bytes, start, markAt)) * powersOfTen[scale]
    const size = whole + digitsAt(bytes, markAt + 1, end) * powersOfTen[scale - places]
    // A power outside the table makes this NaN.
    if (!(size < powersOfTen[Math.min(precision, EXACT_DIGITS)])) return false
    values[row] = BigInt(bytes[start] === MINUS ? -size : size)
    return true
  }

const [TRUE, FALSE] = ["true", "false"].map((word) => new TextEncoder().encode(word))

function isWord(bytes: Buffer, start: number, end: number, word: Uint8Array): boolean {
  let at = start
  while (at < end && (bytes[at] | LOWER_CASE) === word[at - start]) at++
  return at === end && end - start === word.length
}

const boolean: Shortcut<Uint8Array> = (bytes, start, end, _mark, values, row) => {
  const isTrue = isWord(bytes, start, end, TRUE)
  values[row] = isTrue ? 1 : 0
  return isTrue || isWord(bytes, start, end, FALSE)
}

/** The days of a `YYYY-MM-DD`, or NaN. */
function daysAt(bytes: Buffer, at: number): number {
  if (bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return NaN
  const year = digitsAt(bytes, at, at + 4)
  const month = digitsAt(bytes, at + 5, at + 7)
  const day = digitsAt(bytes, at + 8, at + 10)
  return isRealDate(year, month, day) ? toDays(year, month, day) : NaN
}

const date: Shortcut<Int32Array> = (bytes, start, end, _mark, values, row) => {
  const days = end - start === 10 ? daysAt(bytes, start) : NaN
  values[row] = days
  return !Number.isNaN(days)
}

const [LETTER_T, LETTER_Z] = [0x54, 0x5a]

const isSign = (byte: number): boolean => byte === PLUS || byte === MINUS

/** The length of a final `Z`, `+hh` or `+hh:mm`. */
function zoneLength(bytes: Buffer, end: number): number {
  if (bytes[end - 1] === LETTER_Z) return 1
  if (isSign(bytes[end - 3])) return 3
  return isSign(bytes[end - 6]) && bytes[end - 3] === COLON ? 6 : 0
}

/** The seconds of such a zone, or NaN. */
function offsetAt(bytes: Buffer, at: number, end: number): number {
  if (end - at < 3) return 0
  const hours = digitsAt(bytes, at + 1, at + 3)
  const minutes = digitsAt(bytes, at + 4, end)
  if (hours > 14 || minutes > 59) return NaN
  return (bytes[at] === MINUS ? -60 : 60) * (60 * hours + minutes)
}

/** `YYYY-MM-DDThh:mm:ss.ffffff+hh:mm`, with the fraction and the zone optional. */
const timestamp: Shortcut<BigInt64Array> = (bytes, start, end, _mark, values, row) => {
  if (end - start < 19) return false
  const length = end - zoneLength(bytes, end) - start
  if (length !== 19 && (length < 21 || length > 26 || bytes[start + 19] !== POINT)) return false
  if (bytes[start + 10] !== LETTER_T && bytes[start + 10] !== SPACE) return false
  if (bytes[start + 13] !== COLON || bytes[start + 16] !== COLON) return false
  const hour = digitsAt(bytes, start + 11, start + 13)
  const minute = digitsAt(bytes, start + 14, start + 16)
  const second = digitsAt(bytes, start + 17, start + 19)
  const fraction = digitsAt(bytes, start + 20, start + length) * powersOfTen[26 - length]
  const shown = daysAt(bytes, start) * 86_400 + hour * 3600 + minute * 60 + second
  const micros = (shown - offsetAt(bytes, start + length, end)) * 1e6 + fraction
  if (hour > 23 || minute > 59 || second > 59 || !(Math.abs(micros) < 9e15)) return false
  values[row] = BigInt(micros)
  return true
}

/** A cheap hash: the length, and the first and last bytes. */
const sketchOf = (bytes: Uint8Array, start: number, end: number): number =>
  ((end - start) << 16) | (bytes[start] << 8) | bytes[end - 1]

/** Whether the bytes spell a member. */
export function memberShortcut({
  members,
}: EnumType): (bytes: Buffer, start: number, end: number) => boolean {
  const alike = new Map<number, Uint8Array[]>()
  const encoder = new TextEncoder()
  for (const member of members.map((each) => encoder.encode(each))) {
    const sketch = sketchOf(member, 0, member.length)
    if (!alike.get(sketch)?.push(member)) alike.set(sketch, [member])
  }
  return (bytes, start, end) =>
    alike.get(sketchOf(bytes, start, end))?.some((each) => spells(bytes, start, end, each)) ?? false
}

const byKind: Partial<Record<DataType["kind"], Shortcut<never>>> = {
  int,
  long,
  bigint,
  double,
  boolean,
  date,
  timestamp,
}

/** The values passed to the result must be those that `allocate` gives for the type. */
export const shortcutFor = (type: DataType): Shortcut =>
  (type.kind === "decimal" ? decimal(type) : (byKind[type.kind] ?? (() => false))) as Shortcut
