import { Scratch } from "../../../../data/scratch.js"
import { takeInts } from "../../../../data/take.js"
import { flatVector, valuesOf, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { DataType } from "../../../../schema/data-type.js"
import { bitAt, bitmapOf, fullBitmap } from "../bitmaps.js"
import type { MemoryAccount } from "../memory-account.js"
import { inSteps } from "../steps.js"
import { REHASH_STEP, type ColumnTable } from "./hash-table.js"
import { DirectSlots, HashedSlots, NULL_SLOT, type IntSlots } from "./int-slots.js"

/** A range up to this wide gets a slot for each value once one in 64 of them occurs. */
const MAX_SPARSE_RANGE = 1 << 22

/** A table of booleans or 32-bit integers. It hashes them only if they lie far apart. */
export class IntTable implements ColumnTable {
  readonly #type: DataType
  readonly #account: MemoryAccount
  readonly #ids = new Scratch()
  readonly #widened = new Scratch()
  #keys: Int32Array = new Int32Array(0)
  #slots: IntSlots
  #nullId = -1
  #min = Infinity
  #max = -Infinity
  size = 0

  constructor(type: DataType, account: MemoryAccount) {
    this.#type = type
    this.#slots = new DirectSlots(account.ints(3), 0)
    this.#account = account
  }

  *insert(vector: Vector, length: number): Work<Int32Array> {
    const [values, bitmap, ids] = [this.#ints(vector), bitmapOf(vector), this.#ids.take(length)]
    if (this.#slots.find(values, bitmap, ids) >= 0) return ids
    const most = this.size + length
    this.#keys = yield* this.#account.grow(this.#keys, most)
    const isCrowded =
      this.#slots instanceof HashedSlots && HashedSlots.lengthFor(most) > this.#slots.array.length
    if (!isCrowded && this.#addMissing(values, bitmap, ids)) return ids
    this.#widenRange(values, bitmap)
    yield* this.#rebuild(most)
    this.#addMissing(values, bitmap, ids)
    return ids
  }

  lookup(vector: Vector, length: number): Int32Array {
    const ids = this.#ids.take(length)
    this.#slots.find(this.#ints(vector), bitmapOf(vector), ids)
    return ids
  }

  keysAt(ids: Int32Array): Vector {
    const ints = takeInts(this.#keys, ids)
    const values = this.#type.kind === "boolean" ? new Uint8Array(ints) : ints
    let validity = null
    for (let row = ids.indexOf(this.#nullId); row >= 0; row = ids.indexOf(this.#nullId, row + 1)) {
      validity ??= fullBitmap(ids.length)
      validity[row >> 3] ^= 1 << (row & 7)
    }
    return flatVector(this.#type, ids.length, values, validity)
  }

  #ints(vector: Vector): Int32Array {
    const values = valuesOf(vector) as Int32Array | Uint8Array
    if (values instanceof Int32Array) return values
    const widened = this.#widened.take(vector.length)
    widened.set(values)
    return widened
  }

  /** Gives an id to each row that has none. False if it stopped at a key with no room. */
  #addMissing(values: Int32Array, bitmap: Uint8Array, ids: Int32Array): boolean {
    const slots = this.#slots
    const { array } = slots
    for (let row = nextMissing(ids, 0); row >= 0; row = nextMissing(ids, row + 1)) {
      const value = values[row]
      const slot = bitAt(bitmap, row) === 1 ? slots.claim(value) : NULL_SLOT
      if (slot < 0) return false
      if (array[slot] === 0) {
        if (slot === NULL_SLOT) this.#nullId = this.size
        else this.#note(value)
        this.#keys[this.size] = value
        array[slot] = ++this.size
      }
      ids[row] = array[slot] - 1
    }
    return true
  }

  #note(value: number): void {
    if (value < this.#min) this.#min = value
    if (value > this.#max) this.#max = value
  }

  #widenRange(values: Int32Array, bitmap: Uint8Array): void {
    for (let row = 0; row < values.length; row++) {
      if (bitAt(bitmap, row) === 1) this.#note(values[row])
    }
  }

  /** Chooses the kind of slots afresh, with room for `most` keys, and moves the keys in. */
  *#rebuild(most: number): Work<void> {
    const account = this.#account
    const range = Math.max(this.#max - this.#min + 1, 1)
    const affordable = Math.max(Math.min(64 * this.size, MAX_SPARSE_RANGE), 4 * most)
    const old = this.#slots
    account.release(old.array.byteLength)
    // Room on both sides lets a range that keeps widening move only a few times.
    const slots = (this.#slots =
      range <= affordable
        ? new DirectSlots(account.ints(2 * range + 2), (this.#min - (range >> 1)) | 0)
        : new HashedSlots(account.ints(HashedSlots.lengthFor(most))))
    const { array } = slots
    // New pages are touched in order: one step of scattered writes could fault in thousands.
    yield* inSteps(0, array.length, (from, to) => array.fill(0, from, to))
    array[NULL_SLOT] = this.#nullId + 1
    if (old instanceof HashedSlots) {
      return yield* inSteps(1, old.array.length / 2, (from, to) => old.moveTo(slots, from, to))
    }
    const moveKeys = (from: number, to: number): void => {
      for (let id = from; id < to; id++) {
        if (id !== this.#nullId) array[slots.claim(this.#keys[id])] = id + 1
      }
    }
    yield* inSteps(0, this.size, moveKeys, REHASH_STEP)
  }
}

function nextMissing(ids: Int32Array, start: number): number {
  let row = start
  while (row + 4 < ids.length && (ids[row] | ids[row + 1] | ids[row + 2] | ids[row + 3]) >= 0)
    row += 4
  for (; row < ids.length; row++) if (ids[row] < 0) return row
  return -1
}
