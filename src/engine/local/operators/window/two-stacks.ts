import type { Cell } from "../../../../data/cell.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import type { Numbers } from "../aggregate/accumulator.js"
import type { Tally } from "../aggregate/tally.js"
import { Slider } from "./slider.js"

/** Up to this width a frame is summed afresh from left to right, and so rounds just as in Spark. */
export const NARROW = 16

/**
 * Slides a summary of doubles without ever subtracting, so that no rounding error, NaN or infinity
 * outlives its row. The frame is split at `#middle`. For the older part it keeps the summary from
 * each row on, and for the newer part one running summary. When the older part is used up, the
 * whole frame becomes the older part, so each row is added at most twice.
 */
export class TwoStacks extends Slider {
  readonly #tally: Tally
  readonly #xs: Numbers
  readonly #ys: Numbers
  readonly #account: MemoryAccount
  /** Summary `n` is of the `n` rows before `#middle`; `#olderRows` is the last that is ready. */
  #older: Float64Array
  #olderRows = 0
  #middle = 0
  readonly #newer: Float64Array
  #newerEnd = 0
  readonly #frame: Float64Array

  constructor(tally: Tally, [xs, ys = xs]: readonly Numbers[], account: MemoryAccount) {
    super()
    this.#tally = tally
    this.#xs = xs
    this.#ys = ys
    this.#account = account
    this.#older = new Float64Array(tally.width)
    this.#newer = new Float64Array(tally.width)
    this.#frame = new Float64Array(tally.width)
  }

  moveTo(start: number, end: number): boolean {
    const { width, add, merge } = this.#tally
    const frame = this.#frame
    if (end - start <= NARROW) {
      for (let slot = 0; slot < width; slot++) frame[slot] = 0
      for (let row = start; row < end; row++) add(frame, 0, this.#xs, this.#ys, row)
      return true
    }
    if (start > this.#middle) this.#splitAt(start < this.#newerEnd ? end : start, start)
    const older = this.#older
    while (this.#olderRows < this.#middle - start) {
      const at = ++this.#olderRows * width
      for (let slot = at; slot < at + width; slot++) older[slot] = older[slot - width]
      add(older, at, this.#xs, this.#ys, this.#middle - this.#olderRows)
      if (this.isPauseDue()) return false
    }
    while (this.#newerEnd < end) {
      add(this.#newer, 0, this.#xs, this.#ys, this.#newerEnd++)
      if (this.isPauseDue()) return false
    }
    const hasNewer = end > this.#middle
    const at = (this.#middle - start) * width
    for (let slot = 0; slot < width; slot++)
      frame[slot] = hasNewer ? this.#newer[slot] : older[at + slot]
    if (hasNewer && at > 0) merge(frame, 0, older, at)
    return true
  }

  #splitAt(middle: number, start: number): void {
    const slots = (middle - start + 1) * this.#tally.width
    if (slots > this.#older.length) {
      const capacity = Math.ceil(1.25 * slots)
      this.#account.reserve(8 * (capacity - this.#older.length))
      this.#older = new Float64Array(capacity)
    }
    this.#middle = this.#newerEnd = middle
    this.#olderRows = 0
    this.#newer.fill(0)
  }

  result(): Cell {
    return this.#frame[0] === 0 ? null : this.#tally.finish(this.#frame, 0)
  }
}
