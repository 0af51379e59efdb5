import { BATCH_ROWS, type Batch } from "../../../data/batch.js"
import { concatVectors } from "../../../data/concat.js"
import { cellBytes, vectorBytes } from "../../../data/size.js"
import { encodeStrings } from "../../../data/utf8.js"
import { asLongs, flatVector, fromLongs, valuesOf, type Vector } from "../../../data/vector.js"
import type { Work } from "../../../data/work.js"
import type { Fields } from "../../../schema/data-type.js"
import { isWellFormed } from "./hash/string-packer.js"
import type { MemoryAccount } from "./memory-account.js"

interface StoredColumn {
  readonly parts: Vector[]
  bytes: number
}

/**
 * Past this many batches, JavaScript strings are kept as bytes. A short one that was cut from a
 * long one keeps all of that alive, which no account can see and the heap may not hold.
 */
const MAX_HEAP_PARTS = 8

/** A filter leaves its few rows at the start of an array that had room for a whole batch. */
function trimmed(vector: Vector): Vector {
  if (vector.layout === "compact") return fromLongs(vector.type, trimmed(asLongs(vector)))
  if (vector.layout !== "flat" || Array.isArray(vector.values)) return vector
  const { buffer, byteLength } = vector.values
  const isMostlyUnused = buffer.byteLength > 2 * byteLength && buffer.byteLength <= 8 * BATCH_ROWS
  return isMostlyUnused ? { ...vector, values: vector.values.slice() } : vector
}

/** Keeps batches, within the memory limit, for a step that needs all its rows at once. */
export class RowStore {
  readonly #fields: Fields
  readonly #account: MemoryAccount
  readonly #columns: StoredColumn[]
  readonly #dictionaries = new WeakSet<readonly string[]>()
  length = 0

  constructor(fields: Fields, account: MemoryAccount) {
    this.#fields = fields
    this.#account = account
    this.#columns = fields.map(() => ({ parts: [], bytes: 0 }))
  }

  add(batch: Batch): void {
    this.length += batch.length
    for (const [index, column] of this.#columns.entries()) {
      const vector = trimmed(batch.columns[index])
      const leavesHeap =
        vector.layout === "flat" &&
        vector.type.kind === "string" &&
        column.parts.length >= MAX_HEAP_PARTS
      const kept = leavesHeap ? this.#asBytes(vector) : vector
      this.#reserve(column, vectorBytes(kept) + this.#newDictionaryBytes(kept))
      column.parts.push(kept)
    }
  }

  /** All the rows as one long batch, which stays reserved. Call it once. */
  *drain(): Work<Batch & { readonly columns: Vector[] }> {
    const columns: Vector[] = []
    for (const [index, column] of this.#columns.entries()) {
      yield* this.#unify(column)
      // Only one column at a time is held twice.
      const copied = column.parts.length > 1 ? column.bytes : 0
      this.#account.reserve(copied)
      columns.push(yield* concatVectors(this.#fields[index].type, column.parts.splice(0)))
      this.#account.release(copied)
    }
    return { length: this.length, columns }
  }

  columnBytes(index: number): number {
    return this.#columns[index].bytes
  }

  #reserve(column: StoredColumn, bytes: number): void {
    column.bytes += bytes
    this.#account.reserve(bytes)
  }

  #newDictionaryBytes(vector: Vector): number {
    if (vector.layout !== "dictionary" || this.#dictionaries.has(vector.dictionary)) return 0
    this.#dictionaries.add(vector.dictionary)
    return cellBytes(vector.dictionary)
  }

  /** If some parts are bytes, makes all of them so, since joining a mix would decode them all. */
  *#unify(column: StoredColumn): Work<void> {
    const { parts } = column
    if (!parts.some((part) => part.layout === "utf8")) return
    for (const [at, part] of parts.entries()) {
      if (part.layout === "utf8") continue
      parts[at] = this.#asBytes(part)
      this.#reserve(column, vectorBytes(parts[at]) - vectorBytes(part))
      yield
    }
    if (parts.every((part) => part.layout === "utf8")) return
    this.#reserve(column, column.bytes + this.length * cellBytes(""))
  }

  /** Leaves a vector with half a surrogate pair as it is, since that has no UTF-8 form. */
  #asBytes(vector: Vector): Vector {
    const { type, length, validity } = vector
    const strings = valuesOf(vector) as string[]
    // Rows may share one long string, so the limit is checked before each has its own copy.
    const most = vectorBytes(flatVector(type, length, strings, validity))
    this.#account.reserve(most)
    this.#account.release(most)
    if (!strings.every((text) => typeof text !== "string" || isWellFormed(text))) return vector
    return { layout: "utf8", type, length, validity, ...encodeStrings(strings, length, validity) }
  }
}
