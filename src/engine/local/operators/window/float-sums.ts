import { emptyBitmap } from "../../../../data/validity.js"
import { flatVector, valuesOf, type FlatVector, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { DataType } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { inSteps } from "../../kernels/steps.js"
import type { Numbers } from "../aggregate/accumulator.js"
import type { Sweep } from "./sweep.js"
import { NARROW } from "./two-stacks.js"

// The method of TwoStacks, for the commonest summary and a batch of frames at a time.

const [MIDDLE, NEWER_END, NEWER_SUM] = [0, 1, 2]

/** `older[n]` is the sum of the `n` rows before the middle. */
function slideSums(
  values: Numbers,
  older: Float64Array,
  progress: Float64Array,
  starts: Int32Array,
  ends: Int32Array,
  sums: Float64Array,
): void {
  let middle = progress[MIDDLE] | 0
  let newerEnd = progress[NEWER_END] | 0
  let newerSum = progress[NEWER_SUM]
  for (let at = 0; at < sums.length; at++) {
    const start = starts[at]
    const end = ends[at]
    let sum = 0
    if (end - start <= NARROW) {
      for (let row = start; row < end; row++) sum += values[row]
      sums[at] = sum
      continue
    }
    if (start > middle) {
      middle = newerEnd = start < newerEnd ? end : start
      newerSum = 0
      for (let row = middle - 1; row >= start; row--) older[middle - row] = sum += values[row]
    }
    while (newerEnd < end) newerSum += values[newerEnd++]
    sums[at] = older[middle - start] + newerSum
  }
  progress[MIDDLE] = middle
  progress[NEWER_END] = newerEnd
  progress[NEWER_SUM] = newerSum
}

/** The size of the widest frame, and of the narrowest or 1, whichever is less. */
function sizeRange(starts: Int32Array, ends: Int32Array): [most: number, least: number] {
  let most = 0
  let least = 1
  for (let at = 0; at < starts.length; at++) {
    const size = ends[at] - starts[at]
    if (size > most) most = size
    if (size < least) least = size
  }
  return [most, least]
}

function divideBySizes(sums: Float64Array, starts: Int32Array, ends: Int32Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] /= ends[at] - starts[at]
}

function nonEmpty(starts: Int32Array, ends: Int32Array): Uint8Array {
  const validity = emptyBitmap(starts.length)
  for (let at = 0; at < starts.length; at++) {
    validity[at >> 3] |= ((starts[at] - ends[at]) >>> 31) << (at & 7)
  }
  return validity
}

/** The sum or the mean of each frame, added as doubles. */
export function floatSums(
  vector: Vector,
  mean: boolean,
  type: DataType,
  account: MemoryAccount,
): Sweep {
  const values = valuesOf(vector) as Numbers
  const progress = new Float64Array(3)
  let older = new Float64Array(0)
  return function* (starts, ends): Work<FlatVector> {
    const [most, least] = sizeRange(starts, ends)
    // A frame that starts at the first row never has an older part.
    older = yield* account.grow(older, starts[starts.length - 1] > 0 ? most + 1 : 1)
    const sums = new Float64Array(starts.length)
    slideSums(values, older, progress, starts, ends, sums)
    if (mean) divideBySizes(sums, starts, ends)
    return flatVector(type, sums.length, sums, least === 0 ? nonEmpty(starts, ends) : null)
  }
}

function magnitudeOf(values: Numbers, from: number, to: number): number {
  let magnitude = 0
  for (let row = from; row < to; row++) magnitude += Math.abs(values[row])
  return magnitude
}

/** Whether doubles add any of these integers without rounding. */
export function* addsExactly(vector: Vector): Work<boolean> {
  let magnitude = 0
  yield* inSteps(0, vector.length, (from, to) => {
    magnitude += magnitudeOf(valuesOf(vector) as Numbers, from, to)
  })
  return magnitude <= Number.MAX_SAFE_INTEGER
}
