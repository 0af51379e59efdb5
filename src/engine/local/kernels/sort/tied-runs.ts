import type { MemoryAccount } from "../memory-account.js"

/** A stack of runs of positions whose rows are tied so far, each with the digit to read next. */
export class TiedRuns {
  readonly #account: MemoryAccount
  /** Each run's start, end and depth. */
  slots: Int32Array = new Int32Array(12)
  end = 0

  constructor(account: MemoryAccount) {
    this.#account = account
  }

  push(start: number, end: number, depth: number): void {
    if (end - start < 2) return
    if (this.end === this.slots.length) this.#grow()
    this.slots[this.end++] = start
    this.slots[this.end++] = end
    this.slots[this.end++] = depth
  }

  #grow(): void {
    this.#account.reserve(this.slots.byteLength)
    const grown = new Int32Array(2 * this.end)
    grown.set(this.slots)
    this.slots = grown
  }
}
