import type { Batch } from "../../../data/batch.js"
import type { Distinct } from "../../../plan/plan.js"
import { asKey, columnIndex, pick } from "../kernels/columns.js"
import { keepRows } from "../kernels/gather-rows.js"
import { makeKeyTable, type KeyTable } from "../kernels/hash/key-table.js"
import type { MemoryBudget } from "../kernels/memory-budget.js"
import type { Operator, Output } from "./operator.js"

/** New keys get their ids in order, so the first row with each is the one with the next id. */
function firstRows(ids: Int32Array, firstId: number, endId: number): Int32Array {
  const rows = new Int32Array(endId - firstId)
  for (let row = 0, id = firstId; id < endId; row++) {
    rows[id - firstId] = row
    id += Number(ids[row] === id)
  }
  return rows
}

/** Adds the batch's keys to the table, and yields the first row of each that is new. */
export function* unseenRows(table: KeyTable, batch: Batch, keys: readonly number[]): Output {
  const known = table.size
  const ids = yield* table.insert(pick(batch, keys).columns, batch.length)
  for (const { length, columns } of keepRows(batch, firstRows(ids, known, table.size))) {
    yield { length, columns: columns.map((each, at) => (keys.includes(at) ? asKey(each) : each)) }
  }
}

export function distinctOperator(node: Distinct, memory: MemoryBudget): Operator {
  const fields = node.input.schema
  const keys = node.keys.map((name) => columnIndex(fields, name))
  const types = keys.map((index) => fields[index].type)
  const table = makeKeyTable(types, memory, "search for duplicates")
  return {
    push: (batch) => unseenRows(table, batch, keys),
    finish() {
      table.release()
      return []
    },
  }
}
