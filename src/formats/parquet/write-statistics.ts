import type { Statistics } from "hyparquet"
import { compareStrings } from "../../data/compare.js"
import { valuesOf, type Vector } from "../../data/vector.js"

type Bound = number | bigint | string

const isBelow = (left: Bound, right: Bound): boolean =>
  typeof left === "string" ? compareStrings(left, right as string) < 0 : left < (right as number)

/** The nulls and the range of a column chunk, by which other readers skip it. */
export class ChunkStatistics {
  private nulls = 0
  private min: Bound | undefined
  private max: Bound | undefined
  private isOrdered = true

  addNulls(count: number): void {
    this.nulls += count
  }

  addValues(vector: Vector): void {
    if (["binary", "boolean", "null"].includes(vector.type.kind)) return
    const values = valuesOf(vector) as ArrayLike<Bound>
    let { min = values[0], max = values[0] } = this
    for (let row = 0; row < vector.length; row++) {
      const value = values[row]
      if (isBelow(value, min)) min = value
      else if (isBelow(max, value)) max = value
      // Readers differ on where NaN sorts, so a range beside one could hide rows from them.
      else if (Number.isNaN(value)) this.isOrdered = false
    }
    ;[this.min, this.max] = [min, max]
  }

  finish(): Statistics {
    const { min, max } = this
    const counts = { null_count: BigInt(this.nulls) }
    if (min === undefined || max === undefined || !this.isOrdered) return counts
    // Half a surrogate pair is written as U+FFFD, which sorts elsewhere.
    if (/\p{Surrogate}/u.test(`${min} ${max}`)) return counts
    return { ...counts, min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max }
  }
}
