import type { Batch } from "./batch.js"
import type { Cell } from "./cell.js"
import type { Vector } from "./vector.js"

/** One element of a JavaScript array, or one property of an object. */
export const SLOT_BYTES = 8
const OBJECT_BYTES = 24

/** An estimate of the heap that a cell takes, its slot included. */
export function cellBytes(cell: Cell | undefined): number {
  if (typeof cell === "string") return SLOT_BYTES + OBJECT_BYTES + 2 * cell.length
  if (cell instanceof Uint8Array) return SLOT_BYTES + 4 * OBJECT_BYTES + cell.length
  if (typeof cell !== "object" || cell === null) return SLOT_BYTES + OBJECT_BYTES
  return cell.reduce<number>((sum, item) => sum + cellBytes(item), SLOT_BYTES + 2 * OBJECT_BYTES)
}

export function vectorBytes(vector: Vector): number {
  if (vector.layout === "dictionary") return vector.indices.byteLength
  if (vector.layout === "compact") return vector.numbers.byteLength
  if (vector.layout === "utf8") {
    return vector.offsets.byteLength + vector.offsets[vector.length] - vector.offsets[0]
  }
  const { values } = vector
  if (!Array.isArray(values)) return values.byteLength
  return values.reduce<number>((sum, cell) => sum + cellBytes(cell), 0)
}

export const batchBytes = (batch: Batch): number =>
  batch.columns.reduce((sum, vector) => sum + vectorBytes(vector), 0)
