import type { Cell } from "../../../../data/cell.js"
import { SLOT_BYTES } from "../../../../data/size.js"
import type { FlatVector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { DataType } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { ColumnWriter } from "../aggregate/column-writer.js"
import type { Slider } from "./slider.js"

/** Bytes of lists built between two pauses. */
export const LIST_STEP = 1 << 17

/** Gives the results of the next frames, each from a start up to an end. */
export type Sweep = (starts: Int32Array, ends: Int32Array) => Work<FlatVector>

/**
 * Takes a slider through frame after frame, and reserves the lists that it builds.
 * Rows with the same frame share one result.
 */
export function sweep(slider: Slider, type: DataType, account: MemoryAccount): Sweep {
  const last = { start: -1, end: -1, result: null as Cell }
  const isList = type.kind === "array"

  /** Goes on from `at` until it is time to pause, and says how far it came. */
  function fill(writer: ColumnWriter, at: number, starts: Int32Array, ends: Int32Array): number {
    let { start, end, result } = last
    for (let listBytes = 0; at < starts.length && listBytes < LIST_STEP; at++) {
      if (starts[at] !== start || ends[at] !== end) {
        if (!slider.moveTo(starts[at], ends[at])) break
        start = starts[at]
        end = ends[at]
        result = slider.result()
        if (isList && result !== null) {
          const bytes = SLOT_BYTES * (result as Cell[]).length
          account.reserve(bytes)
          listBytes += bytes
        }
      }
      writer.set(at, result)
    }
    Object.assign(last, { start, end, result })
    return at
  }

  return function* (starts, ends): Work<FlatVector> {
    const writer = new ColumnWriter(type, starts.length)
    for (let done = 0; done < starts.length; yield) done = fill(writer, done, starts, ends)
    return writer.finish()
  }
}
