import { countedFrom, splitBatch, type Batch } from "../data/batch.js"
import { takeVector } from "../data/take.js"
import { waitFor } from "../data/work.js"
import type { Fields } from "../schema/data-type.js"
import { FilteredRead } from "./filtered-read.js"
import type { FormatReader, FormatScanner, Input, ReadRequest } from "./format.js"
import { StreamInput, tooLargeToHold } from "./streams/stream-input.js"

/** For a format that must decode every row before it can filter any. */
export const scannerOf = (reader: FormatReader): FormatScanner =>
  function* (input, request) {
    const filteredRead = new FilteredRead(request)
    const columns = filteredRead.allColumns
    const positions = new Map(columns.map(({ name }, position) => [name, position]))
    const batches = reader(input, { ...request, columns })[Symbol.asyncIterator]()
    request.onClose(async () => batches.return?.())
    for (let rows = 0; ;) {
      const next = yield* waitFor(batches.next())
      if (next.done) return rows
      for (const batch of splitBatch(next.value)) {
        yield* filteredRead.read(
          batch.length,
          countedFrom(rows),
          function* ({ name }, { selection }) {
            const vector = batch.columns[positions.get(name)!]
            return { vector: selection ? takeVector(vector, selection) : vector }
          },
        )
        rows += batch.length
      }
    }
  }

/** For a format that must seek, which a stream allows only while all of it is held. */
export const seeking = (scanner: FormatScanner, why: string): FormatScanner =>
  function* (input, request) {
    if (input instanceof StreamInput && !(yield* waitFor(input.holdAll()))) {
      throw tooLargeToHold(input, why)
    }
    return yield* scanner(input, request)
  }

/** Reads outside an engine, with no filters. A column that the file lacks is null. */
export async function* readAll(
  scanner: FormatScanner,
  input: Input,
  fields: Fields,
  warn: ReadRequest["warn"] = () => {},
): AsyncGenerator<Batch> {
  const request = { columns: fields, fields, warn, filters: [], onClose() {}, async allowGaps() {} }
  for (const item of scanner(input, request)) {
    if (item instanceof Promise) await item
    else if (item) yield item
  }
}
