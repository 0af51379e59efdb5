import type { Readable } from "node:stream"
import { Effect, Stream } from "effect"
import { DecodeError, schema, type Fault } from "nullframe"
import { HeaderError, read } from "nullframe/io"
import { transaction } from "./database.js"
import { Orders, statuses } from "./orders.js"

const { details: _, ...columns } = Orders.spec
const Upload = schema(columns)

const MAX_PROBLEMS = 100
const ROWS_PER_INSERT = 1000

/** In words for whoever made the file. nullframe's own messages are for the programmer. */
export interface Problem {
  line?: number | undefined
  column?: string | undefined
  message: string
}

export class Rejected extends Error {
  readonly problems: readonly Problem[]

  constructor(problems: readonly Problem[]) {
    super("The upload was rejected.")
    this.problems = problems
  }
}

function problemOf({ reason, column, expected, value, error }: Fault): Problem {
  const found = JSON.stringify(value)
  const messages = {
    missing: "A value is required.",
    wrongType: `${found} is not a valid ${expected}.`,
    outOfRange: `${found} is too large.`,
    tooPrecise: `${found} would have to be rounded.`,
    notInEnum: `${found} is not one of ${statuses.join(", ")}.`,
    malformed: "The line does not have one value for each column.",
  }
  return { line: error.line, column, message: messages[reason] }
}

/** Stores every order of a CSV file or, if anything is wrong with it, none. */
export function importOrders(csv: Readable, signal: AbortSignal): Promise<number> {
  const problems: Problem[] = []
  const note = (problem: Problem): void => {
    if (problems.length < MAX_PROBLEMS) problems.push(problem)
  }
  const orders = read.csv(Upload, csv, {
    lineColumn: "line",
    allowMissingColumns: true,
    plainNumbers: true,
    dateOrder: "ymd",
    onBadRow: ({ faults }) => faults.map(problemOf).forEach(note),
  })
  const pages = orders
    .withColumn("isNegative", (c) => c.total.lt(0))
    .streamJson()
    .pipe(Stream.grouped(ROWS_PER_INSERT))

  return transaction(async (client) => {
    let stored = 0
    const store = async (page: Stream.Success<typeof pages>): Promise<void> => {
      const { rows } = await client.query<{ id: string }>(
        `INSERT INTO orders SELECT * FROM json_populate_recordset(NULL::orders, $1)
         ON CONFLICT DO NOTHING RETURNING id`,
        [JSON.stringify(page)],
      )
      const inserted = new Set(rows.map(({ id }) => id))
      for (const { id, line, isNegative } of page) {
        if (!inserted.delete(id)) note({ line, column: "id", message: `Order ${id} exists.` })
        if (isNegative) note({ line, column: "total", message: "It cannot be negative." })
      }
      stored += rows.length
    }
    const all = Stream.runForEach(pages, (page) => Effect.promise(() => store(page)))
    await Effect.runPromise(all, { signal }).catch((error: unknown) => {
      if (!(error instanceof DecodeError)) throw error
      const { line } = error
      if (!(error instanceof HeaderError))
        return note({ line, message: "This cannot be read as CSV." })
      for (const column of error.missing)
        note({ line, column, message: "The header lacks this column." })
    })
    if (problems.length === 0) return stored
    throw new Rejected(problems.toSorted((left, right) => (left.line ?? 0) - (right.line ?? 0)))
  })
}
