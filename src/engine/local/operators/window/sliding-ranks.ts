import type { Cell } from "../../../../data/cell.js"
import { valuesOf, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Ranked } from "../../../../functions/aggregate/reduction.js"
import { inSteps } from "../../kernels/steps.js"
import type { Workspace } from "../aggregate/workspace.js"
import { InvertibleSlider, type Slider } from "./slider.js"

/** The column in sorted order: the row at each place, and the place of each row. */
interface Places {
  readonly values: Float64Array
  readonly rowAt: Int32Array
  readonly placeOf: Int32Array
}

/** Counts the frame's rows by their places, in a Fenwick tree, to find the row of any rank. */
class SlidingRanks extends InvertibleSlider {
  readonly #finish: Ranked["finish"]
  readonly #places: Places
  readonly #tree: Int32Array

  constructor({ finish }: Ranked, places: Places, tree: Int32Array) {
    super()
    this.#finish = finish
    this.#places = places
    this.#tree = tree
  }

  #count(row: number, change: number): void {
    const tree = this.#tree
    for (let node = this.#places.placeOf[row] + 1; node < tree.length; node += node & -node) {
      tree[node] += change
    }
  }

  protected enter(row: number): void {
    this.#count(row, 1)
  }

  protected leave(row: number): void {
    this.#count(row, -1)
  }

  readonly #valueAt = (rank: number): number => {
    const tree = this.#tree
    let place = 0
    for (let step = 1 << (31 - Math.clz32(tree.length)); step > 0; step >>= 1) {
      if (place + step < tree.length && tree[place + step] <= rank) rank -= tree[(place += step)]
    }
    return this.#places.values[this.#places.rowAt[place]]
  }

  result(): Cell {
    return this.start === this.end ? null : this.#finish(this.#valueAt, this.end - this.start)
  }
}

export function* slidingRanks(ranked: Ranked, vector: Vector, workspace: Workspace): Work<Slider> {
  const rowAt = yield* workspace.sort([{ vector }], vector.length)
  const placeOf = workspace.ints(vector.length)
  yield* inSteps(0, vector.length, (from, to) => {
    for (let place = from; place < to; place++) placeOf[rowAt[place]] = place
  })
  const places = { values: valuesOf(vector) as Float64Array, rowAt, placeOf }
  return new SlidingRanks(ranked, places, workspace.ints(vector.length + 1))
}
