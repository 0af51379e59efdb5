import { Scratch } from "../../../../data/scratch.js"
import { vectorOf, type DictionaryVector, type Vector } from "../../../../data/vector.js"
import { bitAt, bitmapOf } from "../bitmaps.js"
import { findDirect } from "./int-slots.js"

/** "insert", or for a lookup the table's size: a key is known to be absent only until that grows. */
export type Purpose = "insert" | number

// An entry's slot holds its id plus `BIAS`, so that the zeros of a new array mean `UNKNOWN`.
const BIAS = 2
const UNKNOWN = 0
const ASKED = -1

/** Remembers the id of each entry of the latest dictionary, so that each is hashed only once. */
export class DictionaryIds {
  readonly #scratch = new Scratch()
  #dictionary: readonly string[] | undefined
  #purpose: Purpose | undefined
  /** Slot 0 is for null, and slot 1 for the first entry. */
  #known = new Int32Array(0)
  #asked: number[] = []

  /** The strings that the table has yet to be asked about, in order of first appearance. */
  findUnknown(vector: DictionaryVector, purpose: Purpose): Vector {
    const { dictionary, indices, length } = vector
    if (dictionary !== this.#dictionary || purpose !== this.#purpose) {
      this.#dictionary = dictionary
      this.#purpose = purpose
      this.#known = new Int32Array(dictionary.length + 2)
    }
    const [known, bitmap, ids] = [this.#known, bitmapOf(vector), this.#scratch.take(length)]
    const asked: number[] = (this.#asked = [])
    if (findDirect(known, 0, BIAS, indices, bitmap, ids) < 0) {
      for (let row = 0; row < length; row++) {
        if (ids[row] !== UNKNOWN - BIAS) continue
        const slot = (indices[row] + 1) & -bitAt(bitmap, row)
        if (known[slot] === UNKNOWN) asked.push(slot)
        known[slot] = ASKED
      }
    }
    return vectorOf(
      vector.type,
      asked.map((slot) => (slot === 0 ? null : dictionary[slot - 1])),
    )
  }

  /** Takes the ids of the strings that {@link findUnknown} gave, and gives those of all the rows. */
  learn(vector: DictionaryVector, found: Int32Array): Int32Array {
    const ids = this.#scratch.take(vector.length)
    if (found.length === 0) return ids
    for (let at = 0; at < found.length; at++) this.#known[this.#asked[at]] = found[at] + BIAS
    findDirect(this.#known, 0, BIAS, vector.indices, bitmapOf(vector), ids)
    return ids
  }
}
