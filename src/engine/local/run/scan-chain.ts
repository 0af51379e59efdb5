import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { BATCH_ROWS, type Batch } from "../../../data/batch.js"
import { SparkError } from "../../../errors.js"
import type { Scan } from "../../../plan/plan.js"
import {
  isInCatalog,
  takesFilters,
  type CatalogSource,
  type RowsSource,
  type Source,
} from "../../../plan/source.js"
import { actual } from "../compile/parameters.js"
import type { Output } from "../operators/operator.js"
import { buffered, type RowBuffer } from "./buffered.js"
import { chainOfBatches, chainOfRows, type Chain } from "./chain.js"
import { chunksOf, drain, itemsOf, type Open } from "./cursor.js"
import { filtersOf } from "./scan-filters.js"

/** Gathers rows that arrive one by one. It asks for one only while its reader is waiting. */
function arrivalBuffer(): RowBuffer<readonly unknown[], readonly unknown[]> {
  const gathered: unknown[] = []
  return {
    get ready() {
      return gathered.length
    },
    isWorking: false,
    isComplete: false,
    hasRoom: (isAwaited) => isAwaited,
    add(rows) {
      for (const row of rows) gathered.push(row)
    },
    take: () => gathered.splice(0),
  }
}

function* pieces(rows: readonly unknown[]): Output<readonly unknown[]> {
  if (rows.length <= BATCH_ROWS) return yield rows
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    yield rows.slice(start, start + BATCH_ROWS)
  }
}

const missingCatalog = (source: CatalogSource): SparkError =>
  new SparkError({
    message:
      `${source._tag === "Table" ? `The table ${JSON.stringify(source.name)}` : "The query of Spark.sql"} ` +
      "is on a Spark cluster, and this action runs locally. " +
      "Provide Spark.layer({ url }) from nullframe/spark.",
  })

const openRows = ({ rows }: RowsSource): Open<readonly unknown[]> =>
  Stream.isStream(rows)
    ? buffered(chunksOf(rows), arrivalBuffer)
    : (running) => drain(() => pieces(rows), running)

const openBatches =
  (source: Exclude<Source, RowsSource>, scan: Scan): Open<Batch> =>
  (running) =>
    isInCatalog(source)
      ? Effect.fail(missingCatalog(source))
      : itemsOf(
          Stream.suspend(() =>
            source.read(scan.schema, { filters: filtersOf(scan, running), onRead: running.onRead }),
          ),
        )(running)

/** Opens each run's own source, and counts what is read from one that does not count for itself. */
const openOwnSource =
  <Own extends Source, Item extends { readonly length: number }>(
    source: Own,
    open: (source: Own) => Open<Item>,
  ): Open<Item> =>
  (running) => {
    const { parameters, onRead } = running
    const cursor = open(actual(source, parameters))(running)
    return onRead && !takesFilters(source)
      ? Effect.tap(cursor, (item) => Effect.sync(() => item && onRead(item.length)))
      : cursor
  }

export function scanChain(scan: Scan): Chain {
  const { source, schema } = scan
  return source._tag === "Rows"
    ? chainOfRows(openOwnSource(source, openRows), source, schema)
    : chainOfBatches(
        openOwnSource(source, (own) => openBatches(own, scan)),
        schema,
      )
}
