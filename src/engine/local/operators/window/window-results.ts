import { sliceVector } from "../../../../data/batch.js"
import { scatterInts, scatterNulls, scatterValues } from "../../../../data/scatter.js"
import { vectorBytes } from "../../../../data/size.js"
import {
  allocate,
  flatVector,
  type FlatVector,
  type Values,
  type Vector,
} from "../../../../data/vector.js"
import { bytesOf } from "../../../../data/views.js"
import type { Work } from "../../../../data/work.js"
import type { DataType } from "../../../../schema/data-type.js"
import { fullBitmap } from "../../kernels/bitmaps.js"
import { batchRanges, inSteps, STEP_BYTES } from "../../kernels/steps.js"
import type { SortedPartitions } from "./sorted-partitions.js"

// Results are worked out in sorted order, and put back in the order of the input.

/** One call's results for the input rows from `from` up to `to`. */
export type Results = (from: number, to: number) => Work<Vector>

/** Works on the sorted positions from `from` up to `to`. It is asked for them in order. */
type OverPositions<Part> = (from: number, to: number) => Work<Part> | Part

const isWork = <Part extends object>(given: Work<Part> | Part): given is Work<Part> =>
  "next" in given

/**
 * The system maps a new array's pages as they are first written. One batch of scattered rows would
 * meet them all, with no pause, so they are written in order first.
 */
function* mapPages(values: Values): Work<void> {
  if (Array.isArray(values)) return
  const bytes = bytesOf(values)
  yield* inSteps(0, bytes.length, (from, to) => bytes.fill(0, from, to), STEP_BYTES)
}

/** Computes a value for every row, and keeps them. */
export function* computedResults(
  { order, length, account }: SortedPartitions,
  type: DataType,
  compute: OverPositions<FlatVector>,
): Work<Results> {
  const values = allocate(type, length)
  yield* mapPages(values)
  let validity: Uint8Array | null = null
  for (const [from, to] of batchRanges(length)) {
    const given = compute(from, to)
    const part = isWork(given) ? yield* given : given
    const rows = order.subarray(from, to)
    // Many rows can share one list, so whoever builds a list reserves it.
    account.reserve(type.kind === "array" ? 8 * part.length : vectorBytes(part))
    scatterValues(part.values, rows, values)
    if (part.validity) {
      scatterNulls(part.validity, rows, (validity ??= fullBitmap(length)))
    }
    yield
  }
  const column = flatVector(type, length, values, validity)
  return function* (from, to): Work<Vector> {
    return sliceVector(column, from, to)
  }
}

/** Computes an int for every row, and gives them in the order of the input. */
export function* intsByRow(
  { order, length, account }: SortedPartitions,
  compute: OverPositions<Int32Array>,
): Work<Int32Array> {
  const ints = account.ints(length)
  yield* mapPages(ints)
  for (const [from, to] of batchRanges(length)) {
    const given = compute(from, to)
    scatterInts(isWork(given) ? yield* given : given, order.subarray(from, to), ints)
    yield
  }
  return ints
}
