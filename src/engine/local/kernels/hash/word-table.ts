import { CACHED_BYTES, prefetch, PREFETCH_ROWS } from "../../../../data/gather.js"
import { Scratch } from "../../../../data/scratch.js"
import { bytesOf } from "../../../../data/views.js"
import type { Work } from "../../../../data/work.js"
import type { MemoryAccount } from "../memory-account.js"
import { REHASH_STEP, slotOf, slotsFor } from "./hash-table.js"

/** No key has fewer words than this, so that many are compared without a loop. */
export const HEAD_WORDS = 5

/** Key `i` is `words[starts[i]]` up to `words[starts[i + 1]]`. No key is the start of another. */
export interface PackedKeys {
  readonly length: number
  readonly words: Int32Array
  readonly starts: Int32Array
  readonly hashes: Int32Array
}

const positions = new Int32Array(PREFETCH_ROWS)
const keyEnds = new Int32Array(2 * PREFETCH_ROWS)

/** An open-addressing hash table whose keys are runs of 32-bit words. */
export class WordTable {
  readonly #account: MemoryAccount
  readonly #ids = new Scratch()
  /** Pairs of a hash and the place of its key in `words`, which is 0 in an empty slot. */
  #slots: Int32Array = new Int32Array(4)
  #end = 0
  /** Every key, each after its id, so that a match costs one cache line. */
  words: Int32Array = new Int32Array(0)
  /** Where each id's key starts in `words`. */
  places: Int32Array = new Int32Array(0)
  size = 0

  constructor(account: MemoryAccount) {
    this.#account = account
  }

  *insert(keys: PackedKeys): Work<Int32Array> {
    const most = this.size + keys.length
    const mostWords = this.#end + keys.length + keys.starts[keys.length]
    this.places = yield* this.#account.grow(this.places, most)
    this.words = yield* this.#account.grow(this.words, mostWords)
    if (4 * most > this.#slots.length) yield* this.#rehash(slotsFor(most))
    return this.#probe(keys, true)
  }

  lookup(keys: PackedKeys): Int32Array {
    return this.#probe(keys, false)
  }

  #probe(keys: PackedKeys, inserts: boolean): Int32Array {
    const ids = this.#ids.take(keys.length)
    for (let from = 0; from < keys.length; from += PREFETCH_ROWS) {
      const to = Math.min(from + PREFETCH_ROWS, keys.length)
      if (4 * this.#end > CACHED_BYTES) this.#prefetch(keys.hashes, from, to)
      this.#probeRows(keys, from, to, ids, inserts)
    }
    return ids
  }

  /** Reads the slot of each hash, and then the key of the first slot from there that has it. */
  #prefetch(hashes: Int32Array, from: number, to: number): void {
    const slots = this.#slots
    const mask = slots.length - 1
    const shift = Math.clz32(slots.length) + 2
    for (let row = from; row < to; row++) positions[row - from] = slotOf(hashes[row], shift) << 1
    prefetch(bytesOf(slots), positions.subarray(0, to - from), 2)
    for (let row = from; row < to; row++) {
      let slot = positions[row - from]
      while (slots[slot] !== hashes[row] && slots[slot + 1] !== 0) slot = (slot + 2) & mask
      // A key's id and the end of its head may lie in different cache lines.
      keyEnds[2 * (row - from)] = Math.max(slots[slot + 1] - 1, 0)
      keyEnds[2 * (row - from) + 1] = slots[slot + 1] + HEAD_WORDS - 1
    }
    prefetch(bytesOf(this.words), keyEnds.subarray(0, 2 * (to - from)), 2)
  }

  #probeRows(keys: PackedKeys, from: number, to: number, ids: Int32Array, inserts: boolean): void {
    const { words, starts, hashes } = keys
    const slots = this.#slots
    const stored = this.words
    const mask = slots.length - 1
    const shift = Math.clz32(slots.length) + 2
    for (let row = from; row < to; row++) {
      const hash = hashes[row]
      const start = starts[row]
      const width = starts[row + 1] - start
      for (let slot = slotOf(hash, shift) << 1; ; slot = (slot + 2) & mask) {
        const place = slots[slot + 1]
        if (place === 0) {
          ids[row] = inserts ? this.#add(slot, hash, words, start, width) : -1
          break
        }
        if (slots[slot] !== hash) continue
        let differs =
          (stored[place] ^ words[start]) |
          (stored[place + 1] ^ words[start + 1]) |
          (stored[place + 2] ^ words[start + 2]) |
          (stored[place + 3] ^ words[start + 3]) |
          (stored[place + 4] ^ words[start + 4])
        for (let word = HEAD_WORDS; word < width && differs === 0; word++) {
          differs = stored[place + word] ^ words[start + word]
        }
        if (differs === 0) {
          ids[row] = stored[place - 1]
          break
        }
      }
    }
  }

  #add(slot: number, hash: number, words: Int32Array, start: number, width: number): number {
    const stored = this.words
    const place = this.#end + 1
    stored[place - 1] = this.size
    for (let word = 0; word < width; word++) stored[place + word] = words[start + word]
    this.#end = place + width
    this.#slots[slot] = hash
    this.#slots[slot + 1] = place
    this.places[this.size] = place
    return this.size++
  }

  *#rehash(slotCount: number): Work<void> {
    const old = this.#slots
    this.#account.reserve(8 * slotCount - old.byteLength)
    this.#slots = new Int32Array(2 * slotCount)
    for (let start = 0; start < old.length; start += 4 * REHASH_STEP) {
      if (start > 0) yield
      moveSlots(old.subarray(start, start + 4 * REHASH_STEP), this.#slots)
    }
  }
}

/** Slots go by a hash's high bits, so this reads and writes in order. */
function moveSlots(old: Int32Array, slots: Int32Array): void {
  const mask = slots.length - 1
  const shift = Math.clz32(slots.length) + 2
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue
    let slot = slotOf(old[from], shift) << 1
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask
    slots[slot] = old[from]
    slots[slot + 1] = old[from + 1]
  }
}
