import { MAX_VALUES } from "../../arrow/batch-size.js"
import type { Cell } from "../../data/cell.js"
import { concatVectors } from "../../data/concat.js"
import { malformed, pastLimit } from "../../data/stored/decode-errors.js"
import { takeVector } from "../../data/take.js"
import { cellsOf, vectorOf, type Vector } from "../../data/vector.js"
import type { IoWork } from "../../data/work.js"
import type { Input } from "../format.js"
import { assemble, type Entries } from "./assemble.js"
import { leavesOf, type ColumnNode, type Leaf } from "./column-tree.js"
import { readDictionary, type Dictionary } from "./dictionary-page.js"
import { firstFrom } from "./hybrid.js"
import type { PageBuffers } from "./page-buffers.js"
import { openPage, type Page } from "./page-values.js"
import { PageReader, type ColumnChunk, type StoredPage } from "./pages.js"

/** Reads one column of one row group, holding a page of each leaf at a time. */
export interface ColumnReader {
  /** How many rows it can give from this one on without joining two pages. */
  readonly ready: (start: number) => IoWork<number>
  /**
   * The rows from `start` up to `end`, or those of them that the selection vector picks. It passes
   * over the rows since the last call.
   */
  readonly read: (start: number, end: number, selection?: Int32Array) => IoWork<Vector>
}

const tooFewRows = (): never => malformed("it has too few rows")

/** The levels of this many entries alone take a gigabyte. */
const MAX_PAGE_ENTRIES = 2 ** 28

/** Moves forward through the entries of a column chunk, and decodes only the pages asked for. */
class PageCursor {
  readonly #leaf: Leaf
  readonly #pages: PageReader
  readonly #buffers: PageBuffers
  readonly entries: number
  #stored: StoredPage | undefined
  #page: Page | undefined
  #storedDictionary: StoredPage | undefined
  #dictionary: Dictionary | undefined
  /** The entries of the current page. */
  start = 0
  end = 0

  constructor(input: Input, leaf: Leaf, chunk: ColumnChunk, buffers: PageBuffers) {
    this.#leaf = leaf
    this.#buffers = buffers
    this.#pages = new PageReader(input, leaf, chunk, buffers)
    this.entries = Number(chunk.num_values)
  }

  *moveTo(entry: number): IoWork<void> {
    if (entry >= this.entries) tooFewRows()
    while (entry >= this.end) {
      const stored = yield* this.#pages.next()
      const { count, isDictionary } = stored
      if (!isDictionary && count > this.entries - this.end)
        malformed(`a page claims ${count} values`)
      const most = isDictionary ? MAX_VALUES : MAX_PAGE_ENTRIES
      if (count > most) pastLimit("A page", count, most, "values")
      if (isDictionary) {
        this.#storedDictionary = stored
        this.#dictionary = undefined
      } else {
        this.#stored = stored
        this.#page = undefined
        this.start = this.end
        this.end += count
      }
    }
  }

  *page(): IoWork<Page> {
    if (this.#page) return this.#page
    const raw = yield* this.#stored!.open()
    if (this.#storedDictionary && raw.encoding?.endsWith("DICTIONARY")) {
      this.#dictionary = readDictionary(
        this.#leaf,
        yield* this.#storedDictionary.open(),
        this.#buffers.numbers,
      )
      this.#storedDictionary = undefined
    }
    return (this.#page = openPage(this.#leaf, raw, this.#dictionary))
  }
}

/** The part of a selection vector from `start` up to `end`, counted from `start`. */
function within(selection: Int32Array, start: number, end: number): Int32Array {
  if (start === 0 && selection[selection.length - 1] < end) return selection
  const part = selection.slice(firstFrom(selection, start), firstFrom(selection, end))
  for (let at = 0; at < part.length; at++) part[at] -= start
  return part
}

const flatReader = (leaf: Leaf, cursor: PageCursor): ColumnReader => ({
  *ready(start) {
    yield* cursor.moveTo(start)
    return cursor.end - start
  },
  *read(start, end, selection) {
    const parts: Vector[] = []
    for (let from = start, to; from < end; from = to) {
      yield* cursor.moveTo(from)
      to = Math.min(end, cursor.end)
      const own = selection && within(selection, from - start, to - start)
      if (own?.length === 0) continue
      parts.push((yield* cursor.page()).slice(from - cursor.start, to - cursor.start, own))
    }
    return yield* concatVectors(leaf.type, parts)
  },
})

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

/** One leaf of a nested column, and its next entry. */
interface LeafCursor {
  readonly cursor: PageCursor
  entry: number
}

/** A row ends only where the next begins, which may be on a later page. */
function* readEntries(leaf: LeafCursor, rows: number): IoWork<Entries> {
  const { cursor } = leaf
  const pieces: Entries[] = []
  let [begun, count] = [0, 0]
  while (leaf.entry < cursor.entries) {
    yield* cursor.moveTo(leaf.entry)
    const page = yield* cursor.page()
    const { repetitions, definitions } = page
    const start = leaf.entry - cursor.start
    let end = start
    for (; end < page.count; end++) {
      if (repetitions && repetitions[end] !== 0) continue
      if (begun === rows) break
      begun++
    }
    if ((count += end - start) > MAX_VALUES) pastLimit("A row", count, MAX_VALUES, "values")
    pieces.push({
      repetitions: repetitions?.subarray(start, end) ?? new Int32Array(end - start),
      definitions: definitions?.subarray(start, end) ?? new Int32Array(end - start),
      cells: cellsOf(page.slice(start, end)),
    })
    leaf.entry = cursor.start + end
    if (end < page.count) break
  }
  return begun === rows ? joined(pieces, count) : tooFewRows()
}

export function columnReader(
  input: Input,
  node: ColumnNode,
  chunkOf: (leaf: Leaf) => ColumnChunk,
  buffers: ReadonlyMap<Leaf, PageBuffers>,
): ColumnReader {
  const cursorOf = (leaf: Leaf): PageCursor =>
    new PageCursor(input, leaf, chunkOf(leaf), buffers.get(leaf)!)
  if (node.shape === "leaf") return flatReader(node, cursorOf(node))
  const leaves = new Map(leavesOf(node).map((leaf) => [leaf, { cursor: cursorOf(leaf), entry: 0 }]))
  let rowsRead = 0
  return {
    *ready() {
      return Infinity
    },
    *read(start, end, selection) {
      // Pages do not say how many rows of a nested column they hold, so none can be passed over.
      for (let rows; (rows = Math.min(start - rowsRead, end - start)) > 0; rowsRead += rows) {
        for (const leaf of leaves.values()) yield* readEntries(leaf, rows)
        yield
      }
      const entries = new Map<Leaf, Entries>()
      for (const [leaf, cursor] of leaves)
        entries.set(leaf, yield* readEntries(cursor, end - start))
      rowsRead = end
      const cells = assemble(node, (leaf) => entries.get(leaf) as Entries)
      const vector = cells.length === end - start ? vectorOf(node.type, cells) : tooFewRows()
      return selection ? takeVector(vector, selection) : vector
    },
  }
}
