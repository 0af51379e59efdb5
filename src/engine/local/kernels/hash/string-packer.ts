import type { Cell } from "../../../../data/cell.js"
import { Scratch } from "../../../../data/scratch.js"
import type { Utf8 } from "../../../../data/utf8.js"
import { viewOf } from "../../../../data/views.js"
import { bitAt } from "../bitmaps.js"
import { mix, SEED } from "./hash-table.js"
import { HEAD_WORDS, type PackedKeys } from "./word-table.js"

// A packed string is its length in bytes, then its UTF-8 bytes, padded with zeros to a whole
// word, and to at least `HEAD_WORDS`.

/** In place of the length: a null. */
export const NULL_LENGTH = -1

/**
 * A string with half a surrogate pair has no UTF-8 form, and would come back changed. It is packed
 * a UTF-16 unit to a word, under a negative length. This maps either number to the other.
 */
export const illFormedLength = (count: number): number => -2 - count

const LONE_SURROGATE = /\p{Surrogate}/u

export const isWellFormed = (text: string): boolean => !LONE_SURROGATE.test(text)

export const HEAD_BYTES = 4 * (HEAD_WORDS - 1)

/** The four masks at `4 * size` keep the first `size` bytes of four words. */
export const headMasks = new Int32Array(4 * (HEAD_BYTES + 1))
for (let size = 0; size <= HEAD_BYTES; size++) {
  new Uint8Array(headMasks.buffer).fill(0xff, HEAD_BYTES * size, HEAD_BYTES * size + size)
}

/** How many of the first strings can be read to `HEAD_BYTES` past their end. */
export function rowsWithRoom({ offsets, bytes }: Utf8, length: number): number {
  let rows = length
  while (rows > 0 && offsets[rows] + HEAD_BYTES > bytes.length) rows--
  return rows
}

/** Reads up to `HEAD_BYTES` past the end of a string. Row `i` starts at `offsets[i] - base`. */
function packRows(
  view: DataView,
  base: number,
  offsets: Int32Array,
  bitmap: Uint8Array,
  { words, starts, hashes }: PackedKeys,
  from: number,
  to: number,
): void {
  const masks = headMasks
  for (let row = from, end = starts[from]; row < to; row++) {
    const bit = bitAt(bitmap, row)
    const at = (offsets[row] - base) | 0
    const size = (offsets[row + 1] - offsets[row]) & -bit
    const mask = Math.min(size, HEAD_BYTES) << 2
    let hash = SEED ^ size
    words[end] = size + bit - 1
    hash = mix(hash, (words[end + 1] = view.getInt32(at, true) & masks[mask]))
    hash = mix(hash, (words[end + 2] = view.getInt32(at + 4, true) & masks[mask | 1]))
    hash = mix(hash, (words[end + 3] = view.getInt32(at + 8, true) & masks[mask | 2]))
    hash = mix(hash, (words[end + 4] = view.getInt32(at + 12, true) & masks[mask | 3]))
    end += HEAD_WORDS
    for (let done = HEAD_BYTES; done < size; done += 4) {
      const word = view.getInt32(at + done, true) & masks[Math.min(size - done, 4) << 2]
      hash = mix(hash, (words[end++] = word))
    }
    starts[row + 1] = end
    hashes[row] = hash
  }
}

/** Lays a batch of strings out as words and hashes them. Its result is good until its next call. */
export class StringPacker {
  readonly #words = new Scratch()
  readonly #starts = new Scratch()
  readonly #hashes = new Scratch()

  #room(length: number, words: number): PackedKeys {
    return {
      length,
      // Rounded up, so that a slightly longer batch needs no new array.
      words: this.#words.take(words + (words >> 3)),
      starts: this.#starts.take(length + 1),
      hashes: this.#hashes.take(length),
    }
  }

  packBytes({ offsets, bytes }: Utf8, bitmap: Uint8Array, length: number): PackedKeys {
    const size = offsets[length] - offsets[0]
    const packed = this.#room(length, HEAD_WORDS * length + (size >> 2))
    const safeRows = rowsWithRoom({ offsets, bytes }, length)
    packRows(viewOf(bytes), 0, offsets, bitmap, packed, 0, safeRows)
    if (safeRows === length) return packed
    // The last strings are read from a copy that has room after them.
    const base = offsets[safeRows]
    const padded = new Uint8Array(offsets[length] - base + HEAD_BYTES)
    padded.set(bytes.subarray(base, offsets[length]))
    packRows(viewOf(padded), base, offsets, bitmap, packed, safeRows, length)
    return packed
  }

  packStrings(strings: ArrayLike<Cell>, bitmap: Uint8Array, length: number): PackedKeys {
    let units = 0
    for (let row = 0; row < length; row++) {
      if (bitAt(bitmap, row) === 1) units += (strings[row] as string).length
    }
    const packed = this.#room(length, HEAD_WORDS * length + units)
    const { words, starts, hashes } = packed
    let end = 0
    for (let row = 0; row < length; row++) {
      const start = end
      if (bitAt(bitmap, row) === 0) words[end++] = NULL_LENGTH
      else end = packString(strings[row] as string, words, start)
      while (end < start + HEAD_WORDS) words[end++] = 0
      let hash = SEED ^ Math.max(words[start], 0)
      for (let at = start + 1; at < end; at++) hash = mix(hash, words[at])
      starts[row + 1] = end
      hashes[row] = hash
    }
    return packed
  }
}

/** Gives where the packed string ends. */
function packString(text: string, words: Int32Array, start: number): number {
  let seen = 0
  let word = 0
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    seen |= unit
    word = ((index & 3) === 0 ? 0 : word) | (unit << (index << 3))
    words[start + 1 + (index >> 2)] = word
  }
  if (seen >= 0x80) return packUnicode(text, words, start)
  words[start] = text.length
  return start + 1 + ((text.length + 3) >> 2)
}

const encoder = new TextEncoder()

function packUnicode(text: string, words: Int32Array, start: number): number {
  if (!isWellFormed(text)) {
    words[start] = illFormedLength(text.length)
    for (let unit = 0; unit < text.length; unit++) words[start + 1 + unit] = text.charCodeAt(unit)
    return start + 1 + text.length
  }
  const bytes = new Uint8Array(words.buffer, 4 * (start + 1), 4 * text.length).fill(0)
  words[start] = encoder.encodeInto(text, bytes).written
  return start + 1 + ((words[start] + 3) >> 2)
}
