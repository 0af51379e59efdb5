import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"

/**
 * Numbers the distinct keys of batches from 0, in order of first appearance. Null is a key, NaN
 * equals NaN and −0 equals 0. An array of ids is good until the table's next call.
 */
export interface HashTable<Keys> {
  readonly size: number
  insert(keys: Keys, length: number): Work<Int32Array>
  /** Gives −1 for a key that was never inserted. */
  lookup(keys: Keys, length: number): Int32Array
  keysAt(ids: Int32Array): Keys
}

export type ColumnTable = HashTable<Vector>

/** Keys of any number of columns, a vector for each. */
export type KeyVectors = readonly Vector[]

/** A fast table for some keys only. It refuses a batch with others, and is then left as it was. */
export interface NarrowTable<Keys> extends Omit<HashTable<Keys>, "insert"> {
  insert(keys: Keys, length: number): Work<Int32Array | undefined>
}

export function idsBetween(start: number, end: number): Int32Array {
  const ids = new Int32Array(end - start)
  for (let at = 0; at < ids.length; at++) ids[at] = start + at
  return ids
}

/** Differs in each process, so that no fixed input can make every key collide. */
export const SEED = (Math.random() * 2 ** 32) | 0

/** Folds one more word into a hash. Tables use the high bits, which are the best mixed. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1)
  return product ^ (product >>> 15)
}

/** The slot for a hash, in a table of `2 ** (32 - shift)` slots. */
export const slotOf = (hash: number, shift: number): number => Math.imul(hash, 0x85ebca6b) >>> shift

/** The power of two that keeps a table of `keys` at most half full. */
export const slotsFor = (keys: number): number => 2 ** (33 - Math.clz32(Math.max(keys, 2) - 1))

/** Keys moved to a larger table between two pauses. */
export const REHASH_STEP = 1 << 15
