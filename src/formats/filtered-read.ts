import type { Batch, RowOrigin } from "../data/batch.js"
import { BatchBuilder, type CheckedVector } from "../data/batch-builder.js"
import type { IoWork } from "../data/work.js"
import type { RowFilter } from "../plan/source.js"
import type { Fields, NamedField } from "../schema/data-type.js"
import { distinctFields } from "../schema/fields.js"
import type { ScanRequest } from "./format.js"

/** Gives a column of the rows that the builder has left. */
type ReadColumn = (field: NamedField, builder: BatchBuilder) => IoWork<CheckedVector>

interface CountedFilter {
  readonly filter: RowFilter
  seen: number
  passed: number
}

/** The filters are put in order of selectivity each time that this many rows have been read. */
const TRIAL_ROWS = 2 ** 16

/** An optional filter that passes more than this costs more than it saves. */
const MAX_USEFUL_SHARE = 0.8

const selectivityOf = ({ seen, passed }: CountedFilter): number => (passed + 1) / (seen + 1)

/** Reads the columns of a scan's filters first, and each other only for the rows that pass. */
export class FilteredRead {
  readonly #columns: Fields
  readonly #onRead: ScanRequest["onRead"]
  readonly #filters: readonly CountedFilter[]
  /** The filters in use, the most selective first. */
  #active: readonly CountedFilter[]
  #rowsTried = 0

  constructor({ columns, filters, onRead }: ScanRequest) {
    this.#onRead = onRead
    this.#columns = columns
    this.#filters = this.#active = filters.map((filter) => ({ filter, seen: 0, passed: 0 }))
  }

  get allColumns(): Fields {
    const all = [...this.#columns, ...this.#filters.flatMap(({ filter }) => filter.columns)]
    return distinctFields(all)
  }

  /** The columns that are read for every row. */
  get firstColumns(): Fields {
    return this.#active[0]?.filter.columns ?? this.#columns
  }

  /** Filters the next `length` rows. If one does not fit its type, it throws after those before it. */
  *read(length: number, origin: RowOrigin, readColumn: ReadColumn): IoWork<void, Batch> {
    const builder = new BatchBuilder(length, origin)
    function* batchOf(columns: Fields): IoWork<Batch | undefined> {
      for (const field of columns) {
        if (builder.length === 0 || builder.has(field.name)) continue
        builder.add(field.name, yield* readColumn(field, builder))
        yield
      }
      return builder.length > 0 ? builder.batchOf(columns) : undefined
    }
    for (const counted of this.#active) {
      const batch = yield* batchOf(counted.filter.columns)
      if (!batch) break
      builder.keep(counted.filter.select(batch))
      counted.seen += batch.length
      counted.passed += builder.length
    }
    const passed = yield* batchOf(this.#columns)
    this.#onRead?.(length)
    yield passed
    if (builder.fault) throw builder.fault
    if ((this.#rowsTried += length) >= TRIAL_ROWS) this.#reorder()
  }

  #reorder(): void {
    this.#rowsTried = 0
    this.#active = this.#active
      .filter(
        (counted) =>
          !counted.filter.isOptional ||
          counted.seen < TRIAL_ROWS ||
          selectivityOf(counted) <= MAX_USEFUL_SHARE,
      )
      .toSorted((one, other) => selectivityOf(one) - selectivityOf(other))
  }
}
