import type { Work } from "../../../../data/work.js"
import type { MemoryAccount } from "../memory-account.js"
import { inSteps, STEP_ROWS } from "../steps.js"
import type { Digits } from "./digits.js"
import {
  count,
  appendBits,
  placeBuckets,
  scatter,
  partitionByBit,
  measureDigits,
  writeRows,
} from "./radix.js"

/** Up to this many pairs, insertion is faster than counting. */
export const FEW_PAIRS = 40

/** The widest part of a digit that one pass sorts by; its buckets must stay in cache. */
const MAX_BITS = 11

/** Sorts pairs of a digit and a row by the digit, stably, with a radix sort. */
export class PairSorter {
  readonly pairs: Int32Array
  readonly #spare: Int32Array
  readonly #buckets: Int32Array
  readonly #range = new Int32Array(3)

  constructor(length: number, account: MemoryAccount) {
    this.pairs = account.ints(2 * length)
    this.#spare = account.ints(2 * length)
    this.#buckets = new Int32Array(length > FEW_PAIRS ? Math.min(2 * length, 1 << MAX_BITS) : 0)
  }

  /** Moves the rows whose bit is `first` ahead of the others, stably. Gives where those start. */
  *partition(start: number, end: number, bitmap: Uint8Array, first: 0 | 1): Work<number> {
    const { pairs } = this
    const spare = this.#spare
    let behind = 0
    yield* inSteps(start, end, (from, to) => {
      behind = partitionByBit(pairs, from, to, bitmap, first, spare, behind)
    })
    yield* inSteps(0, behind, (from, to) => writeRows(spare, from, to, pairs, end - behind))
    return end - behind
  }

  /** The same for a short run, where pausing would cost more than the work. */
  partitionFew(start: number, end: number, bitmap: Uint8Array, first: 0 | 1): number {
    const behind = partitionByBit(this.pairs, start, end, bitmap, first, this.#spare, 0)
    writeRows(this.#spare, 0, behind, this.pairs, end - behind)
    return end - behind
  }

  /**
   * Where the first of two digits spans few bits, fills them up from the second, so that the same
   * two passes leave hardly any ties. Rows that still tie have the same first digit.
   */
  borrowNextBits(digits: Digits, start: number, end: number): void {
    const { pairs } = this
    if (end - start > 2 * STEP_ROWS || end - start < 1 << MAX_BITS) return
    const range = this.#range.fill(pairs[2 * start]).fill(0, 2)
    measureDigits(pairs, start, end, range)
    const spareBits = 2 * MAX_BITS - (32 - Math.clz32(range[1] - range[0]))
    if (spareBits <= 0 || range[2] === 0) return
    this.#spare.set(pairs.subarray(2 * start, 2 * end), 2 * start)
    digits.load(1, this.#spare, start, end)
    appendBits(pairs, this.#spare, start, end, range[0], spareBits)
  }

  *sort(start: number, end: number): Work<void> {
    const range = this.#range.fill(this.pairs[2 * start]).fill(0, 2)
    yield* inSteps(start, end, (from, to) => measureDigits(this.pairs, from, to, range))
    const [min, max, varying] = [range[0], range[1], range[2]]
    if (varying === 0) return
    // Only the bits between those that all digits share, at either end, need sorting.
    const lowest = 31 - Math.clz32(varying & -varying)
    const bits = 32 - Math.clz32(max - min) - lowest
    const passes = Math.ceil(bits / Math.min(MAX_BITS, 32 - Math.clz32(end - start)))
    const width = Math.ceil(bits / passes)
    const buckets = this.#buckets.subarray(0, 1 << width)
    let [source, target] = [this.pairs, this.#spare]
    for (let shift = lowest; shift < lowest + bits; shift += width) {
      buckets.fill(0)
      yield* inSteps(start, end, (from, to) => count(source, from, to, min, shift, buckets))
      placeBuckets(buckets, start)
      yield* inSteps(start, end, (from, to) =>
        scatter(source, from, to, min, shift, buckets, target),
      )
      ;[source, target] = [target, source]
    }
    if (source === this.pairs) return
    yield* inSteps(2 * start, 2 * end, (from, to) => target.set(source.subarray(from, to), from))
  }
}
