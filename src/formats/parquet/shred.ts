import type { Cell } from "../../data/cell.js"
import { takeVector } from "../../data/take.js"
import { isValid } from "../../data/validity.js"
import { cellsOf, vectorOf, type Vector } from "../../data/vector.js"
import { types } from "../../schema/data-type.js"
import { leavesOf, type ColumnNode, type Leaf } from "./column-tree.js"

/** What one leaf stores for some rows. */
export interface Shreds {
  readonly count: number
  readonly repetitions: Int32Array | number[]
  readonly definitions: Int32Array | number[]
  /** Only those that are present. */
  readonly values: Vector
}

function shredFlat(vector: Vector): Shreds {
  const { length: count, validity } = vector
  const definitions = new Int32Array(count).fill(1)
  if (validity === null) return { count, repetitions: [], definitions, values: vector }
  const rows = new Int32Array(count)
  let present = 0
  for (let row = 0; row < count; row++) {
    if (isValid(validity, row)) rows[present++] = row
    else definitions[row] = 0
  }
  return {
    count,
    repetitions: [],
    definitions,
    values: takeVector(vector, rows.subarray(0, present)),
  }
}

function shredNested(root: ColumnNode, leaf: Leaf, rows: readonly Cell[]): Shreds {
  const [repetitions, definitions, cells]: [number[], number[], Cell[]] = [[], [], []]

  function visitorOf(node: ColumnNode): (cell: Cell, repetition: number) => void {
    const children = node.shape === "leaf" ? [] : node.children
    const index = children.findIndex((child) => leavesOf(child).includes(leaf))
    const visitChild = index < 0 ? undefined : visitorOf(children[index])
    return (cell, repetition) => {
      const parts = cell as readonly Cell[] | null
      if (parts === null || !visitChild || parts.length === 0) {
        repetitions.push(repetition)
        definitions.push(cell === null ? node.defined - 1 : node.defined)
        if (cell !== null && !visitChild) cells.push(cell)
      } else if (node.shape === "struct") {
        visitChild(parts[index], repetition)
      } else {
        parts.forEach((item, at) => visitChild(item, at === 0 ? repetition : node.depth + 1))
      }
    }
  }

  const visit = visitorOf(root)
  for (const row of rows) visit(row, 0)
  // The file has one 64-bit integer type, for longs and bigints alike.
  const type = leaf.type.kind === "bigint" && typeof cells[0] === "number" ? types.long : leaf.type
  return { count: definitions.length, repetitions, definitions, values: vectorOf(type, cells) }
}

/** Takes a column apart into its leaves, in order. */
export function* shred(node: ColumnNode, vector: Vector): Generator<readonly [Leaf, Shreds]> {
  if (node.shape === "leaf") return yield [node, shredFlat(vector)]
  const rows = cellsOf(vector)
  for (const leaf of leavesOf(node)) yield [leaf, shredNested(node, leaf, rows)]
}
