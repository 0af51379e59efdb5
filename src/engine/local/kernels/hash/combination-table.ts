import { Scratch } from "../../../../data/scratch.js"
import { flatVector, valuesOf, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { types } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../memory-account.js"
import type { HashTable, KeyVectors, NarrowTable } from "./hash-table.js"
import { IntTable } from "./int-table.js"

/** The sign is left for keys that are absent. */
const CODE_BITS = 31

/** A column with more values than this is slower to number than a whole key is to hash. */
const MAX_COLUMN_BITS = 20

interface KeyColumn {
  readonly table: HashTable<KeyVectors>
  /** The bit of the code that holds each bit of this column's id. */
  readonly bits: number[]
  /** At each id plus one, the id with its bits in those places. */
  spread: Int32Array
}

/**
 * A table of keys of several columns that each have few values. Each column numbers its own, and
 * the numbers share the bits of one integer code. A column takes the next free bit whenever its
 * values double, so the codes stay close together and old ones stay true.
 */
export class CombinationTable implements NarrowTable<KeyVectors> {
  readonly #account: MemoryAccount
  readonly #columns: readonly KeyColumn[]
  readonly #table: IntTable
  readonly #codes = new Scratch()
  #bitsTaken = 0

  constructor(tables: readonly HashTable<KeyVectors>[], account: MemoryAccount) {
    this.#account = account
    this.#columns = tables.map((table) => ({ table, bits: [], spread: Int32Array.of(-1, 0) }))
    this.#table = new IntTable(types.int, account)
  }

  get size(): number {
    return this.#table.size
  }

  *insert(vectors: KeyVectors, length: number): Work<Int32Array | undefined> {
    const codes = this.#codes.take(length).fill(0)
    for (const [index, column] of this.#columns.entries()) {
      const ids = yield* column.table.insert([vectors[index]], length)
      while (column.table.size > 1 << column.bits.length) {
        if (this.#bitsTaken === CODE_BITS || column.bits.length === MAX_COLUMN_BITS)
          return undefined
        this.#takeBit(column)
      }
      addToCodes(codes, ids, column.spread)
    }
    return yield* this.#table.insert(flatVector(types.int, length, codes, null), length)
  }

  lookup(vectors: KeyVectors, length: number): Int32Array {
    const codes = this.#codes.take(length).fill(0)
    for (const [index, { table, spread }] of this.#columns.entries()) {
      const ids = table.lookup([vectors[index]], length)
      addToCodes(codes, ids, spread)
    }
    return this.#table.lookup(flatVector(types.int, length, codes, null), length)
  }

  keysAt(ids: Int32Array): Vector[] {
    const codes = valuesOf(this.#table.keysAt(ids)) as Int32Array
    return this.#columns.flatMap(({ table, bits }) => table.keysAt(idsIn(codes, bits)))
  }

  #takeBit(column: KeyColumn): void {
    const half = 1 << column.bits.length
    const spread = this.#account.ints(2 * half + 1)
    const bit = this.#bitsTaken++
    spread.set(column.spread)
    for (let at = 1; at <= half; at++) spread[half + at] = spread[at] | (1 << bit)
    column.bits.push(bit)
    column.spread = spread
  }
}

function addToCodes(codes: Int32Array, ids: Int32Array, spread: Int32Array): void {
  let row = 0
  for (const end = codes.length & ~3; row < end; row = (row + 4) | 0) {
    codes[row] |= spread[ids[row] + 1]
    codes[row | 1] |= spread[ids[row | 1] + 1]
    codes[row | 2] |= spread[ids[row | 2] + 1]
    codes[row | 3] |= spread[ids[row | 3] + 1]
  }
  for (; row < codes.length; row++) codes[row] |= spread[ids[row] + 1]
}

function idsIn(codes: Int32Array, bits: readonly number[]): Int32Array {
  const ids = new Int32Array(codes.length)
  for (const [place, bit] of bits.entries()) {
    for (let row = 0; row < codes.length; row++) ids[row] |= ((codes[row] >> bit) & 1) << place
  }
  return ids
}
