export const TAB = 0x09
export const LF = 0x0a
export const CR = 0x0d
export const SPACE = 0x20
export const QUOTE = 0x22
export const PLUS = 0x2b
export const COMMA = 0x2c
export const MINUS = 0x2d
export const POINT = 0x2e
export const ZERO = 0x30
export const COLON = 0x3a
export const OPEN_BRACKET = 0x5b
export const BACKSLASH = 0x5c
export const CLOSE_BRACKET = 0x5d
export const OPEN_BRACE = 0x7b
export const CLOSE_BRACE = 0x7d

/** The bit that makes a letter lower-case. */
export const LOWER_CASE = 0x20

export const isLineBreak = (byte: number): boolean => byte === LF || byte === CR

/** True at LF, and at a CR that no LF follows. */
export const endsLine = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)

export function countLines(bytes: Uint8Array, start: number, end: number): number {
  let lines = 0
  for (let at = start; at < end; at++) if (endsLine(bytes, at)) lines++
  return lines
}

/** Where the line after the one that holds `at` starts, or the end of the bytes. */
export function nextLine(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && !endsLine(bytes, at)) at++
  return Math.min(at + 1, bytes.length)
}

/** Whether `bytes` holds exactly `expected` from `start` to `end`. */
export function spells(
  bytes: Uint8Array,
  start: number,
  end: number,
  expected: Uint8Array,
): boolean {
  if (end - start !== expected.length) return false
  for (let index = 0; index < expected.length; index++) {
    if (bytes[start + index] !== expected[index]) return false
  }
  return true
}
