import type { Cell } from "../data/cell.js"
import { toCompact } from "../data/decimal.js"
import type { DataType } from "../schema/data-type.js"
import type { CallSite, ScalarFunction } from "./definition.js"

/** A function's local code as a function of cells, for a value or two outside any loop. */
export function kernelOf(fn: ScalarFunction, site: CallSite): (...cells: Cell[]) => Cell {
  const local = fn.local(site)
  if (typeof local === "function") return local as (...cells: Cell[]) => Cell
  const bound: unknown[] = []
  const names = site.args.map((_, at) => `a${at}`)
  const code = local.inline(names, (value) => `bound[${bound.push(value) - 1}]`)
  const inlined = new Function("bound", ...names, `return ${code}`).bind(null, bound)
  const isCompact = (type: DataType, cell: Cell): cell is bigint =>
    local.isCompact === true && type.kind === "decimal" && cell !== null
  return (...cells) => {
    const value: Cell = inlined(
      ...cells.map((cell, at) => (isCompact(site.args[at].type, cell) ? toCompact(cell) : cell)),
    )
    return isCompact(site.result, value) ? BigInt(value) : value
  }
}
