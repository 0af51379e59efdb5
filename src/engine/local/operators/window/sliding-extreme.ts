import type { Cell } from "../../../../data/cell.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { Slider } from "./slider.js"

/**
 * Gives the input row with the frame's best key, or −1. It queues the rows that no later row beats:
 * the first of them is the best, and each of the others will be once those before it have left.
 */
export class SlidingExtreme extends Slider {
  readonly #keys: ArrayLike<Cell>
  readonly #inputRows: Int32Array
  readonly #beats: (key: Cell, earlier: Cell) => boolean
  readonly #queue: Int32Array
  #head = 0
  #tail = 0
  #end = 0

  constructor(
    keys: ArrayLike<Cell>,
    inputRows: Int32Array,
    beats: (key: Cell, earlier: Cell) => boolean,
    account: MemoryAccount,
  ) {
    super()
    this.#keys = keys
    this.#inputRows = inputRows
    this.#beats = beats
    this.#queue = account.ints(keys.length)
  }

  moveTo(start: number, end: number): boolean {
    const keys = this.#keys
    const queue = this.#queue
    while (this.#head < this.#tail && queue[this.#head] < start) {
      this.#head++
      if (this.isPauseDue()) return false
    }
    if (this.#end < start) this.#end = start
    while (this.#end < end) {
      const isBeaten =
        this.#head < this.#tail && this.#beats(keys[this.#end], keys[queue[this.#tail - 1]])
      if (isBeaten) this.#tail--
      else queue[this.#tail++] = this.#end++
      if (this.isPauseDue()) return false
    }
    return true
  }

  result(): number {
    return this.#head < this.#tail ? this.#inputRows[this.#queue[this.#head]] : -1
  }
}
