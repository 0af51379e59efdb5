import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { action } from "../actions/action.js"
import type { Cell } from "../data/cell.js"
import { cellsOf } from "../data/vector.js"
import type { Plan } from "../plan/plan.js"
import {
  entriesType,
  isNested,
  type ArrayType,
  type DataType,
  type Fields,
  type MapType,
  type StructType,
} from "../schema/data-type.js"
import type { ColumnComparison } from "./comparison-options.js"

/** Cells, not JavaScript values, so that a timestamp keeps its microseconds. */
export type CellRow = readonly Cell[]

export async function rowsOf(plan: Plan, { layer }: ColumnComparison): Promise<CellRow[]> {
  const run = action("assert", (engine) => Stream.runCollect(engine.batches(plan)))
  const batches = await Effect.runPromise(layer ? Effect.provide(run, layer) : run)
  return batches.flatMap(({ length, columns }) => {
    const cells = columns.map(cellsOf)
    return Array.from({ length }, (_, row) => cells.map((column) => column[row]))
  })
}

export function cellReorderer(from: DataType, to: DataType): (cell: Cell) => Cell {
  if (!isNested(from) || from.kind !== to.kind) return (cell) => cell
  if (from.kind === "map") return cellReorderer(entriesType(from), entriesType(to as MapType))
  if (from.kind === "struct") {
    const reorder = reorderer(from.fields, (to as StructType).fields)
    return (cell) => cell && reorder(cell as CellRow)
  }
  const reorder = cellReorderer(from.element.type, (to as ArrayType).element.type)
  return (cell) => cell && (cell as CellRow).map((item) => reorder(item))
}

/** Puts the cells of a row, and of its structs, in the order of the same fields in `to`. */
export function reorderer(from: Fields, to: Fields): (row: CellRow) => CellRow {
  const parts = to.map(({ name, type }) => {
    const index = from.findIndex((field) => field.name === name)
    return { index, reorder: cellReorderer(from[index].type, type) }
  })
  return (row) => parts.map(({ index, reorder }) => reorder(row[index]))
}
