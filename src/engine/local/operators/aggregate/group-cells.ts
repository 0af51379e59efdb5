import type { Cell } from "../../../../data/cell.js"
import { cellBytes } from "../../../../data/size.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"

/** A string that was cut from a batch's text keeps all of that alive, unseen by any account. */
export const detached = (cell: Cell): Cell =>
  typeof cell === "string" ? ` ${cell}`.slice(1) : cell

/** One cell for each group, within the memory limit. It is `undefined` until it is set. */
export class GroupCells {
  readonly #account: MemoryAccount
  readonly #cells: (Cell | undefined)[] = []

  constructor(account: MemoryAccount) {
    this.#account = account
  }

  grow(groupCount: number): void {
    this.#account.reserve((groupCount - this.#cells.length) * cellBytes(undefined))
    while (this.#cells.length < groupCount) this.#cells.push(undefined)
  }

  get(group: number): Cell | undefined {
    return this.#cells[group]
  }

  set(group: number, cell: Cell): void {
    this.#account.reserve(cellBytes(cell) - cellBytes(this.#cells[group]))
    this.#cells[group] = detached(cell)
  }
}
