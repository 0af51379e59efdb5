import type { Cell } from "../../../../data/cell.js"

const STEPS_PER_PAUSE = 1 << 13

/** Keeps the summary of a frame whose two ends only move forward. */
export abstract class Slider {
  #stepsLeft = STEPS_PER_PAUSE

  /** False when it stopped short for a pause; the caller then calls again with the same frame. */
  abstract moveTo(start: number, end: number): boolean

  /** The function's result for the frame that it has reached. */
  abstract result(): Cell

  /** Counts a step of work, and says whether it is time to pause. */
  protected isPauseDue(): boolean {
    if (--this.#stepsLeft > 0) return false
    this.#stepsLeft = STEPS_PER_PAUSE
    return true
  }
}

/** For a summary that can forget a row exactly. */
export abstract class InvertibleSlider extends Slider {
  protected start = 0
  protected end = 0

  protected abstract enter(row: number): void
  protected abstract leave(row: number): void

  moveTo(start: number, end: number): boolean {
    while (this.start < start && this.start < this.end) {
      this.leave(this.start++)
      if (this.isPauseDue()) return false
    }
    if (this.start < start) this.start = this.end = start
    while (this.end < end) {
      this.enter(this.end++)
      if (this.isPauseDue()) return false
    }
    return true
  }
}
