import { Scratch } from "../../../../data/scratch.js"
import { flatVector, valuesOf, type Vector } from "../../../../data/vector.js"
import { wordsOf } from "../../../../data/views.js"
import type { Work } from "../../../../data/work.js"
import { types, type DataType } from "../../../../schema/data-type.js"
import { bitAt, bitmapOf } from "../bitmaps.js"
import type { MemoryAccount } from "../memory-account.js"
import type { KeyVectors, NarrowTable } from "./hash-table.js"
import { IntTable } from "./int-table.js"

/** A table of longs or bigints that all fit 32 bits, as most identifiers do. */
export class SmallLongTable implements NarrowTable<KeyVectors> {
  readonly #type: DataType
  readonly #table: IntTable
  readonly #ints = new Scratch()

  constructor(type: DataType, account: MemoryAccount) {
    this.#type = type
    this.#table = new IntTable(types.int, account)
  }

  get size(): number {
    return this.#table.size
  }

  *insert([vector]: KeyVectors, length: number): Work<Int32Array | undefined> {
    const { narrowed, tooWide } = this.#narrow(vector)
    return tooWide.length > 0 ? undefined : yield* this.#table.insert(narrowed, length)
  }

  lookup([vector]: KeyVectors, length: number): Int32Array {
    const { narrowed, tooWide } = this.#narrow(vector)
    const ids = this.#table.lookup(narrowed, length)
    for (const row of tooWide) ids[row] = -1
    return ids
  }

  keysAt(ids: Int32Array): Vector[] {
    const vector = this.#table.keysAt(ids)
    const ints = valuesOf(vector) as Int32Array
    const values = this.#type.kind === "long" ? new Float64Array(ints) : widen(ints)
    return [flatVector(this.#type, ids.length, values, vector.validity)]
  }

  #narrow(vector: Vector): { narrowed: Vector; tooWide: number[] } {
    const values = valuesOf(vector) as Float64Array | BigInt64Array
    const [ints, bitmap] = [this.#ints.take(vector.length), bitmapOf(vector)]
    const tooWide: number[] = []
    if (values instanceof Float64Array) {
      for (let row = 0; row < ints.length; row++) {
        ints[row] = values[row]
        if (ints[row] !== values[row] && bitAt(bitmap, row) === 1) tooWide.push(row)
      }
    } else {
      const words = wordsOf(values)
      for (let row = 0; row < ints.length; row++) {
        ints[row] = words[2 * row]
        if (words[2 * row + 1] !== ints[row] >> 31 && bitAt(bitmap, row) === 1) tooWide.push(row)
      }
    }
    return { narrowed: flatVector(types.int, ints.length, ints, vector.validity), tooWide }
  }
}

function widen(ints: Int32Array): BigInt64Array {
  const values = new BigInt64Array(ints.length)
  const words = wordsOf(values)
  for (let row = 0; row < ints.length; row++) {
    words[2 * row] = ints[row]
    words[2 * row + 1] = ints[row] >> 31
  }
  return values
}
