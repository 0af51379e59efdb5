import type { Cell } from "../../../../data/cell.js"
import type { ExactSum } from "../../../../functions/aggregate/reduction.js"
import { InvertibleSlider } from "./slider.js"

/** A sum of integers or decimals. It stays a number, which is quicker, for as long as that is exact. */
export class ExactTotal {
  #small = 0
  #large = 0n

  add(value: number | bigint, sign: 1 | -1): void {
    if (typeof value === "bigint") {
      this.#large += sign === 1 ? value : -value
    } else if (Math.abs(this.#small + sign * value) <= Number.MAX_SAFE_INTEGER) {
      this.#small += sign * value
    } else {
      this.#large += BigInt(this.#small) + BigInt(sign * value)
      this.#small = 0
    }
  }

  get value(): number | bigint {
    return this.#large === 0n ? this.#small : this.#large + BigInt(this.#small)
  }
}

export class SlidingExactSum extends InvertibleSlider {
  readonly #total = new ExactTotal()
  readonly #finish: ExactSum["finish"]
  readonly #values: ArrayLike<number | bigint>

  constructor({ finish }: ExactSum, values: ArrayLike<number | bigint>) {
    super()
    this.#finish = finish
    this.#values = values
  }

  protected enter(row: number): void {
    this.#total.add(this.#values[row], 1)
  }

  protected leave(row: number): void {
    this.#total.add(this.#values[row], -1)
  }

  result(): Cell {
    return this.start === this.end ? null : this.#finish(this.#total.value, this.end - this.start)
  }
}
