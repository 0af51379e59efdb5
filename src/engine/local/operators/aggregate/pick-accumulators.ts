import type { Cell } from "../../../../data/cell.js"
import { comparatorFor } from "../../../../data/compare.js"
import { takeVector } from "../../../../data/take.js"
import { cellsOf, valuesOf } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Edge, Extreme } from "../../../../functions/aggregate/reduction.js"
import type { DataType } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import type { Accumulator, GroupedRows } from "./accumulator.js"
import { GroupCells } from "./group-cells.js"

/** Keeps the first argument of one row for each group, and reads only the rows that win a batch. */
class Winners {
  readonly #account: MemoryAccount
  readonly #cells: GroupCells
  /** For each group, its winning row in this batch plus one. */
  #rows = new Int32Array(0)
  #groups: number[] = []

  constructor(account: MemoryAccount) {
    this.#account = account
    this.#cells = new GroupCells(account)
  }

  *grow(groupCount: number): Work<void> {
    this.#rows = yield* this.#account.grow(this.#rows, groupCount)
    this.#cells.grow(groupCount)
  }

  has(group: number): boolean {
    return this.#rows[group] !== 0 || this.#cells.get(group) !== undefined
  }

  choose(group: number, row: number): void {
    if (this.#rows[group] === 0) this.#groups.push(group)
    this.#rows[group] = row + 1
  }

  endBatch({ args }: GroupedRows): void {
    const rows = new Int32Array(this.#groups.map((group) => this.#rows[group] - 1))
    const cells = cellsOf(takeVector(args[0], rows))
    for (const [at, group] of this.#groups.entries()) {
      this.#cells.set(group, cells[at])
      this.#rows[group] = 0
    }
    this.#groups = []
  }

  result(group: number): Cell {
    return this.#cells.get(group) ?? null
  }
}

/** Whether a key takes the lead from one in an earlier row. */
export function beats(
  { greatest, lastOfTies }: Extreme,
  type: DataType,
): (key: Cell, earlier: Cell) => boolean {
  const compare = comparatorFor(type)
  return (key, earlier) => {
    const order = compare(key, earlier)
    return order === 0 ? lastOfTies : order > 0 === greatest
  }
}

export function extreme(
  reduction: Extreme,
  keyType: DataType,
  account: MemoryAccount,
): Accumulator {
  const takesLead = beats(reduction, keyType)
  const bestKeys = new GroupCells(account)
  const winners = new Winners(account)
  return {
    *grow(groupCount): Work<void> {
      bestKeys.grow(groupCount)
      yield* winners.grow(groupCount)
    },
    add(rows): undefined {
      const { args, selected, groups } = rows
      const keys = valuesOf(args[args.length - 1])
      for (let at = 0; at < selected.length; at++) {
        const row = selected[at]
        const best = bestKeys.get(groups[row])
        if (best !== undefined && !takesLead(keys[row], best)) continue
        bestKeys.set(groups[row], keys[row])
        winners.choose(groups[row], row)
      }
      winners.endBatch(rows)
    },
    result: (group) => winners.result(group),
  }
}

export function edge({ last }: Edge, account: MemoryAccount): Accumulator {
  const winners = new Winners(account)
  return {
    grow: (groupCount) => winners.grow(groupCount),
    add(rows): undefined {
      const { selected, groups } = rows
      for (let at = 0; at < selected.length; at++) {
        const row = selected[at]
        if (last || !winners.has(groups[row])) winners.choose(groups[row], row)
      }
      winners.endBatch(rows)
    },
    result: (group) => winners.result(group),
  }
}
