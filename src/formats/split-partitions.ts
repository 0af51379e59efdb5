import * as Stream from "effect/Stream"
import { BATCH_ROWS, type Batch } from "../data/batch.js"
import type { Cell } from "../data/cell.js"
import { concatBatches } from "../data/concat.js"
import { batchBytes, cellBytes } from "../data/size.js"
import { takeBatch } from "../data/take.js"
import { cellsOf } from "../data/vector.js"
import type { FrameError } from "../errors.js"
import type { Fields } from "../schema/data-type.js"
import { runYielding, yieldToEventLoop } from "./event-loop.js"
import { writeFailure } from "./failure.js"
import type { FolderWrite } from "./part-files.js"
import { folderNamer } from "./partition-by.js"

/** The rows of one part file, without the columns that its folders give. */
interface PartRows {
  /** Such as `year=2024/month=3`. */
  readonly folder: string
  readonly batches: Stream.Stream<Batch, FrameError>
}

interface Splitter {
  push(batch: Batch): AsyncIterable<PartRows>
  finish(): AsyncIterable<PartRows>
}

const MAX_HELD_BYTES = 64 << 20
/** What it costs to note a row's partition, and to hold a partition's name and list. */
const [ROW_BYTES, PARTITION_BYTES] = [8, 400]

function* taken(batch: Batch, rows: readonly number[]): Generator<Batch> {
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    yield takeBatch(batch, Int32Array.from(rows.slice(start, start + BATCH_ROWS)))
  }
}

/**
 * Holds rows up to a limit, and then gives those of each partition as one part file. So however
 * many partitions there are, one file is open at a time.
 */
function splitter(fields: Fields, { partitionBy, path }: FolderWrite): Splitter {
  const keys = partitionBy.map((key) => fields.findIndex(({ name }) => name === key))
  const namers = keys.map((index) => folderNamer(fields[index], path))
  const isData = (_: unknown, index: number): boolean => !keys.includes(index)
  const partitions = new Map<string, number[]>()
  const dictionaries = new Set<readonly Cell[]>()
  const held: Batch[] = []
  let [rows, bytes] = [0, 0]

  function hold(batch: Batch): void {
    held.push(batch)
    bytes += batchBytes(batch) + ROW_BYTES * batch.length
    for (const column of batch.columns) {
      if (column.layout !== "dictionary" || dictionaries.has(column.dictionary)) continue
      dictionaries.add(column.dictionary)
      bytes += cellBytes(column.dictionary)
    }
  }

  async function* finish(): AsyncGenerator<PartRows> {
    const all = await runYielding(concatBatches(fields.filter(isData), held.splice(0)))
    for (const [folder, indices] of partitions) {
      yield { folder, batches: Stream.fromIteratorSucceed(taken(all, indices), 1) }
    }
    partitions.clear()
    dictionaries.clear()
    ;[rows, bytes] = [0, 0]
  }

  return {
    async *push({ length, columns }) {
      const names = keys.map((index, key) => cellsOf(columns[index]).map(namers[key]))
      for (let row = 0; row < length; row++) {
        const folder = names.map((each) => each[row]).join("/")
        const indices = partitions.get(folder)
        if (indices) indices.push(rows + row)
        else partitions.set(folder, [rows + row])
      }
      rows += length
      hold({ length, columns: columns.filter(isData) })
      await yieldToEventLoop()
      if (bytes + PARTITION_BYTES * partitions.size >= MAX_HELD_BYTES) yield* finish()
    },
    finish,
  }
}

/** The rows of each part file in turn. Without partitions there is one, even for no rows. */
export function splitPartitions(
  batches: Stream.Stream<Batch, FrameError>,
  fields: Fields,
  write: FolderWrite,
): Stream.Stream<PartRows, FrameError> {
  if (write.partitionBy.length === 0) return Stream.succeed({ folder: "", batches })
  const streamOf = (parts: AsyncIterable<PartRows>): Stream.Stream<PartRows, FrameError> =>
    Stream.fromAsyncIterable(parts, (cause) => writeFailure(write.path, cause))
  return Stream.suspend(() => {
    const { push, finish } = splitter(fields, write)
    return Stream.concat(
      Stream.flatMap(batches, (batch) => streamOf(push(batch))),
      streamOf(finish()),
    )
  })
}
