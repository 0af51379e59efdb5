import type { Work } from "../../../../data/work.js"
import { idsBetween, type HashTable, type KeyVectors, type NarrowTable } from "./hash-table.js"

/** Keys moved between two pauses. They may be long strings. */
const MOVE_STEP = 1024

/** Uses a narrow table for as long as it takes the keys, and then moves them to one that takes any. */
export class WideningTable implements HashTable<KeyVectors> {
  #table: NarrowTable<KeyVectors>
  readonly #makeWide: () => HashTable<KeyVectors>
  readonly #releaseNarrow: () => void

  constructor(
    narrow: NarrowTable<KeyVectors>,
    releaseNarrow: () => void,
    makeWide: () => HashTable<KeyVectors>,
  ) {
    this.#table = narrow
    this.#releaseNarrow = releaseNarrow
    this.#makeWide = makeWide
  }

  get size(): number {
    return this.#table.size
  }

  *insert(keys: KeyVectors, length: number): Work<Int32Array> {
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

  lookup(keys: KeyVectors, length: number): Int32Array {
    return this.#table.lookup(keys, length)
  }

  keysAt(ids: Int32Array): KeyVectors {
    return this.#table.keysAt(ids)
  }
}
