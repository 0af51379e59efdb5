import { isValid } from "../../../../data/validity.js"
import type { Work } from "../../../../data/work.js"
import { bitAt, bitmapOf } from "../bitmaps.js"
import type { MemoryAccount } from "../memory-account.js"
import { inSteps } from "../steps.js"
import { readyDigits, type Digits } from "./digits.js"
import type { SortColumn } from "./sort-indices.js"

/** Rows partitioned into ranges of the first key, in their order. Equal keys share a range. */
interface Ranges {
  /** Where each row goes. */
  readonly places: Int32Array
  /** Where each range starts, and then the number of rows. */
  readonly starts: Int32Array
}

/** Fewer rows than this are sorted and gathered within the cache as they are. */
export const MIN_ROWS_TO_PARTITION = 1 << 19

/** A range's rows should fit the cache, but each range is one more place being written to. */
const RANGE_ROWS = 1 << 15
const MAX_RANGES = 250

const SAMPLES = 1 << 13
const ASSIGN_STEP = 1 << 13
const CELL_BITS = 18

/** Finds a digit's range without a search: the digits from `min` to `max` are cut into even cells. */
interface RangeMap {
  readonly min: number
  readonly max: number
  readonly shift: number
  /** The range of each cell. They count from 1, which leaves one at either end for nulls. */
  readonly cells: Uint8Array
}

/** The first digits of some rows that are not null, in order. */
function sample(digits: Digits, { vector: { length, validity } }: SortColumn): Int32Array {
  const pairs = new Int32Array(2 * SAMPLES)
  let count = 0
  for (let at = 0; at < SAMPLES; at++) {
    // Steps of the golden ratio do not line up with any period in the data.
    const row = Math.floor(((at * 0.618033988749895) % 1) * length)
    if (isValid(validity, row)) pairs[2 * count++ + 1] = row
  }
  digits.load(0, pairs, 0, count)
  return Int32Array.from({ length: count }, (_, at) => pairs[2 * at]).sort()
}

/** `undefined` if most rows would share one range, as strings with a common prefix do. */
function rangeMap(sampled: Int32Array, rangeCount: number): RangeMap | undefined {
  if (sampled.length < SAMPLES / 2) return undefined
  const [min, max] = [sampled[0], sampled[sampled.length - 1]]
  const shift = Math.max(0, 32 - Math.clz32(max - min) - CELL_BITS)
  const cells = new Uint8Array(((max - min) >>> shift) + 1)
  for (let cell = 0, passed = 0; cell < cells.length; cell++) {
    const before = passed
    while (passed < sampled.length && (sampled[passed] - min) >>> shift === cell) passed++
    if (passed - before > sampled.length / 2) return undefined
    cells[cell] = 1 + Math.floor((before * rangeCount) / sampled.length)
  }
  return { min, max, shift, cells }
}

/** Notes the range of each row from `from` up to `to`, whose digits `pairs` holds, and counts it. */
function assign(
  { min, max, shift, cells }: RangeMap,
  pairs: Int32Array,
  bitmap: Uint8Array,
  ofNull: number,
  from: number,
  to: number,
  ranges: Int32Array,
  sizes: Int32Array,
): void {
  for (let row = from; row < to; row++) {
    let digit = pairs[2 * (row - from)]
    if (digit < min) digit = min
    if (digit > max) digit = max
    const range = ofNull ^ ((cells[(digit - min) >>> shift] ^ ofNull) & -bitAt(bitmap, row))
    ranges[row] = range
    sizes[range]++
  }
}

function numberFrom(pairs: Int32Array, first: number): void {
  for (let at = 1, row = first; at < pairs.length; at += 2) pairs[at] = row++
}

/** Turns each row's range into its place. */
function place(ranges: Int32Array, from: number, to: number, next: Int32Array): void {
  for (let row = from; row < to; row++) ranges[row] = next[ranges[row]]++
}

/** `undefined` where partitioning the rows would not pay. */
export function* findRanges(key: SortColumn, account: MemoryAccount): Work<Ranges | undefined> {
  const { vector, descending, nullsFirst } = key
  const { length } = vector
  const digits =
    length < MIN_ROWS_TO_PARTITION ? undefined : readyDigits(vector, descending ? -1 : 0)
  const rangeCount = Math.min(Math.ceil(length / RANGE_ROWS), MAX_RANGES)
  const map = digits && rangeMap(sample(digits, key), rangeCount)
  if (!map) return undefined

  const places = account.ints(length)
  const starts = new Int32Array(rangeCount + 3)
  const [pairs, bitmap, sizes] = [
    new Int32Array(2 * ASSIGN_STEP),
    bitmapOf(vector),
    starts.subarray(1),
  ]
  const assignRows = (from: number, to: number): void => {
    numberFrom(pairs, from)
    digits.load(0, pairs, 0, to - from)
    assign(map, pairs, bitmap, nullsFirst ? 0 : rangeCount + 1, from, to, places, sizes)
  }
  yield* inSteps(0, length, assignRows, ASSIGN_STEP)
  for (let range = 1; range < starts.length; range++) starts[range] += starts[range - 1]
  const next = starts.slice()
  yield* inSteps(0, length, (from, to) => place(places, from, to, next))
  return { places, starts }
}
