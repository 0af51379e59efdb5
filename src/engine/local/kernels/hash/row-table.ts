import { Scratch } from "../../../../data/scratch.js"
import { takeInts } from "../../../../data/take.js"
import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { DataType } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../memory-account.js"
import { mix, SEED, type ColumnTable, type HashTable, type KeyVectors } from "./hash-table.js"
import { readColumn, wordsIn, writeCodes, writeColumn, type ColumnPlace } from "./row-layout.js"
import { HEAD_WORDS, WordTable, type PackedKeys } from "./word-table.js"

interface KeyColumn extends ColumnPlace {
  readonly type: DataType
  /** For a type of no fixed width: its values are numbered here, and rows hold the numbers. */
  readonly codes: ColumnTable | undefined
}

/** A table of keys of several columns, or of 64 bits, each laid out as a row of words. */
export class RowTable implements HashTable<KeyVectors> {
  readonly #table: WordTable
  readonly #columns: readonly KeyColumn[]
  readonly #width: number
  readonly #words = new Scratch()
  readonly #starts = new Scratch()
  readonly #hashes = new Scratch()

  constructor(
    types: readonly DataType[],
    account: MemoryAccount,
    makeCodes: (type: DataType) => ColumnTable,
  ) {
    // A row starts with one validity bit for each column.
    let width = (types.length + 31) >> 5
    this.#columns = types.map((type, index) => {
      const words = wordsIn(type)
      const offset = width
      width += words ?? 1
      return { type, index, offset, codes: words === undefined ? makeCodes(type) : undefined }
    })
    this.#width = Math.max(width, HEAD_WORDS)
    this.#table = new WordTable(account)
  }

  get size(): number {
    return this.#table.size
  }

  *insert(vectors: KeyVectors, length: number): Work<Int32Array> {
    const ids: (Int32Array | undefined)[] = []
    for (const { codes, index } of this.#columns) {
      ids.push(codes && (yield* codes.insert(vectors[index], length)))
    }
    return yield* this.#table.insert(this.#pack(vectors, ids, length))
  }

  lookup(vectors: KeyVectors, length: number): Int32Array {
    const ids = this.#columns.map(({ codes, index }) => codes?.lookup(vectors[index], length))
    return this.#table.lookup(this.#pack(vectors, ids, length))
  }

  keysAt(ids: Int32Array): Vector[] {
    const { words, places } = this.#table
    const rows = takeInts(places, ids)
    return this.#columns.map((column) => {
      if (!column.codes) return readColumn(column.type, words, rows, column)
      return column.codes.keysAt(rows.map((place) => words[place + column.offset]))
    })
  }

  #pack(vectors: KeyVectors, ids: readonly (Int32Array | undefined)[], length: number): PackedKeys {
    const width = this.#width
    const words = this.#words.take(length * width).fill(0)
    for (const column of this.#columns) {
      const codes = ids[column.index]
      if (codes) writeCodes(codes, words, width, column)
      else writeColumn(vectors[column.index], words, width, column)
    }
    const starts = this.#starts.take(length + 1)
    const hashes = this.#hashes.take(length)
    for (let row = 0, at = 0; row < length; row++) {
      let hash = SEED
      for (const end = at + width; at < end; at++) hash = mix(hash, words[at])
      starts[row + 1] = at
      hashes[row] = hash
    }
    return { length, words, starts, hashes }
  }
}
