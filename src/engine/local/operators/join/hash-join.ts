import { BATCH_ROWS, sliceBatch, type Batch } from "../../../../data/batch.js"
import { nullVector } from "../../../../data/take.js"
import type { IoWork, Work } from "../../../../data/work.js"
import { paddedSides } from "../../../../plan/nodes.js"
import type { Join, JoinKind } from "../../../../plan/plan.js"
import { columnsOf } from "../../../../plan/traverse.js"
import type { Fields } from "../../../../schema/data-type.js"
import type { Parameters } from "../../compile/parameters.js"
import { columnIndex, columnsNamed, pick } from "../../kernels/columns.js"
import { gatherRows, keepRows } from "../../kernels/gather-rows.js"
import type { MemoryBudget } from "../../kernels/memory-budget.js"
import type { BinaryOperator, Output } from "../operator.js"
import { BuildSide } from "./build-side.js"
import { mark, PairCursor, rowsWhere, withUnmatched, type Pairs } from "./pairs.js"
import { PairFilter, type AsyncPredicate } from "./pair-filter.js"

const beside = (left: Batch, right: Batch): Batch => ({
  length: left.length,
  columns: [...left.columns, ...right.columns],
})

function* gatherPairs(left: Batch, right: Batch, pairs: Pairs): Output {
  let start = 0
  for (const taken of gatherRows(right, pairs.right)) {
    const leftRows = pairs.left.subarray(start, (start += taken.length))
    let done = 0
    for (const part of gatherRows(left, leftRows)) {
      yield beside(part, sliceBatch(taken, done, (done += part.length)))
    }
  }
}

/**
 * Builds a hash table of the right side and probes it with the left, in order. With no keys every
 * row has the same one, which makes it a nested loop. It yields the columns that the node's schema
 * names, which may be only some of each side's.
 */
export class HashJoin implements BinaryOperator {
  readonly #how: JoinKind
  readonly #build: BuildSide
  readonly #leftKeys: readonly number[]
  readonly #leftYielded: readonly number[]
  readonly #leftFields: Fields
  /** Among the columns that the build side keeps. */
  readonly #rightYielded: readonly number[]
  readonly #filter: PairFilter | undefined
  #rightMatched: Uint8Array | undefined

  constructor(node: Join, memory: MemoryBudget, parameters: Parameters, awaited?: AsyncPredicate) {
    const { left, right, condition } = node
    const yielded = new Set(node.schema.map(({ name }) => name))
    const kept = columnsNamed(
      right.schema,
      condition ? columnsOf(condition, new Set(yielded)) : yielded,
    )
    const keptFields = kept.map((index) => right.schema[index])
    this.#how = node.how
    this.#build = new BuildSide(node, kept, memory)
    this.#leftKeys = node.keys.map((key) => columnIndex(left.schema, key.left))
    this.#leftYielded = columnsNamed(left.schema, yielded)
    this.#leftFields = this.#leftYielded.map((index) => left.schema[index])
    this.#rightYielded = columnsNamed(keptFields, yielded)
    this.#filter =
      condition && new PairFilter(condition, left.schema, keptFields, parameters, awaited)
  }

  /** Given all of the left side first, it holds only the right rows that have a match. */
  seed(left: Batch): Work<void> {
    return this.#build.seed(pick(left, this.#leftKeys))
  }

  pushRight(batch: Batch): Work<void> {
    return this.#build.add(batch)
  }

  *finishRight(): Work<void> {
    const build = this.#build
    yield* build.finish()
    if (!paddedSides(this.#how).left) return
    build.account.reserve(build.rows.length)
    this.#rightMatched = new Uint8Array(build.rows.length)
  }

  *push(batch: Batch): IoWork<void, Batch> {
    const ids = yield* this.#build.lookup(pick(batch, this.#leftKeys))
    if (this.#how === "semi" || this.#how === "anti") return yield* this.#filterLeft(batch, ids)
    const keepsUnmatched = paddedSides(this.#how).right
    const hasOnePairEach =
      !this.#filter && !this.#build.byKey && (keepsUnmatched || !ids.includes(-1))
    if (!hasOnePairEach) return yield* this.#pairUp(batch, ids, keepsUnmatched)
    if (this.#rightMatched) mark(this.#rightMatched, ids)
    const left = pick(batch, this.#leftYielded)
    let start = 0
    for (const right of gatherRows(this.#right, ids)) {
      yield beside(sliceBatch(left, start, (start += right.length)), right)
    }
  }

  *finish(): Output {
    const matched = this.#rightMatched ?? new Uint8Array(0)
    for (let start = 0; start < matched.length; start += BATCH_ROWS) {
      const rows = rowsWhere(matched.subarray(start, start + BATCH_ROWS), 0).map(
        (row) => row + start,
      )
      for (const right of gatherRows(this.#right, rows)) yield this.#withNullsOnLeft(right)
      yield
    }
    for (const batch of this.#build.unmatchable)
      yield this.#withNullsOnLeft(pick(batch, this.#rightYielded))
    this.#build.release()
  }

  get #right(): Batch {
    return pick(this.#build.rows, this.#rightYielded)
  }

  #withNullsOnLeft(right: Batch): Batch {
    const { length } = right
    const columns = this.#leftFields.map(({ type }) => nullVector(type, length))
    return beside({ length, columns }, right)
  }

  *#nextMatches(batch: Batch, cursor: PairCursor): IoWork<Pairs> {
    const pairs = cursor.next(this.#filter?.room)
    return this.#filter ? yield* this.#filter.keep(batch, this.#build.rows, pairs) : pairs
  }

  *#pairUp(batch: Batch, ids: Int32Array, keepsUnmatched: boolean): IoWork<void, Batch> {
    const left = pick(batch, this.#leftYielded)
    const leftMatched = keepsUnmatched ? new Uint8Array(batch.length) : undefined
    for (const cursor = new PairCursor(ids, this.#build.byKey); !cursor.isDone;) {
      const firstRow = cursor.row
      let pairs = yield* this.#nextMatches(batch, cursor)
      const { fault } = pairs
      if (this.#rightMatched) mark(this.#rightMatched, pairs.right)
      if (leftMatched) {
        mark(leftMatched, pairs.left)
        pairs = withUnmatched(pairs, leftMatched, firstRow, fault?.row ?? cursor.row)
      }
      yield* gatherPairs(left, this.#right, pairs)
      if (fault) throw fault.error
      yield
    }
  }

  /** Marks the rows that have a match. A fault counts only if it comes before its row's first. */
  *#findMatched(batch: Batch, ids: Int32Array, matched: Uint8Array): IoWork<Pairs["fault"]> {
    for (const cursor = new PairCursor(ids, this.#build.byKey); !cursor.isDone;) {
      const { left, fault } = yield* this.#nextMatches(batch, cursor)
      mark(matched, left)
      if (fault && matched[fault.row] === 0) return fault
      const row = fault?.row ?? cursor.row
      if (matched[row] === 1) cursor.moveTo(row + 1)
      yield
    }
    return undefined
  }

  *#filterLeft(batch: Batch, ids: Int32Array): IoWork<void, Batch> {
    const matched = new Uint8Array(batch.length)
    const fault = this.#filter && (yield* this.#findMatched(batch, ids, matched))
    if (!this.#filter) for (let row = 0; row < ids.length; row++) matched[row] = ~ids[row] >>> 31
    const rows = rowsWhere(matched.subarray(0, fault?.row), this.#how === "semi" ? 1 : 0)
    yield* keepRows(pick(batch, this.#leftYielded), rows)
    if (fault) throw fault.error
  }
}
