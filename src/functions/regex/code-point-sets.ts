import { memoize } from "../memoize.js"

const ASCII_END = 0x80

/** Only these can take a set past ASCII: a negation, a property, or an escape with a large number. */
const mayPassAscii = (source: string): boolean =>
  /\^|\\p|\\x[89a-f]|\\u(?!\{[0-7]?[\da-f]\})/.test(source)

/** A bit for each ASCII character of the set, and the next bit if it may hold any other. */
export const maskOf = memoize((source: string): bigint => {
  const set = new RegExp(source, "u")
  let mask = BigInt(mayPassAscii(source))
  for (let code = ASCII_END - 1; code >= 0; code--) {
    mask = (mask << 1n) | BigInt(set.test(String.fromCharCode(code)))
  }
  return mask
}, 1024)
