import { gatherInts, prefetch } from "../../../../data/gather.js"
import type { Utf8 } from "../../../../data/utf8.js"
import type { Vector } from "../../../../data/vector.js"
import { bytesOf, wordsOf } from "../../../../data/views.js"

/** A column read as a sequence of signed 32-bit digits that sort as its values do. */
export interface Digits {
  /** How many digits each value has, if all have the same number. */
  readonly count?: number
  /** Brings the digits of these rows into the cache. It may overwrite the rows. */
  prefetch(depth: number, rows: Int32Array): void
  /** `pairs` holds a digit and a row for each position; this fills in the digits. */
  load(depth: number, pairs: Int32Array, start: number, end: number): void
  /** Whether rows that agree up to this digit hold equal values. */
  isLast(depth: number, digit: number): boolean
  /** How many digits from `depth` on, up to `most` and short of the last, all these rows share. */
  shared?(depth: number, pairs: Int32Array, start: number, end: number, most: number): number
}

/** Every digit is XORed with it: 0 sorts up, and −1 down. */
export type Flip = 0 | -1

const SIGN = 1 << 31

/** The high word of the double `Infinity`. */
const INFINITY = 0x7ff0_0000

function prefetcher(values: Int32Array | Float64Array | BigInt64Array): Digits["prefetch"] {
  const bytes = bytesOf(values)
  return (_depth, rows) => prefetch(bytes, rows, Math.log2(values.BYTES_PER_ELEMENT))
}

export const intDigits = (values: Int32Array, flip: Flip): Digits => ({
  count: 1,
  prefetch: prefetcher(values),
  load(_depth, pairs, start, end) {
    for (let at = 2 * start; at < 2 * end; at += 2) pairs[at] = values[pairs[at + 1]] ^ flip
  },
  isLast: () => true,
})

export function bigIntDigits(values: BigInt64Array, flip: Flip): Digits {
  const words = wordsOf(values)
  return {
    count: 2,
    prefetch: prefetcher(values),
    load(depth, pairs, start, end) {
      const mask = depth === 0 ? flip : flip ^ SIGN
      for (let at = 2 * start; at < 2 * end; at += 2) {
        pairs[at] = words[2 * pairs[at + 1] + 1 - depth] ^ mask
      }
    },
    isLast: (depth) => depth === 1,
  }
}

/** A double's bits sort as an integer's do, once those of a negative one are inverted. */
function loadDoubles(
  words: Int32Array,
  flip: Flip,
  depth: number,
  pairs: Int32Array,
  start: number,
  end: number,
): void {
  for (let at = 2 * start; at < 2 * end; at += 2) {
    const low = words[2 * pairs[at + 1]]
    const stored = words[2 * pairs[at + 1] + 1]
    const high = stored === SIGN && low === 0 ? 0 : stored
    const size = high & ~SIGN
    const isNaN = size >= INFINITY && (size > INFINITY || low !== 0)
    const inverted = high >> 31
    const digit = depth === 0 ? high ^ (inverted >>> 1) : low ^ inverted ^ SIGN
    pairs[at] = (isNaN ? ~SIGN : digit) ^ flip
  }
}

function doubleDigits(values: Float64Array, flip: Flip): Digits {
  const words = wordsOf(values)
  return {
    count: 2,
    prefetch: prefetcher(values),
    load: (depth, pairs, start, end) => loadDoubles(words, flip, depth, pairs, start, end),
    isLast: (depth) => depth === 1,
  }
}

/** Each digit is three bytes, then two bits that count how many of them the value has. */
export const byteDigits = ({ offsets, bytes }: Utf8, flip: Flip): Digits => ({
  prefetch(depth, rows) {
    gatherInts(offsets, rows, rows)
    for (let at = 0; at < rows.length; at++) {
      rows[at] = Math.min(rows[at] + 3 * depth, bytes.length - 1)
    }
    prefetch(bytes, rows, 0)
  },
  load(depth, pairs, start, end) {
    for (let at = 2 * start; at < 2 * end; at += 2) {
      const row = pairs[at + 1]
      const from = offsets[row] + 3 * depth
      const count = Math.min(offsets[row + 1] - from, 3)
      let digit = count
      if (count > 0) digit |= bytes[from] << 18
      if (count > 1) digit |= bytes[from + 1] << 10
      if (count > 2) digit |= bytes[from + 2] << 2
      pairs[at] = digit ^ flip
    }
  },
  isLast: (_depth, digit) => ((digit ^ flip) & 3) < 3,
  shared(depth, pairs, start, end, most) {
    const first = offsets[pairs[2 * start + 1]] + 3 * depth
    let size = 3 * most
    for (let at = 2 * start + 1; at < 2 * end && size >= 3; at += 2) {
      const from = offsets[pairs[at]] + 3 * depth
      size = Math.min(size, offsets[pairs[at] + 1] - from)
      let same = 0
      while (same < size && bytes[from + same] === bytes[first + same]) same++
      size = same
    }
    return Math.floor(size / 3)
  },
})

/** The digits of a column that holds them as it is, with nothing to convert first. */
export function readyDigits(vector: Vector, flip: Flip): Digits | undefined {
  if (vector.layout === "utf8") return byteDigits(vector, flip)
  if (vector.layout === "compact") return doubleDigits(vector.numbers, flip)
  const values = vector.layout === "flat" ? vector.values : undefined
  if (values instanceof Int32Array) return intDigits(values, flip)
  if (values instanceof Float64Array) return doubleDigits(values, flip)
  return values instanceof BigInt64Array ? bigIntDigits(values, flip) : undefined
}
