import type { Batch } from "../../../data/batch.js"
import type { SetOperation } from "../../../plan/plan.js"
import { asKey } from "../kernels/columns.js"
import { keepRows } from "../kernels/gather-rows.js"
import { makeKeyTable } from "../kernels/hash/key-table.js"
import type { MemoryBudget } from "../kernels/memory-budget.js"
import { MemoryAccount } from "../kernels/memory-account.js"
import { unseenRows } from "./distinct.js"
import type { BinaryOperator, Output } from "./operator.js"

/** Intersect and except. Each row on the right can cancel, or let through, one on the left. */
export function setOperator(
  { operation, schema }: SetOperation,
  memory: MemoryBudget,
): BinaryOperator {
  const types = schema.map((field) => field.type)
  const everyColumn = schema.map((_, index) => index)
  const table = makeKeyTable(types, memory, operation)
  const account = new MemoryAccount(memory, operation)
  let counts = new Float64Array(0)

  function* pairOff(batch: Batch): Output {
    const ids = yield* table.lookup(batch.columns, batch.length)
    const rows = new Int32Array(batch.length)
    const keepsPaired = operation !== "exceptAll"
    const usesUpKey = operation === "intersect"
    let kept = 0
    for (let row = 0; row < ids.length; row++) {
      const id = ids[row]
      const isPaired = id >= 0 && counts[id] > 0
      if (isPaired) counts[id] = usesUpKey ? 0 : counts[id] - 1
      if (isPaired === keepsPaired) rows[kept++] = row
    }
    for (const { length, columns } of keepRows(batch, rows.subarray(0, kept))) {
      yield { length, columns: columns.map(asKey) }
    }
  }

  return {
    *pushRight(batch) {
      const ids = yield* table.insert(batch.columns, batch.length)
      if (operation === "except") return
      counts = yield* account.grow(counts, table.size)
      for (let row = 0; row < ids.length; row++) counts[ids[row]]++
    },
    *finishRight() {},
    push: (batch) =>
      operation === "except" ? unseenRows(table, batch, everyColumn) : pairOff(batch),
    finish() {
      table.release()
      account.releaseAll()
      return []
    },
  }
}
