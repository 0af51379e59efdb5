import type { Cell } from "../../../data/cell.js"
import { comparatorFor } from "../../../data/compare.js"
import { toCompact } from "../../../data/decimal.js"
import type { DataType } from "../../../schema/data-type.js"

/** The non-null items of an `isIn` list, ready to be searched. */
export function membership(type: DataType, list: readonly Cell[]): { has(cell: Cell): boolean } {
  const items = list.filter((item) => item !== null)
  if (type.kind === "decimal") return new Set((items as bigint[]).map(toCompact))
  // A Set takes NaN as itself and −0 as 0, as Spark does, but compares objects by identity.
  if (items.every((item) => typeof item !== "object")) return new Set(items)
  const compare = comparatorFor(type)
  items.sort(compare)
  return {
    has(cell) {
      for (let low = 0, high = items.length; low < high;) {
        const middle = (low + high) >>> 1
        const order = compare(items[middle], cell)
        if (order === 0) return true
        if (order < 0) low = middle + 1
        else high = middle
      }
      return false
    },
  }
}
