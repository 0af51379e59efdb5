import { Scratch } from "../../../../data/scratch.js"
import { takeInts, takeVector } from "../../../../data/take.js"
import { decodeStrings } from "../../../../data/utf8.js"
import { emptyBitmap, setValid } from "../../../../data/validity.js"
import {
  flatVector,
  valuesOf,
  type DictionaryVector,
  type FlatVector,
  type Utf8Vector,
  type Vector,
} from "../../../../data/vector.js"
import { viewOf } from "../../../../data/views.js"
import type { Work } from "../../../../data/work.js"
import { types } from "../../../../schema/data-type.js"
import { bitmapOf } from "../bitmaps.js"
import type { MemoryAccount } from "../memory-account.js"
import { DictionaryIds, type Purpose } from "./dictionary-ids.js"
import type { ColumnTable } from "./hash-table.js"
import { JsStringCache } from "./js-string-cache.js"
import { MAX_CACHED_KEYS, ShortStringCache } from "./short-string-cache.js"
import { illFormedLength, NULL_LENGTH, StringPacker } from "./string-packer.js"
import { WordTable, type PackedKeys } from "./word-table.js"

/** The keys of a vector that no cache knows. `resolve` turns their ids into those of all its rows. */
interface KeyRequest {
  readonly keys: PackedKeys
  resolve(ids: Int32Array): Int32Array
}

/** Remembers the ids of a few strings, which then need no packing. */
interface Cache<Own extends Vector> {
  /** Writes the ids that it knows, and gives the other rows. */
  find(vector: Own, ids: Int32Array): Int32Array
  /** Takes the table's ids for those rows, which come both packed and as they were. */
  learn(ids: Int32Array, packed: PackedKeys, unknown: Vector): void
}

/** After so many batches in a row that the cache did little for, it is given up. */
const MAX_MISSED_BATCHES = 3

/** A table of strings in any layout. It keeps them as bytes, off the JavaScript heap. */
export class StringTable implements ColumnTable {
  readonly #table: WordTable
  readonly #packer = new StringPacker()
  readonly #ids = new Scratch()
  #bytesCache: ShortStringCache | undefined
  #jsCache: JsStringCache | undefined
  #missedBatches = 0
  #dictionaryIds: DictionaryIds | undefined

  constructor(account: MemoryAccount) {
    this.#table = new WordTable(account)
  }

  get size(): number {
    return this.#table.size
  }

  *insert(vector: Vector): Work<Int32Array> {
    const request = this.#requestFor(vector, "insert")
    return request.resolve(yield* this.#table.insert(request.keys))
  }

  lookup(vector: Vector): Int32Array {
    const request = this.#requestFor(vector, this.size)
    return request.resolve(this.#table.lookup(request.keys))
  }

  #requestFor(vector: Vector, purpose: Purpose): KeyRequest {
    if (vector.layout === "dictionary") return this.#requestByDictionary(vector, purpose)
    const isRepetitive = this.size <= MAX_CACHED_KEYS && vector.length >= MAX_CACHED_KEYS
    if (vector.layout !== "compact" && isRepetitive && this.#missedBatches < MAX_MISSED_BATCHES) {
      return vector.layout === "utf8"
        ? this.#requestUncached(vector, (this.#bytesCache ??= new ShortStringCache()))
        : this.#requestUncached(vector, (this.#jsCache ??= new JsStringCache()))
    }
    return { keys: this.#pack(vector), resolve: (ids) => ids }
  }

  #requestByDictionary(vector: DictionaryVector, purpose: Purpose): KeyRequest {
    const known = (this.#dictionaryIds ??= new DictionaryIds())
    const unknown = known.findUnknown(vector, purpose)
    return { keys: this.#pack(unknown), resolve: (ids) => known.learn(vector, ids) }
  }

  #requestUncached<Own extends FlatVector | Utf8Vector>(
    vector: Own,
    cache: Cache<Own>,
  ): KeyRequest {
    const ids = this.#ids.take(vector.length)
    const missed = cache.find(vector, ids)
    this.#missedBatches = 4 * missed.length > vector.length ? this.#missedBatches + 1 : 0
    const unknown = missed.length === vector.length ? vector : takeVector(vector, missed)
    const keys = this.#pack(unknown)
    const resolve = (found: Int32Array): Int32Array => {
      cache.learn(found, keys, unknown)
      for (let at = 0; at < missed.length; at++) ids[missed[at]] = found[at]
      return ids
    }
    return { keys, resolve }
  }

  #pack(vector: Vector): PackedKeys {
    return vector.layout === "utf8"
      ? this.#packer.packBytes(vector, bitmapOf(vector), vector.length)
      : this.#packer.packStrings(valuesOf(vector), bitmapOf(vector), vector.length)
  }

  keysAt(ids: Int32Array): Vector {
    const places = takeInts(this.#table.places, ids)
    const { words } = this.#table
    const { length } = places
    const validity = emptyBitmap(length)
    const offsets = new Int32Array(length + 1)
    const illFormed: number[] = []
    for (let row = 0; row < length; row++) {
      const size = words[places[row]]
      if (size !== NULL_LENGTH) setValid(validity, row)
      if (size < NULL_LENGTH) illFormed.push(row)
      offsets[row + 1] = offsets[row] + Math.max(size, 0)
    }
    const utf8 = { offsets, bytes: unpackBytes(words, places, offsets) }
    if (illFormed.length === 0) {
      return { layout: "utf8", type: types.string, length, validity, ...utf8 }
    }
    const strings = decodeStrings(utf8, length)
    for (const row of illFormed) {
      const first = places[row] + 1
      const units = words.subarray(first, first + illFormedLength(words[first - 1]))
      strings[row] = Array.from(units, (unit) => String.fromCharCode(unit)).join("")
    }
    return flatVector(types.string, length, strings, validity)
  }
}

function unpackBytes(words: Int32Array, places: Int32Array, offsets: Int32Array): Uint8Array {
  const bytes = new Uint8Array(offsets[places.length] + 3)
  const view = viewOf(bytes)
  for (let row = 0; row < places.length; row++) {
    for (let at = offsets[row], word = places[row] + 1; at < offsets[row + 1]; at += 4) {
      view.setInt32(at, words[word++], true)
    }
  }
  return bytes.subarray(0, offsets[places.length])
}
