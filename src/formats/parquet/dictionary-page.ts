import { Scratch } from "../../data/scratch.js"
import { takePresent } from "../../data/take.js"
import type { Validity } from "../../data/validity.js"
import { valuesOf, type Vector } from "../../data/vector.js"
import { types } from "../../schema/data-type.js"
import type { Allocator } from "../columnar/codecs.js"
import type { Leaf } from "./column-tree.js"
import { readValues } from "./encodings.js"
import type { RawPage } from "./pages.js"
import { fromFixedWidth } from "./physical.js"

/** The values that the pages of a column chunk give by their positions. */
export interface Dictionary {
  readonly size: number
  /** Where to put indices for {@link lookUp}, which may keep them. */
  readonly allocateIndices: (length: number) => Int32Array
  readonly lookUp: (indices: Int32Array, validity: Validity) => Vector
}

const scratch = new Scratch()

/** Once lookups come to this share of the entries, converting them all is the lesser work. */
const CONVERT_SHARE = 1 / 4

/** Strings stay as positions in one list, and other values are gathered. */
export function readDictionary(
  leaf: Leaf,
  { values, count: size }: RawPage,
  allocate: Allocator,
): Dictionary {
  const { type, element } = leaf
  const entriesAs = (as: Leaf): Vector =>
    element.type === "INT64"
      ? fromFixedWidth(as, values, size, allocate)
      : readValues(as, "PLAIN", values, size)
  if (type.kind === "string") {
    const dictionary = valuesOf(entriesAs(leaf)) as string[]
    return {
      size,
      allocateIndices: (length) => new Int32Array(length),
      lookUp: (indices, validity) => ({
        layout: "dictionary",
        type,
        length: indices.length,
        validity,
        indices,
        dictionary,
      }),
    }
  }
  let entries: Vector | undefined
  let asked = 0
  return {
    size,
    allocateIndices: (length) => scratch.take(length),
    lookUp(indices, validity) {
      if (element.type !== "INT64" || (asked += indices.length) > size * CONVERT_SHARE) {
        return takePresent((entries ??= entriesAs(leaf)), indices, validity)
      }
      const stored = entriesAs({ ...leaf, type: types.bigint, wantsNumbers: false })
      const picked = valuesOf(takePresent(stored, indices, null)) as BigInt64Array
      return { ...fromFixedWidth(leaf, picked, indices.length), validity }
    },
  }
}
