import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { idsBetween, type NarrowTable, type HashTable } from "./hash-table.js"

type Keys = readonly Vector[]

/** Keys moved between two pauses. They may be long strings. */
const MOVE_STEP = 1024

/** Uses a narrow table for as long as it takes the keys, and then moves them to one that takes any. */
export class WideningTable implements HashTable<Keys> {
  #table: NarrowTable<Keys>
  readonly #makeWide: () => HashTable<Keys>
  readonly #releaseNarrow: () => void

  constructor(
    narrow: NarrowTable<Keys>,
    releaseNarrow: () => void,
    makeWide: () => HashTable<Keys>,
  ) {
    this.#table = narrow
    this.#releaseNarrow = releaseNarrow
    this.#makeWide = makeWide
  }

  get size(): number {
    return this.#table.size
  }

  *insert(keys: Keys, length: number): Work<Int32Array> {
    const ids = yield* this.#table.insert(keys, length)
    if (ids) return ids
    const wide = this.#makeWide()
    while (wide.size < this.size) {
      const moved = idsBetween(wide.size, Math.min(wide.size + MOVE_STEP, this.size))
      yield* wide.insert(this.#table.keysAt(moved), moved.length)
      yield
    }
    this.#releaseNarrow()
    this.#table = wide
    return yield* wide.insert(keys, length)
  }

  lookup(keys: Keys, length: number): Int32Array {
    return this.#table.lookup(keys, length)
  }

  keysAt(ids: Int32Array): Keys {
    return this.#table.keysAt(ids)
  }
}
