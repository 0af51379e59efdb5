import { PREFETCH_ROWS } from "../../../../data/gather.js"
import type { Work } from "../../../../data/work.js"
import type { MemoryAccount } from "../memory-account.js"
import { inSteps, STEP_BYTES, STEP_ROWS } from "../steps.js"
import type { Digits } from "./digits.js"
import { FEW_PAIRS, PairSorter } from "./pair-sorter.js"
import { insertionSort, numberRows, readRows } from "./radix.js"
import { TiedRuns } from "./tied-runs.js"

interface Nulls {
  readonly validity: Uint8Array
  readonly first: boolean
}

/** One column, and where the rows that it leaves tied go. */
interface Level {
  readonly digits: Digits
  /** For the column's next digit. */
  readonly deeper: TiedRuns
  /** For the next column, if there is one. */
  readonly equal: TiedRuns | undefined
}

/** What a short run may skip at once of the digits that all its rows share. */
const MAX_SKIPPED_DIGITS = 256

const rowsAhead = new Int32Array(PREFETCH_ROWS + FEW_PAIRS)
const shortRuns = new Int32Array(3 * PREFETCH_ROWS)

/**
 * Sorts all rows by the first digit of the first column, then each run of ties by the next digit,
 * and so on. A digit is read only for the rows that need it, and the latest run is taken first,
 * while its rows are still in the cache.
 */
export class RowSorter {
  readonly #sorter: PairSorter
  readonly #length: number
  readonly #account: MemoryAccount
  #ties: TiedRuns

  constructor(length: number, account: MemoryAccount) {
    this.#sorter = new PairSorter(length, account)
    this.#length = length
    this.#account = account
    this.#ties = new TiedRuns(account)
  }

  get hasTies(): boolean {
    return this.#ties.end > 0
  }

  *start(): Work<void> {
    const { pairs } = this.#sorter
    this.#ties.push(0, this.#length, 0)
    yield* inSteps(0, this.#length, (from, to) => numberRows(pairs, from, to))
  }

  /** Orders the tied rows by one more column. */
  *breakTies(digits: Digits, nulls: Nulls | undefined, isLastColumn: boolean): Work<void> {
    const equal = isLastColumn ? undefined : new TiedRuns(this.#account)
    const deeper = nulls ? yield* this.#setNullsApart(nulls, equal) : this.#ties
    const level = { digits, deeper, equal }
    for (let work = 0; deeper.end > 0;) {
      const [start, end, depth] = deeper.slots.subarray(deeper.end - 3, deeper.end)
      if (end - start > FEW_PAIRS) {
        deeper.end -= 3
        yield* this.#sortLongRun(level, start, end, depth)
        work += end - start
      } else {
        work += this.#sortShortRuns(level)
      }
      if (work >= STEP_ROWS / 4) {
        work = 0
        yield
      }
    }
    this.#ties = equal ?? deeper
  }

  /** The rows in their order so far. */
  *order(): Work<Int32Array> {
    const { pairs } = this.#sorter
    const order = new Int32Array(this.#length)
    yield* inSteps(0, this.#length, (from, to) => readRows(pairs, from, to, order, from))
    return order
  }

  /** Moves each run's nulls to one end, and gives the runs of values that are left. */
  *#setNullsApart({ validity, first }: Nulls, equal: TiedRuns | undefined): Work<TiedRuns> {
    const { slots, end: slotsEnd } = this.#ties
    const values = new TiedRuns(this.#account)
    const [ahead, behind] = first ? [equal, values] : [values, equal]
    for (let at = 0, work = 0; at < slotsEnd; at += 3) {
      const [start, end] = [slots[at], slots[at + 1]]
      const border =
        end - start > FEW_PAIRS
          ? yield* this.#sorter.partition(start, end, validity, first ? 0 : 1)
          : this.#sorter.partitionFew(start, end, validity, first ? 0 : 1)
      ahead?.push(start, border, 0)
      behind?.push(border, end, 0)
      work += end - start
      if (work >= STEP_ROWS / 4) {
        work = 0
        yield
      }
    }
    return values
  }

  *#sortLongRun(level: Level, start: number, end: number, known: number): Work<void> {
    const { pairs } = this.#sorter
    const { digits } = level
    const most = end - start > STEP_ROWS ? 0 : Math.floor(STEP_BYTES / 16 / (end - start))
    const depth = known + (digits.shared?.(known, pairs, start, end, most) ?? 0)
    yield* inSteps(start, end, (from, to) => loadAhead(digits, depth, pairs, from, to))
    if (depth === 0 && digits.count === 2) this.#sorter.borrowNextBits(digits, start, end)
    yield* this.#sorter.sort(start, end)
    if (!level.equal && depth + 1 === digits.count) return
    let runStart = start
    yield* inSteps(start, end, (from, to) => {
      runStart = noteTies(level, depth, pairs, runStart, from, to)
    })
    noteRun(level, depth, pairs, runStart, end)
  }

  /** Sorts some of the short runs on top of the stack, and gives a measure of the work. */
  #sortShortRuns(level: Level): number {
    const { pairs } = this.#sorter
    const { digits, deeper } = level
    const { slots } = deeper
    let [taken, rows] = [0, 0]
    for (; deeper.end > 0 && rows < PREFETCH_ROWS; deeper.end -= 3) {
      const [start, end] = [slots[deeper.end - 3], slots[deeper.end - 2]]
      if (end - start > FEW_PAIRS) break
      for (let at = start; at < end; at++) rowsAhead[rows++] = pairs[2 * at + 1]
      shortRuns[taken++] = start
      shortRuns[taken++] = end
      shortRuns[taken++] = slots[deeper.end - 1]
    }
    digits.prefetch(shortRuns[2], rowsAhead.subarray(0, rows))
    for (let at = 0; at < taken; at += 3) {
      const start = shortRuns[at]
      const end = shortRuns[at + 1]
      const skipped = digits.shared?.(shortRuns[at + 2], pairs, start, end, MAX_SKIPPED_DIGITS) ?? 0
      const depth = shortRuns[at + 2] + skipped
      digits.load(depth, pairs, start, end)
      insertionSort(pairs, start, end)
      noteRun(level, depth, pairs, noteTies(level, depth, pairs, start, start, end), end)
      rows += (skipped >> 3) * (end - start)
    }
    return rows
  }
}

function loadAhead(
  digits: Digits,
  depth: number,
  pairs: Int32Array,
  start: number,
  end: number,
): void {
  for (let from = start; from < end; from += PREFETCH_ROWS) {
    const to = Math.min(from + PREFETCH_ROWS, end)
    // The rows of a run rise, and the processor itself reads ahead of those that lie close.
    if (pairs[2 * to - 1] - pairs[2 * from + 1] > 8 * (to - from)) {
      readRows(pairs, from, to, rowsAhead, 0)
      digits.prefetch(depth, rowsAhead.subarray(0, to - from))
    }
    digits.load(depth, pairs, from, to)
  }
}

function noteRun(level: Level, depth: number, pairs: Int32Array, start: number, end: number): void {
  if (end - start < 2) return
  if (level.digits.isLast(depth, pairs[2 * start])) level.equal?.push(start, end, 0)
  else level.deeper.push(start, end, depth + 1)
}

/** Notes the runs of equal digits that end before `to`, and gives the start of the one left open. */
function noteTies(
  level: Level,
  depth: number,
  pairs: Int32Array,
  open: number,
  from: number,
  to: number,
): number {
  for (let at = from; at < to; at++) {
    if (pairs[2 * at] === pairs[2 * open]) continue
    if (at - open > 1) noteRun(level, depth, pairs, open, at)
    open = at
  }
  return open
}
