import type { Cell } from "../../data/cell.js"

// An aggregate's local code names a summary of the rows, and turns that summary into a cell.
// The engine knows how to keep each summary for many groups at once, and over a sliding frame.
// A `finish` reports a fault by throwing `CellError`, and is not called when there are no rows.

/** The number of rows. */
export interface Count {
  readonly summary: "count"
  /** Counts only the rows where the first argument is true. */
  readonly onlyTrue: boolean
}

/** The sum of numbers, added as doubles. */
export interface FloatSum {
  readonly summary: "floatSum"
  readonly mean: boolean
}

/** The sum of integers or unscaled decimals, never rounded. It is a number only if that is exact. */
export interface ExactSum {
  readonly summary: "exactSum"
  readonly finish: (sum: number | bigint, count: number) => Cell
}

/** The first argument, in the row where the last argument is least or greatest. */
export interface Extreme {
  readonly summary: "extreme"
  readonly greatest: boolean
  readonly lastOfTies: boolean
}

/** The first argument in the first row, or in the last. */
export interface Edge {
  readonly summary: "edge"
  readonly last: boolean
  readonly ignoreNulls: boolean
}

/** Sums of powers of the distance from the mean. */
export interface CentralMoments {
  readonly count: number
  readonly m2: number
  readonly m3: number
  readonly m4: number
}

export interface Moments {
  readonly summary: "moments"
  /** The highest power that `finish` reads. */
  readonly order: 2 | 4
  readonly finish: (moments: CentralMoments) => number | null
}

/** Sums of products of two arguments' distances from their means. */
export interface CentralProducts {
  readonly count: number
  readonly xy: number
  readonly xx: number
  readonly yy: number
}

export interface Products {
  readonly summary: "products"
  readonly finish: (products: CentralProducts) => number | null
}

/** Every value, in the order of the rows. */
export interface List {
  readonly summary: "list"
}

/** The values in sorted order. */
export interface Ranked {
  readonly summary: "ranked"
  readonly finish: (valueAt: (rank: number) => number, count: number) => Cell
}

/** The commonest value; of several, the least. */
export interface Mode {
  readonly summary: "mode"
}

/** Another summary, of the rows that repeat no earlier one. */
export interface Distinct {
  readonly summary: "distinct"
  /** Over a window, it is only ever a count, a sum or a list. */
  readonly of: Reduction
}

/** Rows with a null argument are skipped, except as {@link Extreme} and {@link Edge} say. */
export type Reduction =
  | Count
  | FloatSum
  | ExactSum
  | Extreme
  | Edge
  | Moments
  | Products
  | List
  | Ranked
  | Mode
  | Distinct
