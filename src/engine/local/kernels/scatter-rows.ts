import {
  scatterBytes,
  scatterInts,
  scatterNulls,
  scatterSizes,
  scatterValues,
} from "../../../data/scatter.js"
import { allocate, asLongs, fromLongs, type Utf8Vector, type Vector } from "../../../data/vector.js"
import type { Work } from "../../../data/work.js"
import { fullBitmap } from "./bitmaps.js"
import { boundedSlices } from "./gather-rows.js"
import { inSteps, prefixSums } from "./steps.js"

function* eachSlice<Own extends Vector>(
  vector: Own,
  places: Int32Array,
  move: (slice: Own, places: Int32Array) => void,
): Work<void> {
  let start = 0
  for (const { length, columns } of boundedSlices({ length: vector.length, columns: [vector] })) {
    yield void move(columns[0] as Own, places.subarray(start, (start += length)))
  }
}

function* scatterStrings(vector: Utf8Vector, places: Int32Array): Work<Vector> {
  const offsets = new Int32Array(vector.length + 1)
  yield* eachSlice(vector, places, (slice, own) => scatterSizes(slice, own, offsets))
  yield* prefixSums(offsets)
  const moved = { ...vector, offsets, bytes: new Uint8Array(offsets[vector.length]) }
  yield* eachSlice(vector, places, (slice, own) => scatterBytes(slice, own, moved))
  return moved
}

function* scatterSlots(vector: Vector, places: Int32Array): Work<Vector> {
  if (vector.layout === "utf8") return yield* scatterStrings(vector, places)
  if (vector.layout === "compact") {
    return fromLongs(vector.type, yield* scatterSlots(asLongs(vector), places))
  }
  if (vector.layout === "dictionary") {
    const indices = new Int32Array(vector.length)
    yield* eachSlice(vector, places, (slice, own) => scatterInts(slice.indices, own, indices))
    return { ...vector, indices }
  }
  const values = allocate(vector.type, vector.length)
  yield* eachSlice(vector, places, (slice, own) => scatterValues(slice.values, own, values))
  return { ...vector, values }
}

/** A copy with each row at its place. No two rows share one, and none is left empty. */
export function* scatterRows(vector: Vector, places: Int32Array): Work<Vector> {
  const moved = yield* scatterSlots(vector, places)
  const { validity, length } = vector
  if (!validity) return moved
  const bitmap = fullBitmap(length)
  yield* inSteps(0, length, (from, to) =>
    scatterNulls(validity.subarray(from >> 3), places.subarray(from, to), bitmap),
  )
  return { ...moved, validity: bitmap }
}
