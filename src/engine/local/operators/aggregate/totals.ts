import type { Batch } from "../../../../data/batch.js"
import type { Cell } from "../../../../data/cell.js"
import { compactsOf, isSmallDecimal } from "../../../../data/decimal.js"
import { cellBytes } from "../../../../data/size.js"
import { valuesOf } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type {
  Count,
  ExactSum,
  Extreme,
  FloatSum,
  Reduction,
} from "../../../../functions/aggregate/reduction.js"
import type { DataType } from "../../../../schema/data-type.js"
import { fullBitmap } from "../../kernels/bitmaps.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { holdsNumbers, type Reading } from "./accumulator.js"
import { mapCriteria, maskOf, type Criteria } from "./row-criteria.js"
import { totalsLoop, type Lane, type LoopInput, type Update } from "./totals-loop.js"

/** A summary that is a count and at most one double. */
export type Total = Count | FloatSum | ExactSum | Extreme

export const isTotal = (reduction: Reduction, args: readonly DataType[]): reduction is Total =>
  reduction.summary === "count" ||
  (reduction.summary === "exactSum" && args[0].kind === "decimal") ||
  (["floatSum", "exactSum", "extreme"].includes(reduction.summary) &&
    args.length === 1 &&
    (holdsNumbers(args[0]) || isSmallDecimal(args[0])))

function operationOf(total: Exclude<Total, Count>): Update["operation"] {
  if (total.summary === "extreme") return total.greatest ? "greatest" : "least"
  return total.summary === "floatSum" ? "add" : "addExactly"
}

/**
 * Counts, and sums and extremes of numbers, side by side for each group and kept up by one loop.
 * Aggregates of the same rows share a count, and a sum and a mean of one column share the sum.
 */
export class Totals {
  readonly #account: MemoryAccount
  readonly #lanes = new Map<string, Lane>()
  readonly #masks: Criteria<number>[] = []
  /** The position of each column that is read, and its kind. */
  readonly #columns = new Map<number, string>()
  readonly #loop: (input: LoopInput, length: number) => void
  /** The part of an exact sum that is too large for its slot, by the slot's index. */
  readonly #carries = new Map<number, bigint>()
  #width = 0
  #state = new Float64Array(0)
  /** One for each reading, from a group to its result. */
  readonly results: readonly ((group: number) => Cell)[]

  constructor(readings: readonly Reading<Total>[], isKeyed: boolean, account: MemoryAccount) {
    this.#account = account
    this.results = readings.map((reading) => this.#include(reading))
    const kinds = [...this.#columns.values()]
    this.#loop = totalsLoop([...this.#lanes.values()], this.#width, kinds, isKeyed)
  }

  #laneFor(criteria: Criteria<number>): Lane {
    const id = JSON.stringify(criteria)
    const isMasked = criteria.present.length + criteria.truthy.length > 0
    const lane = this.#lanes.get(id) ?? {
      mask: isMasked ? this.#masks.push(criteria) - 1 : undefined,
      countSlot: this.#width++,
      updates: [],
    }
    this.#lanes.set(id, lane)
    return lane
  }

  #slotFor({ updates }: Lane, operation: Update["operation"], position: number): number {
    const column = [...this.#columns.keys()].indexOf(position)
    const known = updates.find((each) => each.column === column && each.operation === operation)
    if (!known) updates.push({ operation, column, slot: this.#width })
    return known?.slot ?? this.#width++
  }

  #include({ reduction, args, types, criteria }: Reading<Total>): (group: number) => Cell {
    const lane = this.#laneFor(criteria)
    const countOf = (group: number): number =>
      this.#state[(group + 1) * this.#width + lane.countSlot]
    if (reduction.summary === "count") return countOf
    this.#columns.set(args[0], types[0].kind)
    const slot = this.#slotFor(lane, operationOf(reduction), args[0])
    const { kind } = types[0]
    return (group) => {
      const count = countOf(group)
      if (count === 0) return null
      const index = (group + 1) * this.#width + slot
      const total = this.#state[index]
      if (reduction.summary === "extreme") {
        return kind === "boolean" ? total === 1 : kind === "decimal" ? BigInt(total) : total
      }
      if (reduction.summary === "floatSum") return reduction.mean ? total / count : total
      const carried = this.#carries.size > 0 ? this.#carries.get(index) : undefined
      return reduction.finish(carried === undefined ? total : carried + BigInt(total), count)
    }
  }

  readonly #carry: LoopInput["carry"] = (index, sum, value) => {
    // The spare slots take the values of null rows, which may be anything.
    if (index < this.#width) return 0
    if (!this.#carries.has(index)) this.#account.reserve(2 * cellBytes(0n))
    this.#carries.set(index, (this.#carries.get(index) ?? 0n) + BigInt(sum) + BigInt(value))
    return 0
  };

  *grow(groupCount: number): Work<void> {
    this.#state = yield* this.#account.grow(this.#state, (groupCount + 1) * this.#width)
  }

  add({ columns, length }: Batch, groups: Int32Array): undefined {
    const masks = this.#masks.map((criteria) => {
      const vectors = mapCriteria(criteria, (position) => columns[position])
      return maskOf(vectors, length) ?? fullBitmap(length)
    })
    const values = [...this.#columns].map(([position, kind]) =>
      (kind === "decimal" ? compactsOf : valuesOf)(columns[position]),
    )
    this.#loop({ state: this.#state, groups, masks, columns: values, carry: this.#carry }, length)
  }
}
