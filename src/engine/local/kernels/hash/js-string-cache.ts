import type { Cell } from "../../../../data/cell.js"
import { Scratch } from "../../../../data/scratch.js"
import { cellsOf, type FlatVector, type Vector } from "../../../../data/vector.js"
import { bitAt, bitmapOf } from "../bitmaps.js"
import { MAX_CACHED_KEYS } from "./short-string-cache.js"
import type { PackedKeys } from "./word-table.js"

/** Longer strings are not kept, since the memory limit does not count the cache. */
const MAX_CACHED_LENGTH = 128

/** Writes the ids that are known, lists the other rows, and gives their number. */
function findKnown(
  known: ReadonlyMap<Cell, number>,
  strings: ArrayLike<Cell>,
  bitmap: Uint8Array,
  ids: Int32Array,
  missed: Int32Array,
): number {
  const nullId = known.get(null)
  let count = 0
  for (let row = 0; row < ids.length; row++) {
    const id = bitAt(bitmap, row) === 1 ? known.get(strings[row]) : nullId
    if (id === undefined) missed[count++] = row
    else ids[row] = id
  }
  return count
}

/**
 * Remembers the ids of a few JavaScript strings. V8 keeps a string's hash with it, so a `Map` finds
 * one sooner than its characters can be read out and packed.
 */
export class JsStringCache {
  readonly #known = new Map<Cell, number>()
  readonly #missed = new Scratch()

  find(vector: FlatVector, ids: Int32Array): Int32Array {
    const missed = this.#missed.take(vector.length)
    return missed.subarray(0, findKnown(this.#known, vector.values, bitmapOf(vector), ids, missed))
  }

  learn(ids: Int32Array, _packed: PackedKeys, unknown: Vector): void {
    const [known, keys] = [this.#known, cellsOf(unknown)]
    for (let row = 0; row < keys.length && known.size < MAX_CACHED_KEYS; row++) {
      const key = keys[row] as string | null
      if (ids[row] >= 0 && (key?.length ?? 0) <= MAX_CACHED_LENGTH) known.set(key, ids[row])
    }
  }
}
