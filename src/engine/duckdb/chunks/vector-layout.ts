import type { DecimalType } from "../../../schema/data-type.js"
import { INT64_DIGITS } from "../dialect/number-sql.js"

// How DuckDB's C API lays out a vector, where that is not as Arrow does.

/** The most rows in a chunk. */
export const CHUNK_ROWS = 2048

/** A string takes four words: its length, then its bytes, or its first four and a pointer. */
export const STRING_BYTES = 16
export const INLINE_BYTES = 12

/** A list takes two 64-bit numbers: its offset and its length. */
export const LIST_BYTES = 16

export const TWO_32 = 2 ** 32

export const decimalBytes = ({ precision }: DecimalType): number =>
  precision <= 4 ? 2 : precision <= 9 ? 4 : precision <= INT64_DIGITS ? 8 : 16

/** A bitmap is kept in 64-bit words. */
export const validityBytes = (length: number): number => 8 * Math.ceil(length / 64)
