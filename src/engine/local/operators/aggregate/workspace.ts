import { Scratch } from "../../../../data/scratch.js"
import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Direction } from "../../../../plan/expression.js"
import type { DataType } from "../../../../schema/data-type.js"
import { makeKeyTable, type KeyTable } from "../../kernels/hash/key-table.js"
import type { MemoryBudget } from "../../kernels/memory-budget.js"
import { MemoryAccount } from "../../kernels/memory-account.js"
import { sortIndices } from "../../kernels/sort/sort-indices.js"

/** A step's memory account, which also answers for the key tables and sorts that the step uses. */
export class Workspace extends MemoryAccount {
  readonly #budget: MemoryBudget
  readonly #step: string
  readonly #tables: KeyTable[] = []
  readonly scratch = new Scratch()

  constructor(budget: MemoryBudget, step: string) {
    super(budget, step)
    this.#budget = budget
    this.#step = step
  }

  keyTable(types: readonly DataType[]): KeyTable {
    const table = makeKeyTable(types, this.#budget, this.#step)
    this.#tables.push(table)
    return table
  }

  /** The rows in sorted order. A key with no direction ascends. */
  *sort(
    keys: readonly (Partial<Direction> & { vector: Vector })[],
    rows: number,
  ): Work<Int32Array> {
    const directed = keys.map((key) => ({ descending: false, nullsFirst: true, ...key }))
    const order = yield* sortIndices(directed, rows, this.#budget, this.#step)
    this.reserve(order.byteLength)
    return order
  }

  override releaseAll(): void {
    for (const table of this.#tables.splice(0)) table.release()
    super.releaseAll()
  }
}
