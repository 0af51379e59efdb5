import { countedFrom, sliceVector, type Batch } from "../../../../data/batch.js"
import { BatchBuilder, type CheckedVector } from "../../../../data/batch-builder.js"
import type { Cell } from "../../../../data/cell.js"
import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { isFrameError, type FrameError } from "../../../../errors.js"
import type { AggregateCall } from "../../../../plan/plan.js"
import type { Fields } from "../../../../schema/data-type.js"
import { columnIndex } from "../../kernels/columns.js"
import type { Accumulator, Reading } from "./accumulator.js"
import { explainCallFault } from "./aggregate-errors.js"
import { accumulatorFor } from "./accumulator-for.js"
import { ColumnWriter } from "./column-writer.js"
import { criteriaOf, valueArguments, mapCriteria, maskOf, rowsInMask } from "./row-criteria.js"
import { isTotal, Totals, type Total } from "./totals.js"
import type { Workspace } from "./workspace.js"

/** More than this in one loop gain nothing, and a very long loop is not optimised. */
const TOTALS_IN_A_LOOP = 8

function readingOf({ fn, site, args: names, filter }: AggregateCall, input: Fields): Reading {
  const positionOf = (name: string): number => columnIndex(input, name)
  const reduction = fn.local(site)
  const args = valueArguments(reduction, names).map(positionOf)
  const { present, truthy } = criteriaOf(reduction, args)
  const criteria = {
    present: present.filter((position) => input[position].nullable),
    truthy: filter === undefined ? truthy : [...truthy, positionOf(filter)],
  }
  return { reduction, args, types: args.map((position) => input[position].type), criteria }
}

const readsTotal = (reading: Reading): reading is Reading<Total> =>
  isTotal(reading.reduction, reading.types)

/** A summary of each group for each of some aggregates. It keeps no rows but those they need. */
export class Summaries {
  readonly #calls: readonly AggregateCall[]
  readonly #workspace: Workspace
  readonly #totals: Totals[] = []
  readonly #others: (readonly [Reading, Accumulator])[] = []
  readonly #results: readonly ((group: number) => Cell)[]
  #groupCount = 0

  /** Unless `isKeyed`, every row is in group 0. */
  constructor(
    calls: readonly AggregateCall[],
    input: Fields,
    isKeyed: boolean,
    workspace: Workspace,
  ) {
    this.#calls = calls
    this.#workspace = workspace
    const readings = calls.map((call) => readingOf(call, input))
    for (const waiting = readings.filter(readsTotal); waiting.length > 0;) {
      this.#totals.push(new Totals(waiting.splice(0, TOTALS_IN_A_LOOP), isKeyed, workspace))
    }
    const ofTotals = this.#totals.flatMap(({ results }) => results).values()
    this.#results = readings.map((reading) => {
      if (readsTotal(reading)) return ofTotals.next().value!
      const accumulator = accumulatorFor(reading.reduction, reading.types, workspace)
      this.#others.push([reading, accumulator])
      return accumulator.result
    })
  }

  /** Makes room for this many groups. */
  *grow(groupCount: number): Work<void> {
    if (groupCount === this.#groupCount) return
    this.#groupCount = groupCount
    for (const totals of this.#totals) yield* totals.grow(groupCount)
    for (const [, accumulator] of this.#others) yield* accumulator.grow(groupCount) ?? []
  }

  /** `groups` holds the group of each row. */
  *add(batch: Batch, groups: Int32Array): Work<void> {
    const vectorAt = (position: number): Vector => batch.columns[position]
    for (const totals of this.#totals) yield totals.add(batch, groups)
    for (const [{ args, criteria }, accumulator] of this.#others) {
      const mask = maskOf(mapCriteria(criteria, vectorAt), batch.length)
      const selected = rowsInMask(mask, batch.length, this.#workspace.scratch)
      yield* accumulator.add({ args: args.map(vectorAt), selected, groups }) ?? []
      yield
    }
  }

  /** Called once, between the last `add` and the first `results`. */
  *settle(): Work<void> {
    for (const [, accumulator] of this.#others) yield* accumulator.settle?.() ?? []
  }

  /** A column for each aggregate, of the groups from `start` up to `end` or to the first fault. */
  *results(start: number, end: number): Work<{ batch: Batch; fault: FrameError | undefined }> {
    const builder = new BatchBuilder(end - start, countedFrom(start))
    for (const [index, { field }] of this.#calls.entries()) {
      builder.add(field.name, this.#column(index, start, end))
      yield
    }
    return { batch: builder.batchOf(this.#calls.map(({ field }) => field)), fault: builder.fault }
  }

  #column(index: number, start: number, end: number): CheckedVector {
    const [call, resultOf] = [this.#calls[index], this.#results[index]]
    const writer = new ColumnWriter(call.field.type, end - start)
    let group = start
    try {
      for (; group < end; group++) writer.set(group - start, resultOf(group))
    } catch (thrown) {
      const fault = explainCallFault(call, thrown)
      if (!isFrameError(fault)) throw fault
      return { vector: sliceVector(writer.finish(), 0, group - start), fault }
    }
    return { vector: writer.finish() }
  }
}
