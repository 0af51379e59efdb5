import { memoize } from "../memoize.js"

// What a set of characters holds is asked of JavaScript, so that both matchers mean the same by it.

const ASCII_END = 0x80
const UNICODE_END = 0x110000

/** Only these can take a set past ASCII: a negation, a property, or an escape with a large number. */
const mayPassAscii = (source: string): boolean =>
  /\^|\\p|\\x[89a-f]|\\u(?!\{[0-7]?[\da-f]\})/.test(source)

/** The runs of code points below `end` that are in the set, each as its first and its last. */
function rangesBelow(end: number, source: string): [number, number][] {
  const run = new RegExp(`(?:${source})+`, "gu")
  const ranges: [number, number][] = []
  // No block holds both halves of a surrogate pair.
  const size = Math.min(end, 1024)
  const block = new Array<number>(size)
  for (let start = 0; start < end; start += size) {
    for (let at = 0; at < size; at++) block[at] = start + at
    const width = start > 0xffff ? 2 : 1
    for (const { 0: found, index } of String.fromCodePoint(...block).matchAll(run)) {
      const first = start + index / width
      const from = ranges.at(-1)?.[1] === first - 1 ? ranges.pop()![0] : first
      ranges.push([from, first + found.length / width - 1])
    }
  }
  return ranges
}

/** A bit for each ASCII character of the set, and the next bit if it may hold any other. */
export const maskOf = memoize(
  (source: string): bigint =>
    rangesBelow(ASCII_END, source).reduce(
      (mask, [first, last]) => mask | ((2n << BigInt(last)) - (1n << BigInt(first))),
      BigInt(mayPassAscii(source)) << BigInt(ASCII_END),
    ),
  1024,
)

/** The same set in RE2's syntax. */
export const re2Set = memoize((source: string): string => {
  if (/^\[\^?(?:\\u\{\w+\}-?)+\]$/.test(source)) return source.replaceAll("\\u", "\\x")
  const ranges = rangesBelow(mayPassAscii(source) ? UNICODE_END : ASCII_END, source)
  const members = ranges.map((range) => range.map((code) => `\\x{${code.toString(16)}}`).join("-"))
  return `[${members.join("") || "^\\x00-\\x{10ffff}"}]`
})
