import type { Cell } from "../../data/cell.js"
import { malformed } from "../../data/stored/decode-errors.js"
import { leavesOf, type ColumnNode, type Leaf } from "./column-tree.js"

/** The entries of one leaf for some whole rows. */
export interface Entries {
  readonly repetitions: Int32Array
  readonly definitions: Int32Array
  readonly cells: Cell[]
}

const disagree = (): never => malformed("the parts of a nested column disagree")

function leafCells({ definitions, cells }: Entries, exists: number): Cell[] {
  if (exists === 0) return cells
  const placed = new Array<Cell>(cells.length)
  let count = 0
  for (let entry = 0; entry < cells.length; entry++) {
    if (definitions[entry] >= exists) placed[count++] = cells[entry]
  }
  placed.length = count
  return placed
}

function lists(node: ColumnNode, entries: Entries, exists: number, items: Cell[]): Cell[] {
  const { repetitions, definitions } = entries
  const { defined, depth } = node
  const assembled: Cell[] = []
  let used = 0
  for (let entry = 0; entry < definitions.length;) {
    const level = definitions[entry]
    const first = used
    if (repetitions[entry++] > depth) disagree()
    if (level > defined) {
      // The entries of deeper lists belong to an item that is already counted.
      for (used++; entry < repetitions.length && repetitions[entry] > depth; entry++) {
        if (repetitions[entry] === depth + 1) used++
      }
    }
    if (level >= exists) assembled.push(level >= defined ? items.slice(first, used) : null)
  }
  return used === items.length ? assembled : disagree()
}

function structs(node: ColumnNode, entries: Entries, exists: number, parts: Cell[][]): Cell[] {
  const { repetitions, definitions } = entries
  const assembled: Cell[] = []
  for (let entry = 0; entry < definitions.length; entry++) {
    if (definitions[entry] < exists || repetitions[entry] > node.depth) continue
    const at = assembled.length
    assembled.push(definitions[entry] >= node.defined ? parts.map((part) => part[at]) : null)
  }
  return parts.every((part) => part.length === assembled.length) ? assembled : disagree()
}

/**
 * One cell for each place that the node takes: a row, or an item of the nearest list above it.
 * Entries defined below `exists` belong to a list that is null or empty, and so take no place.
 */
export function assemble(node: ColumnNode, entriesOf: (leaf: Leaf) => Entries, exists = 0): Cell[] {
  const entries = entriesOf(leavesOf(node)[0])
  if (node.shape === "leaf") return leafCells(entries, exists)
  if (node.shape === "list") {
    return lists(node, entries, exists, assemble(node.children[0], entriesOf, node.defined + 1))
  }
  const parts = node.children.map((child) => assemble(child, entriesOf, exists))
  return structs(node, entries, exists, parts)
}
