import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { BATCH_ROWS, type Batch } from "../../../data/batch.js"
import { SparkError } from "../../../errors.js"
import type { RowsSource, Source } from "../../../plan/source.js"
import type { Fields } from "../../../schema/data-type.js"
import { actual } from "../compile/parameters.js"
import type { Operator, Output } from "../operators/operator.js"
import { chainOfBatches, chainOfRows, type Chain } from "./chain.js"
import { chunksOf, drain, itemsOf, through, type Open } from "./cursor.js"

const MAX_GATHERED_ROWS = 1024

/**
 * Gathers rows that arrive one by one. The groups start small and double, so the first rows of a
 * slow source are not kept waiting and little is read ahead of a consumer that stops early.
 */
function gathering(): Operator<readonly unknown[], readonly unknown[]> {
  let gathered: unknown[] = []
  let wanted = 1
  return {
    *push(rows) {
      for (const row of rows) gathered.push(row)
      if (gathered.length < wanted) return
      yield gathered
      gathered = []
      wanted = Math.min(2 * wanted, MAX_GATHERED_ROWS)
    },
    finish: () => [gathered],
  }
}

function* pieces(rows: readonly unknown[]): Output<readonly unknown[]> {
  if (rows.length <= BATCH_ROWS) return yield rows
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    yield rows.slice(start, start + BATCH_ROWS)
  }
}

const missingCatalog = (name: string): SparkError =>
  new SparkError({
    message:
      `The table ${JSON.stringify(name)} is on a Spark cluster, and this action runs locally. ` +
      "Provide Spark.layer({ url }) from nullframe/spark.",
  })

const openRows = ({ rows }: RowsSource): Open<readonly unknown[]> =>
  Stream.isStream(rows)
    ? through(chunksOf(rows), gathering)
    : (running) => drain(() => pieces(rows), running)

const openBatches = (source: Exclude<Source, RowsSource>, columns: Fields): Open<Batch> =>
  source._tag === "Table"
    ? () => Effect.fail(missingCatalog(source.name))
    : itemsOf(Stream.suspend(() => source.read(columns)))

/** Opens each run's own source, and counts what is read from it. */
const opening =
  <Own extends Source, Item extends { readonly length: number }>(
    source: Own,
    open: (source: Own) => Open<Item>,
  ): Open<Item> =>
  (running) => {
    const { parameters, onRead } = running
    const cursor = open(actual(source, parameters))(running)
    return onRead
      ? Effect.tap(cursor, (item) => Effect.sync(() => item && onRead(item.length)))
      : cursor
  }

/** Reads the given columns of a source. */
export const scanChain = (source: Source, columns: Fields): Chain =>
  source._tag === "Rows"
    ? chainOfRows(opening(source, openRows), source, columns)
    : chainOfBatches(
        opening(source, (own) => openBatches(own, columns)),
        columns,
      )
