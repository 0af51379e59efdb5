import type { Batch } from "../../../../data/batch.js"
import { batchBytes } from "../../../../data/size.js"
import { takeBatch, takeInts } from "../../../../data/take.js"
import { firstNull } from "../../../../data/validity.js"
import type { Work } from "../../../../data/work.js"
import { paddedSides } from "../../../../plan/nodes.js"
import type { Join } from "../../../../plan/plan.js"
import { bitAt, bitmapOf } from "../../kernels/bitmaps.js"
import { columnIndex, pick } from "../../kernels/columns.js"
import { gatherRows, boundedSlices } from "../../kernels/gather-rows.js"
import { makeKeyTable, type KeyTable } from "../../kernels/hash/key-table.js"
import type { MemoryBudget } from "../../kernels/memory-budget.js"
import { MemoryAccount } from "../../kernels/memory-account.js"
import { RowStore } from "../../kernels/row-store.js"
import { inSteps, prefixSums } from "../../kernels/steps.js"
import { rowsFound, rowsWhere, type RowsByKey } from "./pairs.js"

/** The side of a join that is held, which is the node's right: its rows, and a table to find them by key. */
export class BuildSide {
  readonly account: MemoryAccount
  readonly #table: KeyTable
  readonly #store: RowStore
  readonly #keys: readonly number[]
  readonly #strictKeys: readonly number[]
  readonly #kept: readonly number[]
  readonly #keepsUnmatched: boolean
  readonly #needsRows: boolean
  #ids: Int32Array = new Int32Array(0)
  /** Whether the table has all the keys that will be looked up, so that no other row is kept. */
  #isSeeded = false
  /** Of a seeded table, a row with each key, or −1. */
  #rowOfKey: Int32Array | undefined
  /** How many keys have a row. */
  #keyCount = 0
  /** Rows with a null in a key that is not null-safe, if the join yields them. */
  readonly unmatchable: Batch[] = []
  /** The other rows. */
  rows: Batch = { length: 0, columns: [] }
  /** Left out when no key repeats, since then a key's id is its row. */
  byKey: RowsByKey | undefined

  /** `kept` lists the columns that the join will read. */
  constructor(node: Join, kept: readonly number[], memory: MemoryBudget) {
    const fields = node.right.schema
    this.#keys = node.keys.map((key) => columnIndex(fields, key.right))
    this.#strictKeys = this.#keys.filter((_, at) => !node.keys[at].nullSafe)
    this.#kept = kept
    this.#keepsUnmatched = paddedSides(node.how).left
    this.#needsRows = node.condition !== undefined || (node.how !== "semi" && node.how !== "anti")
    this.account = new MemoryAccount(memory, "join")
    const types = this.#keys.map((index) => fields[index].type)
    this.#table = makeKeyTable(types, memory, "join")
    this.#store = new RowStore(
      kept.map((index) => fields[index]),
      this.account,
    )
  }

  /** Takes in keys of the probe side. All must come before the first row is added. */
  *seed({ columns, length }: Batch): Work<void> {
    this.#isSeeded = true
    yield* this.#table.insert(columns, length)
  }

  /** For each of the probe side's keys: its place in `byKey`, or else its row; −1 if it has none. */
  *lookup({ columns, length }: Batch): Work<Int32Array> {
    const [ids, rowOfKey] = [yield* this.#table.lookup(columns, length), this.#rowOfKey]
    return rowOfKey && !this.byKey ? takeInts(rowOfKey, ids) : ids
  }

  *add(batch: Batch): Work<void> {
    const hasNull = nullFlags(pick(batch, this.#strictKeys))
    if (hasNull && this.#keepsUnmatched) {
      for (const rows of gatherRows(pick(batch, this.#kept), rowsWhere(hasNull, 1))) {
        this.account.reserve(batchBytes(rows))
        this.unmatchable.push(rows)
        yield
      }
    }
    const matchable = hasNull ? gatherRows(batch, rowsWhere(hasNull, 0)) : boundedSlices(batch)
    for (const piece of matchable) {
      yield* this.#addMatchable(piece)
      yield
    }
  }

  *#addMatchable(batch: Batch): Work<void> {
    const [{ columns, length }, rows] = [pick(batch, this.#keys), pick(batch, this.#kept)]
    if (!this.#isSeeded) return yield* this.#keep(rows, yield* this.#table.insert(columns, length))
    const ids = yield* this.#table.lookup(columns, length)
    const found = rowsFound(ids)
    if (found.length === length) return yield* this.#keep(rows, ids)
    if (found.length > 0) yield* this.#keep(takeBatch(rows, found), takeInts(ids, found))
  }

  *#keep(rows: Batch, ids: Int32Array): Work<void> {
    if (this.#isSeeded) this.#noteRows(ids)
    if (!this.#needsRows) return
    this.#ids = yield* this.account.grow(this.#ids, this.#store.length + ids.length)
    this.#ids.set(ids, this.#store.length)
    this.#store.add(rows)
  }

  #noteRows(ids: Int32Array): void {
    const rowOfKey = (this.#rowOfKey ??= this.account.ints(this.#table.size).fill(-1))
    this.#keyCount += noteRows(ids, this.#store.length, rowOfKey)
  }

  *finish(): Work<void> {
    if (this.#isSeeded) this.#noteRows(new Int32Array(0))
    else this.#keyCount = this.#table.size
    this.rows = yield* this.#store.drain()
    if (this.rows.length > this.#keyCount) this.byKey = yield* this.#groupRows()
    this.account.release(this.#ids.byteLength)
    this.#ids = new Int32Array(0)
  }

  release(): void {
    this.#table.release()
    this.account.releaseAll()
  }

  /** A counting sort. Each start is kept one slot late, and moves into place as its rows do. */
  *#groupRows(): Work<RowsByKey> {
    const ids = this.#ids
    const starts = this.account.ints(this.#table.size + 2)
    const rows = this.account.ints(this.rows.length)
    yield* inSteps(0, rows.length, (from, to) => {
      for (let row = from; row < to; row++) starts[ids[row] + 2]++
    })
    yield* prefixSums(starts)
    yield* inSteps(0, rows.length, (from, to) => {
      for (let row = from; row < to; row++) rows[starts[ids[row] + 1]++] = row
    })
    return { starts, rows }
  }
}

/** Gives how many of the keys had no row before. */
function noteRows(ids: Int32Array, firstRow: number, rowOfKey: Int32Array): number {
  let added = 0
  for (let at = 0; at < ids.length; at++) {
    added += rowOfKey[ids[at]] >>> 31
    rowOfKey[ids[at]] = firstRow + at
  }
  return added
}

/** 1 for each row with a null in any column, or nothing if there is no such row. */
function nullFlags({ length, columns }: Batch): Uint8Array | undefined {
  const withNulls = columns.filter((vector) => firstNull(vector.validity, length) >= 0)
  if (withNulls.length === 0) return undefined
  const flags = new Uint8Array(length)
  for (const bitmap of withNulls.map(bitmapOf)) {
    for (let row = 0; row < length; row++) flags[row] |= bitAt(bitmap, row) ^ 1
  }
  return flags
}
