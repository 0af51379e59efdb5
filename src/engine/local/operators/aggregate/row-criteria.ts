import type { Scratch } from "../../../../data/scratch.js"
import { emptyBitmap, type Validity } from "../../../../data/validity.js"
import { valuesOf, type Vector } from "../../../../data/vector.js"
import type { Reduction } from "../../../../functions/aggregate/reduction.js"
import { bitAt, fullBitmap } from "../../kernels/bitmaps.js"

/** Which rows count: those with a value in each of `present`, and true in each of `truthy`. */
export interface Criteria<Column> {
  readonly present: readonly Column[]
  readonly truthy: readonly Column[]
}

/** The arguments whose values a reduction reads. Any after them are its literal options. */
export const valueArguments = <Column>(
  { summary }: Reduction,
  args: readonly Column[],
): readonly Column[] => (summary === "edge" || summary === "ranked" ? args.slice(0, 1) : args)

export function criteriaOf<Column>(
  reduction: Reduction,
  args: readonly Column[],
): Criteria<Column> {
  if (reduction.summary === "extreme") return { present: args.slice(-1), truthy: [] }
  if (reduction.summary === "edge" && !reduction.ignoreNulls) return { present: [], truthy: [] }
  return { present: args, truthy: reduction.summary === "count" && reduction.onlyTrue ? args : [] }
}

export const mapCriteria = <From, To>(
  { present, truthy }: Criteria<From>,
  convert: (column: From) => To,
): Criteria<To> => ({ present: present.map(convert), truthy: truthy.map(convert) })

function trueBits(vector: Vector): Uint8Array {
  const flags = valuesOf(vector) as Uint8Array
  const bits = emptyBitmap(vector.length)
  for (let row = 0, byte = 0; row < flags.length; row++) {
    byte = ((row & 7) === 0 ? 0 : byte) | ((flags[row] & 1) << (row & 7))
    bits[row >> 3] = byte
  }
  return bits
}

/** A bit for each row that meets the criteria, or `null` if all do. */
export function maskOf({ present, truthy }: Criteria<Vector>, length: number): Validity {
  const validities = new Set([...present, ...truthy].map(({ validity }) => validity))
  const bitmaps = [...validities, ...truthy.map(trueBits)].filter((bitmap) => bitmap !== null)
  if (bitmaps.length <= 1) return bitmaps[0] ?? null
  const mask = fullBitmap(length)
  for (const bitmap of bitmaps) {
    for (let byte = 0; byte < mask.length; byte++) mask[byte] &= bitmap[byte]
  }
  return mask
}

/** Writes every row and moves on only from those it keeps: a branch on random nulls is costly. */
function listValid(bitmap: Uint8Array, length: number, rows: Int32Array): number {
  let count = 0
  let row = 0
  for (; row + 8 <= length; row += 8) {
    const bits = bitmap[row >> 3]
    rows[count] = row
    rows[(count += bits & 1)] = row + 1
    rows[(count += (bits >> 1) & 1)] = row + 2
    rows[(count += (bits >> 2) & 1)] = row + 3
    rows[(count += (bits >> 3) & 1)] = row + 4
    rows[(count += (bits >> 4) & 1)] = row + 5
    rows[(count += (bits >> 5) & 1)] = row + 6
    rows[(count += (bits >> 6) & 1)] = row + 7
    count += bits >> 7
  }
  for (; row < length; row++) {
    rows[count] = row
    count += bitAt(bitmap, row)
  }
  return count
}

let everyRow = new Int32Array(0)

export function allRows(length: number): Int32Array {
  if (everyRow.length < length) everyRow = Int32Array.from({ length }, (_, row) => row)
  return everyRow.subarray(0, length)
}

/** The rows of a batch that are in the mask. The list is good until `scratch` is used again. */
export function rowsInMask(mask: Validity, length: number, scratch: Scratch): Int32Array {
  if (mask === null) return allRows(length)
  const rows = scratch.take(length)
  return rows.subarray(0, listValid(mask, length, rows))
}
