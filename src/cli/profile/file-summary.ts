import * as Effect from "effect/Effect"
import * as References from "effect/References"
import * as Stream from "effect/Stream"
import type { Batch } from "../../data/batch.js"
import type { Cell } from "../../data/cell.js"
import { comparatorFor, type Comparator } from "../../data/compare.js"
import { cellsOf, type Vector } from "../../data/vector.js"
import type { Wait } from "../../data/work.js"
import type { FrameError } from "../../errors.js"
import { readFailure } from "../../formats/failure.js"
import type { Format } from "../../formats/format.js"
import type { Part } from "../../formats/parts.js"
import { readBatches } from "../../formats/read-files.js"
import { printerFor } from "../../formats/text/cell-printer.js"
import type { DataType } from "../../schema/data-type.js"
import type { ColumnProfile, Profile } from "../infer/profile.js"
import { DistinctCounter } from "./distinct.js"
import { MatrixCounter, PairCounter } from "./null-counters.js"
import { isSummarized, asJson, NO_SUMMARY, type ColumnSummary, type Summary } from "./summary.js"

/** How many hashes are kept, of one column and of all together. */
const MAX_COLUMN_HASHES = 2 ** 16
const MAX_HASHES = 2 ** 21
const MIN_COLUMN_HASHES = 2 ** 8

class ValueCounter {
  readonly #type: DataType
  readonly #compare: Comparator
  readonly #distinct: DistinctCounter
  #min: Cell = null
  #max: Cell = null

  constructor(type: DataType, capacity: number) {
    this.#type = type
    this.#compare = comparatorFor(type)
    this.#distinct = new DistinctCounter(capacity)
  }

  add(vector: Vector): void {
    for (const cell of cellsOf(vector)) {
      if (cell === null) continue
      if (this.#min === null || this.#compare(cell, this.#min) < 0) this.#min = cell
      if (this.#max === null || this.#compare(cell, this.#max) > 0) this.#max = cell
      this.#distinct.add(typeof cell === "number" ? cell : String(cell))
    }
  }

  /** `values` is how many are not null, which no estimate should pass. */
  summary(values: number): ColumnSummary {
    const print = printerFor(this.#type)
    const { count, isExact } = this.#distinct
    const [min, max] = [this.#min, this.#max].map((cell) =>
      asJson(cell === null ? null : print(cell), this.#type),
    )
    return { min, max, distinct: Math.min(count, values), isDistinctExact: isExact }
  }
}

/** Reads the files again, now that their types and their number of rows are known. */
export function summarizeFiles(
  name: string,
  parts: readonly Part[],
  format: Format,
  profile: Profile,
  mapsNulls: boolean,
): Effect.Effect<Summary, FrameError> {
  const fields = profile.columns.map(({ field }) => field)
  const share = Math.min(MAX_COLUMN_HASHES, MAX_HASHES / fields.length)
  const counters = fields.map((field) =>
    isSummarized(field)
      ? new ValueCounter(field.type, Math.max(share, MIN_COLUMN_HASHES))
      : undefined,
  )
  const nulls = mapsNulls && { matrix: new MatrixCounter(profile), pairs: new PairCounter(profile) }
  async function addAll(batches: Iterable<Batch | Wait>): Promise<void> {
    for (const batch of batches) {
      if (batch instanceof Promise) await batch
      else if (batch) {
        batch.columns.forEach((vector, at) => counters[at]?.add(vector))
        for (const counter of Object.values(nulls || {})) counter.add(batch)
      }
    }
  }
  const summaryOf = (column: ColumnProfile, at: number): ColumnSummary =>
    counters[at]?.summary(profile.rows - column.nulls) ?? NO_SUMMARY
  return readBatches(
    Effect.succeed(parts),
    format,
    fields,
  )(fields, { filters: [] }).pipe(
    Stream.runForEach((batches) =>
      Effect.tryPromise({ try: () => addAll(batches), catch: (cause) => readFailure(name, cause) }),
    ),
    Effect.map(() => ({ columns: profile.columns.map(summaryOf), ...nulls })),
    // The first reading has given the warnings.
    Effect.provideService(References.MinimumLogLevel, "Error"),
  )
}
