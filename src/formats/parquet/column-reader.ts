import type { ColumnMetaData } from "hyparquet"
import { MAX_VALUES } from "../../arrow/batch-size.js"
import type { Cell } from "../../data/cell.js"
import { concatVectors } from "../../data/concat.js"
import { malformed } from "../../data/stored/decode-errors.js"
import { cellsOf, vectorOf, type Vector } from "../../data/vector.js"
import { runYielding } from "../columnar/turns.js"
import type { Input } from "../format.js"
import { assemble, type Entries } from "./assemble.js"
import { leavesOf, type ColumnNode, type Leaf } from "./column-tree.js"
import { decodedPages, type Page } from "./page-values.js"

/** Reads one column of one row group, holding a page of each leaf at a time. */
export interface ColumnReader {
  /** How many rows it can give without joining two pages. */
  readonly ready: () => Promise<number>
  readonly read: (rows: number) => Promise<Vector>
}

const tooFewRows = (): never => malformed("it has too few rows")

class Cursor {
  private readonly pages: AsyncIterator<Page, void>
  private page: Page | undefined
  position = 0

  constructor(pages: AsyncIterator<Page, void>) {
    this.pages = pages
  }

  /** The page that holds the next entry, if there is one. */
  async current(): Promise<Page | undefined> {
    if (!this.page || this.position === this.page.count) {
      this.page = (await this.pages.next()).value ?? undefined
      this.position = 0
    }
    return this.page
  }
}

function flatReader(leaf: Leaf, cursor: Cursor): ColumnReader {
  return {
    ready: async () => ((await cursor.current()) ?? tooFewRows()).count - cursor.position,
    async read(rows) {
      const parts: Vector[] = []
      for (let left = rows; left > 0;) {
        const page = (await cursor.current()) ?? tooFewRows()
        const start = cursor.position
        cursor.position = Math.min(page.count, start + left)
        left -= cursor.position - start
        parts.push(page.slice(start, cursor.position))
      }
      return runYielding(concatVectors(leaf.type, parts))
    },
  }
}

function joined(pieces: readonly Entries[], count: number): Entries {
  if (pieces.length === 1) return pieces[0]
  const [repetitions, definitions] = [new Int32Array(count), new Int32Array(count)]
  const cells: Cell[] = []
  for (const piece of pieces) {
    repetitions.set(piece.repetitions, cells.length)
    definitions.set(piece.definitions, cells.length)
    for (const cell of piece.cells) cells.push(cell)
  }
  return { repetitions, definitions, cells }
}

/** A row ends only where the next begins, which may be on a later page. */
async function readEntries(cursor: Cursor, rows: number): Promise<Entries> {
  const pieces: Entries[] = []
  let [begun, count] = [0, 0]
  for (let page = await cursor.current(); page; page = await cursor.current()) {
    const { repetitions, definitions } = page
    const start = cursor.position
    let end = start
    for (; end < page.count; end++) {
      if (repetitions && repetitions[end] !== 0) continue
      if (begun === rows) break
      begun++
    }
    if ((count += end - start) > MAX_VALUES) malformed("a row has too many values")
    pieces.push({
      repetitions: repetitions?.subarray(start, end) ?? new Int32Array(end - start),
      definitions: definitions?.subarray(start, end) ?? new Int32Array(end - start),
      cells: cellsOf(page.slice(start, end)),
    })
    cursor.position = end
    if (end < page.count) break
  }
  return begun === rows ? joined(pieces, count) : tooFewRows()
}

export function columnReader(
  input: Input,
  node: ColumnNode,
  chunkOf: (leaf: Leaf) => ColumnMetaData,
): ColumnReader {
  const cursorOf = (leaf: Leaf): Cursor => new Cursor(decodedPages(input, leaf, chunkOf(leaf)))
  if (node.shape === "leaf") return flatReader(node, cursorOf(node))
  const cursors = leavesOf(node).map((leaf) => [leaf, cursorOf(leaf)] as const)
  return {
    ready: async () => Infinity,
    async read(rows) {
      const entries = new Map<Leaf, Entries>()
      for (const [leaf, cursor] of cursors) entries.set(leaf, await readEntries(cursor, rows))
      const cells = assemble(node, (leaf) => entries.get(leaf) as Entries)
      return cells.length === rows ? vectorOf(node.type, cells) : tooFewRows()
    },
  }
}
