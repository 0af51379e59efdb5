import type { Cell } from "../../../../data/cell.js"
import { arrayFor, hasFixedWidth, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Reduction } from "../../../../functions/aggregate/reduction.js"
import type { DataType } from "../../../../schema/data-type.js"
import type { Criteria } from "./row-criteria.js"

/** What one aggregate reads of a batch. Columns go by their positions. */
export interface Reading<R = Reduction> {
  readonly reduction: R
  readonly args: readonly number[]
  readonly types: readonly DataType[]
  readonly criteria: Criteria<number>
}

/** The rows of one batch that an aggregate takes in. */
export interface GroupedRows {
  readonly args: readonly Vector[]
  /** The rows that count, in order. The nulls that the aggregate skips are not among them. */
  readonly selected: Int32Array
  /** The group of each row of the batch. */
  readonly groups: Int32Array
}

/** Keeps one summary for each group. Groups are numbered from 0. */
export interface Accumulator {
  /** Makes room for this many groups. It comes before any `add` or `result` that needs them. */
  grow(groupCount: number): Work<void> | undefined
  add(rows: GroupedRows): Work<void> | undefined
  /** Called once, between the last `add` and the first `result`. */
  settle?(): Work<void>
  result(group: number): Cell
}

/** The slots of a column whose type {@link holdsNumbers}. */
export type Numbers = Uint8Array | Int32Array | Float64Array

export const holdsNumbers = (type: DataType): boolean =>
  hasFixedWidth(type) && arrayFor(type) !== BigInt64Array
