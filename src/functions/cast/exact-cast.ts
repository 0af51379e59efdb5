import { CellError, type Cell } from "../../data/cell.js"
import { comparatorFor } from "../../data/compare.js"
import { typeName, type DataType } from "../../schema/data-type.js"
import { always, type ScalarFunction } from "../definition.js"
import { casterFor, castTo } from "./cast.js"
import { textOf } from "./text.js"

export const lostDigits = (value: string, type: string): string =>
  `${value} would lose digits as ${type}. Round it first, with F.round, or declare more digits.`

/** A cast that also fails where it would round, which shows when the value is cast back. */
export const exactCastTo = (to: DataType, column: string): ScalarFunction => ({
  ...castTo(to),
  name: "exactCast",
  field: column,
  canFail: always,
  local({ args: [{ type: from }] }) {
    const [cast, back, compare] = [
      casterFor(from, to),
      casterFor(to, from, "tryCast"),
      comparatorFor(from),
    ]
    return (cell: Cell) => {
      const converted = cast(cell)
      const restored = back(converted)
      if (restored !== null && compare(restored, cell) === 0) return converted
      throw new CellError("cast", lostDigits(textOf(from)(cell), typeName(to)))
    }
  },
})
