import { CACHED_BYTES, prefetch, PREFETCH_ROWS } from "../../../../data/gather.js"
import { bytesOf } from "../../../../data/views.js"
import { bitAt } from "../bitmaps.js"
import { mix, SEED, slotOf, slotsFor } from "./hash-table.js"

/** Maps 32-bit integers and null to ids. Slots hold an id plus one, so that new memory is empty. */
export interface IntSlots {
  readonly array: Int32Array
  /** Writes each row's id, or −1. The result is negative if any is −1. */
  find(values: Int32Array, bitmap: Uint8Array, ids: Int32Array): number
  /** Where the id of `value` is or belongs, or −1 if there is no room for it. */
  claim(value: number): number
}

/** In both kinds, the slot of null. */
export const NULL_SLOT = 0

/**
 * Reads each row's slot, less `bias`. After null's come the slots of the values from `base` up, and
 * then one for all other values. The result is negative if any id is.
 */
export function findDirect(
  slots: Int32Array,
  base: number,
  bias: number,
  values: Int32Array,
  bitmap: Uint8Array,
  ids: Int32Array,
): number {
  const range = (slots.length - 2) >>> 0
  const idAt = (row: number, bit: number): number => {
    const offset = ((values[row] - base) & -bit) >>> 0
    return (ids[row] = (slots[(offset < range ? offset + bit : range + 1) | 0] - bias) | 0)
  }
  let missing = 0
  let row = 0
  // Eight rows a turn, for the reasons that data/gather.ts gives.
  for (const end = ids.length & ~7; row < end; row = (row + 8) | 0) {
    const bits = bitmap[row >> 3]
    missing |= idAt(row, bits & 1) | idAt(row | 1, (bits >> 1) & 1)
    missing |= idAt(row | 2, (bits >> 2) & 1) | idAt(row | 3, (bits >> 3) & 1)
    missing |= idAt(row | 4, (bits >> 4) & 1) | idAt(row | 5, (bits >> 5) & 1)
    missing |= idAt(row | 6, (bits >> 6) & 1) | idAt(row | 7, bits >> 7)
  }
  for (; row < ids.length; row++) missing |= idAt(row, bitAt(bitmap, row))
  return missing
}

/** A slot for each value in a range, so that nothing is hashed. */
export class DirectSlots implements IntSlots {
  readonly array: Int32Array
  readonly #base: number

  constructor(array: Int32Array, base: number) {
    this.array = array
    this.#base = base
  }

  find(values: Int32Array, bitmap: Uint8Array, ids: Int32Array): number {
    return findDirect(this.array, this.#base, 1, values, bitmap, ids)
  }

  claim(value: number): number {
    const offset = (value - this.#base) >>> 0
    return offset < this.array.length - 2 ? offset + 1 : -1
  }
}

const homes = new Int32Array(PREFETCH_ROWS)

/** Open addressing, over pairs of an id and its key. The first pair is null's. */
export class HashedSlots implements IntSlots {
  readonly array: Int32Array
  #claimed = 0

  static lengthFor(keys: number): number {
    return 2 * slotsFor(keys) + 2
  }

  constructor(array: Int32Array) {
    this.array = array
  }

  find(values: Int32Array, bitmap: Uint8Array, ids: Int32Array): number {
    const isCached = 64 * this.#claimed <= CACHED_BYTES
    let missing = 0
    for (let from = 0; from < ids.length; from += PREFETCH_ROWS) {
      const to = Math.min(from + PREFETCH_ROWS, ids.length)
      if (!isCached) prefetchHomes(this.array, values, from, to)
      missing |= findHashed(this.array, values, bitmap, ids, from, to)
    }
    return missing
  }

  claim(value: number): number {
    const slot = probe(this.array, homeOf(value, shiftOf(this.array)), value)
    if (this.array[slot] === 0) this.#claimed++
    this.array[slot + 1] = value
    return slot
  }

  /** Copies some pairs. Slots go by a hash's high bits, so a larger table is written in order. */
  moveTo(slots: IntSlots, from: number, to: number): void {
    const { array } = this
    for (let slot = 2 * from; slot < 2 * to; slot += 2) {
      if (array[slot] !== 0) slots.array[slots.claim(array[slot + 1])] = array[slot]
    }
  }
}

const homeOf = (key: number, shift: number): number => (slotOf(mix(SEED, key), shift) << 1) + 2

const shiftOf = (slots: Int32Array): number => Math.clz32(slots.length) + 2

/** The pair that holds `key`, or the empty one where it belongs. */
function probe(slots: Int32Array, home: number, key: number): number {
  let slot = home
  while (slots[slot + 1] !== key && slots[slot] !== 0) slot = (slot & (slots.length - 3)) + 2
  return slot
}

function prefetchHomes(slots: Int32Array, values: Int32Array, from: number, to: number): void {
  const shift = shiftOf(slots)
  for (let row = from; row < to; row++) homes[row - from] = homeOf(values[row], shift)
  prefetch(bytesOf(slots), homes.subarray(0, to - from), 2)
}

function findHashed(
  slots: Int32Array,
  values: Int32Array,
  bitmap: Uint8Array,
  ids: Int32Array,
  from: number,
  to: number,
): number {
  const shift = shiftOf(slots)
  let missing = 0
  for (let row = from; row < to; row++) {
    const key = values[row]
    const slot = probe(slots, homeOf(key, shift), key) & -bitAt(bitmap, row)
    missing |= ids[row] = slots[slot] - 1
  }
  return missing
}
