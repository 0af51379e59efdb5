import type { Work } from "../../../data/work.js"
import type { MemoryBudget } from "./memory-budget.js"

type NumberArray = Uint8Array | Int32Array | Uint32Array | Float64Array

/** Slots copied between two pauses. */
const COPY_STEP = 1 << 19

/** One step's share of the budget, so that the step can give it all back at once. */
export class MemoryAccount {
  readonly #budget: MemoryBudget
  readonly #step: string
  readonly #shares: MemoryAccount[] = []
  #held = 0

  constructor(budget: MemoryBudget, step: string) {
    this.#budget = budget
    this.#step = step
  }

  get held(): number {
    return this.#shares.reduce((sum, share) => sum + share.held, this.#held)
  }

  reserve(bytes: number): void {
    this.#held += bytes
    this.#budget.reserve(bytes, this.#step)
  }

  release(bytes: number): void {
    this.#held -= bytes
    this.#budget.release(bytes)
  }

  /** An account for a part of the step, which can be released sooner than this one. */
  share(): MemoryAccount {
    const share = new MemoryAccount(this.#budget, this.#step)
    this.#shares.push(share)
    return share
  }

  releaseAll(): void {
    for (const share of this.#shares.splice(0)) share.releaseAll()
    this.release(this.#held)
  }

  /** A new array of zeros, reserved. */
  ints(length: number): Int32Array {
    this.reserve(4 * length)
    return new Int32Array(length)
  }

  /** `array` if it has `length` slots; else a copy at least twice as long, padded with zeros. */
  *grow<A extends NumberArray>(array: A, length: number): Work<A> {
    if (length <= array.length) return array
    const capacity = Math.max(length, 2 * array.length)
    this.reserve((capacity - array.length) * array.BYTES_PER_ELEMENT)
    const grown = new (array.constructor as new (length: number) => A)(capacity)
    for (let start = 0; start < array.length; start += COPY_STEP) {
      if (start > 0) yield
      grown.set(array.subarray(start, start + COPY_STEP), start)
    }
    return grown
  }
}
