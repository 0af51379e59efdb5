import type { Place } from "../errors.js"
import { sliceValidity } from "./validity.js"
import { flatVector, type Vector } from "./vector.js"

/** Where a row of a batch stood in its source, for an error to name. */
export type RowOrigin = (row: number) => Place

/** The origin of rows that are counted from `first`. */
export const countedFrom =
  (first: number): RowOrigin =>
  (row) => ({ row: first + row })

/** The origin of the rows that a selection vector picks. */
export const selectedFrom =
  (origin: RowOrigin, selection: Int32Array): RowOrigin =>
  (row) =>
    origin(selection[row])

const shiftedBy =
  (origin: RowOrigin, start: number): RowOrigin =>
  (row) =>
    origin(start + row)

/** Some rows of a frame, one vector for each column of its schema, in order. */
export interface Batch {
  readonly length: number
  readonly columns: readonly Vector[]
  /** Left out, the rows are counted as they come. */
  readonly origin?: RowOrigin | undefined
}

/** The most rows in a batch: its columns stay in cache, and one step over it ends soon. */
export const BATCH_ROWS = 16_384

export function sliceVector(vector: Vector, start: number, end: number): Vector {
  const length = end - start
  const validity = sliceValidity(vector.validity, start, end)
  if (vector.layout === "utf8") {
    return { ...vector, length, validity, offsets: vector.offsets.subarray(start, end + 1) }
  }
  if (vector.layout === "dictionary") {
    return { ...vector, length, validity, indices: vector.indices.subarray(start, end) }
  }
  if (vector.layout === "compact") {
    return { ...vector, length, validity, numbers: vector.numbers.subarray(start, end) }
  }
  const { values } = vector
  const sliced = Array.isArray(values) ? values.slice(start, end) : values.subarray(start, end)
  return flatVector(vector.type, length, sliced, validity)
}

export const sliceBatch = (batch: Batch, start: number, end: number): Batch =>
  start === 0 && end === batch.length
    ? batch
    : {
        length: end - start,
        columns: batch.columns.map((each) => sliceVector(each, start, end)),
        origin: batch.origin && shiftedBy(batch.origin, start),
      }

export const withoutOrigin = ({ length, columns }: Batch): Batch => ({ length, columns })

/** Cuts a batch of any length into ones of at most {@link BATCH_ROWS}. */
export function* splitBatch(batch: Batch): Generator<Batch> {
  for (let start = 0; start < batch.length; start += BATCH_ROWS) {
    yield sliceBatch(batch, start, Math.min(start + BATCH_ROWS, batch.length))
  }
}
