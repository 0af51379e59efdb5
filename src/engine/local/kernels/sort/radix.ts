import { bitAt } from "../bitmaps.js"

// The loops of the radix sort. `pairs` holds a digit and then a row at each position.

export function insertionSort(pairs: Int32Array, start: number, end: number): void {
  for (let next = 2 * start + 2; next < 2 * end; next += 2) {
    const digit = pairs[next]
    const row = pairs[next + 1]
    let at = next
    for (; at > 2 * start && pairs[at - 2] > digit; at -= 2) {
      pairs[at] = pairs[at - 2]
      pairs[at + 1] = pairs[at - 1]
    }
    pairs[at] = digit
    pairs[at + 1] = row
  }
}

export function numberRows(pairs: Int32Array, from: number, to: number): void {
  for (let at = from; at < to; at++) pairs[2 * at + 1] = at
}

/** Copies the rows of some positions to `rows`, from `start` on. */
export function readRows(
  pairs: Int32Array,
  from: number,
  to: number,
  rows: Int32Array,
  start: number,
): void {
  for (let at = from; at < to; at++) rows[start + at - from] = pairs[2 * at + 1]
}

export function writeRows(
  rows: Int32Array,
  from: number,
  to: number,
  pairs: Int32Array,
  start: number,
): void {
  for (let at = from; at < to; at++) pairs[2 * (start + at) + 1] = rows[at]
}

/** Closes up the rows whose bit is `kept`, and adds the others to the `count` in `others`. */
export function partitionByBit(
  pairs: Int32Array,
  from: number,
  to: number,
  bitmap: Uint8Array,
  kept: number,
  others: Int32Array,
  count: number,
): number {
  for (let at = from; at < to; at++) {
    const row = pairs[2 * at + 1]
    pairs[2 * (at - count) + 1] = others[count] = row
    count += bitAt(bitmap, row) ^ kept
  }
  return count
}

/** Updates the least digit, the greatest, and the bits in which some two differ. */
export function measureDigits(
  pairs: Int32Array,
  from: number,
  to: number,
  range: Int32Array,
): void {
  const reference = range[0]
  let min = range[0]
  let max = range[1]
  let varying = range[2]
  for (let at = 2 * from; at < 2 * to; at += 2) {
    const digit = pairs[at]
    if (digit < min) min = digit
    if (digit > max) max = digit
    varying |= digit ^ reference
  }
  range[0] = min
  range[1] = max
  range[2] = varying
}

/** Makes each digit its distance from `min`, followed by the first `bits` of its row's in `next`. */
export function appendBits(
  pairs: Int32Array,
  next: Int32Array,
  from: number,
  to: number,
  min: number,
  bits: number,
): void {
  for (let at = 2 * from; at < 2 * to; at += 2) {
    pairs[at] = ((pairs[at] - min) << bits) | ((next[at] ^ (1 << 31)) >>> (32 - bits))
  }
}

/** A pair's bucket is `(digit - min) >>> shift`, cut to the number of buckets, a power of two. */
export function count(
  pairs: Int32Array,
  from: number,
  to: number,
  min: number,
  shift: number,
  buckets: Int32Array,
): void {
  const mask = buckets.length - 1
  let at = 2 * from
  for (const end = 2 * to - 6; at < end; at = (at + 8) | 0) {
    buckets[((pairs[at] - min) >>> shift) & mask]++
    buckets[((pairs[(at + 2) | 0] - min) >>> shift) & mask]++
    buckets[((pairs[(at + 4) | 0] - min) >>> shift) & mask]++
    buckets[((pairs[(at + 6) | 0] - min) >>> shift) & mask]++
  }
  for (; at < 2 * to; at += 2) buckets[((pairs[at] - min) >>> shift) & mask]++
}

/** Turns each bucket's count into the slot where its first pair goes. */
export function placeBuckets(buckets: Int32Array, start: number): void {
  for (let bucket = 0, slot = 2 * start; bucket < buckets.length; bucket++) {
    const size = buckets[bucket]
    buckets[bucket] = slot
    slot += 2 * size
  }
}

export function scatter(
  source: Int32Array,
  from: number,
  to: number,
  min: number,
  shift: number,
  buckets: Int32Array,
  target: Int32Array,
): void {
  const mask = buckets.length - 1
  const move = (at: number): void => {
    const digit = source[at]
    const bucket = ((digit - min) >>> shift) & mask
    const slot = buckets[bucket]
    buckets[bucket] = (slot + 2) | 0
    target[slot] = digit
    target[slot | 1] = source[at | 1]
  }
  let at = 2 * from
  for (const end = 2 * to - 6; at < end; at = (at + 8) | 0) {
    move(at)
    move((at + 2) | 0)
    move((at + 4) | 0)
    move((at + 6) | 0)
  }
  for (; at < 2 * to; at += 2) move(at)
}
