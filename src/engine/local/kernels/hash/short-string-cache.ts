import { Scratch } from "../../../../data/scratch.js"
import type { Utf8Vector } from "../../../../data/vector.js"
import { viewOf } from "../../../../data/views.js"
import { bitmapOf } from "../bitmaps.js"
import { HEAD_BYTES, headMasks, rowsWithRoom } from "./string-packer.js"
import type { PackedKeys } from "./word-table.js"

// There are 4,096 entries of eight words: a packed string's length plus two, its four words, and
// its id. The numbers are written out in the loop, as a bundler makes a named one a variable.
const ENTRY_WORDS = 8 << 12

/** With more keys than this, too many would compete for an entry. */
export const MAX_CACHED_KEYS = 1024

/** A collision costs only a miss, so this can be much weaker than the table's hash. */
const entryOf = (a: number, b: number, c: number, d: number): number =>
  ((Math.imul(a, 0x1e3779b1) +
    Math.imul(b, 0x05ebca6b) +
    Math.imul(c, 0x42b2ae35) +
    Math.imul(d, 0x27d4eb2f)) >>>
    20) <<
  3

/** Writes the ids of the first rows, lists those that missed, and gives their number. */
type Finder = (
  cached: Int32Array,
  view: DataView,
  offsets: Int32Array,
  bitmap: Uint8Array,
  ids: Int32Array,
  missed: Int32Array,
) => number

/** Called once: V8 then compiles the loop for these two arrays, which saves a third of its time. */
function makeFinder(): Finder {
  const entries = new Int32Array(ENTRY_WORDS)
  const masks = headMasks
  return (cached, view, offsets, bitmap, ids, missed) => {
    entries.set(cached)
    let count = 0
    for (let row = 0, at = offsets[0]; row < ids.length; row = (row + 1) | 0) {
      const bit = (bitmap[row >> 3] >> (row & 7)) & 1
      const end = offsets[(row + 1) | 0]
      const size = (end - at) & -bit
      const mask = (size > 16 ? 16 : size) << 2
      const a = view.getInt32(at, true) & masks[mask]
      const b = view.getInt32((at + 4) | 0, true) & masks[mask | 1]
      const c = view.getInt32((at + 8) | 0, true) & masks[mask | 2]
      const d = view.getInt32((at + 12) | 0, true) & masks[mask | 3]
      const entry = entryOf(a, b, c, d)
      const differs =
        (entries[entry] ^ (size + bit + 1)) |
        (entries[entry | 1] ^ a) |
        (entries[entry | 2] ^ b) |
        (entries[entry | 3] ^ c) |
        (entries[entry | 4] ^ d)
      ids[row] = entries[entry | 5]
      if (differs !== 0) missed[count++] = row
      at = end
    }
    return count
  }
}

let finder: Finder | undefined

/**
 * Remembers the ids of a few short strings. It finds them straight from their bytes, in a third of
 * the time that packing and probing take.
 */
export class ShortStringCache {
  readonly #entries = new Int32Array(ENTRY_WORDS)
  readonly #missed = new Scratch()

  find(vector: Utf8Vector, ids: Int32Array): Int32Array {
    const { bytes, offsets, length } = vector
    const missed = this.#missed.take(length)
    const safe = ids.subarray(0, rowsWithRoom(vector, length))
    finder ??= makeFinder()
    let count = finder(this.#entries, viewOf(bytes), offsets, bitmapOf(vector), safe, missed)
    for (let row = safe.length; row < length; row++) missed[count++] = row
    return missed.subarray(0, count)
  }

  learn(ids: Int32Array, { length, words, starts }: PackedKeys): void {
    const entries = this.#entries
    for (let row = 0; row < length; row++) {
      const start = starts[row]
      const entry = entryOf(words[start + 1], words[start + 2], words[start + 3], words[start + 4])
      if (entries[entry] !== 0 || words[start] > HEAD_BYTES || ids[row] < 0) continue
      entries[entry] = words[start] + 2
      for (let word = 1; word <= 4; word++) entries[entry | word] = words[start + word]
      entries[entry | 5] = ids[row]
    }
  }
}
